import { z } from 'zod';
import { limits } from '../item.ts';
import { formatNumber } from '../words.ts';
import { type Changed, id, query, reads, selection, title, typedDate, writes } from './define.ts';

/** Why an item is left alone. Scripts match on these. */
export const skipReasons = {
  undated: 'There is no date to move.',
  'too-vague': 'The date is too vague to move by this amount.',
  'out-of-range': 'The date would fall outside the years 1000 to 2999.',
  dated: 'There is a date already.',
  'no-neighbour': 'There is no dated item on that side to copy from.',
  empty: 'The title would be empty.',
  'too-long': `The title would be longer than ${formatNumber(limits.title)} characters.`,
};
export type SkipCode = keyof typeof skipReasons;

export interface BulkChange {
  id: number;
  /** As it was, or the name of its file if it had none. */
  title: string;
  /** Titles, or dates as EDTF. */
  from: string | null;
  to: string | null;
  /** The item that the date was copied from. */
  neighbour?: { id: number; title: string };
}

export interface BulkReport extends Changed {
  /** In order. Where not all are listed, these are the first ones and the last. */
  changes: BulkChange[];
  /** How many were so already. */
  same: number;
  /** How many more change because they lie beneath the top of a stack. */
  beneath: number;
  skipped: { code: SkipCode; count: number; items: { id: number; title: string }[] }[];
  /** How many lose a date for one that owes nothing to it. */
  replaced: number;
  /** How far the dates move, in words. */
  amount: string | null;
  /** How many took the last day of a month that was too short for theirs. */
  monthEnds: number;
}

/** A key that `items.list` sorts by, or `name` for the file's. With none, ids keep their order and a search is by date. */
const order = { sort: z.string().optional(), desc: z.boolean().default(false) };
const date = typedDate.unwrap();
const onlyUndated = z.boolean().default(false);

const dateEdit = z.discriminatedUnion('how', [
  z.strictObject({ how: z.literal('set'), to: date, onlyUndated }),
  z.strictObject({ how: z.literal('shift'), by: z.string() }),
  z.strictObject({ how: z.literal('correct'), item: id, to: date }),
  /** With no `to`, they are spread across `from`. */
  z.strictObject({ how: z.literal('spread'), from: date, to: date.default(''), onlyUndated }),
  /** Neighbours are looked for `among` what a search finds, or else in each item's home folder. */
  z.strictObject({
    how: z.literal('copy'),
    from: z.enum(['previous', 'next']),
    among: z.strictObject({ query, within: query.default('') }).optional(),
    about: z.boolean().default(false),
    onlyUndated: z.boolean().default(true),
  }),
]);
export type DateEdit = z.output<typeof dateEdit>;

const text = z.string().max(limits.title);
export const mostDigits = 9;
const titleEdit = z.discriminatedUnion('how', [
  z.strictObject({
    how: z.literal('set'),
    pattern: title.min(1, 'It is empty'),
    start: z.int().nonnegative().max(999_999_999).default(1),
    digits: z.int().min(1).max(mostDigits).default(1),
  }),
  z.strictObject({
    how: z.literal('replace'),
    find: text.min(1, 'It is empty'),
    with: text,
    matchCase: z.boolean().default(false),
  }),
]);
export type TitleEdit = z.output<typeof titleEdit>;

/** `listed` bounds each list of the report. */
const common = { selection, ...order, listed: z.int().nonnegative().optional() };
const dates = { ...common, edit: dateEdit };
const titles = { ...common, edit: titleEdit };
export type BulkInput = z.output<z.ZodObject<typeof common>>;

/** A preview is the very plan that the edit then carries out. */
export const bulkCommands = {
  'bulk.previewDates': reads<BulkReport>()(dates),
  'bulk.dates': writes<BulkReport>()(dates),
  'bulk.previewTitles': reads<BulkReport>()(titles),
  'bulk.titles': writes<BulkReport>()(titles),
};
