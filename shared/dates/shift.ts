// Moves dates. Each stays as exact as it was, so one moves only by whole steps of its own size.
import { Refusal } from '../refusal.ts';
import { type Amount, secondsIn } from './amount.ts';
import {
  type Point,
  daysIn,
  firstMonthOf,
  firstYear,
  isRange,
  lastYear,
  parseEdtf,
  pointAt,
  spanOf,
  writeEdtf,
} from './edtf.ts';
import { describe } from './format.ts';

type Unmoved = 'too-vague' | 'out-of-range';

/** `cut`: its new month was too short for its day, so it took the last. */
export type Shifted = { date: string; cut: boolean } | Unmoved;

/** For a date with no day. */
const monthsIn = ({ years = 1, season, month }: Point) => (month ? 1 : season ? 3 : years * 12);
const firstMonth = ({ year, season, month }: Point) => year * 12 + (month ?? (season ? firstMonthOf(season) : 1)) - 1;

function shiftPoint(point: Point, { months, seconds }: Amount): { point: Point; cut: boolean } | Unmoved {
  const fits = point.day
    ? point.time || seconds % secondsIn.day === 0
    : seconds === 0 && months % monthsIn(point) === 0;
  if (!fits) return 'too-vague';
  const start = firstMonth(point) + months;
  const [year, month] = [Math.floor(start / 12), (start % 12) + 1];
  // `Date` would take a year below 100 for one of the 1900s.
  if (year < 100) return 'out-of-range';
  let moved: Point = { ...point, year, month: point.month && month, season: point.season && 20 + month / 3 };
  const cut = point.day !== undefined && point.day > daysIn(year, month);
  if (point.day) {
    const at = pointAt(spanOf(cut ? { ...moved, day: daysIn(year, month) } : moved).earliest + seconds);
    moved = { ...point, ...at, time: point.time && at.time };
  }
  return moved.year >= firstYear && moved.year <= lastYear ? { point: moved, cut } : 'out-of-range';
}

export function shiftDate(edtf: string, amount: Amount): Shifted {
  const when = parseEdtf(edtf);
  const ends: string[] = [];
  let cut = false;
  for (const end of isRange(when) ? [when.from, when.to] : [when]) {
    const shifted = end && shiftPoint(end, amount);
    if (typeof shifted === 'string') return shifted;
    ends.push(shifted ? writeEdtf(shifted.point) : '..');
    cut ||= shifted?.cut === true;
  }
  // The last days of a long month may all land on one.
  return { date: [...new Set(ends)].join('/'), cut };
}

export interface Correction {
  /** What the corrected item gets: with only a day given, it keeps its time of day. */
  date: string;
  /** How far the others move. A second one says the same in whole months, for dates that have no day. */
  amounts: [Amount, ...Amount[]];
}

/** How far a clock was out. It runs evenly, so the distance is counted in seconds and leap days fall as they did. */
export function correction(wrong: string, right: string): Correction {
  const [from, to] = [parseEdtf(wrong), parseEdtf(right)];
  const [was, is] = [describe(from, 'short'), describe(to, 'short')];
  const refuse = (why: string) => new Refusal('bad-date', why);
  if (isRange(from)) throw refuse(`${was} is a range, so it cannot tell how far to move. Correct another item.`);
  if (isRange(to) || (to.qualifier && !from.qualifier)) {
    throw refuse(`${is} is not certain, so it cannot tell how far to move. Give one date, or shift by an amount.`);
  }
  const months = { months: firstMonth(to) - firstMonth(from), seconds: 0 };
  if (from.day && to.day) {
    const clock = from.time && (to.time ?? from.time);
    const seconds = spanOf({ ...to, time: clock }).earliest - spanOf(from).earliest;
    const inMonths = from.day === to.day && clock === from.time ? [months] : [];
    return { date: writeEdtf({ ...to, time: to.time ?? clock }), amounts: [{ months: 0, seconds }, ...inMonths] };
  }
  if (from.day || monthsIn(to) > monthsIn(from)) {
    throw refuse(`${is} says less than ${was}. Give as much of the right date, or shift by an amount such as +1 year.`);
  }
  // 1992 corrected to July 1993 was out by a year.
  const steps = Math.floor(months.months / monthsIn(from));
  return { date: right, amounts: [{ months: steps * monthsIn(from), seconds: 0 }] };
}
