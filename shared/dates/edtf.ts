import { Refusal } from '../refusal.ts';
import { twoDigits } from '../words.ts';

/** About, uncertain, or both. */
export type Qualifier = '' | '~' | '?' | '%';

/** One date, as exact as it is known. */
export interface Point {
  /** For a decade or a century, its first year. */
  year: number;
  /** 10 for a decade, 100 for a century. */
  years?: number;
  /** 21 is spring and 24 winter, as in EDTF. */
  season?: number;
  month?: number;
  day?: number;
  /** `hh:mm:ss` */
  time?: string;
  qualifier?: Qualifier;
}

/** A range has one end at least. */
export type Range = { from: Point; to: Point | null } | { from: null; to: Point };
export type When = Point | Range;
export const isRange = (when: When): when is Range => 'from' in when;

/** Wall-clock seconds since 1970 as if in UTC. Both ends are included. */
export interface Span {
  earliest: number;
  latest: number;
}

export const firstYear = 1000;
export const lastYear = 2999;

const pointPattern = /^(\d\d)(\d\d|\dX|XX)(?:-(\d\d)(?:-(\d\d)(?:T(\d\d:\d\d:\d\d)(?:Z|[+-]\d\d:\d\d)?)?)?)?([~?%]?)$/;

function parsePoint(text: string): Point {
  const match = pointPattern.exec(text);
  if (!match) throw new Refusal('bad-date', `“${text}” is not a stored date.`);
  const [, century, rest = '', month, day, time, qualifier] = match;
  const unknown = rest[0] === 'X' ? 100 : rest[1] === 'X' ? 10 : undefined;
  const part = month ? Number(month) : undefined;
  const isSeason = part !== undefined && part > 12;
  return {
    year: Number(century) * 100 + Number(unknown ? rest.replaceAll('X', '0') : rest),
    years: unknown,
    season: isSeason ? part : undefined,
    month: isSeason ? undefined : part,
    day: day ? Number(day) : undefined,
    time,
    qualifier: qualifier as Qualifier,
  };
}

/** Reads a stored date. What people type goes through `readDate`. */
export function parseEdtf(edtf: string): When {
  const slash = edtf.indexOf('/');
  if (slash < 0) return parsePoint(edtf);
  const [from, to] = [edtf.slice(0, slash), edtf.slice(slash + 1)];
  if (from === '..') return { from: null, to: parsePoint(to) };
  return { from: parsePoint(from), to: to === '..' ? null : parsePoint(to) };
}

export function writeEdtf(when: When): string {
  if (isRange(when)) return [when.from, when.to].map((end) => (end ? writeEdtf(end) : '..')).join('/');
  const { year, years = 1, season, month = season, day, time, qualifier = '' } = when;
  const date = [month, day].map((part) => (part ? `-${twoDigits(part)}` : '')).join('');
  return `${String(year / years).padEnd(4, 'X')}${date}${time ? `T${time}` : ''}${qualifier}`;
}

/** A month or a day past the end runs on into the next. */
const startOf = (year: number, month = 1, day = 1) => Date.UTC(year, month - 1, day) / 1_000;
const until = (earliest: number, next: number): Span => ({ earliest, latest: next - 1 });

/** Northern seasons of whole months: summer is June to August, and winter runs into the next year. */
export const firstMonthOf = (season: number): number => (season - 20) * 3;

export const daysIn = (year: number, month: number): number => new Date(Date.UTC(year, month, 0)).getUTCDate();

export function spanOf(when: When): Span {
  if (isRange(when)) {
    return {
      earliest: when.from ? spanOf(when.from).earliest : startOf(firstYear),
      latest: when.to ? spanOf(when.to).latest : startOf(lastYear + 1) - 1,
    };
  }
  const { year, years = 1, season, month, day, time } = when;
  if (time) {
    const clock = Number(time.slice(0, 2)) * 3_600 + Number(time.slice(3, 5)) * 60 + Number(time.slice(6));
    const instant = startOf(year, month, day) + clock;
    return { earliest: instant, latest: instant };
  }
  if (day) return until(startOf(year, month, day), startOf(year, month, day + 1));
  if (month) return until(startOf(year, month), startOf(year, month + 1));
  if (season) return until(startOf(year, firstMonthOf(season)), startOf(year, firstMonthOf(season) + 3));
  return until(startOf(year), startOf(year + years));
}

/** The month in which an instant falls. */
export function monthAt(seconds: number): Point {
  const date = new Date(seconds * 1_000);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1 };
}

/** The second at which an instant falls. */
export function pointAt(seconds: number): Required<Pick<Point, 'year' | 'month' | 'day' | 'time'>> {
  const date = new Date(seconds * 1_000);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    time: [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds()].map(twoDigits).join(':'),
  };
}

/** 0 is Sunday. */
export const weekdayOf = (point: Point): number => new Date(spanOf(point).earliest * 1_000).getUTCDay();
