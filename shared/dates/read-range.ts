import { Refusal } from '../refusal.ts';
import { type Point, type When, isRange, spanOf, writeEdtf } from './edtf.ts';
import { monthNames } from './names.ts';
import { type Reading, readPoint } from './read-point.ts';

/** Surest first. Only the first kind that a text has is tried, so `1992-02/1993` is never cut at its dash. */
const separators = [
  / (?:to|until|till|through|thru|and|or|bis|au?) |\.{2,}/g,
  / - /g,
  /(?<=^\d{4}[^/]*)\/(?=\d{4})/g,
  /[-/]/g,
];
const upTo = /^(?:\.\.\/?|\/|(?:before|bef|until|till|up to|by|pre)\b)(.+)$|^(.+?) (?:or|and) (?:earlier|before)$/;
const onFrom =
  /^(?:after|aft|since|post)\b(.+)$|^(?:from )?(.+?)(?:\/?\.\.|\/|\+| onwards?| (?:or|and) (?:later|after))$/;

const startOf = (when: When) => (isRange(when) ? when.from : when);
const endOf = (when: When) => (isRange(when) ? when.to : when);
const runsForward = (from: Point, to: Point) => spanOf(from).earliest <= spanOf(to).latest;

function readOpenRange(text: string, thisYear: number): Reading[] {
  const read = (pattern: RegExp) => readPoint(pattern.exec(text)?.slice(1).join('') ?? '', thisYear);
  return [
    ...read(upTo).flatMap(({ when }) => [endOf(when)].flatMap((to) => (to ? { when: { from: null, to } } : []))),
    ...read(onFrom).flatMap(({ when }) =>
      [startOf(when)].flatMap((from) => (from ? { when: { from, to: null } } : [])),
    ),
  ];
}

/** The start may leave out what it shares with the end, as in `14-16 July 1992` and `December to February 1993`. */
function readStart(text: string, to: Point, thisYear: number): Reading[] {
  if (/^\D*\d\d?\.?$/.test(text) && to.day) {
    const day = readPoint(`${text} ${monthNames[(to.month ?? 1) - 1]?.toLowerCase()} ${to.year}`, thisYear);
    if (day.length > 0) return day;
  }
  const whole = readPoint(text, thisYear);
  if (whole.length > 0) return whole;
  if (!/[a-z]/.test(text) && !to.day) return [];
  const inYear = (year: number) => readPoint(`${text} ${year}`, thisYear).filter(({ when }) => hasMonths(when));
  const same = inYear(to.year);
  return same.some(({ when }) => runsForward(startOf(when) ?? to, to)) ? same : inYear(to.year - 1);
}

const hasMonths = (when: When) => Boolean(startOf(when)?.month ?? startOf(when)?.season);

function join(first: string, last: string, thisYear: number): Reading[] {
  // The end of `1990-95` is in the century of its start.
  const century = /^\d\d\??$/.test(last) ? (/(\d\d)\d\d\W*$/.exec(first)?.[1] ?? '') : '';
  // Both ends of `early to mid 1980s` are parts of one period.
  const period = /^(early|mid)$/.test(first) ? (/^(?:mid|late)\b(.+)/.exec(last)?.[1] ?? '') : '';
  return readPoint(century + last, thisYear).flatMap((end) => {
    const to = endOf(end.when);
    if (!to) return [];
    return readStart(first + period, to, thisYear).flatMap((start): Reading[] => {
      const from = startOf(start.when);
      if (!from || (start.order && end.order && start.order !== end.order)) return [];
      return [{ when: writeEdtf(from) === writeEdtf(to) ? from : { from, to } }];
    });
  });
}

/** Every reading of a tidied text as a range. */
export function readRange(tidied: string, thisYear: number): Reading[] {
  const text = tidied
    .replace(/^(?:between|from|von|du) (?=.+ (?:to|until|till|through|thru|and|bis|au|-) |.+\d-\d)/, '')
    .replace(/^([a-z]+)\.? (\d\d?) ?(?:-|to) ?(\d\d?),? (\d{4})$/, '$2-$3 $1 $4');
  const cuts = separators.map((kind) => [...text.matchAll(kind)]).find((found) => found.length > 0) ?? [];
  let refusal: unknown;
  const attempts = [
    () => readOpenRange(text, thisYear),
    ...cuts.map(
      ({ 0: separator, index }) =>
        () =>
          join(text.slice(0, index).trim(), text.slice(index + separator.length).trim(), thisYear),
    ),
  ];
  // A dash or a slash may as well be inside one end, so each is tried; only the right one leaves two dates.
  for (const attempt of attempts) {
    try {
      const readings = attempt();
      const forward = readings.filter(({ when }) => spanOf(when).earliest <= spanOf(when).latest);
      if (forward.length > 0) return forward;
      if (readings.length > 0) refusal = new Refusal('bad-date', 'It ends before it starts.');
    } catch (error) {
      refusal ??= error;
    }
  }
  if (refusal) throw refusal;
  return [];
}
