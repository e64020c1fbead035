import { capitalised } from '../words.ts';
import { type Point, type Range, type When, isRange, monthAt, spanOf, weekdayOf } from './edtf.ts';
import { monthNames, seasonNames, weekdayNames } from './names.ts';

/** Short for lists; long for the echo under a date field. */
export type Style = 'short' | 'long';

const monthName = (month = 1) => monthNames[month - 1] ?? '';
const ordinal = (n: number) => `${n}${n > 20 ? (['th', 'st', 'nd', 'rd'][n % 10] ?? 'th') : 'th'}`;

function plainPoint({ year, years, season, month, day }: Point, style: Style): string {
  if (years) return years === 10 ? `${year}s` : `${ordinal(year / 100 + 1)} century`;
  if (season) return `${seasonNames[season - 21]} ${year}`;
  if (day) return `${day} ${style === 'short' ? monthName(month).slice(0, 3) : monthName(month)} ${year}`;
  return month ? `${monthName(month)} ${year}` : String(year);
}

function qualified(text: string, { qualifier }: Point, style: Style): string {
  const about = qualifier === '~' || qualifier === '%' ? `about ${text}` : text;
  if (qualifier !== '?' && qualifier !== '%') return about;
  return style === 'short' ? `${about}?` : `probably ${about}`;
}

function rangeText({ from, to }: Range, style: Style): string {
  const end = (point: Point) => qualified(plainPoint(point, style), point, style);
  if (!from) return `${end(to)} or earlier`;
  if (!to) return `${end(from)} or later`;
  if (from.qualifier || to.qualifier) return `${end(from)} to ${end(to)}`;
  const between = style === 'short' ? '–' : ' to ';
  if ([from, to].every((point) => !point.month && !point.season)) return `${end(from)}${between}${end(to)}`;
  // What both ends share is said once.
  const alike = from.year === to.year && from.month && to.month && !from.day === !to.day;
  if (alike && from.day && from.month === to.month) return `${from.day}${between}${end(to)}`;
  return `${alike ? end(from).replace(/ \d+$/, '') : end(from)} to ${end(to)}`;
}

/** Spells out what a season, a decade or a day stands for. */
function longPoint(point: Point): string {
  const { year, years, season, day, time } = point;
  if (years) return `${year} to ${year + years - 1}`;
  if (season) {
    const { earliest, latest } = spanOf(point);
    return rangeText({ from: monthAt(earliest), to: monthAt(latest) }, 'long');
  }
  const text = plainPoint(point, 'long');
  if (!day) return text;
  return `${weekdayNames[weekdayOf(point)]} ${text}${time ? `, ${time.replace(/:00$/, '')}` : ''}`;
}

const shortPoint = (point: Point) => `${plainPoint(point, 'short')}${point.time ? `, ${point.time.slice(0, 5)}` : ''}`;

export function describe(when: When, style: Style): string {
  const text = isRange(when)
    ? rangeText(when, style)
    : qualified(style === 'short' ? shortPoint(when) : longPoint(when), when, style);
  return capitalised(text);
}
