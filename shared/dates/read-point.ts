import { Refusal } from '../refusal.ts';
import {
  type Point,
  type Qualifier,
  type When,
  daysIn,
  firstYear,
  isRange,
  lastYear,
  monthAt,
  spanOf,
  weekdayOf,
} from './edtf.ts';
import { holidayNamed, monthNamed, monthNames, seasonNamed, weekdayNamed, weekdayNames } from './names.ts';

/** One way to read the text. `order` says which came first where day and month were both numbers. */
export interface Reading<T extends When = When> {
  when: T;
  order?: 'day' | 'month';
}

const impossible = (why: string) => new Refusal('bad-date', why);
const fillers = new Set('the of on in from at year de del le el il am um im den'.split(' '));
const aboutWords = new Set('c ca cca circa about abt around approx approximately roughly ish vers etwa'.split(' '));
const doubtWords = new Set('? maybe perhaps probably possibly'.split(' '));
const thirdOfWord = new Map(Object.entries({ early: 0, start: 0, beginning: 0, mid: 1, middle: 1, late: 2, end: 2 }));
const decadeWords = 'twenties thirties forties fifties sixties seventies eighties nineties'.split(' ');

/** A year of two digits is the latest that is not in the future. */
function fullYear(word: string, thisYear: number): number {
  const digits = word.replace("'", '');
  const year = Number(digits);
  if (digits.length === 2) return thisYear - ((thisYear - year) % 100);
  if (year >= firstYear && year <= lastYear) return year;
  throw impossible(`${digits} is not a year that Homereel can use.`);
}

function dayPoint(year: number, month: number, day?: number): Point {
  if (month < 1 || month > 12) throw impossible(`There is no month ${month}.`);
  if (day !== undefined && (day < 1 || day > daysIn(year, month))) {
    throw impossible(`${monthNames[month - 1]} ${year} has ${daysIn(year, month)} days.`);
  }
  return { year, month, day };
}

