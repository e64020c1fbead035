import type { ReadDb } from '#core/catalogue/connection';
import { splitScans } from '#core/catalogue/scans';
import { hasPosition, inArea } from '#core/catalogue/positions';
import { type Sql, among, sql } from '#core/catalogue/sql';
import { copyCount, fileOnceAt } from '#core/files/copies';
import { allOf, always, anyOf, foundBy, not, ofOwnRow } from '#core/memory/conditions';
import { readNumber } from '#shared/fields/number';
import { audiences, kinds, limits } from '#shared/item';
import { type Filter, type Query, parseQuery } from '#shared/query/index';
import { Refusal } from '#shared/refusal';
import { stackRoles } from '#shared/stacks';
import { linkedItem } from '#shared/story/embeds';
import { foldName } from '#shared/term-path';
import { findTaxonomy, taxonomyKeys, withDescendants } from '../terms/index.ts';
import { dateTest, exactly, numberTest, refuse, textTest, withoutAges } from './compare.ts';
import { keywordOf, rowNamed, termsNamed } from './names.ts';
import { undatedIds } from './order.ts';
import { albumQuery } from './saved.ts';
import { beneathTops } from './stacked.ts';
import { type Meaning, fieldMeaning, fileMeaning, itemBytes, itemDuration, ofKind, ofOriginal } from './values.ts';
import { hasTerm, hasWords } from './words.ts';

/** One query's way into SQL, through any smart albums that it names. */
interface Reading {
  db: ReadDb;
  albums: number[];
  counted: { parts: number };
}

function oneOf(filter: Filter, choices: readonly string[]): string {
  const value = exactly(filter).toLowerCase();
  if (!choices.includes(value)) throw refuse(filter, `It can be ${choices.join(', ')}.`);
  return value;
}

/** "2 GB", "90 min". */
const measured = (units: Record<string, number>) => (text: string) => {
  const [, number = '', unit = ''] = /^(.*?) ?([a-z]*)$/s.exec(text.toLowerCase()) ?? [];
  const size = unit === '' ? 1 : Object.hasOwn(units, unit) ? units[unit] : undefined;
  const amount = readNumber(number);
  return amount === null || size === undefined ? null : amount * size;
};
const readBytes = measured({ b: 1, kb: 1e3, mb: 1e6, gb: 1e9, tb: 1e12 });
const readLength = (text: string) =>
  /^\d+(:[0-5]\d){1,2}$/.test(text)
    ? text.split(':').reduce((sum, part) => sum * 60 + Number(part), 0)
    : measured({ s: 1, m: 60, min: 60, h: 3_600 })(text);
const readRating = (text: string) => (text.toLowerCase() === 'rejected' ? -1 : readNumber(text));

const added = sql`unixepoch(item.added, 'localtime')`;
const commented = (test: Sql) => foundBy(sql`SELECT item AS id FROM comment WHERE item IS NOT NULL AND ${test}`);

/** As the last check left it, since asking the disk about every file would take too long. */
const availability = ofOriginal(sql`ifnull(
  (SELECT iif(state = 'damaged', state, 'missing') FROM checked WHERE checked.file = file.id AND state <> 'intact'),
  (SELECT iif(place = 'offloaded', place, 'local') FROM copy WHERE copy.file = file.id))`);
const storedIn = (test: Sql) =>
  ofOriginal(
    sql`EXISTS (SELECT 1 FROM stored JOIN store ON store.id = store WHERE stored.file = file.id AND state = 'whole' AND ${test})`,
  );

const inStack = (test: Sql) =>
  foundBy(sql`SELECT own.item AS id FROM stacked AS own WHERE ${test} AND EXISTS (
    SELECT 1 FROM stacked AS other CROSS JOIN item ON id = other.item
    WHERE other.stack = own.stack AND other.item <> own.item AND NOT trashed)`);

/** Naming all that leads the index of dates lets it answer. */
const dated = (test: Sql) =>
  foundBy(sql`SELECT id FROM item WHERE trashed IN (0, 1) AND (earliest IS NULL) = 0 AND ${test}`, 'item');

const meanings = new Map<string, Meaning>(
  Object.entries({
    kind: { matching: (filter) => ofKind(oneOf(filter, kinds)) },
    audience: { matching: (filter) => ofOwnRow(sql`item.audience = ${oneOf(filter, audiences)}`) },
    date: {
      any: not(foundBy(undatedIds, 'item')),
      matching: (filter) => dated(dateTest({ earliest: sql`earliest`, latest: sql`latest` }, filter)),
    },
    rating: {
      any: ofOwnRow(sql`item.rating IS NOT NULL`),
      matching: (filter) =>
        ofOwnRow(numberTest(sql`ifnull(item.rating, 0)`, filter, 'a number up to 5, or “rejected”', readRating)),
    },
    title: { any: ofOwnRow(sql`item.title <> ''`), matching: (filter) => ofOwnRow(textTest(sql`item.title`, filter)) },
    position: { any: hasPosition, matching: (filter) => inArea(exactly(filter), (why) => refuse(filter, why)) },
    comment: { any: commented(sql`true`), matching: (filter) => commented(textTest(sql`text`, filter)) },
    added: { matching: (filter) => ofOwnRow(dateTest({ earliest: added, latest: added }, filter)) },
    bytes: { matching: (filter) => numberTest(itemBytes, filter, 'a size such as 20MB', readBytes) },
    duration: {
      any: not(ofKind('photo')),
      matching: (filter) =>
        sql`(${numberTest(itemDuration, filter, 'a length such as 90s or 1:30', readLength)} IS TRUE)`,
    },
    availability: {
      matching: (filter) => sql`${availability} = ${oneOf(filter, ['local', 'offloaded', 'missing', 'damaged'])}`,
    },
    copies: { matching: (filter) => numberTest(ofOriginal(copyCount), filter) },
    stored: { any: storedIn(sql`true`), matching: (filter) => storedIn(sql`folded = ${foldName(exactly(filter))}`) },
    stack: {
      any: inStack(sql`true`),
      matching(filter) {
        const role = oneOf(filter, ['top', ...stackRoles]);
        return inStack(role === 'top' ? sql`own.item NOT IN ${beneathTops}` : sql`own.role = ${role}`);
      },
    },
    flatbed: {
      matching(filter) {
        const prints = (test: Sql) => foundBy(sql`SELECT item AS id FROM print WHERE ${test}`);
        if (/^\d{1,15}$/.test(exactly(filter))) return prints(sql`scan = ${Number(exactly(filter))}`);
        return oneOf(filter, ['scan', 'print']) === 'scan'
          ? foundBy(sql`SELECT scan AS id FROM ${splitScans}`)
          : prints(sql`true`);
      },
    },
    id: { matching: (filter) => ofOwnRow(numberTest(sql`item.id`, filter)) },
  } satisfies Record<string, Meaning>),
);

