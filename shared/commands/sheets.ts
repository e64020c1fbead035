import { z } from 'zod';
import { filePath, id, query, reads, writes } from './define.ts';

export const dateOrders = ['day-first', 'month-first'] as const;
export type DateOrder = (typeof dateOrders)[number];

export const separators = { comma: ',', semicolon: ';', tab: '\t' } as const;
export type Separator = keyof typeof separators;
export const separatorNames = ['comma', 'semicolon', 'tab'] as const satisfies Separator[];

/** What a column can be: `ignore`, `id`, `title` and the like, `term.TAXONOMY` or `field.KEY`. */
export interface Target {
  key: string;
  label: string;
}

export interface SheetColumn {
  /** A, B, …, as a spreadsheet counts them. */
  letter: string;
  heading: string;
  /** Its first cell that is not empty. */
  sample: string;
  target: string;
  /** The target that would keep it as a field of its own. */
  asNewField: string;
}

export interface CellChange {
  what: string;
  from: string;
  to: string;
  /** More people would see the item, or those who see a clip would see more of its tape. */
  widens: boolean;
}

export interface RowChange {
  row: number;
  /** Null for a clip that is yet to be made. */
  id: number | null;
  /** The tape, where the row makes a clip. */
  tape: number | null;
  title: string;
  changes: CellChange[];
}

export interface RowProblem {
  row: number;
  /** The heading of the one cell that is left out, or null if the whole row is. */
  column: string | null;
  reason: string;
}

/** Given where a date could be read either way. */
export interface DateQuestion {
  /** The first such cell, with what it means in each order. */
  row: number;
  text: string;
  readings: Record<DateOrder, string>;
  cells: number;
  /** As it was asked for, or as the sheet's other dates show; null while nothing says. */
  order: DateOrder | null;
  /** The date that shows it. */
  shownBy: { row: number; text: string } | null;
}

/** The command line prints this shape, so its keys only ever grow. */
export interface SheetReport {
  /** 0 if it has no headings. */
  headerRow: number;
  columns: SheetColumn[];
  targets: Target[];
  mode: 'add' | 'replace';
  dates: DateQuestion | null;
  /** Why nothing can be imported yet. */
  blocked: string | null;
  rows: number;
  /** How many items change, clips are made, and rows say what is so already. */
  changed: number;
  clips: number;
  unchanged: number;
  /** Clips that Homereel found and nobody edited, which are cut back or removed to make room. */
  displaced: number;
  widened: number;
  newFields: string[];
  /** Those that widen an audience come first. */
  changes: RowChange[];
  problemCount: number;
  problems: RowProblem[];
  /** Of all the changes, so that an import can insist on the ones that were shown. */
  digest: string;
}

const reading = {
  file: filePath,
  /** Later ones win. `column` is a heading or a letter. */
  map: z.array(z.strictObject({ column: z.string(), target: z.string().max(300) })).default([]),
  dates: z.enum(dateOrders).optional(),
  /** `replace` lets an empty cell clear a value, and a list drop what it leaves out. It is the default for an export. */
  mode: z.enum(['add', 'replace']).optional(),
  headerRow: z.int().nonnegative().optional(),
  /** How many changes and problems to list. */
  listed: z.int().nonnegative().optional(),
};
export type SheetOptions = z.infer<z.ZodObject<typeof reading>>;

export const sheetCommands = {
  /** `ids` stands in place of the query, for a view as it is on show. */
  'sheets.export': reads<{ to: string; rows: number }>()({
    to: filePath,
    query: query.default(''),
    sort: z.string().default('date'),
    desc: z.boolean().default(false),
    ids: z.array(id).optional(),
    separator: z.enum(separatorNames).default('comma'),
  }),
  'sheets.preview': reads<SheetReport>()(reading),
  'sheets.import': writes<SheetReport>()({ ...reading, digest: z.string().optional() }),
};
