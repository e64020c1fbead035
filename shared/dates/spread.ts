import { Refusal } from '../refusal.ts';
import { count } from '../words.ts';
import { secondsIn } from './amount.ts';
import { type Point, type When, isRange, monthAt, parseEdtf, pointAt, spanOf, writeEdtf } from './edtf.ts';
import { describe } from './format.ts';

/** Years, months or the like, numbered in a row. */
interface Steps {
  numberAt: (instant: number) => number;
  point: (number: number) => Point;
}

const stepsOf = (seconds: number): Steps => ({
  numberAt: (instant) => Math.floor(instant / seconds),
  point: (number) => ({ ...pointAt(number * seconds), ...(seconds === secondsIn.day && { time: undefined }) }),
});
const years: Steps = { numberAt: (instant) => monthAt(instant).year, point: (year) => ({ year }) };
const months: Steps = {
  numberAt: (instant) => pointAt(instant).year * 12 + pointAt(instant).month - 1,
  point: (number) => ({ year: Math.floor(number / 12), month: (number % 12) + 1 }),
};
const days = stepsOf(secondsIn.day);
const coarsestFirst = [years, months, days, stepsOf(secondsIn.minute), stepsOf(1)];

/** The coarsest steps that stay within it. */
function coarsestFor({ season, month, day, time }: Point): number {
  if (time) return time.endsWith(':00') ? 3 : 4;
  return day ? 2 : month || season ? 1 : 0;
}

function endOf(when: When, side: 'from' | 'to'): Point {
  const end = isRange(when) ? when[side] : when;
  if (end) return end;
  throw new Refusal('bad-date', `“${describe(when, 'short')}” has no ${side === 'from' ? 'start' : 'end'}.`);
}

/**
 * A guess for each item, evenly from the start of `first` to the end of `last`, such that sorting by date gives them in
 * this order. They are as vague as that allows, and all say "about".
 */
export function spreadDates(ids: number[], first: string, last: string): string[] {
  const [from, to] = [endOf(parseEdtf(first), 'from'), endOf(parseEdtf(last), 'to')];
  const { earliest, latest } = spanOf({ from, to });
  if (earliest > latest) throw new Refusal('bad-date', 'The range ends before it starts.');
  for (const steps of coarsestFirst.slice(Math.max(coarsestFor(from), coarsestFor(to)))) {
    const start = steps.numberAt(earliest);
    const room = steps.numberAt(latest) - start;
    const numbers = ids.map((_, at) => start + Math.round(room * (ids.length > 1 ? at / (ids.length - 1) : 0.5)));
    // Equal dates sort by id. Where that is the order anyway, sharing a day is better than a made-up time.
    const mayShare = (at: number) => steps !== years && steps !== months && (ids[at - 1] ?? 0) < (ids[at] ?? 0);
    if (numbers.every((number, at) => number !== numbers[at - 1] || mayShare(at))) {
      return numbers.map((number) => writeEdtf({ ...steps.point(number), qualifier: '~' }));
    }
  }
  throw new Refusal('bad-date', `The range is too short to keep ${count(ids.length, 'item')} in order.`);
}
