import { z } from 'zod';
import { count, formatInstant } from '../words.ts';
import { filePath, reads, writes } from './define.ts';

/** The command line prints these shapes, so their keys only ever grow. */
export interface FileProblem {
  id: number;
  title: string;
  role: 'original' | 'companion' | 'version';
  /** Unavailable is no harm: it could not be read this time. */
  state: 'missing' | 'damaged' | 'unavailable';
  path: string;
  reason: string;
}

export interface Verified {
  /** How many originals matched. */
  intact: number;
  offloaded: number;
  // Items, by the state of their original.
  missing: number[];
  damaged: number[];
  unavailable: number[];
  /** Files in Originals that are no item's. */
  stray: string[];
  /** Of originals, sidecars and earlier versions alike. */
  problems: FileProblem[];
  found: { id: number; path: string }[];
  mended: number[];
  /** Copies in stores that are gone or wrong. The next backup sends them again. */
  badCopies: { id: number; store: string }[];
  /** Why a store could not be checked. */
  unreached: string[];
}

/** Of a library that was made again from a store. */
export interface Restored {
  /** When its catalogue had been sent there. */
  at: string;
  /** The store had a later one, which could not be read. */
  newerDamaged: boolean;
  /** The store's files that this catalogue does not know: later ones, or those of an emptied trash. */
  unknown: string[];
}

export function restoredWords({ at, newerDamaged, unknown }: Restored): string {
  const others = `The store has ${count(unknown.length, 'other file')}, which came later or had been deleted. Import any that you want.`;
  return [
    `The library was restored as it was on ${formatInstant(at)}.`,
    newerDamaged && 'A later catalogue in the store is damaged.',
    unknown.length > 0 && others,
  ]
    .filter(Boolean)
    .join(' ');
}

export interface Health {
  restored: Restored | null;
  /** When the last check ended. */
  checked: string | null;
  /** What is left of what it found. */
  report: Verified;
  due: boolean;
  /** A check was broken off, and the next one goes on from there. */
  unfinished: boolean;
  /** The catalogue is a backup, and no file moves until they have all been found again. */
  recovering: boolean;
  /** When the catalogue was last backed up within the library. */
  backedUp: string | null;
}

export const healthCommands = {
  'health.state': reads<Health>()({}),
  /** What the window should bring up by itself. `waiting` are transfers that have stopped. */
  'health.notice': reads<{ due: boolean; problems: number; waiting: number }>()({}),
  'health.verify': writes<Verified>()({
    restart: z.boolean().default(false),
    /** Without it, nothing on the disk is touched. */
    mend: z.boolean().default(true),
    /** Reads the stores' copies back too. */
    stores: z.boolean().default(false),
    /** More folders in which to look for missing files. */
    lookIn: z.array(filePath).default([]),
  }),
  /** Looks for what the last check missed, without reading every file again. */
  'health.mend': writes<Verified>()({ lookIn: z.array(filePath).default([]) }),
};
