// A condition on `item` is SQL. Those made here can also be answered from sets that are kept in memory, since no one
// plan suits both rare and broad searches.
import { IdSet } from '#shared/id-set';
import type { ReadDb } from '../catalogue/connection.ts';
import { Sql, among, joined, sql } from '../catalogue/sql.ts';
import { keeper } from './keeper.ts';
import { readIds } from './numbers.ts';
import type { Followed } from './touched.ts';

type Sift = (db: ReadDb, items: IdSet) => IdSet;

export class Condition extends Sql {
  readonly sift: Sift;

  constructor({ text, values }: Sql, sift: Sift) {
    super(text, values);
    this.sift = sift;
  }
}

/** Up to this many items are asked about one by one, rather than the whole table being read. */
export const few = 10_000;

export const listOf = (items: IdSet) => among(items.toList());

/** Enough for every option of the Filter panel. */
const sets = keeper<IdSet>(600);

/** Gives the same ids as a query does, by a quicker way. */
type Quicker = (db: ReadDb) => Int32Array;

/** The ids that a query gives. With `table`, it depends only on each item's own rows there. */
export const idsFrom = (db: ReadDb, query: Sql, table?: Followed, quicker?: Quicker) =>
  sets(db, query, {
    load: () => IdSet.of(quicker?.(db) ?? readIds(db, query)),
    follows: table && {
      table,
      patch: (ids, items) =>
        ids
          .without(IdSet.of(items))
          .or(IdSet.of(items.filter((item) => db.get(sql`SELECT 1 FROM (${query}) WHERE id = ${item}`)))),
    },
  });

/** Those of the items for which it holds. */
export function sift(db: ReadDb, test: Sql, items: IdSet): IdSet {
  if (test instanceof Condition) return test.sift(db, items);
  const query = sql`SELECT item.id FROM item WHERE ${test}`;
  if (items.size > few) return items.and(idsFrom(db, query));
  return IdSet.of(readIds(db, sql`${query} AND item.id IN ${listOf(items)}`));
}

/** The item is one that the query gives as `id`. */
export const foundBy = (query: Sql, table?: Followed, quicker?: Quicker) =>
  new Condition(sql`item.id IN (${query})`, (db, items) => items.and(idsFrom(db, query, table, quicker)));

/** For a test of nothing but the item's own row. */
export const ofOwnRow = (test: Sql) =>
  new Condition(test, (db, items) => items.and(idsFrom(db, sql`SELECT id FROM item WHERE ${test}`, 'item')));

export const always = new Condition(sql`true`, (_, items) => items);

export const not = (test: Sql) =>
  new Condition(sql`NOT (${test})`, (db, items) => items.without(sift(db, test, items)));

/** Plain SQL comes last, when the fewest items are left. */
export const allOf = (tests: Sql[]) =>
  new Condition(sql`(${joined(tests, ' AND ')})`, (db, items) =>
    tests
      .toSorted((a, b) => Number(b instanceof Condition) - Number(a instanceof Condition))
      .reduce((left, test) => sift(db, test, left), items),
  );

export const anyOf = (tests: Sql[]) =>
  new Condition(sql`(${joined(tests, ' OR ')})`, (db, items) =>
    tests.reduce((found, test) => found.or(sift(db, test, items)), IdSet.none),
  );
