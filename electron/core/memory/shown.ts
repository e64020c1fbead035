// Which items a view has, and how stacks and split scans show in it.
import { IdSet } from '#shared/id-set';
import type { ReadDb } from '../catalogue/connection.ts';
import { splitScans } from '../catalogue/scans.ts';
import { sql } from '../catalogue/sql.ts';
import { idsFrom } from './conditions.ts';
import { keeper } from './keeper.ts';
import { readNumbers } from './numbers.ts';

/** All that are in the trash, or all that are not. */
export const everyItem = (db: ReadDb, trash = false) =>
  idsFrom(db, sql`SELECT id FROM item WHERE trashed = ${trash}`, 'item');

const scans = (db: ReadDb) => idsFrom(db, sql`SELECT scan AS id FROM ${splitScans}`);

const browsed = keeper<IdSet>();

/** All that a view of the whole library holds, before its stacks are folded. */
export const everyShown = (db: ReadDb) => browsed(db, '', { load: () => everyItem(db).without(scans(db)) });

/** The whole library gives the one set that is kept, by which its terms' counts are found again. */
export const withoutSplitScans = (db: ReadDb, items: IdSet) =>
  items === everyItem(db) ? everyShown(db) : items.without(scans(db));

interface Members {
  /** Stack by stack, each from its top. */
  item: Int32Array;
  stack: Int32Array;
  /** The places in those two of all that lie beneath a top, by id. */
  places: Map<number, number>;
  beneath: IdSet;
}

const kept = keeper<Members>();

const members = (db: ReadDb) =>
  kept(db, '', {
    load() {
      const rows = sql`SELECT item, stack FROM stacked ORDER BY stack, position`;
      const { item, stack } = readNumbers(db, rows, 'item', 'stack');
      const places = new Map<number, number>();
      for (let at = 1; at < item.length; at++) if (stack[at] === stack[at - 1]) places.set(item[at]!, at);
      return { item, stack, places, beneath: IdSet.of([...places.keys()]) };
    },
    follows: { table: 'stacked' },
  });

/** Visits those of the items that are in a stack and outside the trash, stack by stack. */
export function eachStacked(db: ReadDb, items: IdSet, visit: (item: number, stack: number) => void): void {
  const { item, stack } = members(db);
  const live = items.and(everyItem(db));
  for (let at = 0; at < item.length; at++) if (live.has(item[at]!)) visit(item[at]!, stack[at]!);
}

/** Leaves one item for each stack: the highest that is among them, so that a search for a back's words shows the back. */
export function foldStacks(db: ReadDb, items: IdSet): IdSet {
  const { item, stack, places, beneath } = members(db);
  const live = items.and(everyItem(db));
  function isCovered(id: number) {
    const own = places.get(id) ?? 0;
    for (let at = own - 1; stack[at] === stack[own]; at--) if (live.has(item[at]!)) return true;
    return false;
  }
  return items.without(IdSet.of(live.and(beneath).toArray().filter(isCovered)));
}
