import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeAmount, readAmount } from './index.ts';

const [minute, hour, day] = [60, 3_600, 86_400];

test.each([
  ['+1 year 2 months', 14, 0],
  ['-1 year, 2 months and 3 days', -14, -3 * day],
  ['-3h', 0, -3 * hour],
  ['−3 h', 0, -3 * hour],
  ['\u00a0– 3 Hours. ', 0, -3 * hour],
  ['back 2 days', 0, -2 * day],
  ['back by two weeks', 0, -14 * day],
  ['2 days earlier', 0, -2 * day],
  ['-2 days earlier', 0, -2 * day],
  ['an hour later', 0, hour],
  ['half an hour back', 0, -30 * minute],
  ['+1y -2d 1h', 12, -2 * day - hour],
  ['1 year minus 1 day', 12, -day],
  ['1y2m', 14, 0],
  ['1y 2m 3d 4h 5m 6s', 14, 3 * day + 4 * hour + 5 * minute + 6],
  ['1h30m', 0, 90 * minute],
  ['1h30', 0, 90 * minute],
  ['2m 10s', 0, 130],
  ['-1:30', 0, -90 * minute],
  ['+2 days 01:00:05', 0, 2 * day + hour + 5],
  ['1.5 years', 18, 0],
  ['1,5 h', 0, 90 * minute],
  ['1,000 days', 0, 1_000 * day],
  ['a decade', 120, 0],
  ['-P1Y2M3DT4H5M', -14, -3 * day - 4 * hour - 5 * minute],
  ['PT5M', 0, 5 * minute],
])('%j is %i months and %i seconds', (typed, months, seconds) => {
  expect(readAmount(typed)).toEqual({ months, seconds });
});

test.each([
  ['', 'Try +1 year'],
  ['back', 'Try +1 year'],
  ['3', 'needs a unit'],
  ['3 fortnights', 'needs a unit'],
  ['5m', 'months or minutes'],
  ['1y 5m 3s', 'months or minutes'],
  ['1.5 months', 'whole months'],
  ['1.000 days', 'thousands'],
  ['1.2.3 days', 'not a number'],
  ['back 2 days later', 'both earlier and later'],
  // Either way round could be meant.
  ['2 hours fast', 'Try +1 year'],
  ['--2 days', 'Try +1 year'],
  ['1992-07-14', 'needs a unit'],
  ['9999 years', 'that far'],
  [`${'9'.repeat(150)}s`, 'that far'],
  ['1d '.repeat(100), 'too long'],
])('%j is refused', (typed, why) => {
  expect(() => readAmount(typed)).toThrow(why);
});

test('an amount reads back from how it is described', () => {
  const amounts = fc.record({
    months: fc.integer({ min: -2_400, max: 2_400 }),
    seconds: fc.oneof(fc.constant(0), fc.integer({ min: -4e9, max: 4e9 })),
  });
  fc.assert(
    fc.property(amounts, (amount) => {
      expect(readAmount(describeAmount(amount))).toEqual(amount);
    }),
    { seed: 1, numRuns: 1_000 },
  );
});

test('any text is a whole amount or a refusal', () => {
  const words = '1 30 2.5 1:30 y mo m d h s + - back later then and , . half a P T é 😀'.split(' ');
  const typed = fc.tuple(fc.array(fc.constantFrom(...words), { maxLength: 6 }), fc.constantFrom('', ' '));
  const outcome = (text) => {
    try {
      return Object.values(readAmount(text)).every(Number.isSafeInteger);
    } catch (error) {
      return error.code === 'bad-value';
    }
  };
  fc.assert(
    fc.property(typed, ([parts, between]) => outcome(parts.join(between))),
    { seed: 2, numRuns: 3_000 },
  );
});
