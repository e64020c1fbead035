import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, sql } from '#core/catalogue/sql';
import type { Hooks } from '#core/feature';
import { anyOf, foundBy, ofOwnRow } from '#core/memory/conditions';
import { dateSpan } from '#shared/dates/index';
import { plain } from '#shared/plain';
import { termSlug, withDescendants } from '../terms/index.ts';

/** Chinese, Japanese and Thai have no spaces, so each of their characters is a word, and is found within a phrase. */
const wordsOf = (text: string) =>
  plain(text).replaceAll(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/gu, ' $& ');

export const naturalOrder = (text: string) => plain(text).replaceAll(/\d+/g, (digits) => digits.padStart(12, '0'));

/** The text as one FTS phrase, in which nothing is syntax. Null if it has no word, since the index holds no punctuation. */
export function phraseOf(text: string, whole: boolean): string | null {
  const words = wordsOf(text);
  return /[\p{L}\p{N}]/u.test(words) ? `"${words.replaceAll(/["\p{Cc}]/gu, ' ')}"${whole ? '' : '*'}` : null;
}

/** Null for text that is no stored date. */
function spanOf(text: string) {
  try {
    return /^(\d\d[\dX]{2}|\.\.\/)/.test(text) ? dateSpan(text) : null;
  } catch {
    return null;
  }
}

export const hasTerm = (terms: Sql) =>
  foundBy(sql`SELECT item AS id FROM item_term WHERE term IN ${terms}`, 'item_term');

/** Matches `item` by its own words, or by the name of one of its terms or of a term above that. */
export function hasWords(db: ReadDb, text: string, whole: boolean): Sql {
  const phrase = phraseOf(text, whole);
  if (phrase === null) return ofOwnRow(sql`instr(item.title || ' ' || ifnull(item.description, ''), ${text}) > 0`);
  const terms = withDescendants(db, sql`SELECT rowid FROM term_words WHERE term_words MATCH ${phrase}`);
  return anyOf([
    foundBy(sql`SELECT rowid AS id FROM item_words WHERE item_words MATCH ${phrase}`),
    hasTerm(among(terms)),
  ]);
}

const marking = (table: string, event: string, queue: string, id: string, when = 'true') => `
  CREATE TEMP TRIGGER reword_${table}_${event.split(' ')[0]} AFTER ${event} ON ${table} WHEN ${when} BEGIN
    INSERT INTO ${queue} VALUES (${id}) ON CONFLICT DO NOTHING;
  END;`;

export const searchHooks: Hooks = {
  functions: {
    plain,
    words_of: wordsOf,
    natural_order: naturalOrder,
    slug_of: (name) => termSlug({ name, slug: null }),
    date_start: (text) => spanOf(text)?.earliest ?? null,
    date_end: (text) => spanOf(text)?.latest ?? null,
  },
  // Terms are indexed apart from items, so that tagging or renaming rewrites no item's words.
  triggers: [
    'CREATE TEMP TABLE stale_item (id INTEGER PRIMARY KEY); CREATE TEMP TABLE stale_term (id INTEGER PRIMARY KEY);',
    marking('item', 'INSERT', 'stale_item', 'new.id'),
    marking('item', 'UPDATE OF title, description', 'stale_item', 'new.id'),
    marking('item', 'DELETE', 'stale_item', 'old.id'),
    marking('item_file', 'UPDATE OF role, item', 'stale_item', 'new.item'),
    marking('item_reel', 'DELETE', 'stale_item', 'old.item'),
    marking('meta', 'INSERT', 'stale_item', 'new.owner', "new.object = 'item'"),
    marking('meta', 'UPDATE', 'stale_item', 'new.owner', "new.object = 'item'"),
    marking('meta', 'DELETE', 'stale_item', 'old.owner', "old.object = 'item'"),
    marking('term', 'INSERT', 'stale_term', 'new.id'),
    marking('term', 'UPDATE OF name', 'stale_term', 'new.id'),
    marking('term', 'DELETE', 'stale_term', 'old.id'),
  ].join(''),
  derive(db) {
    db.run(sql`DELETE FROM item_words WHERE rowid IN stale_item`);
    db.run(sql`INSERT INTO item_words (rowid, text) SELECT id, words_of(concat_ws(' ', title, description,
        (SELECT group_concat(name, ' ') FROM item_file JOIN file ON file.id = file
          WHERE item = item.id AND role = 'original'),
        (SELECT group_concat(value, ' ') FROM meta
          WHERE object = 'item' AND owner = item.id AND json_type(json) = 'text' AND key NOT GLOB '_*')))
      FROM item WHERE id IN stale_item`);
    db.run(sql`DELETE FROM term_words WHERE rowid IN stale_term`);
    db.run(sql`INSERT INTO term_words (rowid, text) SELECT id, words_of(name) FROM term WHERE id IN stale_term`);
    db.run(sql`DELETE FROM stale_item`);
    db.run(sql`DELETE FROM stale_term`);
  },
};
