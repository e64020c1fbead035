// The ways in which camcorders write a date.
import { daysIn } from '#shared/dates/edtf';
import { monthNames } from '#shared/dates/names';
import type { StampDay } from '#shared/stamps';

/** The years of camcorders that burn a date in. Any other is a misreading, or no date. */
const years = { first: 1976, last: 2019 };

const monthByName = new Map(
  monthNames.flatMap((name, n) => [name, name.slice(0, 3)].map((each) => [each.toUpperCase(), n + 1] as const)),
).set('SEPT', 9);

function yearOf(text: string) {
  const number = Number(text.replace("'", ''));
  return text.length === 4 ? number : number + (number < years.first % 100 ? 2000 : 1900);
}

function dayOf(written: string, month: number | string | undefined, day: number | string): string | null {
  const [y, m, d] = [yearOf(written), Number(month), Number(day)];
  if (!(y >= years.first && y <= years.last && m >= 1 && m <= 12 && d >= 1 && d <= daysIn(y, m))) return null;
  return `${y}-${String(m).padStart(2, '0')}-${String(d).padStart(2, '0')}`;
}

const plain = (day: string | null): StampDay | null => (day ? { dayFirst: day, monthFirst: day } : null);

const [year, number, gap] = [String.raw`(\d{4}|'?\d\d)`, String.raw`(\d\d?)`, '[ ./-]'];
const beforeYear = `(?:${gap}+|(?='))`;
const name = '([A-Z]{3,9})';
const shapes = {
  monthNamed: new RegExp(`^${name}${gap}*${number}${beforeYear}${year}$`),
  dayThenName: new RegExp(`^${number}${gap}*${name}${gap}*${year}$`),
  yearThenName: new RegExp(String.raw`^(\d{4}|'\d\d)${gap}*${name}${gap}*${number}$`),
  yearFirst: new RegExp(String.raw`^${year}${gap}+${number}${gap}+${number}\.?$`),
  yearLast: new RegExp(`^${number}${gap}+${number}${beforeYear}${year}$`),
};

const clock = String.raw`(?:[AP]M ?)?\d\d?:\d\d(?::\d\d)?(?: ?[AP]M)?`;
const besideTheDate = new RegExp(`^${clock} | ${clock}$`);

function inFigures(text: string): StampDay | null {
  const [, a = '', b = '', c = ''] = shapes.yearFirst.exec(text) ?? [];
  // In "03. 7.14" the camera pads no month with a zero, so 03 is a year.
  if (a.length > 2 || Number(a) > 31 || a === '00' || (a.startsWith('0') && b.length === 1)) {
    return plain(dayOf(a, b, c));
  }
  const [, first, second, last] = shapes.yearLast.exec(text) ?? [];
  if (!first || !second || !last) return null;
  // Three small numbers with nothing between them could be anything, such as "'02 7 14" without its apostrophe.
  if (/^[\d ]+ [0-3]\d$/.test(text)) return null;
  const [dayFirst, monthFirst] = [dayOf(last, second, first), dayOf(last, first, second)];
  return dayFirst || monthFirst ? { dayFirst, monthFirst } : null;
}

/** The day that a line of text stands for, if it is a date and nothing else but a time. */
export function stampDay(line: string): StampDay | null {
  const text = line.trim().replace(besideTheDate, '').trim();
  let found: string[] | null;
  if ((found = shapes.monthNamed.exec(text))) return plain(dayOf(found[3]!, monthByName.get(found[1]!), found[2]!));
  if ((found = shapes.dayThenName.exec(text))) return plain(dayOf(found[3]!, monthByName.get(found[2]!), found[1]!));
  if ((found = shapes.yearThenName.exec(text))) return plain(dayOf(found[1]!, monthByName.get(found[2]!), found[3]!));
  return inFigures(text);
}
