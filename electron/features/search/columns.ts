// A field's or a label's values across all items, read by their index.
import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, sql } from '#core/catalogue/sql';
import { Condition, foundBy } from '#core/memory/conditions';
import { keeper } from '#core/memory/keeper';
import { packed, readIds, readNumbers, unpack } from '#core/memory/numbers';
import { IdSet } from '#shared/id-set';

/** `rows` is `FROM … WHERE …`, with a `value`. `id` is the column of an item, or for a label of a file. */
export interface Column {
  rows: Sql;
  id: Sql;
  follows?: 'meta';
}

export const fieldColumn = (key: string): Column => ({
  rows: sql`FROM meta WHERE object = 'item' AND key = ${key}`,
  id: sql`owner`,
  follows: 'meta',
});

/** Labels that differ only by case are one. */
export const labelColumns = (db: ReadDb, name: string): Column[] =>
  db
    .column(sql`SELECT id FROM label WHERE name = ${name} COLLATE NOCASE`)
    .map((label) => ({ rows: sql`FROM file_value WHERE label = ${label}`, id: sql`file` }));

/** A column with more different values than this is free text, or a measurement. */
const mostValues = 5_000;

/** Steps through the index from each value to the next. */
const differentValues = ({ rows }: Column) => sql`(
  WITH RECURSIVE step (last) AS (SELECT min(value) ${rows}
    UNION ALL SELECT (SELECT min(value) ${rows} AND value > last) FROM step WHERE last NOT NULL LIMIT ${mostValues + 2})
  SELECT last AS value FROM step WHERE last NOT NULL)`;

const repeating = keeper<boolean>(100);
const repeats = (db: ReadDb, column: Column) =>
  repeating(db, column.rows, {
    load: () => db.count(sql`SELECT count(*) FROM ${differentValues(column)}`) <= mostValues,
    follows: column.follows && { table: column.follows },
  });

/** The ids of the rows whose `value` passes. Where values repeat, each is tested once. */
export const passing = (db: ReadDb, column: Column, test: Sql) =>
  sql`SELECT ${column.id} AS id ${column.rows}
    AND ${repeats(db, column) ? sql`value IN (SELECT value FROM ${differentValues(column)} WHERE ${test})` : test}`;

/** `byValue` says that the test looks at `value` alone, and not at `json`. */
export function fieldPasses(key: string, test: Sql, byValue: boolean): Sql {
  const column = fieldColumn(key);
  const quicker = byValue ? (db: ReadDb) => passing(db, column, test) : undefined;
  return foundBy(sql`SELECT owner AS id ${column.rows} AND ${test}`, 'meta', quicker);
}

const originals = keeper<Int32Array>();

/** By each original's id, its item. */
function itemsOfFiles(db: ReadDb): Int32Array {
  function note(items: Int32Array, which: Sql) {
    const rows = sql`SELECT file, item FROM item_file WHERE role = 'original' AND ${which}`;
    const { file, item } = readNumbers(db, rows, 'file', 'item');
    const all = new Int32Array(Math.max(items.length, db.count(sql`SELECT max(file) FROM item_file`) + 1));
    all.set(items);
    for (let at = 0; at < file.length; at++) all[file[at]!] = item[at]!;
    return all;
  }
  return originals(db, '', {
    load: () => note(new Int32Array(), sql`true`),
    follows: {
      table: 'item_file',
      patch(items, touched) {
        const stale = IdSet.of(touched);
        return note(
          items.map((item) => (stale.has(item) ? 0 : item)),
          sql`item IN ${among(touched)}`,
        );
      },
    },
  });
}

const borrowing = keeper<Record<'item' | 'holder', Int32Array>>();

/** The items that show these files: their own, or their tape's or their scan's. */
function showing(db: ReadDb, files: Int32Array): IdSet {
  const owners = itemsOfFiles(db);
  const holders = IdSet.of(files.map((file) => owners[file] ?? 0));
  const pairs = sql`SELECT item, tape AS holder FROM clip UNION ALL SELECT item, scan FROM print WHERE on_scan`;
  const { item, holder } = borrowing(db, '', { load: () => readNumbers(db, pairs, 'item', 'holder') });
  return holders.without(IdSet.of(item)).or(IdSet.of(item.filter((_, at) => holders.has(holder[at]!))));
}

const labelled = keeper<IdSet>(100);

/** `whole` is the same condition as SQL. */
export const labelPasses = (name: string, test: Sql, whole: Sql) =>
  new Condition(whole, (db, items) =>
    items.and(
      labelled(db, whole, {
        load: () =>
          labelColumns(db, name).reduce(
            (found, column) => found.or(showing(db, readIds(db, passing(db, column, test)))),
            IdSet.none,
          ),
      }),
    ),
  );

type Groups<Value> = { value: Value; items: Int32Array }[];
const grouped = keeper<Groups<unknown>>(40);

/** The values of `what` that the items have, the commonest first. */
function tally<Value>(db: ReadDb, column: Column, what: Sql, by: Sql, items: IdSet): Value[] {
  const query = sql`SELECT ${what} AS offered, ${packed(column.id)} AS ids ${column.rows} GROUP BY ${by}`;
  const groups = grouped(db, query, {
    load: () =>
      db.all<{ offered: unknown; ids: Uint8Array }>(query).map(({ offered, ids }) => ({
        value: offered,
        items: column.follows ? unpack(ids) : showing(db, unpack(ids)).toArray(),
      })),
    follows: column.follows && { table: column.follows },
  }) as Groups<Value>;
  return groups
    .map(({ value, items: held }) => ({ value, count: held.reduce((sum, id) => sum + Number(items.has(id)), 0) }))
    .filter(({ count }) => count > 0)
    .toSorted((a, b) => b.count - a.count)
    .map(({ value }) => value);
}

/** Free text has no values worth offering. */
export const valuesAmong = (db: ReadDb, column: Column, items: IdSet) =>
  repeats(db, column) ? tally<string | number>(db, column, sql`value`, sql`value`, items) : [];

/** The years of the values that `isDate` holds for. */
export const yearsAmong = (db: ReadDb, column: Column, isDate: Sql, items: IdSet) =>
  tally<number>(
    db,
    { ...column, rows: sql`${column.rows} AND ${isDate}` },
    sql`CAST(replace(substr(value, 1, 4), 'X', '0') AS INTEGER)`,
    sql`offered`,
    items,
  );
