// The dates that a camcorder burnt into the picture, and what they say about each stretch of its tape.
import { overlap } from './clips.ts';
import type { DateStamp, StampDay, Stretch } from './tape.ts';

export type { DateStamp, StampDay };

export const dateOrders = ['day-first', 'month-first'] as const;
export type DateOrder = (typeof dateOrders)[number];

export const keyOf = ({ dayFirst, monthFirst }: StampDay) => `${dayFirst} ${monthFirst}`;

export const isAmbiguous = ({ dayFirst, monthFirst }: StampDay) =>
  dayFirst !== null && monthFirst !== null && dayFirst !== monthFirst;

/** Null while the order is needed and not known. */
export function dayIn(stamp: StampDay, order: DateOrder | null): string | null {
  if (!isAmbiguous(stamp)) return stamp.dayFirst ?? stamp.monthFirst;
  return order && (order === 'day-first' ? stamp.dayFirst : stamp.monthFirst);
}

/** The order that a tape's stamps themselves show, if they do. */
export function orderShown(stamps: StampDay[]): DateOrder | null {
  const [dayFirst, monthFirst] = [stamps.some((each) => !each.monthFirst), stamps.some((each) => !each.dayFirst)];
  // Both are shown where two camcorders share a tape.
  if (dayFirst || monthFirst) return dayFirst && monthFirst ? null : dayFirst ? 'day-first' : 'month-first';
  const [one = 0, other = 0] = dateOrders.map(
    (order) => stamps.filter((stamp, n) => n > 0 && dayIn(stamp, order)! < dayIn(stamps[n - 1]!, order)!).length,
  );
  // One step back is common, where the start of a tape was recorded over.
  if (Math.min(one, other) > 0 || Math.max(one, other) < 2) return null;
  return one === 0 ? 'day-first' : 'month-first';
}

export interface Offer {
  /** EDTF: a day, or a range of days. Null until the order of day and month is known. */
  date: string | null;
  /** `stamp`: it is stamped itself. `between`: it lies between two stamps. */
  from: 'stamp' | 'between';
  /** One for each day that it goes by. */
  stamps: DateStamp[];
}

/** A cut that was placed by hand may leave a moment of the next shot's stamp in a clip. */
const isIn = (stamp: DateStamp, stretch: Stretch) =>
  overlap(stamp, stretch) >= Math.min(1, (stamp.end - stamp.start) / 2, (stretch.end - stretch.start) / 2);

/** What the stamps say about a stretch, if anything. */
export function offerFor(stamps: DateStamp[], order: DateOrder | null, stretch: Stretch): Offer | null {
  const own = stamps.filter((stamp) => isIn(stamp, stretch));
  const middle = (stretch.start + stretch.end) / 2;
  const around = [stamps.findLast(({ start }) => start <= middle), stamps.find(({ start }) => start > middle)];
  const used = own.length > 0 ? own : around.filter((stamp) => stamp !== undefined);
  if (own.length === 0 && used.length < 2) return null;
  const from = own.length > 0 ? 'stamp' : 'between';
  const distinct = used.filter((stamp, n) => used.findIndex((other) => keyOf(other) === keyOf(stamp)) === n);
  const days = distinct.map((stamp) => dayIn(stamp, order)).filter((day) => day !== null);
  if (days.length < distinct.length) return { date: null, from, stamps: distinct };
  const sorted = days.toSorted();
  // Where the dates go back, the tape was recorded over, and what lies between could be of any day.
  if (from === 'between' && sorted[0] !== days[0]) return null;
  return { date: [...new Set([sorted[0], sorted.at(-1)])].join('/'), from, stamps: distinct };
}
