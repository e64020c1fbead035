import fc from 'fast-check';
import { expect, test } from 'vitest';
import { crowded, cutsOf, indexAt, nextStart, pairAt, piecesOf } from './pieces.ts';

const stretch = (start, end) => ({ start, end });
const [a, b, c] = [stretch(0, 10), stretch(10, 20), stretch(30, 40)];
const pieces = piecesOf({ duration: 60, clips: [a, b, c], leftOut: [stretch(35, 50)], blanks: [stretch(20, 30)] });

test('every moment is in exactly one piece, of the first kind that claims it', () => {
  const stretches = fc.array(
    fc.tuple(fc.nat(40), fc.integer({ min: 1, max: 20 })).map(([start, length]) => stretch(start, start + length)),
    { maxLength: 6 },
  );
  fc.assert(
    fc.property(stretches, stretches, stretches, (clips, leftOut, blanks) => {
      const made = piecesOf({ duration: 50, clips, leftOut, blanks });
      expect([...made.map(({ start }) => start), 50]).toEqual([0, ...made.map(({ end }) => end)]);
      for (let time = 0.5; time < 50; time++) {
        const has = (some) => some.some(({ start, end }) => start <= time && time < end);
        const kind = has(clips) ? 'clip' : has(leftOut) ? 'left-out' : has(blanks) ? 'blank' : 'uncut';
        expect(made[indexAt(made, time)].kind).toBe(kind);
      }
    }),
    { seed: 3 },
  );
});

test('a cut is wherever a clip starts or ends', () => {
  expect(cutsOf(pieces)).toEqual([
    { at: 0, after: a },
    { at: 10, before: a, after: b },
    { at: 20, before: b },
    { at: 30, after: c },
    { at: 40, before: c },
  ]);
});

test('short clips side by side are drawn as one, but never with a gap or a long clip', () => {
  const kinds = (shortest) => crowded(pieces, shortest).map(({ kind, start, end }) => `${kind} ${start}-${end}`);
  expect(kinds(11)).toEqual(['crowd 0-20', 'blank 20-30', 'clip 30-40', 'left-out 40-50', 'uncut 50-60']);
  expect(crowded(pieces, 10)).toEqual(pieces);
});

test('joining takes the nearer neighbour, the only one, or both sides of a gap', () => {
  expect([1, 11, 19, 25, 39].map((time) => pairAt(pieces, time))).toEqual([
    [a, b],
    [a, b],
    [b, c],
    [b, c],
    [b, c],
  ]);
  expect(pairAt(pieces, 55)).toBeUndefined();
});

test('the next cut is never the one that the playhead is on', () => {
  expect([nextStart(pieces, 9.999, 1, 0.04), nextStart(pieces, 10.001, -1, 0.04)]).toEqual([20, 0]);
  expect([nextStart(pieces, 9.96, 1, 0.04), nextStart(pieces, 10.04, -1, 0.04)]).toEqual([10, 10]);
});
