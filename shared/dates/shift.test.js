import fc from 'fast-check';
import { expect, test } from 'vitest';
import { correction, dateSpan, readAmount, readDate, shiftDate, spreadDates } from './index.ts';

const shifted = (date, amount) => {
  const result = shiftDate(date, amount);
  return result.date ?? result;
};

test.each([
  ['1992-12-31T23:30:00', '1h', '1993-01-01T00:30:00'],
  // Clocks went forward that night in Europe, which is nothing to a date on the wall.
  ['1992-03-29T01:30:00', '1h', '1992-03-29T02:30:00'],
  ['1992-01-31', '1mo', '1992-02-29'],
  ['1992-02-29', '1y', '1993-02-28'],
  ['1896-02-29', '4y', '1900-02-28'],
  ['1992-01-31', '1mo 1d', '1992-03-01'],
  ['1992-07-14~', '48h', '1992-07-16~'],
  ['1992-07-14', '-3h', 'too-vague'],
  ['1992-07', '6mo', '1993-01'],
  ['1992-07', '31d', 'too-vague'],
  ['1992-22', '-1y', '1991-22'],
  ['1992-24', '3mo', '1993-21'],
  ['1992-22', '1mo', 'too-vague'],
  ['1987~', '2y', '1989~'],
  ['1992', '1y 2mo', 'too-vague'],
  ['198X', '10y', '199X'],
  ['198X', '1y', 'too-vague'],
  ['1990/1995?', '1y', '1991/1996?'],
  ['1992-06/1993', '1mo', 'too-vague'],
  ['../1987', '1y', '../1988'],
  ['1992-01-30/1992-01-31', '1mo', '1992-02-29'],
  ['1992', '1008y', 'out-of-range'],
  ['1992-07-14', '-1950y', 'out-of-range'],
  ['1000-01-01T00:00:00', '-1s', 'out-of-range'],
])('%s moved by %s is %s', (date, by, expected) => {
  expect(shifted(date, readAmount(by))).toBe(expected);
});

const instant = fc
  .date({ min: new Date('1826-01-01'), max: new Date('2040-01-01'), noInvalidDate: true })
  .map((date) => date.toISOString().slice(0, 19));
const point = instant.chain((iso) =>
  fc.constantFrom(
    iso,
    iso.slice(0, 10),
    `${iso.slice(0, 7)}~`,
    `${iso.slice(0, 4)}-24`,
    iso.slice(0, 4),
    `${iso.slice(0, 3)}X`,
  ),
);
const multiples = (...sizes) =>
  fc.tuple(fc.integer({ min: -40, max: 40 }), fc.constantFrom(...sizes)).map(([n, size]) => n * size + 0);

test('a moved date is a date of the same kind, and moves back unless its month was too short', () => {
  const shape = (date) => date.replace(/-2[1-4]$/, (end) => (date.length === 7 ? 'S' : end)).replaceAll(/\d/g, '0');
  const amounts = fc.oneof(
    fc.record({ months: multiples(1, 3, 12, 120), seconds: fc.constant(0) }),
    fc.record({ months: fc.constant(0), seconds: multiples(1, 3_600, 86_400) }),
  );
  fc.assert(
    fc.property(point, amounts, (date, { months, seconds }) => {
      const moved = shiftDate(date, { months, seconds });
      fc.pre(moved !== 'too-vague');
      expect(readDate(moved.date).date).toBe(moved.date);
      expect(shape(moved.date)).toBe(shape(date));
      const distance = dateSpan(moved.date).earliest - dateSpan(date).earliest;
      expect(Math.abs(distance - seconds - months * 2_629_746)).toBeLessThan(months ? 7 * 86_400 : 1);
      expect(shifted(moved.date, { months: -months, seconds: -seconds }) === date).toBe(!moved.cut);
    }),
    { seed: 1, numRuns: 2_000 },
  );
});

