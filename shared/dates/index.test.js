import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dateHeading, dateSpan, dateYear, explainDate, formatDate, readDate } from './index.ts';

test.each([
  ['1987', '1987', '1987'],
  ['1987-06', 'June 1987', 'June 1987'],
  ['1992-22', 'Summer 1992', 'June to August 1992'],
  ['1992-24', 'Winter 1992', 'December 1992 to February 1993'],
  ['1978~', 'About 1978', 'About 1978'],
  ['1978?', '1978?', 'Probably 1978'],
  ['198X', '1980s', '1980 to 1989'],
  ['20XX', '21st century', '2000 to 2099'],
  ['1992-07-14', '14 Jul 1992', 'Tuesday 14 July 1992'],
  ['2008-10-22T16:28:39', '22 Oct 2008, 16:28', 'Wednesday 22 October 2008, 16:28:39'],
  ['1992-12-24T18:30:00', '24 Dec 1992, 18:30', 'Thursday 24 December 1992, 18:30'],
  ['1990/1995', '1990–1995', '1990 to 1995'],
  ['1992-06/1992-08', 'June to August 1992', 'June to August 1992'],
  ['1992-07-03/1992-07-05', '3–5 Jul 1992', '3 to 5 July 1992'],
  ['../1987', '1987 or earlier', '1987 or earlier'],
])('%s is shown as %s and explained as %s', (date, shown, explained) => {
  expect([formatDate(date), explainDate(date)]).toEqual([shown, explained]);
});

test.each([
  ['1987~', '1987-01-01T00:00:00', '1987-12-31T23:59:59', '1987~', '1987'],
  ['1944-02', '1944-02-01T00:00:00', '1944-02-29T23:59:59', '1944-02', '1944'],
  ['1987-06?', '1987-06-01T00:00:00', '1987-06-30T23:59:59', '1987-06', '1987'],
  ['1992-22', '1992-06-01T00:00:00', '1992-08-31T23:59:59', '1992-22', '1992'],
  ['1992-24', '1992-12-01T00:00:00', '1993-02-28T23:59:59', '1992-24', '1992'],
  ['198X', '1980-01-01T00:00:00', '1989-12-31T23:59:59', '198X', '1980s'],
  ['1992-12-31', '1992-12-31T00:00:00', '1992-12-31T23:59:59', '1992-12', '1992'],
  ['2021-03-28T02:30:05', '2021-03-28T02:30:05', '2021-03-28T02:30:05', '2021-03', '2021'],
  ['1990/1995', '1990-01-01T00:00:00', '1995-12-31T23:59:59', '1990/1995', '1990'],
  ['1992-07-03/1992-07-05', '1992-07-03T00:00:00', '1992-07-05T23:59:59', '1992-07', '1992'],
  ['1992-07-30/1992-08-02', '1992-07-30T00:00:00', '1992-08-02T23:59:59', '1992-07-30/1992-08-02', '1992'],
  ['../1987', '1000-01-01T00:00:00', '1987-12-31T23:59:59', '../1987', '1987'],
])('%s runs from %s to %s, under the heading %s and in the folder %s', (date, from, to, heading, year) => {
  expect(dateSpan(date)).toEqual({ earliest: Date.parse(`${from}Z`) / 1_000, latest: Date.parse(`${to}Z`) / 1_000 });
  expect([dateHeading(date), dateYear(date)]).toEqual([heading, year]);
});

test('the computer’s time zone changes nothing', ({ onTestFinished }) => {
  const before = process.env.TZ;
  onTestFinished(() => (before === undefined ? delete process.env.TZ : (process.env.TZ = before)));
  const [utc, ...others] = ['UTC', 'Pacific/Kiritimati', 'America/Los_Angeles'].map((zone) => {
    process.env.TZ = zone;
    return ['1992-01-01', '2021-03-14T02:30:00'].map((date) => [dateSpan(date), explainDate(date), readDate(date)]);
  });
  expect(others).toEqual([utc, utc]);
});

const instant = fc
  .date({ min: new Date('1826-01-01'), max: new Date('2040-01-01'), noInvalidDate: true })
  .map((date) => date.toISOString());
const pointNear = (iso) =>
  fc
    .tuple(
      fc.constantFrom(
        ...[4, 7, 10].map((length) => iso.slice(0, length)),
        ...[21, 22, 23, 24].map((season) => `${iso.slice(0, 4)}-${season}`),
        `${iso.slice(0, 3)}X`,
        `${iso.slice(0, 2)}XX`,
      ),
      fc.constantFrom('', '', '', '~', '?', '%'),
    )
    .map((parts) => parts.join(''));
const point = instant.chain(pointNear);
const range = fc
  .tuple(instant, fc.constantFrom(3, 40, 200, 4_000))
  .chain(([iso, days]) => fc.tuple(pointNear(iso), pointNear(new Date(Date.parse(iso) + days * 864e5).toISOString())))
  .filter(([from, to]) => from !== to && dateSpan(from).earliest <= dateSpan(to).latest)
  .map((ends) => ends.join('/'));
const stored = fc.oneof(
  point,
  range,
  point.chain((end) => fc.constantFrom(`../${end}`, `${end}/..`)),
  instant.chain((iso) => fc.constantFrom(`${iso.slice(0, 16)}:00`, `${iso.slice(0, 16)}:00~`)),
);

test('a stored date reads back as itself, also as it is shown', () => {
  fc.assert(
    fc.property(stored, (date) => {
      expect(readDate(date).date).toBe(date);
      expect(readDate(formatDate(date)).date).toBe(date);
    }),
    { seed: 3, numRuns: 5_000 },
  );
});

test('a date lies within its heading', () => {
  fc.assert(
    fc.property(stored, (date) => {
      const [own, heading] = [dateSpan(date), dateSpan(dateHeading(date))];
      expect(heading.earliest).toBeLessThanOrEqual(own.earliest);
      expect(heading.latest).toBeGreaterThanOrEqual(own.latest);
    }),
    { seed: 4, numRuns: 1_000 },
  );
});
