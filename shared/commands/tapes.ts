import { z } from 'zod';
import type { Item } from '../item.ts';
import { type DateOrder, type Offer, dateOrders } from '../stamps.ts';
import {
  type Adjustments,
  type Findings,
  type Scene,
  type DateStamp,
  type Stretch,
  type Survey,
  levels,
  pictureSettings,
} from '../tape.ts';
import { type Changed, filePath, id, reads, writes } from './define.ts';

export interface Clip extends Stretch {
  item: Item;
  /** The moment that its thumbnail shows. */
  poster: number;
  /** The user has changed it, so finding scenes leaves it alone. */
  edited: boolean;
  /** The user cut here, so finding scenes keeps a cut at its start. */
  pinned: boolean;
}

export interface Tape {
  item: Item;
  adjustments: Adjustments;
  /** In order. They overlap only if one was put back from the trash under another. */
  clips: Clip[];
  /** Clips in the trash. Finding scenes does not bring their stretches back. */
  leftOut: Stretch[];
  scenes: 'unknown' | 'queued' | 'finding' | 'found';
  /** Why finding scenes failed the last time. */
  failure: string | null;
  /** The Fewer/More slider. */
  detail: number;
}

export interface TapeSummary {
  /** Its number and format are the fields `tape_no` and `format`. */
  item: Item;
  /** The photo of its label, whose id is the field `label_photo`. */
  label: Item | null;
  clips: number;
  /** How many clips have a date from the stamps waiting to be accepted. */
  offered: number;
  /** Seconds that are neither in a clip, nor blank, nor left out. */
  uncut: number;
  scenes: Tape['scenes'];
  failure: string | null;
}

/** How to play a video or a clip. Addresses and times are the tape's. */
export interface Playback extends Stretch {
  tape: number;
  /** `file`: `media://playable` holds it all, as the original or a finished copy. `stream`: use `media://stream`. */
  way: 'file' | 'stream';
  /** Names the picture, then after the last dash how it comes: `file`, `copy` or `stream`. */
  revision: string;
  survey: Survey;
}

export interface Saved extends Stretch {
  id: number;
  file: string;
  /** What to know: where a lossless cut had to snap to, or a stretch that could not be read. */
  note: string | null;
}

/** `dateFrom` is there only where the date comes from stamps, and so is an offer. */
export type DatedScene = Scene & { dateFrom?: Offer['from'] };

export interface DateOffer extends Offer, Stretch {
  clip: number;
  /** `accepted`: the clip has this date. `other`: it has one of its own, which accepting all leaves alone. */
  state: 'open' | 'accepted' | 'other';
}

/** What a tape's date stamps offer its clips. */
export interface TapeDates {
  order: DateOrder | null;
  /** Whether the user gave the order. Otherwise the stamps show it. */
  answered: boolean;
  /** A stamp that depends on the order, if any does. While there is no order, ask about this one. */
  ambiguous: DateStamp | null;
  offers: DateOffer[];
}

const seconds = z.number().nonnegative();
/** 0 is the fewest clips, 0.5 the events, and 1 every shot. */
const detail = z.number().min(0).max(1);
const lossless = z.boolean().default(false);

/** Where a command is about a tape, the id of one of its clips will do too. */
export const tapeCommands = {
  /** Videos of ten minutes or more, and those that are queued or have clips, a number, a format or a label. */
  'tapes.list': reads<TapeSummary[]>()({}),
  'tapes.get': reads<Tape>()({ id }),
  'tapes.findings': reads<Findings | null>()({ id }),
  'tapes.playback': reads<Playback>()({ id }),
  /** Makes the pass if that has not been done, as a `tape.scenes` job. It changes no clip. */
  'tapes.scenes': writes<DatedScene[]>()({ id, detail: detail.default(0.5), stamps: z.boolean().default(true) }),
  'tapes.dates': reads<TapeDates>()({ id }),
  /** Gives these clips the dates that they are offered, or else every clip whose offer is open. One step. */
  'tapes.acceptDates': writes<Changed>()({ id, clips: z.array(id).optional() }),
  /** Null leaves it to the stamps. Dates that were accepted follow it. */
  'tapes.dateOrder': writes()({ id, order: z.enum(dateOrders).nullable() }),
  /** Returns at once. Each tape is read in turn, also after a restart, and then split. */
  'tapes.queue': writes()({ ids: z.array(id) }),
  'tapes.unqueue': writes()({ ids: z.array(id) }),
  /** Makes clips at the scenes, or with cuts `at` these times or the file's chapters, around those that were edited. Returns all its clips. */
  'tapes.split': writes<Item[]>()({
    id,
    detail: detail.optional(),
    at: z.union([z.array(seconds).max(10_000), z.literal('chapters')]).optional(),
  }),
  /** What is left out stays as it was. `auto` finds the levels from frames all along the tape. */
  'tapes.adjust': writes<Adjustments>()({
    id,
    ...pictureSettings.partial().shape,
    levels: z.union([levels, z.literal('auto')]).nullish(),
  }),
  /** A JPEG of one frame, without and with its noise reduction and levels. It never overwrites. */
  'tapes.compare': reads<{ width: number; height: number }>()({ id, at: seconds.optional(), to: filePath }),

  /** A clip, or a whole tape with its clips as chapters, as a `tape.save` job. It never overwrites. */
  'tapes.save': writes<Saved>()({ id, to: filePath, lossless }),
  /** Each under its date and title, with a number where that is taken. One that fails does not stop the rest. */
  'tapes.saveAll': writes<{ saved: Saved[]; failed: { id: number; reason: string }[] }>()({
    ids: z.array(id).min(1),
    folder: filePath,
    lossless,
  }),
  /** A photo in the library, with the date, folder and terms of the clip that is there. */
  'tapes.saveFrame': writes<{ id: number }>()({ id, at: seconds }),
};

export const clipCommands = {
  /** Cuts the clip that is there in two. Outside any clip, it makes clips of the stretch on both sides. */
  'clips.cut': writes<{ id: number }>()({ id, at: seconds }),
  /** The earliest takes in the others and what lies between, with their terms and the narrowest audience. */
  'clips.join': writes<{ id: number }>()({ ids: z.array(id).min(2) }),
  /** A neighbour that touches the boundary, or is in its way, moves with it. To leave a clip out, trash it. */
  'clips.trim': writes<Stretch>()({ id, start: seconds.optional(), end: seconds.optional() }),
  /** Makes a clip of the stretch around `at` that is blank, left out or uncut. */
  'clips.putBack': writes<{ id: number }>()({ id, at: seconds }),
  /** Of a clip, or of a whole video. */
  'clips.poster': writes()({ id, at: seconds }),
  /** Gives a clip's date, people or tags to the clips after it: all of them, or up to `through`. */
  'clips.carry': writes<Changed>()({
    id,
    what: z.array(z.enum(['date', 'person', 'tag'])).min(1),
    through: id.optional(),
  }),
};
