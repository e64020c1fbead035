import type { Sections } from '#shared/commands/items';
import { dateYear, formatDate } from '#shared/dates/index';

/** Where a year begins among the items. A decade, and the undated, have stops of their own. */
export interface Stop {
  label: string;
  /** The place of its first item. */
  first: number;
  count: number;
  vague: boolean;
}

function labelOf(date: string | null): string {
  if (date === null) return 'Undated';
  // It is sorted by a start that it does not have.
  return /^(\.\.)?\//.test(date) ? 'Earlier' : dateYear(date);
}

export function stopsOf({ dates, counts }: Sections): Stop[] {
  const stops: Stop[] = [];
  let first = 0;
  for (const [at, count] of counts.entries()) {
    const label = labelOf(dates[at] ?? null);
    const last = stops.at(-1);
    if (last?.label === label) last.count += count;
    else stops.push({ label, first, count, vague: !/^\d+$/.test(label) });
    first += count;
  }
  return stops;
}

/** The heading over the item at `index`, in words. */
export function dateAt({ dates, counts }: Sections, index: number): string {
  let left = index;
  const at = counts.findIndex((count) => (left -= count) < 0);
  const date = dates.at(at);
  return date ? formatDate(date) : 'Undated';
}

/** Those whose labels fit, `room` apart: the ends first, then round years and decades, then the fullest. */
export function labelled<Mark extends Stop & { y: number }>(marks: Mark[], room: number): Mark[] {
  const rank = (mark: Mark) =>
    mark === marks[0] || mark === marks.at(-1) ? 3 : mark.label.endsWith('0s') ? 2 : Number(mark.label.endsWith('0'));
  const kept: Mark[] = [];
  for (const mark of marks.toSorted((a, b) => rank(b) - rank(a) || b.count - a.count)) {
    if (kept.every(({ y }) => Math.abs(y - mark.y) >= room)) kept.push(mark);
  }
  return marks.filter((mark) => kept.includes(mark));
}
