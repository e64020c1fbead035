import { z } from 'zod';
import type { Job } from '../events.ts';
import type { Field } from '../fields/definition.ts';
import type { Audience } from '../item.ts';
import type { Taxonomy } from '../taxonomy.ts';
import type { SavedSearch } from './search.ts';
import { id, reads, writes } from './define.ts';

export interface Overview {
  counts: {
    everything: number;
    tapes: number;
    scans: number;
    videos: number;
    undated: number;
    unfiled: number;
    inNoAlbum: number;
    trash: number;
  };
  hasStacks: boolean;
  /** `sort` is the sort key that gives an album's own order. */
  albums: { id: number; name: string; audience: Audience; count: number; smart: boolean; sort: string }[];
  searches: SavedSearch[];
  taxonomies: Taxonomy[];
  /** Those of items. */
  fields: Field[];
  /** By name. */
  stores: string[];
  /** Whether files move with each edit. */
  following: boolean;
  /** Of the originals that the library holds, and free on its disk. */
  bytes: number;
  freeBytes: number;
}

export interface BlockedMove {
  id: number;
  from: string;
  to: string;
  reason: string;
}

/** A term, taxonomy, album or saved search as it is now. */
export interface LocatedPlace {
  name: string;
  /** Of a term. */
  path?: string;
  /** The query that finds its items. */
  within: string;
  /** The sort that an album has of its own. */
  order?: string;
}

export const libraryCommands = {
  /** Null if it has been deleted. */
  'library.place': reads<LocatedPlace | null>()({ kind: z.enum(['term', 'taxonomy', 'album', 'search']), id }),
  'library.overview': reads<Overview>()({}),
  /** Files that could not be put where they belong. They are whole, and are tried again. */
  'library.blockedMoves': reads<BlockedMove[]>()({}),
  /** Resolves once every file that can be moved is where it belongs. */
  'library.settle': writes()({}),
  // Jobs live in the process that writes.
  'jobs.list': writes<Job[]>()({}),
  'jobs.cancel': writes()({ id }),
};