export const fixedKeys = ['album', 'guest', ...meanings.keys()];

/** Being found by a smart album does not count as being in one: that would leave nothing to sort out. */
function albumMeaning(reading: Reading): Meaning {
  const { db, albums } = reading;
  return {
    any: foundBy(sql`SELECT item AS id FROM album_item`, 'album_item'),
    matching(filter) {
      const album = rowNamed(db, 'album', filter) ?? 0;
      const query = albumQuery(db, album);
      if (query === null) return foundBy(sql`SELECT item AS id FROM album_item WHERE album = ${album}`, 'album_item');
      if (albums.includes(album)) throw refuse(filter, 'A smart album cannot look in itself.');
      return condition({ ...reading, albums: [...albums, album] }, parseQuery(query));
    },
  };
}

function guestMeaning(db: ReadDb): Meaning {
  const givenTo = (which: Sql) => foundBy(sql`SELECT item AS id FROM item_guest WHERE ${which}`);
  return {
    any: givenTo(sql`true`),
    matching(filter) {
      const guest = rowNamed(db, 'guest', filter) ?? 0;
      return givenTo(sql`guest = ${guest} OR guest IN (SELECT of_group FROM member WHERE guest = ${guest})`);
    },
  };
}

function meaningOf(reading: Reading, filter: Filter): Meaning {
  const { db } = reading;
  const key = filter.key.toLowerCase();
  const name = filter.key.slice(filter.key.indexOf('.') + 1);
  const fixed = meanings.get(key);
  if (fixed && key === 'date') return { ...fixed, matching: (typed) => fixed.matching(withoutAges(db, typed)) };
  if (fixed) return fixed;
  if (key === 'album') return albumMeaning(reading);
  if (key === 'guest') return guestMeaning(db);
  if (key.startsWith('field.')) return fieldMeaning(db, name);
  if (key.startsWith('file.')) return fileMeaning(name);
  const taxonomy = findTaxonomy(db, key);
  if (!taxonomy) {
    const keys = [...taxonomyKeys(db), ...fixedKeys, 'field.KEY', 'file.LABEL'].join(', ');
    throw refuse(filter, `Use one of ${keys}, or put it in quotes to search for those words.`);
  }
  return {
    any: hasTerm(sql`(SELECT id FROM term WHERE taxonomy = ${taxonomy.id})`),
    matching: () => hasTerm(among(withDescendants(db, sql`SELECT value FROM ${among(termsNamed(db, key, filter))}`))),
  };
}

function condition(reading: Reading, query: Query): Sql {
  if (query.type === 'all') return always;
  if (query.type === 'not') return not(condition(reading, query.part));
  if ('parts' in query) {
    const parts = query.parts.map((part) => condition(reading, part));
    return query.type === 'and' ? allOf(parts) : anyOf(parts);
  }
  if (++reading.counted.parts > limits.queryParts) {
    throw new Refusal('bad-query', `A search has ${limits.queryParts} words and filters at most.`);
  }
  if (query.type === 'words') return hasWords(reading.db, query.text, query.quoted);
  const meaning = meaningOf(reading, query);
  const keyword = keywordOf(query);
  if (!meaning.any || !keyword) return meaning.matching(query);
  return keyword === 'any' ? meaning.any : not(meaning.any);
}

/** A link or a path that was pasted as the whole search. From Originals on, a path holds wherever the library is now. */
function pasted(query: string): Sql | null {
  const linked = linkedItem(query);
  if (linked !== null) return sql`item.id = ${linked}`;
  const path = query.length > limits.query ? '' : query.trim().replace(/^["']|["']$/g, '');
  if (!/^([\\/]|[a-z]:[\\/]|~\/|Originals[\\/]).*\.\w+$/i.test(path)) return null;
  const inLibrary = /(?<=^|\/)Originals\/.*/.exec(path.replaceAll('\\', '/').normalize('NFC'))?.[0] ?? null;
  return foundBy(sql`SELECT item AS id FROM item_file WHERE file IN (${fileOnceAt(inLibrary)}, ${fileOnceAt(path)})`);
}

/** A condition on `item` that is true or false, never null, so that it can be negated. */
export const conditionOf = (db: ReadDb, query: string): Sql =>
  pasted(query) ?? condition({ db, albums: [], counted: { parts: 0 } }, parseQuery(query));
