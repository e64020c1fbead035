import { Refusal } from '../refusal.ts';
import { type Span, isRange, monthAt, parseEdtf, spanOf, writeEdtf } from './edtf.ts';
import { describe } from './format.ts';
import { readDate } from './read.ts';

export { type Person, ageAt, ageIn, mayBeAge, readAge, readDateOrAge, withAge } from './ages.ts';
export { type Amount, describeAmount, readAmount } from './amount.ts';
export type { Span } from './edtf.ts';
export { monthNamed } from './names.ts';
export { type DateReading, readDate } from './read.ts';
export { correction, shiftDate } from './shift.ts';
export { spreadDates } from './spread.ts';

/** The date to store for what was typed. Null or empty is undated. */
export function requireDate(text: string | null): { date: string | null; offset: string | null } {
  const reading = readDate(text ?? '');
  if (reading.kind === 'empty') return { date: null, offset: null };
  if (reading.kind === 'date') return { date: reading.date, offset: reading.offset };
  if (reading.kind === 'unreadable') throw new Refusal('bad-date', reading.message);
  const ways = reading.choices.map((choice) => `${choice} for ${explainDate(choice)}`).join(', or ');
  throw new Refusal('ambiguous-date', `“${text?.trim()}” can be read in more than one way. Type ${ways}.`);
}

/** "Summer 1992", "22 Oct 2008, 16:28". `readDate` reads it back, seconds aside. */
export const formatDate = (edtf: string): string => describe(parseEdtf(edtf), 'short');

/** "June to August 1992", "Tuesday 14 July 1992": the echo of how a date was read. */
export const explainDate = (edtf: string): string => describe(parseEdtf(edtf), 'long');

/** "About" and "probably" do not widen a span. An open end reaches the first or last year that can be typed. */
export const dateSpan = (edtf: string): Span => spanOf(parseEdtf(edtf));

/** The EDTF of the grid heading that a date stands under: its month if it lies within one, or else itself. */
export function dateHeading(edtf: string): string {
  if (edtf.length >= 10 && edtf[7] === '-' && !edtf.includes('/')) return edtf.slice(0, 7);
  const { earliest, latest } = dateSpan(edtf);
  const month = monthAt(earliest);
  return latest <= spanOf(month).latest ? writeEdtf(month) : edtf;
}

/** For the name of a folder: `1992`, or `1980s`. A range goes by its first known end. */
export function dateYear(edtf: string): string {
  const when = parseEdtf(edtf);
  const { year, years } = isRange(when) ? (when.from === null ? when.to : when.from) : when;
  return years ? `${year}s` : String(year);
}

/** For a template: `1992`, `07`, `14`, or nothing where the date does not say. */
export function datePart(edtf: string, part: 'year' | 'month' | 'day'): string {
  if (part === 'year') return dateYear(edtf);
  const month = /^\d{4}-(0\d|1[0-2])(?=[~?%]?$)/.exec(dateHeading(edtf))?.[1] ?? '';
  return part === 'month' ? month : month && (/^\d{4}-\d\d-(\d\d)[^/]*$/.exec(edtf)?.[1] ?? '');
}

/** "22 Oct 2008, 16:28:39": for where seconds tell two dates apart. */
export const formatDateToSecond = (edtf: string): string =>
  formatDate(edtf).replace(/, \d\d:\d\d/, (time) => time + (/T\d\d:\d\d(:(?!00)\d\d)/.exec(edtf)?.[1] ?? ''));

export const withoutTime = (edtf: string): string => edtf.replace(/T[\d:]+/, '');

/** The date as a guess, which has no time of day. A range is one already. */
export function roughly(edtf: string): string {
  const when = parseEdtf(withoutTime(edtf));
  return writeEdtf(isRange(when) || when.qualifier ? when : { ...when, qualifier: '~' });
}
