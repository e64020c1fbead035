import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Handlers } from '#core/feature';
import type { Selection } from '#shared/commands/define';
import type { stackCommands } from '#shared/commands/stacks';
import { Refusal } from '#shared/refusal';
import type { Stack } from '#shared/stacks';
import { count } from '#shared/words';
import { inView, selectItems } from '../search/index.ts';
import { makeStack, splitStacks, unstack } from './edit.ts';
import { readStacks, stackOf } from './read.ts';

export { type Member, makeStack, unstack } from './edit.ts';
export { stackOf };

function refuseAny(db: ReadDb, ids: number[], which: Sql, why: string) {
  const title = db.value<string>(sql`SELECT title FROM item WHERE id IN ${among(ids)} AND ${which}`);
  if (title !== undefined) throw new Refusal('usage', `“${title}” ${why}`);
}

function outsideTrash(db: ReadDb, selection: Selection): number[] {
  const ids = selectItems(db, selection);
  refuseAny(db, ids, sql`trashed`, 'is in the trash. Put it back first.');
  return ids;
}

function requireStack(db: ReadDb, item: number): Stack {
  const stack = stackOf(db, outsideTrash(db, { ids: [item] })[0] ?? item);
  if (!stack) throw new Refusal('not-found', `Item ${item} is in no stack.`);
  return stack;
}

function pair(tx: Tx, ids: number[], backsFirst: boolean): Stack[] {
  if (ids.length === 0 || ids.length % 2 === 1) {
    throw new Refusal('usage', `Each front needs its back, so choose an even number of photos, not ${ids.length}.`);
  }
  refuseAny(tx, ids, sql`kind = 'video'`, 'is a video, which has no front or back.');
  refuseAny(tx, ids, sql`kind = 'clip'`, 'is a clip, which has no front or back.');
  return ids.flatMap((front, at) => {
    if (at % 2 === Number(!backsFirst)) return [];
    const back = ids[backsFirst ? at - 1 : at + 1] ?? front;
    // A front may have its corrected copy already. A back that brought others along would mix up two prints.
    refuseAny(tx, [back], sql`${stackOf(tx, back) !== null}`, 'is in a stack already. Unstack it first.');
    const fronts = stackOf(tx, front)?.members ?? [{ id: front, role: null }];
    makeStack(tx, [
      ...fronts.map(({ id, role }) => ({ item: id, role: role ?? 'front' })),
      { item: back, role: 'back' },
    ]);
    return requireStack(tx, front);
  });
}

export const stackHandlers: Handlers<typeof stackCommands> = {
  'stacks.list': ({ db }, { query }) =>
    readStacks(db, sql`(SELECT stack FROM stacked WHERE item IN (SELECT id ${inView(db, { query, trash: false })}))`),
  'stacks.add': ({ gate }, { selection, top }) =>
    gate.change(
      (tx) => {
        const ids = outsideTrash(tx, selection);
        const [first] = ids;
        if (first === undefined || ids.length < 2) throw new Refusal('usage', 'A stack needs two items or more.');
        if (top !== undefined && !ids.includes(top)) throw new Refusal('usage', `Item ${top} is not one of them.`);
        makeStack(
          tx,
          [top ?? first, ...ids].map((item) => ({ item })),
        );
        return requireStack(tx, first);
      },
      ({ members }) => `Stacked ${count(members.length, 'item')}`,
    ),
  'stacks.pair': ({ gate }, { selection, backsFirst }) =>
    gate.change(
      (tx) => ({ stacks: pair(tx, outsideTrash(tx, selection), backsFirst) }),
      ({ stacks }) => `Paired ${count(stacks.length, 'front with its back', 'fronts with their backs')}`,
    ),
  'stacks.split': ({ gate }, { selection }) =>
    gate.change(
      (tx) => ({ changed: splitStacks(tx, selectItems(tx, selection)) }),
      ({ changed }) => `Took apart ${count(changed, 'stack')}`,
    ),
  'stacks.take': ({ gate }, { selection }) =>
    gate.change(
      (tx) => ({ changed: unstack(tx, selectItems(tx, selection)) }),
      ({ changed }) => `Took ${count(changed, 'item out of its stack', 'items out of their stacks')}`,
    ),
  'stacks.top': ({ gate }, { id }) =>
    gate.change(
      (tx) => {
        requireStack(tx, id);
        makeStack(tx, [{ item: id }]);
        return requireStack(tx, id);
      },
      () => 'Changed the top of a stack',
    ),
  'stacks.role': ({ gate }, { id, role }) =>
    gate.change(
      (tx) => {
        requireStack(tx, id);
        tx.run(sql`UPDATE stacked SET role = ${role} WHERE item = ${id}`);
        return requireStack(tx, id);
      },
      () => 'Changed what an item is in its stack',
    ),
};
