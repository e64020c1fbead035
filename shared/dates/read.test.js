import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dateSpan, readDate, requireDate } from './index.ts';

const today = new Date('2026-06-15T12:00:00Z');
const read = (text) => readDate(text, today);

const spellings = {
  1987: [
    '1987',
    ' 1987 ',
    "'87",
    '’87',
    '87',
    'in 1987',
    'from 1987',
    '１９８７',
    '1987-XX',
    '1987-XX-XX',
    '1987:00:00 00:00:00',
    '1987.',
    '\u200e1987',
  ],
  '1987-06': [
    'June 1987',
    'JUNE\u00a01987',
    'jun 87',
    "Jun '87",
    'Jun-87',
    '6/1987',
    '06.1987',
    '6/87',
    '1987/06',
    '1987-6',
    '1987 June',
    'June of 1987',
    'June, 1987',
    'juin 1987',
    'Juni 1987',
    'giugno 1987',
    '1987-06-XX',
    '1987:06:00',
    '1987年6月',
  ],
  '2001-05': ['2001-05', "May '01"],
  '1992-03': ['März 1992', 'Ma\u0308rz 1992', 'mars 1992', 'mrt 1992', 'Mar 1992'],
  '1992-22': [
    'summer 92',
    'Summer 1992',
    "summer of '92",
    'the summer of 1992',
    '1992 summer',
    'été 1992',
    'Sommer 92',
  ],
  '2005-22': ['summer 05'],
  '1992-23': ['fall 1992', 'Autumn 92'],
  '1992-24': ['winter 1992', 'winter 1992/93', 'Winter 1992–1993', 'winter 92-93'],
  '1999-24': ['winter 1999/2000', 'winter 99/00'],
  '1975~': [
    'c. 1975',
    'c1975',
    'c.1975',
    'ca 1975',
    'circa 1975',
    'About 1975',
    'around 1975',
    '~1975',
    '1975ish',
    '1975-ish',
    '[ca. 1975]',
  ],
  '1975?': ['1975 ?', 'maybe 1975', 'probably 1975', '1975 (?)'],
  '1975%': ['c. 1975?'],
  '1992-22~': ['about summer 1992'],
  '198X': ['1980s', "1980's", 'the 80s', "the '80s", '80’s', 'the eighties', '198x', '198?', '1980S'],
  '200X': ['2000s', 'the 00s'],
  '19XX': ['20th century'],
  '1980/1983': ['early 1980s', 'the early 80s'],
  '1984/1986': ['mid 1980s', 'mid-1980s', 'mid-80s'],
  '1987/1989': ['late 1980s', 'end of the 80s'],
  '1980/1986': ['early to mid 1980s'],
  '1977/1983': ['late 70s to early 80s', 'late 1970s - early 1980s'],
  '197X/198X': ['1970s-1980s', '70s/80s'],
  '1992-01/1992-04': ['early 1992'],
  '1992-02-21/1992-02-29': ['late February 1992'],
  '1992-08': ['late summer 1992'],
  '1990/1995': [
    '1990-1995',
    '1990–95',
    '1990-95',
    '1990 — 1995',
    '1990 to 1995',
    '1990..1995',
    'from 1990 to 1995',
    'between 1990 and 1995',
    '90-95',
    '1990/95',
    '1990--1995',
  ],
  '1992-02/1993': ['1992-02..1993', '1992-02 - 1993', 'Feb 1992-1993'],
  '2001/2005': ['2001..05', '2001 to 05'],
  '1990~/1995': ['c. 1990-1995', 'about 1990–95'],
  '1992-06/1992-08': [
    'June to August 1992',
    'Jun-Aug 1992',
    'June – August 92',
    '6/1992 - 8/1992',
    '1992-06..1992-08',
    '1992-06 to 1992-08',
  ],
  '1992-12/1993-02': ['December to February 1993', 'Dec 1992 - Feb 1993'],
  '1992-07-03/1992-07-05': [
    '3-5 July 1992',
    'July 3–5, 1992',
    '3rd to 5th July 1992',
    '3 July - 5 July 1992',
    'July 3 to July 5, 1992',
    '1992-07-03 - 1992-07-05',
  ],
  '1992-12-28/1993-01-02': ['28 Dec - 2 Jan 1993', '28/12/1992 - 02/01/1993'],
  '../1987': ['before 1987', '1987 or earlier', '/1987', '..1987', 'pre-1987'],
  '1987/..': ['after 1987', '1987 or later', '1987/', '1987..', '1987 onwards', 'from 1987 onwards'],
  '1992-07-14': [
    '14 July 1992',
    'July 14th, 1992',
    '14th of July 1992',
    '14-Jul-92',
    '14JUL1992',
    'Jul. 14, 1992',
    '14/7/92',
    '7/14/1992',
    '14.07.1992',
    '14. 7. 1992',
    '1992/7/14',
    '1992.07.14',
    '92-07-14',
    '19920714',
    '1992‑07‑14',
    '1992 July 14',
    'Tuesday 14 July 1992',
    'Tues, July 14, 1992',
    '14 July 1992 (Tuesday)',
    '14. Juli 1992',
    'mardi 14 juillet 1992',
    '14 de julio de 1992',
    '14 lipca 1992',
    '"14 July 1992"',
  ],
  '1992-04-13': ['13/04/1992', '04/13/1992'],
  '1992-04-04': ['04/04/1992'],
  '1992-04-03': ['Friday 03/04/1992'],
  '1992-08-01': ['1er août 1992', '1st August 1992'],
  '2026-07-14': ['14 Jul 26'],
  '1927-07-14': ['14 Jul 27'],
  '2000-02-29': ['29 Feb 2000'],
  '1992-12-25': ['Christmas 1992', "xmas '92", 'Christmas Day 92', '1992 Christmas', 'Noël 1992'],
  '1992-12-24': ['Christmas Eve 1992'],
  '1999-12-31': ['New Year’s Eve 1999'],
  '1992-04-19': ['Easter 1992', 'Easter Sunday 1992'],
  '2008-03-23': ['Easter 2008'],
  '1992-12-24T18:30:00': [
    '24.12.1992 18:30',
    '24.12.1992, 18.30 Uhr',
    '24 Dec 1992 6:30 pm',
    'December 24, 1992 at 6:30\u202fPM',
    '6:30pm 24/12/92',
    '24 Dec 1992 6.30 p.m.',
    '24 décembre 1992 18h30',
    '1992-12-24T18:30',
    '24 Dec 1992 - 18:30',
  ],
  '1992-12-24T00:05:00': ['24 Dec 1992 12:05 am'],
  '1992-12-24T12:00:00': ['24 Dec 1992 12pm', '24 Dec 1992 noon'],
  '1992-07-14T15:02:11': [
    '1992:07:14 15:02:11',
    '1992-07-14 15:02:11.250',
    '19920714_150211',
    '1992-07-14 15.02.11',
    'Tue Jul 14 15:02:11 1992',
  ],
};

