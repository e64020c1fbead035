// A hash is a picture's 63 coarsest waves, a byte each. Turning or mirroring the picture only moves them or flips their signs.
import { type Box, type Grey, cut } from './grey.ts';

const waves = 8;
export const hashLength = waves * waves - 1;
/** The root mean square of a hash's bytes. */
const hashUnit = 24;
const side = 32;
/** In brightness levels. Blank paper and black frames vary by less. */
const leastContrast = 1.2;

/** Across and down, coarsest first. */
const order = Array.from({ length: waves * waves }, (_, at) => [at % waves, Math.floor(at / waves)] as const)
  .toSorted((a, b) => Math.hypot(...a) - Math.hypot(...b))
  .slice(1);

/** The edges count for less, since a crop or a border changes them first. */
const fade = Float32Array.from({ length: side }, (_, at) => Math.min(1, 1.6 * Math.sin((Math.PI * (at + 0.5)) / side)));
const fadeSum = fade.reduce((sum, each) => sum + each);
const weights = Float64Array.from(
  { length: side * side },
  (_, at) => ((fade[at % side] ?? 0) * (fade[Math.floor(at / side)] ?? 0)) / fadeSum ** 2,
);
const basis = Float32Array.from({ length: waves * side }, (_, at) => {
  const x = at % side;
  return (fade[x] ?? 0) * Math.cos((Math.PI * Math.floor(at / side) * (x + 0.5)) / side);
});

function dot(a: Float32Array, from: number, b: Float32Array, start: number) {
  let sum = 0;
  for (let at = 0; at < side; at++) sum += (a[from + at] ?? 0) * (b[start + at] ?? 0);
  return sum;
}

/** Null where there is nothing to see. */
export function hashOf(grey: Grey, box: Box): Int8Array | null {
  const { data } = cut(grey, box, side);
  let mean = 0;
  for (let at = 0; at < data.length; at++) mean += (data[at] ?? 0) * (weights[at] ?? 0);
  let variance = 0;
  for (let at = 0; at < data.length; at++) variance += (data[at] = (data[at] ?? 0) - mean) ** 2 * (weights[at] ?? 0);
  if (Math.sqrt(variance) < leastContrast) return null;
  const rows = Float32Array.from({ length: waves * side }, (_, at) =>
    dot(data, (at % side) * side, basis, Math.floor(at / side) * side),
  );
  // Coarse waves are the stronger in every photo, and a horizon makes a few stronger still. Evened out, all tell as much.
  const evened = order.map(([across, down]) => {
    const strength = dot(rows, across * side, basis, down * side) * Math.hypot(across, down);
    return Math.sign(strength) * Math.abs(strength * (across && down ? 1 : 0.5)) ** 0.75;
  });
  const scale = (hashUnit * Math.sqrt(hashLength)) / Math.hypot(...evened);
  return Int8Array.from(evened, (strength) => Math.max(-127, Math.min(127, Math.round(strength * scale))));
}

/** For each way of lying, where each byte comes from and its sign. */
const moves = Array.from({ length: 8 }, (_, way) => ({
  from: Uint8Array.from(order, ([across, down], at) =>
    way & 4 ? order.findIndex(([x, y]) => x === down && y === across) : at,
  ),
  sign: Int8Array.from(order, ([across, down]) => (-1) ** ((way & 1 ? across : 0) + (way & 2 ? down : 0))),
}));

/** Writes to `to` the hash at `start` as it would be with its picture `lying` that way. */
export function turnHash(hashes: Int8Array, start: number, way: number, to: Int8Array): Int8Array {
  const { from, sign } = moves[way] ?? { from: [], sign: [] };
  for (let at = 0; at < to.length; at++) to[at] = (hashes[start + (from[at] ?? 0)] ?? 0) * (sign[at] ?? 0);
  return to;
}

/** The least agreement at which two pictures are worth comparing. */
export const leastAgreement = 0.76;

/** From 1 for the same hash to about 0 for unrelated ones. */
export function agreement(hash: Int8Array, hashes: Int8Array, start = 0): number {
  let sum = 0;
  for (let at = 0; at < hashLength; at++) sum += (hash[at] ?? 0) * (hashes[start + at] ?? 0);
  return sum / (hashLength * hashUnit ** 2);
}
