import { z } from 'zod';
import type { Site } from '../site/model.ts';
import { type Changed, id, name, reads, writes } from './define.ts';

export interface Withheld {
  id: number;
  title: string;
  reason: string;
  /** Sharing it would let the viewer have it. It would not, for a tape with clips that are not theirs. */
  shareable: boolean;
}

/** Who gets what. The command line prints this shape, so its keys only ever grow. */
export interface Preview {
  /** Null for the public. */
  viewer: string | null;
  albums: { id: number; name: string; count: number }[];
  items: number[];
  /** Items that are in those albums or their stories, and albums that were asked for. */
  withheld: Withheld[];
  withheldAlbums: Withheld[];
  /** What they have not been given before, and when they last got anything. */
  fresh: { items: number[]; albums: number[] };
  lastGiven: string | null;
}

/** With no album named, all that the viewer may see, in an album or not. */
export const whoGetsWhat = {
  /** A guest or a group. Null for the public. */
  viewer: name.nullable().default(null),
  albums: z.array(name).default([]),
  /** All of each stack, and not only its top. Each member still goes by its own audience. */
  stacks: z.boolean().default(false),
};

const album = z.union([id, name]);

export const audienceCommands = {
  'audience.preview': reads<Preview>()(whoGetsWhat),
  /** All that the viewer would get, for "View as". */
  'audience.site': reads<Site>()(whoGetsWhat),
  /** Lets the viewer see these, and takes nothing from anyone. */
  'audience.share': writes<Changed>()({
    viewer: whoGetsWhat.viewer,
    items: z.array(id).default([]),
    albums: z.array(id).default([]),
  }),
  /** An album's items that some of its audience may not see. */
  'audience.lagging': reads<number[]>()({ album }),
  /** Gives those the album's audience too. */
  'audience.shareItems': writes<Changed>()({ album }),
};