describe.each(Object.entries(spellings))('%s', (date, texts) => {
  test.each([date, ...texts])('is read from %j', (text) => {
    expect(read(text)).toEqual({ kind: 'date', date, offset: null });
  });
});

test.each([
  ['1992-07-14T15:02:11+01:00', '+01:00'],
  ['1992-07-14T15:02:11-0330', '-03:30'],
  ['1992-07-14T15:02:11.5Z', '+00:00'],
  ['14 July 1992 15:02:11 UTC', '+00:00'],
  ['Tue Jul 14 1992 15:02:11 GMT+0200', '+02:00'],
  ['1992:07:14 15:02:11 +05:45', '+05:45'],
])('%s keeps the clock on the wall, and its offset apart', (text, offset) => {
  expect(read(text)).toEqual({ kind: 'date', date: '1992-07-14T15:02:11', offset });
});

test.each([
  ['03/04/1992', ['1992-04-03', '1992-03-04']],
  ['3 4.92', ['1992-04-03', '1992-03-04']],
  ['3.4.92', ['1992-04-03', '1992-03-04']],
  ['03-04-1992 18:30', ['1992-04-03T18:30:00', '1992-03-04T18:30:00']],
  ['03/04/1992 18:30 +01:00', ['1992-04-03T18:30:00+01:00', '1992-03-04T18:30:00+01:00']],
  ['03/04/1992 - 05/06/1992', ['1992-04-03/1992-06-05', '1992-03-04/1992-05-06']],
  ['2001–05', ['2001-05', '2001/2005']],
])('asks about %s', (text, choices) => {
  expect(read(text)).toEqual({ kind: 'ambiguous', choices });
});

test.each(['', '  ', 'unknown', 'Undated', 'none'])('%j is no date', (text) => {
  expect(read(text)).toEqual({ kind: 'empty' });
});

