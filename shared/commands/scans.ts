import { z } from 'zod';
import type { Item } from '../item.ts';
import { photoEdits, printCorners } from '../photo.ts';
import type { Quad, Size } from '../quad.ts';
import { id, reads, writes } from './define.ts';

export const mostPrints = 100;

/** `id` is of a print that is there already. With no `rotation` it keeps its own, or a new one takes its scan's. */
const print = z.strictObject({
  id: id.optional(),
  corners: printCorners,
  rotation: photoEdits.shape.rotation.optional(),
});
export type PrintPlan = z.infer<typeof print>;

export interface Scan {
  item: Item;
  /** Of its file, which is what corners are shares of. */
  size: Size;
  prints: Item[];
}

export interface Split {
  /** All that the scans have now. */
  prints: Item[];
  /** The scans that stay as they were. `failed` tells one that could not be read from one with no separate prints. */
  left: { id: number; reason: string; failed: boolean }[];
}

export const scanCommands = {
  /** Takes a scan, or one of its prints. */
  'scans.get': reads<Scan>()({ id }),
  /** Looks for prints, and changes nothing. */
  'scans.find': reads<Quad[]>()({ id }),
  /**
   * One step for them all. A scan gets just the `prints` that are given, and those left out go to the trash. With none
   * given they are looked for, unless it has some already.
   */
  'scans.split': writes<Split>()({
    scans: z.array(
      z.strictObject({
        id,
        prints: z.array(print).max(mostPrints).optional(),
        /** The user does not want one that is on it, so the scan becomes private. */
        leftOut: z.boolean().optional(),
      }),
    ),
    /** The new ones get their faded colour back. */
    restored: z.boolean().default(false),
  }),
};
