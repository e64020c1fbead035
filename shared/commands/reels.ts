import { z } from 'zod';
import { mostParts } from '../runs.ts';
import type { Stretch } from '../tape.ts';
import { id, reads, writes } from './define.ts';

/** One of the files of a tape. On a DVD they are cut anywhere, so they have no stretch. */
export interface TapePart {
  name: string;
  path: string;
  bytes: number;
  stretch: Stretch | null;
}

/** Files in the review that look like one tape, or that are to be one. */
export interface Run {
  /** In the order of playing. */
  rows: number[];
  first: string;
  last: string;
  seconds: number;
  /** The user has said that they are one tape. */
  joined: boolean;
  /** Where a number is missing, and where the format changes. */
  notes: string[];
}

const many = z.array(id).min(2).max(mostParts);

export const reelCommands = {
  /**
   * Makes one tape of videos of one format, in the natural order of their files' names or else `asGiven`. Their clips
   * stay, a video that has anything of its own becomes a clip, and the tape takes the narrowest audience.
   */
  'reels.join': writes<{ id: number; notes: string[] }>()({ ids: many, asGiven: z.boolean().default(false) }),
  /** Into its files, or only `before` those with these numbers, which count from 1. Gives the videos in order. */
  'reels.part': writes<{ ids: number[] }>()({ id, before: z.array(z.number().int()).min(1).optional() }),
  'reels.parts': reads<TapePart[]>()({ id }),
};

export const runCommands = {
  'import.runs': reads<Run[]>()({}),
  /** These rows of the review are to be one tape, whose row is the first. */
  'import.join': writes()({ rows: many }),
  /** The tape of this row is to be its separate files again. */
  'import.part': writes()({ row: id }),
};
