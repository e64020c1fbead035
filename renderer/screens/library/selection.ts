import { IdSet } from '#shared/id-set';

export interface Selection {
  selected: ReadonlySet<number>;
  /** The item that the keys move from. */
  cursor: number | null;
  /** The item that a Shift range starts at. */
  pivot: number | null;
}

export const nothing: Selection = { selected: new Set(), cursor: null, pivot: null };

export const only = (id: number): Selection => ({ selected: new Set([id]), cursor: id, pivot: id });

export function toggled({ selected }: Selection, id: number): Selection {
  const next = new Set(selected);
  if (!next.delete(id)) next.add(id);
  return { selected: next, cursor: id, pivot: id };
}

/** From the pivot to `id`: in place of the selection, or added to it. */
export function ranged(from: Selection, ids: Int32Array, id: number, add: boolean): Selection {
  const pivot = from.pivot ?? id;
  const ends = [ids.indexOf(pivot), ids.indexOf(id)];
  const range = ids.slice(Math.min(...ends), Math.max(...ends) + 1);
  return { selected: new Set(add ? [...from.selected, ...range] : range), cursor: id, pivot };
}

/** What is left when the items change from `before` to `after`. A cursor whose item left goes to its next neighbour. */
export function surviving(from: Selection, before: Int32Array, after: Int32Array): Selection {
  if (from.cursor === null && from.selected.size === 0) return from;
  const present = IdSet.of(after);
  const kept = [...from.selected].filter((id) => present.has(id));
  const cursor = from.cursor === null ? null : nearest(from.cursor, before, present);
  return {
    selected: kept.length === from.selected.size ? from.selected : new Set(kept),
    cursor,
    pivot: from.pivot !== null && present.has(from.pivot) ? from.pivot : cursor,
  };
}

function nearest(id: number, before: Int32Array, present: IdSet): number | null {
  if (present.has(id)) return id;
  const at = before.indexOf(id);
  return before.subarray(at + 1).find((x) => present.has(x)) ?? before.findLast((x) => present.has(x)) ?? null;
}
