// Finds the hashes that agree without comparing all pairs. Each of several tables files every hash under the signs of
// some of its bytes. A search looks there, and where it would be if its weakest bytes had the other sign.
import { setImmediate } from 'node:timers/promises';
import { agreement, hashLength, leastAgreement, turnHash } from './hash.ts';

const tableCount = 5;
/** Of a key's bytes, this many are tried with either sign. */
const doubted = 3;
/** Keys are made of the coarser bytes, which a crop changes least. The first two only tell how the picture lies. */
const keyBytes = Array.from({ length: 29 }, (_, at) => at + 2);
/** So that a heap of like pictures costs no more for each than a handful does. */
const mostOfBucket = 32;
const mostNear = 8;

function bitCount(bits: number) {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

function signsOf(hashes: Int8Array, start: number, bytes: Uint8Array) {
  let signs = 0;
  for (let bit = 0; bit < bytes.length; bit++) signs |= ((hashes[start + (bytes[bit] ?? 0)] ?? 0) >>> 31) << bit;
  return signs;
}

/** The bytes that are in no key. Their signs lie in the tables, and turn most strangers away without a look at their hash. */
const fineBytes = Uint8Array.from({ length: 32 }, (_, at) => hashLength - 1 - at);
const mostFineFlips = 12;

/** The way of lying that puts the light on the left and rather above, and the next best if that is a close call. */
function likelyWays(hashes: Int8Array, start: number): number[] {
  const [across, down] = [hashes[start] ?? 0, hashes[start + 1] ?? 0];
  const way = (x: number, y: number, swap: boolean) =>
    swap ? 4 + Number(y < 0) + 2 * Number(x < 0) : Number(x < 0) + 2 * Number(y < 0);
  const swap = Math.abs(down) > Math.abs(across);
  const [weak, strong] = swap ? [Math.abs(across), Math.abs(down)] : [Math.abs(down), Math.abs(across)];
  return [
    way(across, down, swap),
    ...(strong - weak < 7 ? [way(across, down, !swap)] : []),
    ...(weak < 5 ? [way(across, down, swap) ^ 2] : []),
    ...(strong < 5 ? [way(across, down, swap) ^ 1, way(across, down, swap) ^ 3] : []),
  ];
}

function tableOf(hashes: Int8Array, number: number) {
  const count = hashes.length / hashLength;
  // About one hash in a bucket, whatever the library's size.
  const bits = Math.max(8, Math.min(22, Math.round(Math.log2(count))));
  const bytes = Uint8Array.from(
    { length: bits },
    (_, at) => keyBytes[((at + 1) * (number * 5 + 2)) % keyBytes.length] ?? 0,
  );
  const keys = new Int32Array(count);
  const starts = new Int32Array(2 ** bits + 2);
  for (let at = 0; at < count; at++) {
    const key = (keys[at] = signsOf(hashes, at * hashLength, bytes));
    starts[key + 2] = (starts[key + 2] ?? 0) + 1;
  }
  for (let key = 1; key < starts.length; key++) starts[key] = (starts[key] ?? 0) + (starts[key - 1] ?? 0);
  // In pairs: which hash it is, and its fine signs.
  const entries = new Int32Array(2 * count);
  keys.forEach((key, at) => {
    const place = starts[key + 1] ?? 0;
    starts[key + 1] = place + 1;
    entries[2 * place] = at;
    entries[2 * place + 1] = signsOf(hashes, at * hashLength, fineBytes);
  });
  return { bytes, starts, entries };
}

/** Fills `keys` with the hash's own, and those with its weakest bytes flipped. */
function keysToTry(hash: Int8Array, bytes: Uint8Array, keys: Int32Array) {
  keys[0] = signsOf(hash, 0, bytes);
  for (let taken = 0, filled = 1; filled < keys.length; filled *= 2) {
    let weakest = 0;
    let least = Infinity;
    for (let bit = 0; bit < bytes.length; bit++) {
      const strength = Math.abs(hash[bytes[bit] ?? 0] ?? 0);
      if (strength >= least || taken & (1 << bit)) continue;
      least = strength;
      weakest = 1 << bit;
    }
    taken |= weakest;
    for (let at = 0; at < filled; at++) keys[filled + at] = (keys[at] ?? 0) ^ weakest;
  }
}

/**
 * `given` has each picture's hashes in a row, and `counts` says how many. For each picture from `first` on that has
 * any, it gives its place and then those of the earlier pictures that agree with it most.
 */
export async function nearestEarlier(
  given: Int8Array,
  counts: number[],
  first: number,
  onward: (done: number) => void,
) {
  const owners = new Int32Array(given.length / hashLength);
  counts.reduce((start, count, picture) => (owners.fill(picture, start, start + count), start + count), 0);
  const hash = new Int8Array(hashLength);
  const hashes = new Int8Array(given.length);
  for (let start = 0; start < given.length; start += hashLength)
    hashes.set(turnHash(given, start, likelyWays(given, start)[0] ?? 0, hash), start);
  const tables = Array.from({ length: tableCount }, (_, number) => tableOf(hashes, number));

  const keys = new Int32Array(2 ** doubted);
  const seenBy = new Int32Array(owners.length);
  const near = new Map<number, number>();
  let searches = 0;
  /** For `hash`, among the hashes before this one. */
  function search(before: number) {
    const fine = signsOf(hash, 0, fineBytes);
    searches++;
    for (const { bytes, starts, entries } of tables) {
      keysToTry(hash, bytes, keys);
      for (const key of keys) {
        const start = starts[key] ?? 0;
        const end = Math.min(starts[key + 1] ?? 0, start + mostOfBucket);
        for (let place = start; place < end; place++) {
          const other = entries[2 * place] ?? 0;
          if (other >= before) break;
          if (bitCount(fine ^ (entries[2 * place + 1] ?? 0)) > mostFineFlips || seenBy[other] === searches) continue;
          seenBy[other] = searches;
          const agrees = agreement(hash, hashes, other * hashLength);
          if (agrees < leastAgreement) continue;
          const owner = owners[other] ?? 0;
          near.set(owner, Math.max(agrees, near.get(owner) ?? 0));
        }
      }
    }
  }

  const found: number[][] = [];
  let own = 0;
  for (const [picture, count] of counts.entries()) {
    for (let at = own; at < own + count && picture >= first; at++)
      for (const way of likelyWays(given, at * hashLength)) {
        turnHash(given, at * hashLength, way, hash);
        search(own);
      }
    own += count;
    if (near.size > 0) {
      const best = [...near].toSorted((a, b) => b[1] - a[1] || a[0] - b[0]).slice(0, mostNear);
      found.push([picture, ...best.map(([other]) => other)]);
      near.clear();
    }
    if (picture >= first && picture % 4096 === 0) {
      onward(picture - first);
      await setImmediate();
    }
  }
  return found;
}