test.each([
  ['30 February 1992', 'February 1992 has 29 days'],
  ['29/02/1900', 'February 1900 has 28 days'],
  ['1992-02-30', 'has 29 days'],
  ['31/04/1992', 'has 30 days'],
  ['32/01/1992', 'has 31 days'],
  ['0 July 1992', 'has 31 days'],
  ['13/13/1992', 'no month 13'],
  ['1992-13', 'no month 13'],
  ['1992-13-01', 'no month 13'],
  ['1992-00', 'no month 0'],
  ['0000:00:00 00:00:00', 'not a year'],
  ['9999', 'not a year'],
  ['1995-1990', 'ends before it starts'],
  ['16-14 July 1992', 'ends before it starts'],
  ['1 Feb 1992 to 30 Feb 1992', 'has 29 days'],
  ['14 July 1992 24:30', 'no such time'],
  ['14 July 1992 18:61', 'no such time'],
  ['1992-07-14T15:02:11+25:00', 'time zone'],
  ['Monday 14 July 1992', 'is a Tuesday, not a Monday'],
  ['July 1992 18:30', 'one exact day'],
  ['about 14 July 1992 18:30 +01:00', 'one exact day'],
  ['6:30 pm', 'needs a year'],
  ['14 July', 'needs a year'],
  ['June 14', 'needs a year'],
  ['June 14-16', 'needs a year'],
  ['Christmas', 'needs a year'],
  ['198', 'needs a year'],
  ['14 July 1992 9:00-10:00', 'cannot be read'],
  ['banana 1992', 'Try 1987'],
  ['19922', 'Try 1987'],
  ['1'.repeat(100_000), 'too long'],
])('refuses %#', (text, why) => {
  expect(read(text)).toEqual({ kind: 'unreadable', message: expect.stringContaining(why) });
});

test('requireDate gives what to store, or says how to type it', () => {
  expect(requireDate(null)).toEqual({ date: null, offset: null });
  expect(requireDate('2008-10-22T16:28:39Z')).toEqual({ date: '2008-10-22T16:28:39', offset: '+00:00' });
  expect(() => requireDate('soon')).toThrow(expect.objectContaining({ code: 'bad-date' }));
  expect(() => requireDate('03/04/1992')).toThrow(
    expect.objectContaining({
      code: 'ambiguous-date',
      message: expect.stringContaining('1992-04-03 for Friday 3 April 1992, or 1992-03-04 for Wednesday 4 March 1992'),
    }),
  );
});

test('three numbers are a day exactly when the calendar has it, and are never guessed', () => {
  const numbers = [fc.nat(40), fc.nat(40), fc.integer({ min: 1850, max: 2100 }), fc.constantFrom('/', '.', '-', ' ')];
  const exists = (year, month, day) => {
    const date = new Date(Date.UTC(year, month - 1, day));
    return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? [date.toISOString().slice(0, 10)] : [];
  };
  fc.assert(
    fc.property(...numbers, (a, b, year, mark) => {
      const reading = read([a, b, year].join(mark));
      const found = reading.choices ?? (reading.date ? [reading.date] : []);
      expect(found).toEqual([...new Set([...exists(year, b, a), ...exists(year, a, b)])]);
    }),
    { seed: 1, numRuns: 3_000 },
  );
});

test('whatever is typed, a date that comes of it runs forward and reads back as itself', () => {
  const piece = fc.constantFrom(
    ...'1992 1875 2999 1000 92 05 3 14 22 31 0 june feb winter early late about before to christmas monday 80s 19xx 198x century 18:30 pm z'.split(
      ' ',
    ),
    ...'   -–/..?~:+'.split(''),
    '..',
    "'",
  );
  const typed = fc.array(piece, { maxLength: 8 }).chain((pieces) => fc.constantFrom(pieces.join(''), pieces.join(' ')));
  fc.assert(
    fc.property(fc.oneof(typed, typed, fc.string({ unit: 'binary' })), (text) => {
      const reading = read(text);
      for (const date of reading.choices ?? (reading.date ? [reading.date] : [])) {
        expect(read(date).date).toBe(date.replace(/(?<=:\d\d)[+-].*/, ''));
        expect(dateSpan(date).earliest).toBeLessThanOrEqual(dateSpan(date).latest);
      }
    }),
    { seed: 2, numRuns: 20_000 },
  );
});
