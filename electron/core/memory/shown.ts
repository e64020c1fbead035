// Which items a view has, and how stacks and split scans show in it.
import type { ReadDb } from '../catalogue/connection.ts';
import { splitScans } from '../catalogue/scans.ts';
import { sql } from '../catalogue/sql.ts';
import { idsFrom } from './conditions.ts';
import { IdSet } from '#shared/id-set';
import { keeper } from './keeper.ts';
import { readNumbers } from './numbers.ts';

/** All that are in the trash, or all that are not. */
export const everyItem = (db: ReadDb, trash = false) =>
  idsFrom(db, sql`SELECT id FROM item WHERE trashed = ${trash}`, 'item');

export const withoutSplitScans = (db: ReadDb, items: IdSet) =>
  items.without(idsFrom(db, sql`SELECT scan AS id FROM ${splitScans}`));

const members = keeper<Record<'item' | 'stack', Int32Array>>();

/** Visits those of the items that are in a stack and outside the trash, stack by stack, and each from its top. */
export function eachStacked(db: ReadDb, items: IdSet, visit: (item: number, stack: number) => void): void {
  const { item, stack } = members(db, '', {
    load: () => readNumbers(db, sql`SELECT item, stack FROM stacked ORDER BY stack, position`, 'item', 'stack'),
  });
  const live = items.and(everyItem(db));
  for (let at = 0; at < item.length; at++) if (live.has(item[at]!)) visit(item[at]!, stack[at]!);
}

/** Leaves one item for each stack: the highest that is among them, so that a search for a back's words shows the back. */
export function foldStacks(db: ReadDb, items: IdSet): IdSet {
  const beneath: number[] = [];
  let last = 0;
  eachStacked(db, items, (item, stack) => {
    if (stack === last) beneath.push(item);
    last = stack;
  });
  return items.without(IdSet.of(beneath));
}
