// What each way of dating in bulk gives an item.
import type { ReadDb } from '#core/catalogue/connection';
import type { DateEdit, SkipCode } from '#shared/commands/bulk';
import {
  type Amount,
  correction,
  describeAmount,
  formatDate,
  readAmount,
  roughly,
  shiftDate,
  spreadDates,
} from '#shared/dates/index';
import { Refusal } from '#shared/refusal';
import { requireDateOrAge } from '../people/index.ts';
import { noSuchItem } from '../search/index.ts';
import { neighboursOf } from './neighbours.ts';
import { type Order, type Row, readRows } from './rows.ts';

export interface NewDate extends Pick<Row, 'date' | 'offset'> {
  neighbour?: Row;
  /** It took the last day of a shorter month. */
  cut?: boolean;
}

export interface DateRule {
  dateOf: (row: Row) => NewDate | SkipCode;
  /** For a rule that moves each date from where it is: how far, in words. */
  amount?: string;
  label: (items: string) => string;
}

/** By the first of the amounts that its date is exact enough for. */
function moved({ date, offset }: Row, amounts: Amount[]): NewDate | SkipCode {
  if (date === null) return 'undated';
  for (const amount of amounts) {
    const shifted = shiftDate(date, amount);
    if (shifted !== 'too-vague') return typeof shifted === 'string' ? shifted : { ...shifted, offset };
  }
  return 'too-vague';
}

function moving(by: Amount, dateOf: DateRule['dateOf']): DateRule {
  const amount = describeAmount(by);
  return { dateOf, amount, label: (items) => `Moved the dates of ${items} ${amount}` };
}

function needDate(db: ReadDb, typed: string): NewDate & { date: string } {
  const { date, offset } = requireDateOrAge(db, typed);
  if (date === null) throw new Refusal('bad-date', 'It needs a date, such as 14 July 1992.');
  return { date, offset };
}

function correcting(db: ReadDb, item: number, typed: string): DateRule {
  const [known] = readRows(db, [item]);
  if (!known) throw noSuchItem(item);
  if (known.date === null)
    throw new Refusal('bad-date', `“${known.title}” has no date to correct. Choose one that has.`);
  const right = needDate(db, typed);
  const { date, amounts } = correction(known.date, right.date);
  return moving(amounts[0], (row) => {
    if (row.id === item) return { date, offset: right.offset ?? (/:\d\d$/.test(date) ? row.offset : null) };
    const to = moved(row, amounts);
    // The same camera was set to the same wrong zone.
    const rezoned = right.offset !== null && row.offset === known.offset && /:\d\d$/.test(row.date ?? '');
    return rezoned && typeof to !== 'string' ? { ...to, offset: right.offset } : to;
  });
}

/** `takers` are the items that are to get a date, in order. */
export function dateRule(db: ReadDb, edit: DateEdit, takers: number[], order: Order): DateRule {
  switch (edit.how) {
    case 'set': {
      const { date, offset } = requireDateOrAge(db, edit.to);
      return {
        dateOf: (row) => ({ date, offset: offset ?? (row.date === date ? row.offset : null) }),
        label: (items) => (date === null ? `Cleared the date of ${items}` : `Dated ${items} ${formatDate(date)}`),
      };
    }
    case 'shift': {
      const by = readAmount(edit.by);
      return moving(by, (row) => moved(row, [by]));
    }
    case 'correct':
      return correcting(db, edit.item, edit.to);
    case 'spread': {
      const dates = spreadDates(takers, needDate(db, edit.from).date, needDate(db, edit.to.trim() || edit.from).date);
      const byItem = new Map(takers.map((id, at) => [id, dates[at]]));
      return {
        dateOf: ({ id }) => ({ date: byItem.get(id) ?? null, offset: null }),
        label: (items) => `Spread the dates of ${items}`,
      };
    }
    default: {
      const neighbours = neighboursOf(db, takers, edit, order);
      return {
        dateOf({ id }) {
          const neighbour = neighbours.get(id);
          if (!neighbour?.date) return 'no-neighbour';
          const { date, offset } = neighbour;
          return edit.about ? { date: roughly(date), offset: null, neighbour } : { date, offset, neighbour };
        },
        label: (items) => `Dated ${items} from the ${edit.from} dated item`,
      };
    }
  }
}
