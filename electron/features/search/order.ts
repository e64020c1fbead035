import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, raw, sql } from '#core/catalogue/sql';
import { few, idsFrom, listOf } from '#core/memory/conditions';
import { keeper } from '#core/memory/keeper';
import { readIds } from '#core/memory/numbers';
import { IdSet } from '#shared/id-set';
import { Refusal } from '#shared/refusal';
import { findTaxonomy, taxonomyKeys } from '../terms/index.ts';
import { fieldOrder, fileOrder, itemBytes, itemDuration } from './values.ts';

export interface Order {
  sort: string;
  desc: boolean;
}

const sortValues = new Map([
  ['title', sql`natural_order(item.title)`],
  ['added', sql`item.added`],
  ['rating', sql`item.rating`],
  ['bytes', itemBytes],
  ['duration', itemDuration],
  ['kind', sql`item.kind`],
  ['audience', sql`CASE item.audience WHEN 'private' THEN 0 WHEN 'guests' THEN 1 ELSE 2 END`],
]);

function sortValue(db: ReadDb, sort: string): Sql {
  const name = sort.slice(sort.indexOf('.') + 1);
  if (sort.startsWith('field.')) return fieldOrder(db, name);
  if (sort.startsWith('file.')) return fileOrder(name);
  if (/^album\.\d+$/.test(sort)) {
    return sql`(SELECT position FROM album_item WHERE album = ${Number(name)} AND item = item.id)`;
  }
  const value = sortValues.get(sort);
  if (value) return value;
  const taxonomy = findTaxonomy(db, sort);
  if (taxonomy) {
    return sql`(SELECT natural_order(name) AS name FROM item_term JOIN term ON term.id = term
      WHERE item = item.id AND taxonomy = ${taxonomy.id} ORDER BY item_term.position, name)`;
  }
  const keys = ['date', ...sortValues.keys(), ...taxonomyKeys(db), 'field.KEY', 'file.LABEL', 'album.ID'].join(', ');
  throw new Refusal('usage', `Cannot sort by “${sort}”. Use one of ${keys}.`);
}

/** Items with no value come last either way. A vague date comes before the exact ones that start with it. */
export function ordering(db: ReadDb, { sort, desc }: Order): Sql {
  const [up, down] = desc ? [raw('DESC'), raw('ASC')] : [raw('ASC'), raw('DESC')];
  const keys =
    sort === 'date'
      ? sql`item.earliest IS NULL, item.earliest ${up}, item.latest ${down}, item.date ${up}`
      : sql`${sortValue(db, sort)} ${up} NULLS LAST`;
  return sql`ORDER BY ${keys}, item.id ${up}`;
}

const byOwnRow = new Set(['date', 'title', 'added', 'rating', 'kind', 'audience']);

/** Takes the items out, and puts those that `rows` still has back in their places. */
function reordered(db: ReadDb, ids: Int32Array, items: number[], rows: Sql, order: Sql): Int32Array {
  const others = IdSet.of(ids).without(IdSet.of(items)).pick(ids);
  const moving = db.column(
    sql`SELECT id FROM (SELECT value FROM ${among(items)}) CROSS JOIN item ON id = value WHERE ${rows} ${order}`,
  );
  const first = (a: number, b: number) => db.value(sql`SELECT id FROM item WHERE id IN (${a}, ${b}) ${order}`);
  const result = new Int32Array(others.length + moving.length);
  let copied = 0;
  for (const [before, id] of moving.entries()) {
    let [low, high] = [copied, others.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (first(id, others[middle]!) === id) high = middle;
      else low = middle + 1;
    }
    result.set(others.subarray(copied, low), copied + before);
    result[low + before] = id;
    copied = low;
  }
  result.set(others.subarray(copied), copied + moving.length);
  return result;
}

const orders = keeper<Int32Array>(3);

/** The undated stay last. SQLite cannot read its index this way, and would sort them all. */
function newestFirst(db: ReadDb, oldestFirst: Int32Array): Int32Array {
  const dated = oldestFirst.length - undated(db).pick(oldestFirst).length;
  oldestFirst.subarray(0, dated).reverse();
  oldestFirst.subarray(dated).reverse();
  return oldestFirst;
}

export const undatedIds = sql`SELECT id FROM item WHERE trashed IN (0, 1) AND (earliest IS NULL) = 1`;
const undated = (db: ReadDb) => idsFrom(db, undatedIds, 'item');

/** Many items are picked out of the order of all, which is kept. */
export function inOrder(db: ReadDb, items: IdSet, asked: Order & { trash: boolean }): Int32Array {
  if (asked.sort === 'date' && asked.desc) return newestFirst(db, inOrder(db, items, { ...asked, desc: false }));
  const order = ordering(db, asked);
  if (asked.sort !== 'date' && items.size <= few)
    return readIds(db, sql`SELECT id FROM item WHERE id IN ${listOf(items)} ${order}`);
  const rows = sql`trashed = ${asked.trash}`;
  const all = sql`SELECT id FROM item WHERE ${rows} ${order}`;
  return items.pick(
    orders(db, all, {
      load: () => readIds(db, all),
      follows: byOwnRow.has(asked.sort)
        ? { table: 'item', patch: (ids, touched) => reordered(db, ids, touched, rows, order) }
        : undefined,
    }),
  );
}
