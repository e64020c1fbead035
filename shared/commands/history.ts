import { z } from 'zod';
import type { Json } from '../item.ts';
import { id, reads, writes } from './define.ts';

export const historyObjects = ['item', 'album', 'term'] as const;
export type HistoryObject = (typeof historyObjects)[number];

/** The command line prints these shapes, so their keys only ever grow. */
export interface Step {
  step: number;
  /** An ISO instant. */
  at: string;
  label: string;
  /** A sealed step was done, and can no longer be undone. */
  state: 'done' | 'undone' | 'sealed';
}

export interface Difference {
  /** `title`, `terms.TAXONOMY`, `field.KEY` and the like. */
  key: string;
  label: string;
  from: Json;
  to: Json;
  /** The same in words. Long text is compared word by word. */
  words: { text: string; is: 'same' | 'removed' | 'added' }[];
}

export interface Restored {
  step: number;
  /** The labels of what was put back. */
  restored: string[];
  /** What stays as it is now, and why. */
  kept: { key: string; label: string; reason: string }[];
}

const object = { on: z.enum(historyObjects), id };
const limit = z.int().nonnegative().optional();
/** Every step from the nearest up to and with this one. */
const through = id.optional();

export const historyCommands = {
  /** The labels of the steps that undo and redo would take. */
  'history.next': reads<{ undo: string | null; redo: string | null }>()({}),
  'history.undo': writes<{ label: string | null }>()({ through }),
  'history.redo': writes<{ label: string | null }>()({ through }),
  /** Newest first. */
  'history.steps': reads<Step[]>()({ limit, undone: z.boolean().default(false) }),
  /** Newest first. Steps that were undone are not among them. */
  'history.of': reads<(Step & { changes: Difference[] })[]>()({ ...object, limit }),
  /**
   * Makes the object say what it said just after a step, or at the end of a date as people type it. It is shown to
   * nobody new, unless `share` is given.
   */
  'history.restore': writes<Restored>()({
    ...object,
    to: z.union([id, z.string().max(200)]),
    share: z.boolean().default(false),
  }),
};
