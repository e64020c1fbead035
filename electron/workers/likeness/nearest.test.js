import { expect, test } from 'vitest';
import { randomOf } from '../../../test/scans.js';
import { hashLength, turnHash } from './hash.ts';
import { nearestEarlier } from './nearest.ts';

const { between } = randomOf(7);
/** All hashes have one length. */
function anyHash() {
  const waves = Array.from({ length: hashLength }, () => between(-1, 1));
  return Int8Array.from(waves, (wave) => Math.round((wave * 24 * Math.sqrt(hashLength)) / Math.hypot(...waves)));
}
const nudged = (hash) => hash.map((byte) => byte + between(-3, 3));
const nearest = (hashes, first) =>
  nearestEarlier(
    Int8Array.from(hashes.flatMap((hash) => [...hash])),
    hashes.map(() => 1),
    first,
    () => {},
  );

test('a hash finds its twin among strangers, whichever way it lies', async () => {
  const strangers = Array.from({ length: 2_000 }, anyHash);
  const twins = strangers.slice(0, 400).map((hash, at) => nudged(turnHash(hash, 0, at % 8, anyHash())));
  expect(await nearest([...strangers, ...twins], 0)).toEqual(twins.map((_, at) => [2_000 + at, at]));
});

test('each of a heap of like hashes names a few of its earliest, and settled ones are not searched again', async () => {
  const hash = anyHash();
  const found = await nearest(
    Array.from({ length: 3_000 }, () => hash),
    1_000,
  );
  expect(found).toEqual(Array.from({ length: 2_000 }, (_, at) => [1_000 + at, 0, 1, 2, 3, 4, 5, 6, 7]));
});