/** Y is surely a year, n could be a day, a month or a year, M is a month's name and S a season's. */
function shapeOf(word: string): string {
  if (/^(\d{4}|'\d\d)$/.test(word)) return 'Y';
  if (/^\d\d?$/.test(word)) return 'n';
  return monthNamed(word) ? 'M' : seasonNamed(word) ? 'S' : '_';
}

function eitherOrder(year: number, first: number, second: number): Reading<Point>[] {
  const readings: Reading<Point>[] = [];
  if (second <= 12 || first > 12) readings.push({ when: dayPoint(year, second, first), order: 'day' });
  if (first <= 12) readings.push({ when: dayPoint(year, first, second), order: 'month' });
  return readings;
}

function readPeriod(text: string, thisYear: number): Point | undefined {
  const decade = /^'?(\d{3}|\d)0s$/.exec(text)?.[1] ?? /^(\d{3})x$/.exec(text)?.[1];
  const spelt = decadeWords.indexOf(text);
  if (decade) return { year: fullYear(`${decade}0`, thisYear), years: 10 };
  if (spelt >= 0) return { year: 1920 + spelt * 10, years: 10 };
  const [, hundreds, nth] = /^(?:(\d\d)xx|(\d\d) century)$/.exec(text) ?? [];
  if (!hundreds && !nth) return undefined;
  return { year: fullYear(`${hundreds ?? Number(nth) - 1}00`, thisYear), years: 100 };
}

function readHoliday(words: string[], thisYear: number): Point | undefined {
  const at = /^'?\d/.test(words[0] ?? '') ? 0 : words.length - 1;
  const word = words[at] ?? '';
  const name = words.toSpliced(at, 1).join(' ');
  if (!/^(\d{4}|'?\d\d)$/.test(word) || !holidayNamed(name, thisYear)) return undefined;
  const year = fullYear(word, thisYear);
  const [month, day] = holidayNamed(name, year) ?? [];
  return { year, month, day };
}

function readWords(words: string[], thisYear: number): Reading<Point>[] {
  const named = readPeriod(words.join(' '), thisYear) ?? readHoliday(words, thisYear);
  if (named) return [{ when: named }];
  const year = (at: number) => fullYear(words[at] ?? '', thisYear);
  const value = (at: number) => monthNamed(words[at] ?? '') ?? Number(words[at]);
  const season = (at: number) => seasonNamed(words[at] ?? '');
  const shape = words.map(shapeOf).join('');
  // A last number of two digits is the year if it cannot be a day, or if the day is already there.
  const endsInYear =
    /^\d\d$/.test(words.at(-1) ?? '') && (value(words.length - 1) > 31 || /^(...|S)n$|^..n$/.test(shape));
  const one = (when: Point) => [{ when }];

  if (shape === 'nnn' && words[0]?.length === 2 && value(0) > 31) return one(dayPoint(year(0), value(1), value(2)));
  // `92-95` and `1990-95` are ranges.
  if (shape === 'Yn' && value(1) >= 21 && value(1) <= 24) return one({ year: year(0), season: value(1) });
  if ((shape === 'nn' && value(0) > 12) || (shape === 'Yn' && value(1) > 12 && value(1) > year(0) % 100)) return [];
  switch (endsInYear && !shape.startsWith('Y') ? shape.replace(/n$/, 'Y') : shape) {
    case 'Y':
      return one({ year: year(0) });
    case 'SY':
      return one({ year: year(1), season: season(0) });
    case 'YS':
      return one({ year: year(0), season: season(1) });
    case 'MY':
    case 'nY':
      return one(dayPoint(year(1), value(0)));
    case 'YM':
    case 'Yn':
      return one(dayPoint(year(0), value(1)));
    case 'YMn':
    case 'Ynn':
      return one(dayPoint(year(0), value(1), value(2)));
    case 'nMY':
      return one(dayPoint(year(2), value(1), value(0)));
    case 'MnY':
      return one(dayPoint(year(2), value(0), value(1)));
    case 'nnY':
      return eitherOrder(year(2), value(0), value(1));
    default:
      return [];
  }
}

/** Early, mid or late. */
function thirdOf(point: Point, third: number): When {
  const { year, years, season, month, day } = point;
  if (day) throw impossible('Early, mid and late go with a month, a season, a year or a decade.');
  const between = (starts: number[], end: (n: number) => Point) => ({
    from: end(starts[third] ?? 0),
    to: end((starts[third + 1] ?? 0) - 1),
  });
  if (years) return between(years === 10 ? [0, 4, 7, 10] : [0, 34, 67, 100], (n) => ({ year: year + n }));
  if (season) return monthAt(spanOf(point).earliest + third * 31 * 86_400);
  if (month) return between([1, 11, 21, daysIn(year, month) + 1], (n) => ({ year, month, day: n }));
  return between([1, 5, 9, 13], (n) => ({ year, month: n }));
}

function qualify(when: When, qualifier: Qualifier): When {
  if (!isRange(when)) return { ...when, qualifier };
  return when.from && when.to ? { from: { ...when.from, qualifier }, to: { ...when.to, qualifier } } : when;
}

function onWeekday(readings: Reading<Point>[], weekday: number): Reading<Point>[] {
  const days = readings.filter(({ when }) => when.day);
  const fitting = days.filter(({ when }) => weekdayOf(when) === weekday);
  if (fitting.length > 0 || !days[0]) return fitting;
  throw impossible(`That day is a ${weekdayNames[weekdayOf(days[0].when)]}, not a ${weekdayNames[weekday]}.`);
}

/** Every reading of one tidied date without its time; none if it has no known shape. Refuses an impossible one. */
export function readPoint(text: string, thisYear: number): Reading[] {
  const all = text.match(/'?\d+(?:s\b|x+\b)?|[a-z]+|[^ ,./:_-]/g) ?? [];
  const about = all.some((word) => aboutWords.has(word) || word === '~' || word === '%');
  const doubt = all.some((word) => doubtWords.has(word) || word === '%');
  const words = all.filter(
    (word) => !fillers.has(word) && !aboutWords.has(word) && !doubtWords.has(word) && word !== '~' && word !== '%',
  );
  const third = thirdOfWord.get(words[0] ?? '');
  if (third !== undefined) words.shift();
  const at = [0, words.length - 1].find((index) => {
    const word = words[index] ?? '';
    return !monthNamed(word) && weekdayNamed(word) !== undefined;
  });
  const weekday = at === undefined ? undefined : weekdayNamed(words.splice(at, 1).join(''));
  const readings = readWords(words, thisYear);
  const qualifier = about && doubt ? '%' : about ? '~' : doubt ? '?' : '';
  return (weekday === undefined ? readings : onWeekday(readings, weekday)).map(({ when, order }) => ({
    when: qualify(third === undefined ? when : thirdOf(when, third), qualifier),
    order,
  }));
}
