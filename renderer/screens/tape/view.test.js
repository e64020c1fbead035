import fc from 'fast-check';
import { expect, test } from 'vitest';
import { roundestFrame, showing, ticksOf, tilesOf, zoomed } from './view.ts';

const tape = { start: 0, end: 7_200 };
const whole = { start: 0, span: 7_200 };

test('zooming keeps its moment in place, and stays on the tape', () => {
  expect(zoomed(whole, 4, 3_600, 7_200)).toEqual({ start: 2_700, span: 1_800 });
  expect(zoomed({ start: 7_000, span: 200 }, 1 / 2, 7_000, 7_200)).toEqual({ start: 6_800, span: 400 });
  expect(zoomed({ start: 7_000, span: 200 }, 0, 7_100, 7_200)).toEqual(whole);
  expect(zoomed(whole, 1e9, 0, 7_200).span).toBe(1);
});

test('the view follows a playhead only once that has left it', () => {
  const view = { start: 100, span: 100 };
  expect([showing(view, 199, 7_200), showing(view, 210, 7_200)]).toEqual([view, { start: 200, span: 100 }]);
});

test('at any zoom two hours draw only what fits, each picture from its own stretch', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 7_200 }), fc.nat(7_200), (factor, about) => {
      const view = zoomed(whole, factor, about, 7_200);
      const tiles = tilesOf(tape, view, view.span / 10);
      expect(tiles.length).toBeGreaterThanOrEqual(10);
      expect(tiles.length).toBeLessThanOrEqual(12);
      expect(ticksOf(view, 1_000).length).toBeLessThanOrEqual(13);
      for (const tile of tiles) {
        expect(roundestFrame(tile, 25) / 25).toBeGreaterThan(tile.start - 0.04);
        expect(roundestFrame(tile, 25) / 25).toBeLessThan(tile.end + 0.04);
      }
    }),
    { seed: 3 },
  );
});

test('zooming in asks again for every picture that it had', () => {
  const frames = (length) => tilesOf(tape, whole, length).map((tile) => roundestFrame(tile, 25));
  expect(frames(350)).toEqual(expect.arrayContaining(frames(700)));
});
