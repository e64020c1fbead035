import { z } from 'zod';
import { filePath, reads, writes } from './define.ts';
import { type ImportReport, importOptions, rowChanges } from './import.ts';

/** What is in the watched folder and has not been offered. Paths are absolute. */
export interface Watched {
  folder: string;
  /** Why it cannot be looked through just now. */
  problem: string | null;
  unfinished: { file: string; reason: string }[];
  /** Files that wait in the window's review. */
  inReview: number;
  /** Files that were offered and not added. */
  leftOut: number;
  /** Files that are not named as photos or videos. */
  others: number;
}

/** A review that has been put aside. */
export interface Waiting {
  new: number;
  files: number;
  /** The name of the watched folder. */
  from: string | null;
}

export const watchCommands = {
  /** In place of any other. What is in it already is offered too. */
  'watch.set': writes<{ folder: string }>()({ folder: filePath }),
  /** What waits in the review stays there. */
  'watch.stop': writes<{ folder: string | null }>()({}),
  /** Looks through the folder, which takes a few seconds if it has new files. Null if none is watched. */
  'watch.show': reads<(Watched & { finished: string[] }) | null>()({}),
  /** What the window's last look found. With `look` it looks now, and puts what is finished in the review. */
  'watch.progress': writes<Watched | null>()({ look: z.boolean().default(false) }),
  'watch.waiting': reads<Waiting | null>()({}),
  /** Forgets which files were left out. */
  'watch.offerAgain': writes<{ changed: number }>()({}),
  /** Adds what is finished, with no review. What may not be whole stays, and is among `unfinished`. */
  'watch.import': writes<ImportReport & Pick<Watched, 'unfinished' | 'inReview'>>()({
    ...importOptions,
    changes: rowChanges.default({}),
  }),
};
