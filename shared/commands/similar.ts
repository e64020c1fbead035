import { z } from 'zod';
import type { Item } from '../item.ts';
import { type Changed, id, reads, selection, writes } from './define.ts';

export interface LookAlikes {
  groups: number[][];
  /** Photos that could not be looked at. They are tried again the next time. */
  failed: { id: number; reason: string }[];
}

/** One group, as it stands now. */
export interface Twins {
  /** The best first. */
  items: Item[];
  /** Why it is, as the end of a sentence: `its picture has the most pixels`. */
  why: string;
  /** How many more the group has than can be judged at once. */
  more: number;
}

/** What a merge does to the one that is kept. Details are named in words: `date`, `2 albums`. */
export interface Merge {
  keep: number;
  gains: string[];
  /** What it has already, so that the others' differing ones stay with them. */
  keepsOwn: string[];
  /** Its audience from then on, where it gains something that not all of its viewers could see. */
  narrowedTo: Pick<Item, 'audience' | 'guests'> | null;
  /** Someone could see one of the others, and may not see this one. */
  lessShared: boolean;
}

const mostMerged = 1_000;
const merging = { keep: id, others: z.array(id).min(1).max(mostMerged) };

export const similarCommands = {
  /** A job, which looks at the photos that are new or changed since the last. */
  'similar.find': writes<LookAlikes>()({}),
  /** The same while another process writes. It keeps nothing of what it works out. */
  'similar.peek': reads<LookAlikes>()({}),
  /** Those found so far. */
  'similar.groups': reads<number[][]>()({}),
  /** What is still open of a group, or null if it is settled. */
  'similar.twins': reads<Twins | null>()({ ids: z.array(id) }),
  'similar.plan': reads<Merge>()(merging),
  'similar.merge': writes<Merge & { trashed: number }>()({ ...merging, trash: z.boolean().default(false) }),
  'similar.different': writes<Changed>()({ ids: z.array(id).min(2) }),
  /** Lets them be offered again. */
  'similar.reconsider': writes<Changed>()({ selection }),
};
