import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scenesOf } from './scenes.ts';

/** Each part is a shot's `{ event, date }`, or null for a blank, and lasts ten seconds. */
function findings(parts) {
  const timed = parts.map((part, n) => ({ part, start: 10 * n, end: 10 * n + 10 }));
  return {
    shots: timed.flatMap(({ part, ...stretch }) => (part ? { ...stretch, cut: 1, date: null, ...part } : [])),
    blanks: timed.flatMap(({ part, ...stretch }) => (part ? [] : { ...stretch, kind: 'blue' })),
    faults: [],
  };
}

const tape = findings([
  { event: 1 },
  { event: 0.2, date: '1998-07-19' },
  { event: 0, date: '1998-07-20' },
  { event: 0.5 },
  null,
  { event: 0.1 },
  { event: 1, date: '1999' },
]);

test('the middle gives events, each with the date of its first dated shot', () => {
  expect(scenesOf(tape, 0.5)).toEqual([
    { start: 0, end: 30, date: '1998-07-19' },
    { start: 30, end: 40, date: null },
    { start: 50, end: 60, date: null },
    { start: 60, end: 70, date: '1999' },
  ]);
});

test('the ends give every shot, and only what blanks part', () => {
  expect(scenesOf(tape, 1).map(({ start }) => start)).toEqual([0, 10, 20, 30, 50, 60]);
  expect(scenesOf(tape, 0).map(({ start }) => start)).toEqual([0, 50]);
});

test('more detail only adds cuts, and scenes cover the shots and no blank', () => {
  const share = fc.double({ min: 0, max: 1, noNaN: true });
  const parts = fc.array(fc.option(fc.record({ event: share })), { maxLength: 30 });
  const holds = fc.property(parts.map(findings), share, share, (found, a, b) => {
    const [fewer, more] = [Math.min(a, b), Math.max(a, b)].map((detail) => scenesOf(found, detail));
    expect(more.map(({ start }) => start)).toEqual(expect.arrayContaining(fewer.map(({ start }) => start)));
    const holding = (part) => fewer.filter(({ start, end }) => start < part.end && part.start < end).length;
    expect(found.shots.map(holding)).toEqual(found.shots.map(() => 1));
    expect(found.blanks.map(holding)).toEqual(found.blanks.map(() => 0));
  });
  fc.assert(holds, { seed: 1992 });
});
