import { type Shift, difference, findShift, still } from './compare.ts';
import type { Picture } from './picture.ts';

/** A frame, and how it follows from the one before. */
export interface Step {
  picture: Picture;
  shift: Shift;
  /** The difference that the shift leaves. */
  change: number;
}

/** The frame so many after the one that is judged, if the tape has it. */
export type Around = (offset: number) => Step | undefined;

export const T: Record<string, number> = {
  floor: 0.12,
  k: 1.5,
  near: 0.25,
  rank: 1,
  tol: 0.7,
  tolg: 0.5,
  rough: 0.08,
  cover: 0.5,
  short: 0.45,
  back: 0.75,
  tolv: 0.3,
};

/** The longest that a hand stays over the lens, in seconds. So far ahead and behind must be known. */
export const longestUpset = 2;

export function stepFrom(before: Picture, picture: Picture): Step {
  const shift = findShift(before, picture);
  return { picture, shift, change: difference(before, picture, shift) };
}

const range = (first: number, last: number) =>
  Array.from({ length: Math.max(0, last - first + 1) }, (_, n) => first + n);
const length = ({ x, y }: Shift) => Math.hypot(x, y);

/** The difference between two frames, allowing only for such movement as the camera had on either side of them. */
function across(around: Around, from: number, to: number): number {
  const [a, b] = [around(from)?.picture, around(to)?.picture];
  if (!a || !b) return Infinity;
  const found = findShift(a, b);
  const frames = to - from;
  const paces = [from - 1, from, to + 1, to + 2].flatMap((offset) => around(offset)?.shift ?? []);
  let [allowed, excess] = [still, Infinity];
  for (const pace of [still, ...paces]) {
    const miss = { x: found.x - pace.x * frames, y: found.y - pace.y * frames };
    const slack = T.tol! + T.tolg! * (frames - 1) + T.tolv! * length(pace) * frames;
    const over = Math.max(0, length(miss) - slack);
    if (over >= excess) continue;
    const share = over && over / length(miss);
    [allowed, excess] = [{ x: found.x - miss.x * share, y: found.y - miss.y * share }, over];
  }
  return difference(a, b, allowed);
}

/** How much frames change on one side, passing over the worst, which may be a flash. */
function unrest(around: Around, direction: number, frames: number) {
  const changes = range(1, frames).flatMap((n) => around(direction * n)?.change ?? []);
  return changes.sort((a, b) => b - a)[T.rank!] ?? 0;
}

/** From 0 to 1: how sure it is that the camera stopped just before a frame. */
export function cutScore(around: Around, frameRate: number): number {
  const [here, before] = [around(0), around(-1)];
  if (!here || !before) return 0;
  const framesIn = (seconds: number) => Math.max(2, Math.round(seconds * frameRate));
  const jerk = length({ x: here.shift.x - before.shift.x, y: here.shift.y - before.shift.y });
  if (here.change < T.floor! && jerk < 1) return here.change / (here.change + T.floor! + T.k! * before.change);

  const sides = [-1, 1].map((direction) => unrest(around, direction, framesIn(T.near!)));
  const expected = T.floor! + (T.k! * (sides[0]! + sides[1]!)) / 2;
  let lasting = across(around, -1, 0);
  const score = () => lasting / (lasting + expected);
  if (lasting < expected) return score();

  // After a flash or a dropout the picture comes back.
  const usual = Math.min(...sides);
  const isRough = (offset: number) => {
    const [step, last] = [around(offset), around(offset - 1)];
    if (!step || !last) return false;
    return step.change > 1.5 * usual + T.rough! || Math.abs(step.shift.y - last.shift.y) > 1;
  };
  const reach = framesIn(T.short!);
  const froms = [
    -1,
    -2,
    ...range(-reach, -2)
      .filter(isRough)
      .map((offset) => offset - 1),
  ];
  const tos = [0, 1, ...range(2, reach).filter(isRough)];
  const ends = (offsets: number[]) => new Set([offsets[0]!, offsets.at(-1)!]);
  for (const from of froms) for (const to of ends(tos)) lasting = Math.min(lasting, across(around, from, to));
  for (const to of tos)
    for (const from of [-1, Math.min(...froms)]) lasting = Math.min(lasting, across(around, from, to));
  if (lasting < expected) return score();

  return isCovered(around, framesIn(longestUpset) - 2) ? Math.min(0.45, score()) : score();
}

/** A hand comes and goes over several frames, and leaves little to see in between. */
function isCovered(around: Around, reach: number): boolean {
  const contrast = (offset: number) => around(offset)?.picture.contrast ?? 0;
  const dullest = Math.min(...range(-4, 3).map((offset) => around(offset)?.picture.contrast ?? Infinity));
  const clear = (direction: number) => Math.max(...range(1, reach).map((n) => contrast(direction * n)));
  if (dullest > T.cover! * Math.min(clear(-1), clear(1))) return false;
  const light = (offset: number) => around(offset)?.picture.brightness ?? 0;
  const drift = (offset: number) => Math.abs(light(offset) - light(offset - 1));
  return drift(-1) + drift(1) + drift(-2) + drift(2) > T.back! * drift(0) + 2;
}
