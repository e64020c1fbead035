import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, sql } from '#core/catalogue/sql';
import { allOf, always, anyOf, not, ofOwnRow } from '#core/memory/conditions';
import { readBoolean } from '#shared/fields/clean';
import { type Field, type FieldType, defaultValues } from '#shared/fields/definition';
import type { Filter } from '#shared/query/index';
import { findField } from '../fields/index.ts';
import { fieldPasses, labelPasses } from './columns.ts';
import {
  dateTest,
  exactly,
  isEquality,
  looseTest,
  numberTest,
  refuse,
  spanIn,
  textTest,
  withoutAges,
} from './compare.ts';

/** What a key of the query language means. `any` holds for the items that have some value under it. */
export interface Meaning {
  any?: Sql;
  matching(filter: Filter): Sql;
}

/** The item that has the file: a clip's tape, a print's scan, or else itself. */
export const holderOf = (item: Sql | number) => sql`coalesce((SELECT tape FROM clip WHERE clip.item = ${item}),
  (SELECT scan FROM print WHERE print.item = ${item} AND on_scan), ${item})`;
/** The tapes and scans whose files these items point into. */
export const holdersOf = (items: Sql) => sql`(SELECT tape FROM clip WHERE clip.item IN ${items}
  UNION SELECT scan FROM print WHERE print.item IN ${items} AND on_scan)`;
const itemOrTape = holderOf(sql`item.id`);

export const ofOriginal = (value: Sql) => sql`(SELECT ${value} FROM item_file JOIN file ON file.id = file
  WHERE item = ${itemOrTape} AND role = 'original' ORDER BY position LIMIT 1)`;

/** A tape of many files and a DVD's title have a size and a length of their own. */
const ofWhole = (value: Sql) => sql`ifnull(
  (SELECT ${value} FROM item_reel JOIN file ON file.id = reel WHERE item_reel.item = item.id), ${ofOriginal(value)})`;

export const itemBytes = sql`iif(item.id <> ${itemOrTape}, 0, ${ofWhole(sql`bytes`)})`;
export const itemDuration = sql`ifnull((SELECT round("end" - start, 3) FROM clip WHERE item = item.id),
  ${ofWhole(sql`duration`)})`;

const labelsNamed = (name: string) => sql`(SELECT id FROM label WHERE name = ${name} COLLATE NOCASE)`;

const value = sql`value`;
const asText = (filter: Filter) => sql`(typeof(value) = 'text' AND ${textTest(value, filter)})`;

/** Each tests a row with a `value` and its `json`. */
const tests: Record<FieldType, (filter: Filter) => Sql> = {
  text: asText,
  longtext: asText,
  link: asText,
  choice: (filter) => asText(isEquality(filter) ? { ...filter, op: '=' } : filter),
  number: (filter) => numberTest(value, filter),
  item: (filter) => numberTest(value, filter, 'the id of an item'),
  date: (filter) => dateTest(spanIn(value), filter),
  boolean(filter) {
    const wanted = readBoolean(exactly(filter));
    if (wanted === null) throw refuse(filter, 'It can be yes or no.');
    return sql`value = ${wanted}`;
  },
  json: (filter) => looseTest(sql`iif(json IN ('true', 'false', 'null'), json, value)`, filter),
};

/** Nearly all are photos, so only the others are indexed. */
export const ofKind = (kind: string) =>
  kind === 'photo'
    ? not(ofOwnRow(sql`item.kind <> 'photo'`))
    : ofOwnRow(sql`(item.kind <> 'photo' AND item.kind = ${kind})`);

const takesField = ({ kinds }: Field) => (kinds ? anyOf(kinds.map(ofKind)) : always);

const defaultsOf = (field: Field) =>
  sql`(SELECT value AS json, value ->> '$' AS value FROM ${among(defaultValues(field).map((each) => JSON.stringify(each)))})`;

/** A default is compared like any value, but is not the item's own, so `none` finds the items still to fill in. */
export function fieldMeaning(db: ReadDb, name: string): Required<Meaning> {
  const field = findField(db, 'item', name);
  const key = field?.key ?? name;
  const any = fieldPasses(key, sql`true`, false);
  return {
    any,
    matching(filter) {
      const type = field?.type ?? 'json';
      const test = tests[type](type === 'date' ? withoutAges(db, filter) : filter);
      const own = fieldPasses(key, test, type !== 'json');
      if (!field || !db.get(sql`SELECT 1 FROM ${defaultsOf(field)} WHERE ${test}`)) return own;
      return anyOf([own, allOf([takesField(field), not(any)])]);
    },
  };
}

/** By the first of an item's values. */
export function fieldOrder(db: ReadDb, name: string): Sql {
  const field = findField(db, 'item', name);
  const order = field?.type === 'date' ? sql`date_start(value)` : sql`natural_order(value)`;
  const own = sql`(SELECT ${order} FROM meta
    WHERE object = 'item' AND owner = item.id AND key = ${field?.key ?? name} ORDER BY position)`;
  const usual = field && db.value<string | number>(sql`SELECT ${order} FROM ${defaultsOf(field)}`);
  return field && usual !== undefined ? sql`ifnull(${own}, iif(${takesField(field)}, ${usual}, NULL))` : own;
}

export function fileMeaning(name: string): Meaning {
  const having = (test: Sql) =>
    labelPasses(
      name,
      test,
      sql`${itemOrTape} IN (SELECT item FROM file_value JOIN item_file USING (file)
      WHERE label IN ${labelsNamed(name)} AND role = 'original' AND ${test})`,
    );
  return { any: having(sql`true`), matching: (filter) => having(looseTest(value, filter)) };
}

export const fileOrder = (name: string) =>
  ofOriginal(sql`(SELECT natural_order(value) FROM file_value WHERE file = file.id AND label IN ${labelsNamed(name)})`);
