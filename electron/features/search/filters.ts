import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, raw, sql } from '#core/catalogue/sql';
import { dateSpan, requireDate } from '#shared/dates/index';
import { audiences, kinds } from '#shared/item';
import type { Query } from '#shared/query/index';
import { Refusal } from '#shared/refusal';
import { foldName, splitTermPath } from '#shared/term-path';
import { findTerm, requireTaxonomy, taxonomyKeys, withDescendants } from '../terms/index.ts';
import { plain } from './words.ts';

type Filter = Extract<Query, { type: 'filter' }>;

const refuse = ({ key, op, value, at }: Filter, why: string) =>
  new Refusal('bad-query', `Cannot search for ${key}${op}${value} (at character ${at + 1}). ${why}`);

/** A clip has its tape's file. */
export const itemOrTape = sql`ifnull((SELECT tape FROM clip WHERE clip.item = item.id), item.id)`;

const comparison = ({ op }: Filter) => raw(op === ':' ? '=' : op);
const numberIn = (text: string) => (/^[-+]?\d+(\.\d+)?$/.test(text) ? Number(text) : null);

/** A condition on `item` that is true or false, never null, so that it can be negated. */
export function filterCondition(db: ReadDb, filter: Filter): Sql {
  const { any, matching } = meaningOf(db, filter);
  const keyword = filter.op === ':' && !filter.quoted ? filter.value.toLowerCase() : '';
  if (any && keyword === 'any') return any;
  if (any && keyword === 'none') return sql`NOT (${any})`;
  return matching();
}

function meaningOf(db: ReadDb, filter: Filter): { any?: Sql; matching: () => Sql } {
  const key = filter.key.toLowerCase();
  const name = filter.key.slice(filter.key.indexOf('.') + 1);
  if (key === 'kind') return { matching: () => sql`item.kind = ${oneOf(filter, kinds)}` };
  if (key === 'audience') return { matching: () => sql`item.audience = ${oneOf(filter, audiences)}` };
  if (key === 'date') return { any: sql`item.date IS NOT NULL`, matching: () => overlaps(filter) };
  if (key === 'rating') return { any: sql`item.rating IS NOT NULL`, matching: () => rated(filter) };
  if (key === 'album') {
    const inAlbums = (which: Sql) => sql`item.id IN (SELECT item FROM album_item WHERE ${which})`;
    return {
      any: inAlbums(sql`true`),
      matching: () => inAlbums(sql`album IN (SELECT id FROM album WHERE folded = ${foldName(exactly(filter))})`),
    };
  }
  if (key.startsWith('field.')) {
    const having = (test: Sql) =>
      sql`item.id IN (SELECT owner FROM meta WHERE object = 'item' AND key = ${name} AND ${test})`;
    return { any: having(sql`true`), matching: () => having(valueTest(sql`value`, filter)) };
  }
  if (key.startsWith('file.')) {
    const having = (test: Sql) => sql`${itemOrTape} IN (SELECT item FROM file_value JOIN item_file USING (file)
      WHERE label IN ${labelsNamed(name)} AND role = 'original' AND ${test})`;
    return { any: having(sql`true`), matching: () => having(valueTest(sql`value`, filter)) };
  }
  const taxonomies = taxonomyKeys(db);
  if (!taxonomies.includes(key)) {
    const keys = [...taxonomies, 'album', 'kind', 'audience', 'date', 'rating'].join(', ');
    throw refuse(filter, `Use one of ${keys}, or put it in quotes to search for those words.`);
  }
  const within = sql`SELECT id FROM term WHERE taxonomy = ${requireTaxonomy(db, key)}`;
  const having = (terms: Sql) => sql`item.id IN (SELECT item FROM item_term WHERE term IN ${terms})`;
  return {
    any: having(sql`(${within})`),
    matching: () => having(among(withDescendants(db, sql`SELECT value FROM ${among(termsNamed(db, key, filter))}`))),
  };
}

export const labelsNamed = (name: string) => sql`(SELECT id FROM label WHERE name = ${name} COLLATE NOCASE)`;

function exactly(filter: Filter): string {
  if (filter.op !== ':' && filter.op !== '=') throw refuse(filter, `Write ${filter.key}: here, not ${filter.op}.`);
  return filter.value;
}

function oneOf(filter: Filter, choices: readonly string[]): string {
  const value = exactly(filter).toLowerCase();
  if (!choices.includes(value)) throw refuse(filter, `It can be ${choices.join(', ')}.`);
  return value;
}

/** A full path names one term. Otherwise a bare name finds it at any depth, and `*` stands for any text. */
function termsNamed(db: ReadDb, taxonomy: string, filter: Filter): number[] {
  const path = exactly(filter);
  if (/^[\s/]*$/.test(path)) throw refuse(filter, 'It needs a name.');
  const exact = findTerm(db, { taxonomy, path });
  if (exact !== undefined) return [exact];
  const [name, ...deeper] = splitTermPath(path);
  if (name === undefined || deeper.length > 0) return [];
  const pattern = plain(name).replaceAll(filter.quoted ? /[[?*]/g : /[[?]/g, '[$&]');
  // The quotes in a machine tag such as tape:label="reel 2" are gone from a query by now.
  return db.column(sql`SELECT id FROM term WHERE taxonomy = ${requireTaxonomy(db, taxonomy)}
    AND (plain(name) GLOB ${pattern} OR replace(plain(name), '"', '') GLOB ${pattern})`);
}

function overlaps(filter: Filter): Sql {
  const span = (text = '') => {
    const { date } = requireDate(text);
    return date === null ? null : dateSpan(date);
  };
  const ends = filter.value.split('..');
  const [from, to] = [span(ends[0]), span(ends.at(-1))];
  if (ends.length > 2 || (!from && !to)) throw refuse(filter, 'Write a date, or two with .. between them.');
  const earliest = from?.earliest ?? Number.MIN_SAFE_INTEGER;
  const latest = to?.latest ?? Number.MAX_SAFE_INTEGER;
  if (earliest > latest) throw refuse(filter, 'It ends before it starts.');
  const within = sql`item.latest >= ${earliest} AND item.earliest <= ${latest}`;
  const tests = {
    ':': within,
    '=': within,
    '>': sql`item.latest > ${latest}`,
    '>=': sql`item.latest >= ${earliest}`,
    '<': sql`item.earliest < ${earliest}`,
    '<=': sql`item.earliest <= ${latest}`,
  };
  return sql`(item.date IS NOT NULL AND ${tests[filter.op]})`;
}

function rated(filter: Filter): Sql {
  const stars = filter.value.toLowerCase() === 'rejected' ? -1 : numberIn(filter.value);
  if (stars === null) throw refuse(filter, 'A rating is a number up to 5, “rejected” or “none”.');
  return sql`ifnull(item.rating, 0) ${comparison(filter)} ${stars}`;
}

/** Numbers compare as numbers. In text, `:` finds a part and `=` the whole. */
function valueTest(column: Sql, filter: Filter): Sql {
  const number = numberIn(filter.value);
  if (number !== null) {
    return sql`(${column} = CAST(${column} AS REAL) AND CAST(${column} AS REAL) ${comparison(filter)} ${number})`;
  }
  return filter.op === ':'
    ? sql`instr(plain(${column}), ${plain(filter.value)}) > 0`
    : sql`(typeof(${column}) = 'text' AND plain(${column}) ${comparison(filter)} ${plain(filter.value)})`;
}
