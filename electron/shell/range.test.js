import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseRange } from './range.ts';

test.each([
  [null, 100, 'whole'],
  ['bytes=0-', 100, { start: 0, end: 99 }],
  ['bytes=0-0', 100, { start: 0, end: 0 }],
  ['bytes=10-19', 100, { start: 10, end: 19 }],
  ['bytes=90-500', 100, { start: 90, end: 99 }],
  ['bytes=-10', 100, { start: 90, end: 99 }],
  ['bytes=-500', 100, { start: 0, end: 99 }],
  ['bytes=59000000000-', 60e9, { start: 59e9, end: 60e9 - 1 }],
  ['bytes=100-', 100, 'unsatisfiable'],
  ['bytes=-0', 100, 'unsatisfiable'],
  ['bytes=0-', 0, 'unsatisfiable'],
  ['bytes=20-10', 100, 'whole'],
  ['bytes=0-1,5-6', 100, 'whole'],
  ['bytes=-', 100, 'whole'],
  ['frames=1-2', 100, 'whole'],
])('%s of %d bytes', (header, size, expected) => {
  expect(parseRange(header, size)).toEqual(expected);
});

test('a range always lies inside the file', () => {
  const bound = fc.oneof(fc.constant(''), fc.nat(120), fc.bigInt(0n, 10n ** 30n));
  const inside = (first, last, size) => {
    const range = parseRange(`bytes=${first}-${last}`, size);
    return typeof range === 'string' || (range.start >= 0 && range.start <= range.end && range.end < size);
  };
  fc.assert(fc.property(bound, bound, fc.nat(100), inside), { seed: 1, numRuns: 2_000 });
});
