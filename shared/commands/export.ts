import { z } from 'zod';
import { whoGetsWhat } from './audience.ts';
import { filePath, reads, writes } from './define.ts';

/** The command line prints this shape, so its keys only ever grow. */
export interface Delivered {
  /** What could not be made, and is left out. */
  failed: { id: number; title: string; reason: string }[];
  warnings: string[];
  /** Of all that is there now. */
  bytes: number;
  /** How many files this run wrote, and how many it removed. */
  written: number;
  removed: number;
}

export interface Exported extends Delivered {
  items: number[];
  withheld: number[];
  to: string;
}

/** What goes only if the owner asks. */
export const extras = {
  /** Where each was taken, on its page and in its files. */
  positions: z.boolean().default(false),
  /** The originals for download, with all that they carry. A clip has none. */
  originals: z.boolean().default(false),
  stacks: whoGetsWhat.stacks,
};
export type Extras = z.infer<z.ZodObject<typeof extras>>;

const what = { ...whoGetsWhat, ...extras, as: z.enum(['site', 'files']).default('site') };

export const exportCommands = {
  /** An estimate, which is exact for what has been converted before. */
  'export.size': reads<{ bytes: number }>()(what),
  /** To a folder, or to a file whose name ends in `.zip`. */
  'export.run': writes<Exported>()({ ...what, to: filePath }),
};
