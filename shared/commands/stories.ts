import { z } from 'zod';
import { limits } from '../item.ts';
import { filePath, id, name, reads, writes } from './define.ts';

export const tidySteps = ['library', 'local', 'remote', 'dates'] as const;
export type TidyStep = (typeof tidySteps)[number];

/** The command line prints this shape, so its keys only ever grow. */
export interface TidyEntry {
  album: string;
  /** An ISO instant. */
  at: string;
  step: TidyStep;
  /** False where something was left as it was. */
  done: boolean;
  /** The picture's address, for every step but `dates`. */
  address: string | null;
  item: number | null;
  note: string;
}

const album = z.union([id, name]);
/** These beat the library's settings, this once. */
const steps = z.partialRecord(z.enum(tidySteps), z.boolean()).default({});

export const storyCommands = {
  /** Saves, then tidies. `base` is the folder in which to look for pictures that are given by a relative path. */
  'stories.save': writes<TidyEntry[]>()({
    album,
    story: z.string().max(limits.story),
    steps,
    base: filePath.optional(),
  }),
  /** With none named, every album. */
  'stories.tidy': writes<TidyEntry[]>()({ albums: z.array(album).default([]), steps }),
  /** What tidying has done, newest first. */
  'stories.log': reads<TidyEntry[]>()({ album: album.optional(), limit: z.int().positive().default(200) }),
};