test('correcting a clock keeps the time between any two of its photos', () => {
  const seconds = (iso) => Date.parse(`${iso}Z`) / 1_000;
  fc.assert(
    fc.property(instant, instant, instant, (wrong, right, other) => {
      const { date, amounts } = correction(wrong, right);
      expect(date).toBe(right);
      expect(seconds(shifted(other, amounts[0])) - seconds(right)).toBe(seconds(other) - seconds(wrong));
    }),
    { seed: 2, numRuns: 500 },
  );
});

test.each([
  ['2000-01-01T18:30:00', '2000-01-03', '2000-01-03T18:30:00', '2d'],
  ['2000-01-01', '2000-01-03T18:30:00', '2000-01-03T18:30:00', '2d'],
  ['1992', '1993-07', '1993-07', '1y'],
  ['1992-07', '1992-05-31', '1992-05-31', '-2mo'],
  ['1992-22', '1993-02', '1993-02', '6mo'],
  ['1987~', '1985~', '1985~', '-2y'],
])('%s corrected to %s is %s, and the rest move %s', (wrong, right, date, by) => {
  expect(correction(wrong, right)).toMatchObject({ date, amounts: { 0: readAmount(by) } });
});

test.each([
  ['2000-01-01T12:00:00', '1992', 'says less'],
  ['1992-07', '1993', 'says less'],
  ['2000-01-01', '1992-07-14~', 'not certain'],
  ['2000', '1990/1992', 'not certain'],
  ['1990/1992', '2000', 'is a range'],
])('%s corrected to %s would make up a distance', (wrong, right, why) => {
  expect(() => correction(wrong, right)).toThrow(why);
});

test.each([
  [[3, 2, 1], '199X', '199X', '1990~ 1995~ 1999~'],
  [[1, 2, 3], '1992', '1993', '1992-01~ 1993-01~ 1993-12~'],
  [[1, 2, 3], '1992-24', '1992-24', '1992-12~ 1993-01~ 1993-02~'],
  [[1, 2], '1992-07-14', '1995', '1992-07-14~ 1995-12-31~'],
  [[1, 2, 3], '1992-07-14', '1992-07-15', '1992-07-14~ 1992-07-15~ 1992-07-15~'],
  [[1, 3, 2], '1992-07-14', '1992-07-15', '1992-07-14T00:00:00~ 1992-07-15T00:00:00~ 1992-07-15T23:59:00~'],
  [[1], '1990/1994', '1990/1994', '1992~'],
])('%j spread from %s to %s', (ids, from, to, dates) => {
  expect(spreadDates(ids, from, to).join(' ')).toBe(dates);
});

test('spreading needs a range with two ends, and room in it', () => {
  expect(() => spreadDates([1, 2], '1993', '1992')).toThrow('ends before it starts');
  expect(() => spreadDates([1, 2], '1987/..', '1987/..')).toThrow('has no end');
  expect(() => spreadDates([3, 2, 1], '1992-07-14T10:00:00', '1992-07-14T10:00:01')).toThrow('too short');
});

test('spread dates are guesses within the range, and sort into the order given', () => {
  const ids = fc.uniqueArray(fc.integer({ min: 1, max: 999 }), { minLength: 1, maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(ids, point, fc.option(point, { freq: 2 }), (order, first, other) => {
      const last = other ?? first;
      const [start, end] = [dateSpan(first).earliest, dateSpan(last).latest];
      fc.pre(end - start > 40);
      const items = spreadDates(order, first, last).map((date, at) => ({ id: order[at], date, ...dateSpan(date) }));
      expect(items.filter(({ date }) => !date.endsWith('~') || readDate(date).date !== date)).toEqual([]);
      expect(items.filter(({ earliest, latest }) => earliest < start || latest > end)).toEqual([]);
      expect(items.toSorted((a, b) => a.earliest - b.earliest || a.id - b.id)).toEqual(items);
    }),
    { seed: 3, numRuns: 300 },
  );
});
