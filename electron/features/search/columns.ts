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

type Groups<Value> = { value: Value; ids: Int32Array }[];
const grouped = keeper<Groups<unknown>>(40);

/** The ids of the rows, for each different `what`. */
function groupsOf<Value>(db: ReadDb, column: Column, what = sql`value`): Groups<Value> {
  const query = sql`SELECT ${what} AS offered, ${packed(column.id)} AS ids ${column.rows} GROUP BY 1`;
  return grouped(db, query, {
    load: () =>
      db
        .all<{ offered: unknown; ids: Uint8Array }>(query)
        .map(({ offered, ids }) => ({ value: offered, ids: unpack(ids) })),
    follows: column.follows && { table: column.follows },
  }) as Groups<Value>;
}

/** The ids of the rows whose `value` passes. Where values repeat, each is tested once, and no row is read again. */
function passing(db: ReadDb, column: Column, test: Sql): Int32Array {
  if (!repeats(db, column)) return readIds(db, sql`SELECT ${column.id} AS id ${column.rows} AND ${test}`);
  const values = new Set(db.column<unknown>(sql`SELECT value FROM ${differentValues(column)} WHERE ${test}`));
  const groups = values.size > 0 ? groupsOf(db, column).filter(({ value }) => values.has(value)) : [];
  const ids = new Int32Array(groups.reduce((sum, group) => sum + group.ids.length, 0));
  let next = 0;
  for (const group of groups) {
    ids.set(group.ids, next);
    next += group.ids.length;
  }
  return ids;
}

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

const pairs = sql`SELECT item, tape AS holder FROM clip UNION ALL SELECT item, scan FROM print WHERE on_scan`;
const borrowed = (db: ReadDb) => borrowing(db, '', { load: () => readNumbers(db, pairs, 'item', 'holder') });

/** The items that show these files: their own, or their tape's or their scan's. */
function showing(db: ReadDb, files: Int32Array): IdSet {
  const owners = itemsOfFiles(db);
  const holders = IdSet.of(files.map((file) => owners[file] ?? 0));
  const { item, holder } = borrowed(db);
  return holders.without(IdSet.of(item)).or(IdSet.of(item.filter((_, at) => holders.has(holder[at]!))));
}

/** The other way round. */
function filesShownBy(db: ReadDb, items: IdSet): IdSet {
  const owners = itemsOfFiles(db);
  const { item, holder } = borrowed(db);
  const holders = items.without(IdSet.of(item)).or(IdSet.of(holder.filter((_, at) => items.has(item[at]!))));
  return IdSet.of(owners.map((owner, file) => (holders.has(owner) ? file : 0)));
}

const labelled = keeper<IdSet>(100);

/** `whole` is the same condition as SQL. */
export const labelPasses = (name: string, test: Sql, whole: Sql) =>
  new Condition(whole, (db, items) =>
    items.and(
      labelled(db, whole, {
        load: () =>
          labelColumns(db, name).reduce(
            (found, column) => found.or(showing(db, passing(db, column, test))),
            IdSet.none,
          ),
      }),
    ),
  );

/** The values of `what` that the items have, the commonest first. */
function tally<Value>(db: ReadDb, column: Column, what: Sql, items: IdSet): Value[] {
  const groups = groupsOf<Value>(db, column, what);
  const counted = column.follows ? items : filesShownBy(db, items);
  return groups
    .map(({ value, ids }) => ({ value, count: ids.reduce((sum, id) => sum + Number(counted.has(id)), 0) }))
    .filter(({ count }) => count > 0)
    .toSorted((a, b) => b.count - a.count)
    .map(({ value }) => value);
}

/** Free text has no values worth offering. */
export const valuesAmong = (db: ReadDb, column: Column, items: IdSet) =>
  repeats(db, column) ? tally<string | number>(db, column, sql`value`, items) : [];

/** The years of the values that `isDate` holds for. */
export const yearsAmong = (db: ReadDb, column: Column, isDate: Sql, items: IdSet) =>
  tally<number>(
    db,
    { ...column, rows: sql`${column.rows} AND ${isDate}` },
    sql`CAST(replace(substr(value, 1, 4), 'X', '0') AS INTEGER)`,
    items,
  );
