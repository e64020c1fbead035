// How each frame follows from those around it.
import { type Shift, difference, findShift, still } from './compare.ts';
import type { Picture } from './picture.ts';

export interface Step {
  picture: Picture;
  /** From the frame before. */
  shift: Shift;
  /** The difference that the shift leaves. */
  change: number;
}

/** The frame so many after the one that is being judged, where it is known. */
export type Around = (offset: number) => Step | undefined;

export const length = ({ x, y }: Shift) => Math.hypot(x, y);
export const plus = (a: Shift, b: Shift, times = 1): Shift => ({ x: a.x + times * b.x, y: a.y + times * b.y });

export function stepFrom(before: Step, picture: Picture): Step {
  const stepBy = (shift: Shift) => ({ picture, shift, change: difference(before.picture, picture, shift) });
  const found = stepBy(findShift(before.picture, picture));
  if (found.change < 0.25) return found;
  // A band of noise can mislead the search.
  const onward = stepBy(before.shift);
  return onward.change < found.change ? onward : found;
}

/** The difference between two frames, allowing only for such movement as the camera had on either side of them. */
export function across(around: Around, from: number, to: number): number {
  const [a, b] = [around(from)?.picture, around(to)?.picture];
  if (!a || !b) return Infinity;
  const frames = to - from;
  const likely = [0, 1].flatMap((n) => {
    const [before, after] = [around(from - n)?.shift ?? still, around(to + 1 + n)?.shift ?? still];
    return frames === 1 ? [before, after] : plus(plus(still, before, frames / 2), after, frames / 2);
  });
  const found = findShift(a, b);
  let [allowed, excess] = [still, Infinity];
  for (const shift of [still, ...likely]) {
    const miss = plus(found, shift, -1);
    // A hand shakes, the more so the faster it pans.
    const over = Math.max(0, length(miss) - 0.45 - 0.25 * frames - 0.3 * length(shift));
    if (over < excess) [allowed, excess] = [plus(found, miss, over && -over / length(miss)), over];
  }
  const tried = [allowed, likely[0]!].filter((shift) => length(shift) < a.luma.height / 2);
  return Math.min(difference(a, b, tried[0] ?? still), ...tried.slice(1).map((shift) => difference(a, b, shift)));
}
