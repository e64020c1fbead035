// Which terms each item has, in memory, since counting them in SQL takes seconds in a large library.
import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, sql } from '#core/catalogue/sql';
import { few } from '#core/memory/conditions';
import { keeper } from '#core/memory/keeper';
import { readNumbers } from '#core/memory/numbers';
import { eachStacked } from '#core/memory/shown';
import { IdSet } from '#shared/id-set';
import { requireTaxonomy } from './taxonomy.ts';

/** An item's terms lie in `terms` from its entry in `starts` to its entry in `ends`. Its home is its first folder. */
interface Held {
  starts: Int32Array;
  ends: Int32Array;
  terms: Int32Array;
  /** How much of `terms` is in use. What a patch replaces stays there. */
  used: number;
}

function grown(numbers: Int32Array, length: number): Int32Array {
  if (numbers.length >= length) return numbers;
  const larger = new Int32Array(Math.ceil(length * 1.02) + 1_000);
  larger.set(numbers);
  return larger;
}

function append(db: ReadDb, held: Held, which: Sql) {
  const rows = sql`SELECT item, term FROM item_term WHERE ${which} ORDER BY item, position`;
  const { item, term } = readNumbers(db, rows, 'item', 'term');
  const length = (item.at(-1) ?? 0) + 1;
  const starts = (held.starts = grown(held.starts, length));
  const ends = (held.ends = grown(held.ends, length));
  held.terms = grown(held.terms, held.used + term.length);
  held.terms.set(term, held.used);
  for (let at = 0; at < item.length; at++) {
    if (at === 0 || item[at] !== item[at - 1]) starts[item[at]!] = held.used + at;
    ends[item[at]!] = held.used + at + 1;
  }
  held.used += term.length;
}

/** Read a part at a time, which bounds the memory that it takes. */
const part = 50_000;

function load(db: ReadDb): Held {
  const highest = db.count(sql`SELECT max(item) FROM item_term`);
  const room = (length: number) => grown(new Int32Array(), length);
  const held = { starts: room(highest + 1), ends: room(highest + 1), terms: room(0), used: 0 };
  for (let from = 0; from <= highest; from += part) append(db, held, sql`item >= ${from} AND item < ${from + part}`);
  return held;
}

const kept = keeper<Held>();

const heldTerms = (db: ReadDb) =>
  kept(db, '', {
    load: () => load(db),
    follows: {
      table: 'item_term',
      patch(held, items) {
        for (const item of items) held.starts[item] = held.ends[item] = 0;
        append(db, held, sql`item IN ${among(items)}`);
        return held;
      },
    },
  });

function heldBy(db: ReadDb, items: number[]): Held {
  const held = { starts: new Int32Array(), ends: new Int32Array(), terms: new Int32Array(), used: 0 };
  append(db, held, sql`item IN ${among(items)}`);
  return held;
}

const byTerm = (db: ReadDb) => new Int32Array(db.count(sql`SELECT max(id) FROM term`) + 1);

/** By each term's id, how many of the items have it or one below it. With `stacked`, a stack's members count as one. */
export function countBelow(db: ReadDb, items: IdSet, stacked: boolean): Int32Array {
  const [counts, parents, lastCounted] = [byTerm(db), byTerm(db), byTerm(db)];
  if (items.size === 0) return counts;
  const { id, parent } = readNumbers(db, sql`SELECT id, parent FROM term WHERE parent NOT NULL`, 'id', 'parent');
  id.forEach((term, at) => (parents[term] = parent[at]!));
  const { starts, ends, terms } = heldTerms(db);
  function countAs(item: number, cell: number) {
    if (item >= ends.length) return;
    for (let at = starts[item]!; at < ends[item]!; at++) {
      for (let term = terms[at]!; term !== 0 && lastCounted[term] !== cell; term = parents[term]!) {
        lastCounted[term] = cell;
        counts[term]!++;
      }
    }
  }
  const members: number[] = [];
  if (stacked) {
    eachStacked(db, items, (item, stack) => {
      members.push(item);
      countAs(item, -stack);
    });
  }
  const alone = items.without(IdSet.of(members)).toArray();
  for (let at = 0; at < alone.length; at++) countAs(alone[at]!, alone[at]!);
  return counts;
}

/** The terms that the items themselves have, with how many have each, and for how many it is the home folder. */
export function termsOfItems(db: ReadDb, items: number[]): { term: number; count: number; home: number }[] {
  const [counts, homes] = [byTerm(db), byTerm(db)];
  const folders = IdSet.of(db.column(sql`SELECT id FROM term WHERE taxonomy = ${requireTaxonomy(db, 'folder')}`));
  const { starts, ends, terms } = items.length > few ? heldTerms(db) : heldBy(db, items);
  for (const item of items) {
    let home = 0;
    for (let at = starts[item] ?? 0; at < (ends[item] ?? 0); at++) {
      counts[terms[at]!]!++;
      if (home === 0 && folders.has(terms[at]!)) home = terms[at]!;
    }
    homes[home]!++;
  }
  return [...counts].flatMap((count, term) => (count > 0 ? { term, count, home: homes[term]! } : []));
}
