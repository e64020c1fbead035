import { describe, expect, test } from 'vitest';
import { scenesOf } from '../../../shared/scenes.ts';
import { film, fromRgb, grain, lit, place, width } from '../../../test/footage.js';
import { createScorer } from './scorer.ts';
import { shotsAndBlanks } from './shots.ts';

function find(...parts) {
  const scores = [];
  const scorer = createScorer(25, (score) => scores.push(score));
  for (const frame of parts.flat()) scorer.add(frame);
  scorer.finish();
  return shotsAndBlanks(() => scores, 25, []);
}
const starts = (stretches) => stretches.map(({ start }) => Math.round(start * 25));
const snow = (_, x, y, n) => [110 + 15 * grain(x, y, n), 128, 128];
const black = [16, 128, 128];

describe.each([1, 2, 3])('cuts, with seed %i', (seed) => {
  const here = place(seed);

  test('another place, and a jump within one, are cuts', () => {
    const parts = [film(here, 30), film(here, 30, { from: [16, 4] }), film(place(seed + 10), 30, { pan: 3 })];
    expect(starts(find(...parts).shots)).toEqual([0, 30, 60]);
  });

  const during = (first, frames, spoil) => ({
    spoil: (seen, x, y, n) => (n >= first && n < first + frames ? spoil(seen, x, y, n - first) : seen),
  });
  const hand = (colour) =>
    during(25, 30, (seen, x, _, n) => {
      const cover = Math.max(0, Math.min(1, (Math.min(n + 1, 30 - n) * 20 - x) / 12));
      return seen.map((value, plane) => value + cover * (colour[plane] - value));
    });
  const upsets = {
    'a flash': during(35, 3, (seen, _x, _y, n) => lit(seen, 5 - 1.5 * n)),
    'a sudden change of exposure': during(35, 99, (seen) => lit(seen, 0.55)),
    'a black dropout': during(35, 4, () => black),
    'a burst of snow': during(35, 6, snow),
    'tracking noise': during(25, 30, (seen, x, y, n) =>
      Math.abs(y - 10 - n) < 4 ? [140 + 90 * grain(x >> 2, y, n), 128, 128] : seen,
    ),
    'a fast and shaky pan': { pan: 4, shake: 3 },
    'a hand over the lens': hand([60, 120, 142]),
    'a hand that leaves it black': hand(black),
    'heavy grain in the dark': { noise: 4, spoil: (seen) => lit(seen, 0.1) },
  };
  test.each(Object.keys(upsets))('%s is neither a cut nor blank', (name) => {
    const { shots, blanks } = find(film(here, 80, upsets[name]));
    expect([starts(shots), blanks]).toEqual([[0], []]);
  });

  test('frames that a capture dropped during a pan are no cut', () => {
    const frames = film(here, 60, { pan: 1.5 });
    expect(starts(find(frames.fill(frames[29], 30, 36)).shots)).toEqual([0]);
  });

  test('a cut is found just after a flash, and under a garbled frame', () => {
    const flashed = film(
      here,
      30,
      during(22, 1, (seen) => lit(seen, 4)),
    );
    const { shots } = find(flashed, film(place(seed + 10), 30), film(place(seed + 20), 30, during(0, 1, snow)));
    expect(starts(shots)).toEqual([0, 30, expect.toBeOneOf([60, 61])]);
  });
});

describe('blanks', () => {
  const between = (frames) => find(film(place(1), 20), frames, film(place(2), 20));
  const words = (seen, x, y) => (y > 5 && y < 10 && x > 8 && x < 26 && x % 3 ? [220, 128, 128] : seen);
  const barred = (seen, x) => (x < 8 || x >= width - 8 ? black : seen);
  const plain = (colour, spoil) => film(() => colour, 40, { noise: 1, spoil });

  test.each([
    ['black', 'black', plain(black)],
    ['a capture card’s raised black', 'black', plain([30, 127, 129])],
    ['black with words', 'black', plain(black, words)],
    ['bright blue', 'blue', plain(fromRgb(0, 0, 255))],
    ['navy', 'blue', plain(fromRgb(0, 0, 70))],
    ['light blue', 'blue', plain(fromRgb(70, 130, 255))],
    ['blue with words', 'blue', plain(fromRgb(20, 40, 200), words)],
    ['blue between black bars', 'blue', plain(fromRgb(0, 0, 200), barred)],
    ['snow', 'snow', plain(black, snow)],
    ['snow with words', 'snow', plain(black, (...pixel) => words(snow(...pixel), pixel[1], pixel[2]))],
    ['snow at half the frame rate', 'snow', plain(black, snow).map((_, n, all) => all[n - (n % 2)])],
  ])('%s is blank', (_, kind, frames) => {
    const { blanks, shots } = between(frames);
    expect(blanks).toEqual([{ kind, start: expect.closeTo(0.8, 1), end: 2.4 }]);
    expect(shots).toHaveLength(2);
  });

  const lamp = (x, y) => [16 + 200 / (1 + ((x - 35) ** 2 + (y - 20) ** 2) / 3) ** 2, 128, 128];
  test.each([
    ['a clear sky', film((_, y) => fromRgb(60 + y / 2, 120 + y / 2, 225), 40)],
    ['a lamp in the night', film(lamp, 40, { noise: 1 })],
    ['a dim room under a date stamp', film(place(3), 40, { spoil: (seen, x, y) => words(lit(seen, 0.08), x, y) })],
    ['a grainy wall', film((x) => [110 + x / 2, 128, 128], 40, { noise: 8 })],
  ])('%s is not blank', (_, frames) => {
    expect(between(frames).blanks).toEqual([]);
  });

  test('a dropout just after a blank does not lengthen it', () => {
    const { blanks } = between([...plain(black), ...film(place(2), 8), ...plain(black).slice(0, 5)]);
    expect(blanks).toEqual([{ kind: 'black', start: 0.8, end: 2.4 }]);
  });

  test('a few frames of picture between two blanks go with them', () => {
    const { blanks } = between([...plain(black, snow), ...film(place(3), 4), ...plain(fromRgb(0, 0, 255))]);
    expect([blanks.map(({ kind }) => kind), starts(blanks), blanks[0].end]).toEqual([
      ['snow', 'blue'],
      [20, 64],
      64 / 25,
    ]);
  });
});

describe('events', () => {
  test('a few unrelated scenes are each an event, and a jump within one is not', () => {
    const findings = find(
      film(place(1), 20),
      film(place(1), 20, { from: [14, 4] }),
      film(place(2), 20),
      film(place(3), 20),
    );
    expect(starts(scenesOf(findings, 0.5))).toEqual([0, 40, 60]);
    expect(starts(scenesOf(findings, 1))).toEqual([0, 20, 40, 60]);
  });
});
