import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeLoudness, gainsFor } from './loudness.ts';
import { soundOfJoined, soundOfPiece } from './sound-pieces.ts';
import { delayAt, gainsWithin, heardAt, legsOf, plainSound, soundKey, withPoint } from './sound.ts';

const pointsOf = (...pairs) => pairs.map(([at, delay]) => ({ at, delay })).reduce(withPoint, []);
const delays = (points, ...times) => times.map((at) => Number(delayAt(points, at).toFixed(3)) + 0);

test('one point moves all the sound, and two correct a drift, also beyond themselves', () => {
  expect(delays([], 0, 100)).toEqual([0, 0]);
  expect(delays(pointsOf([60, -0.2]), 0, 60, 7000)).toEqual([-0.2, -0.2, -0.2]);
  expect(delays(pointsOf([1500, 1.5], [300, 0.3]), 0, 900, 1800, 7200)).toEqual([0, 0.9, 1.8, 7.2]);
});

test('two close points do not throw out the far end, and a sudden change is a jump', () => {
  expect(delays(pointsOf([100, 0], [105, 0.02]), 0, 7200)).toEqual([-0.2, 0.22]);
  expect(delays(pointsOf([100, 0], [104, -2]), 0, 101.9, 102.1, 7200)).toEqual([0, 0, -2, -2]);
});

test('a point replaces its near neighbour, and may not turn the sound backwards', () => {
  expect(pointsOf([10, 1], [10.5, 2])).toEqual([{ at: 10.5, delay: 2 }]);
  expect(() => pointsOf([10, 0], [12, 2])).toThrow(
    'With the sync point at 0:10, the sound would have to run backwards',
  );
});

test('any points that are taken are met, and the sound only ever goes forward', () => {
  const point = fc.tuple(fc.integer({ min: 0, max: 600 }), fc.integer({ min: -5000, max: 5000 }));
  const property = fc.property(fc.array(point, { minLength: 1, maxLength: 8 }), (asked) => {
    let points = [];
    for (const [at, ms] of asked) {
      try {
        points = withPoint(points, { at, delay: ms / 1000 });
      } catch (error) {
        if (error.code !== 'impossible') throw error;
      }
    }
    for (const { at, delay } of points) expect(delayAt(points, at)).toBeCloseTo(delay, 6);
    const heard = Array.from({ length: 700 }, (_, at) => heardAt(legsOf(points), at));
    expect(heard).toEqual(heard.toSorted((a, b) => a - b));
  });
  fc.assert(property, { seed: 8, numRuns: 60 });
});

test('videos are heard as they were when they are joined, and a drift survives being parted and joined again', () => {
  const video = (start, end, mends) => ({ start, end, mends: { ...plainSound, ...mends } });
  const late = video(60, 120, { sync: pointsOf([10, 2], [50, 2.4]), gains: [{ from: 0, decibels: 6 }] });
  const joined = soundOfJoined([video(0, 60), late, video(120, 180, { channel: 'left' })]);
  expect(delays(joined.sync, 0, 59.9, 70, 110, 120.1, 180)).toEqual([0, 0, 2, 2.4, 0, 0]);
  expect(joined.gains.map(Object.values)).toEqual([
    [0, 0],
    [60, 6],
    [120, 0],
  ]);
  expect(() => soundOfJoined([video(0, 9, { channel: 'left' }), video(9, 18, { channel: 'right' })])).toThrow('sides');

  const drifting = { ...plainSound, sync: pointsOf([100, 0.1], [2900, 2.9]) };
  const pieces = Array.from({ length: 300 }, (_, i) => ({ start: i * 10, end: i * 10 + 10 }));
  const { sync } = soundOfJoined(pieces.map((piece) => ({ ...piece, mends: soundOfPiece(drifting, piece) })));
  // Points are kept to the millisecond.
  for (const at of [0, 1500, 3000]) expect(delayAt(sync, at)).toBeCloseTo(at / 1000, 2);
});

test('each mend has a key of its own', () => {
  const mends = [{ channel: 'left' }, { channel: 'right' }, { gains: [] }, { sync: pointsOf([0, 1]) }, {}];
  const keys = mends.map((mend) => soundKey({ ...plainSound, ...mend }));
  expect(new Set(keys).size).toBe(5);
  expect(keys.at(-1)).toBe('');
});

test('silence and what lies between clips are not turned up, nor a faint clip without limit', () => {
  const fourSeconds = (lufs) => Array(20).fill(10 ** ((lufs + 0.691) / 10) / 2);
  const encoded = encodeLoudness([-10.2, -30.2, -80, -50, -30.2].flatMap(fourSeconds));
  const clips = [0, 4, 8, 12].map((start) => ({ start, end: start + 4 }));
  const gains = gainsFor(encoded, clips, plainSound);
  expect(gains.map(({ decibels }) => decibels)).toEqual([-8, 12, 0, 20, 0]);
  expect(gainsWithin(gains, { start: 4.0004, end: 8.0004 })).toEqual([{ from: 0, decibels: 12 }]);
});

test('thousands of clips make no more gains than a command line holds', () => {
  const encoded = encodeLoudness(Array.from({ length: 10_000 }, (_, i) => 10 ** -(2 + Math.sin((i >> 1) / 50))));
  const clips = Array.from({ length: 2500 }, (_, i) => ({ start: i * 0.8, end: (i + 1) * 0.8 }));
  expect(gainsFor(encoded, clips, plainSound).length).toBeLessThanOrEqual(400);
});
