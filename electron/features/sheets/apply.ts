import type { Tx } from '#core/changes/gate';
import { fieldKey } from '#shared/fields/definition';
import { limits } from '#shared/item';
import { cleanName } from '#shared/term-path';
import { cutText } from '#shared/words';
import { putInAlbum, takeFromAlbum } from '../albums/index.ts';
import { placeClips } from '../clips/index.ts';
import { addField } from '../fields/index.ts';
import { editItems } from '../items/index.ts';
import type { Vocabulary } from './columns.ts';
import type { Plan } from './plan.ts';

/** The fields that the sheet fills and the library lacks. A key that no definition can have stays without one. */
export function newFields({ columns, rows }: Plan, vocabulary: Vocabulary) {
  return columns.flatMap(({ target, heading }) => {
    const key = target.slice('field.'.length);
    if (!vocabulary.isNewField(target) || !fieldKey.safeParse(key).success) return [];
    const values = rows.flatMap(({ effects }) => effects.filter((effect) => effect.target === target));
    if (values.length === 0) return [];
    const label = /^(field\.|$)/i.test(heading) ? key : cutText(cleanName(heading), limits.name);
    return { key, label, type: values.some(({ to }) => to.includes('\n')) ? 'longtext' : 'text' } as const;
  });
}

export function applyPlan(tx: Tx, plan: Plan, vocabulary: Vocabulary): void {
  for (const { key, ...definition } of newFields(plan, vocabulary))
    addField(tx, { on: 'item', key, definition }, false);
  const placed = plan.rows.flatMap((row) => (row.place ? { row, ...row.place } : []));
  for (const [tape, own] of Map.groupBy(placed, (each) => each.tape)) {
    const ids = placeClips(
      tx,
      tape,
      own.map(({ row, stretch }) => ({ ...stretch, id: row.id })),
      plan.claimed,
    );
    own.forEach(({ row }, at) => (row.id = ids[at] ?? null));
  }
  for (const { id, effects } of plan.rows) {
    const ids = id === null ? [] : [id];
    // Guests are given once the audience is `guests`, whichever column comes first.
    for (const { edits, albums } of effects.toSorted(
      (a, b) => Number(a.target === 'guests') - Number(b.target === 'guests'),
    )) {
      if (edits) editItems(tx, ids, edits);
      for (const name of albums?.take ?? []) takeFromAlbum(tx, name, ids);
      for (const name of albums?.put ?? []) putInAlbum(tx, name, ids);
    }
  }
}
