// What the window shows, answered from memory. `find.ts` gives the same answers as SQL, for edits and scripts.
import type { ReadDb } from '#core/catalogue/connection';
import { allOf, sift } from '#core/memory/conditions';
import { everyItem, foldStacks, withoutSplitScans } from '#core/memory/shown';
import type { Sections } from '#shared/commands/items';
import type { IdSet } from '#shared/id-set';
import { conditionOf } from './filters.ts';
import { type View, showsScans } from './find.ts';
import { sectionsOf } from './headings.ts';
import { type Order, inOrder } from './order.ts';
import { membersOf } from './stacked.ts';

/** Before its stacks are folded. */
export function unfolded(db: ReadDb, view: View): IdSet {
  const { query, within = '', trash, stacked } = view;
  const found = sift(db, allOf([conditionOf(db, within), conditionOf(db, query)]), everyItem(db, trash));
  return !stacked || showsScans(view) ? found : withoutSplitScans(db, found);
}

export const itemsIn = (db: ReadDb, view: View) =>
  view.stacked ? foldStacks(db, unfolded(db, view)) : unfolded(db, view);

function openedOut(ids: Int32Array, members: Map<number, number[]>): Int32Array {
  if (members.size === 0) return ids;
  const all = new Int32Array(ids.length + members.size);
  let next = 0;
  for (const id of ids) {
    const stack = members.get(id);
    if (stack) all.set(stack, next);
    else all[next] = id;
    next += stack?.length ?? 1;
  }
  return all.slice(0, next);
}

/** A stack that is opened out has all its members where it stood, whatever their own dates. */
export function findWithSections(
  db: ReadDb,
  view: View & Order & { opened: number[] },
): { ids: Int32Array; sections: Sections } {
  const members = membersOf(db, view.stacked && !view.trash ? view.opened : []);
  const ids = inOrder(db, itemsIn(db, view), view);
  return {
    ids: openedOut(ids, members),
    sections: view.sort === 'date' ? sectionsOf(db, ids, members) : { dates: [], counts: [] },
  };
}
