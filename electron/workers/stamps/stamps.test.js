import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scenesOf } from '../../../shared/scenes.ts';
import { offerFor, orderShown } from '../../../shared/stamps.ts';
import { agreedStamps } from './agree.ts';
import { groupedByDay } from './days.ts';
import { stampDay } from './grammar.ts';
import { alphabet } from './network.ts';

const seeded = { seed: 8, numRuns: 300 };
const both = (day) => ({ dayFirst: day, monthFirst: day });

describe('spellings', () => {
  test.each([
    'JUL 4 1992',
    'JUL. 4.1992',
    "JULY 4'92",
    '4 JUL 1992',
    '04-JUL-92',
    "'92 7 4",
    '92. 7. 4',
    '1992/07/04',
    '1992 JUL 4',
    'JUL 4 1992 10:25 PM',
    'PM 3:05:59 JUL 4 1992',
  ])('%s is 4 July 1992', (text) => expect(stampDay(text)).toEqual(both('1992-07-04')));

  test.each([
    ['4. 7.1992', '1992-07-04', '1992-04-07'],
    ['11/ 8/90', '1990-08-11', '1990-11-08'],
    ['25.12.01', '2001-12-25', null],
    ['2/29/96', null, '1996-02-29'],
    ['03. 7.14', '2003-07-14', '2003-07-14'],
  ])('%s is %s or %s', (text, dayFirst, monthFirst) => expect(stampDay(text)).toEqual({ dayFirst, monthFirst }));

  test.each([
    '10:11:12',
    '0:12:34',
    'MAY 1992',
    'CH 3 1992',
    'FEB 29 1993',
    '13.13.92',
    'JUL 4 1892',
    '12 7 14',
    'JUL 4 199',
    '',
  ])('“%s” is no date', (text) => expect(stampDay(text)).toBeNull());

  test('every day is read back, and no text gives a day that does not exist', () => {
    const days = fc.date({ min: new Date('1976-01-01'), max: new Date('2019-12-31'), noInvalidDate: true });
    fc.assert(
      fc.property(days, (date) => {
        const day = date.toISOString().slice(0, 10);
        const [y, m, d] = day.split('-').map(Number);
        expect(stampDay(`${d}. ${m}.${y}`).dayFirst).toBe(day);
        expect(stampDay(`${m}/${d}/${day.slice(2, 4)}`).monthFirst).toBe(day);
        expect(stampDay(`'${day.slice(2, 4)} ${m} ${d}`)).toEqual(both(day));
      }),
      seeded,
    );
    const part = fc.oneof(
      fc.nat(99),
      fc.integer({ min: 1900, max: 2100 }),
      fc.constantFrom('FEB', ...alphabet.split('')),
    );
    fc.assert(
      fc.property(fc.tuple(part, part, part), fc.constantFrom(' ', '.', '/', '-'), (parts, mark) => {
        const read = Object.values(stampDay(parts.join(mark)) ?? {}).filter(Boolean);
        expect(read.map((day) => new Date(day).toISOString().slice(0, 10))).toEqual(read);
      }),
      seeded,
    );
  });
});

/** Shots of ten seconds. Each look, half a second long, is a day or its days with their chances. */
function agreed(...shots) {
  const box = { left: 200, right: 340, top: 240, bottom: 254 };
  const sightings = shots.flatMap((looks, shot) =>
    looks.map((look, n) => {
      const chances = typeof look === 'string' ? { [look]: 0.98 } : look;
      const guesses = Object.entries(chances).map(([day, chance]) => ({ ...both(day), chance }));
      return { start: 10 * shot + 0.6 * n, end: 10 * shot + 0.6 * n + 0.5, box, guesses };
    }),
  );
  const stretches = shots.map((_, n) => ({ start: 10 * n, end: 10 * n + 10 }));
  return agreedStamps(sightings, stretches, { width: 384, height: 288 }).map(({ dayFirst }) => dayFirst);
}

describe('a wrong date is worse than none', () => {
  const [a, b, c] = ['1992-07-04', '1992-07-08', '1992-07-09'];
  const times = (count, look) => Array(count).fill(look);

  test('looks have to agree', () => {
    expect(agreed([a, a])).toEqual([a]);
    expect(agreed([a])).toEqual([]);
    expect(agreed([a, b, a, b])).toEqual([]);
    expect(agreed(times(9, { [b]: 0.6, [c]: 0.4 }))).toEqual([]);
  });

  test('a neighbour of the same day vouches for a doubtful one', () => {
    expect(agreed([b, b], [{ [b]: 0.7, [c]: 0.3 }])).toEqual([b, b]);
  });

  test('a date that is out of step must be beyond doubt', () => {
    expect(agreed([a, a, a], times(4, { '1998-07-08': 0.93, [b]: 0.05 }), [c, c, c])).toEqual([a, c]);
    expect(agreed([a, a], [b, b, b], [a, a])).toEqual([a, a]);
    expect(agreed([a, a], times(3, '1995-12-25'), [a, a])).toEqual([a, '1995-12-25', a]);
    expect(agreed(times(4, '1999-01-01'), times(4, a))).toEqual(['1999-01-01', a]);
  });

  test('midnight gives a shot two days, but a passing misreading does not', () => {
    expect(agreed([...times(5, b), ...times(5, c)])).toEqual([b, c]);
    expect(agreed([...times(7, b), ...times(3, c), ...times(6, b)])).not.toContain(c);
  });
});

const stamp = (text, start) => ({ ...stampDay(text), start, end: start + 2, at: start + 1 });

test.each([
  [['4.7.1992', '25.7.1992'], 'day-first'],
  [['4/7/92', '7/25/92'], 'month-first'],
  [['4.7.1992'], null],
  [['4.7.1992', 'JUL 25 1992'], null],
  [['25.7.1992', '7/26/92', '8/9/92'], null],
  [['9.1.1992', '5.2.1992'], null],
  [['9.1.1992', '5.2.1992', '2.3.1992'], 'day-first'],
])('the order of %j is %s', (texts, order) => expect(orderShown(texts.map(stamp))).toBe(order));

test('a stretch is offered its stamp, or the range around it, unless that runs backwards or is open', () => {
  const stamps = ['JUL 4 1992', 'JUL 4 1992', 'JUL 9 1992', 'JAN 1 1990'].map((text, n) => stamp(text, 10 + 20 * n));
  const offered = (start, end) => offerFor(stamps, null, { start, end })?.date;
  const range = '1992-07-04/1992-07-09';
  expect([0, 10, 20, 30, 40, 50, 60, 70, 80].map((start) => offered(start, start + 10))).toEqual([
    undefined,
    ...Array(3).fill('1992-07-04'),
    range,
    '1992-07-09',
    undefined,
    '1990-01-01',
    undefined,
  ]);
  expect([offered(10, 60), offered(10, 50.2)]).toEqual([range, '1992-07-04']);
});

test('a change of day starts an event, also within a shot, and one day stays together', () => {
  const shots = [1, 0.8, 0.8, 0.1].map((event, n) => ({ start: 10 * n, end: 10 * n + 10, date: null, cut: 1, event }));
  const stamps = [stamp('JUL 4 1992', 1), stamp('JUL 4 1992', 21), stamp('JUL 5 1992', 31), stamp('JUL 6 1992', 36)];
  expect(scenesOf({ shots: groupedByDay(shots, stamps, 25) }, 0.5).map(({ start }) => start)).toEqual([0, 30, 36]);
});
