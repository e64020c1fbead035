import { z } from 'zod';
import { type BadSide, type Channel, type SyncPoint, channel, delay, mostSyncPoints } from '../sound.ts';
import { type Changed, id, reads, selection, writes } from './define.ts';

export interface Sound {
  channel: Channel;
  sync: SyncPoint[];
  /** Null unless its loudness is levelled. */
  levelled: { id: number; title: string; decibels: number }[] | null;
}

/** The waveform has this many peaks a second. */
export const peakRate = 200;

const seconds = z.number().nonnegative();

/** Each is about a tape, for which the id of one of its clips will do too. */
export const soundCommands = {
  'sound.get': reads<Sound>()({ id }),
  /** Listens at places all along the tape. */
  'sound.badSide': reads<BadSide | null>()({ id }),
  /** The first time for a tape, it uses the good side in place of a bad one. It gives the bad side if it did that now. */
  'sound.check': writes<BadSide | null>()({ id }),
  /** The captured sound of a side, before sync points and levelling. Peaks run from 0 to 255. */
  'sound.waveform': reads<number[]>()({
    id,
    channel: channel.default('both'),
    start: seconds,
    length: z.number().positive().max(60),
  }),
  /** One step. What is left out stays as it was. Levelling listens to the whole tape once, as a `tape.sound` job. */
  'sound.edit': writes<Sound>()({
    id,
    channel: channel.optional(),
    level: z.boolean().optional(),
    /** The sync points near these times go first. */
    remove: z.union([z.array(seconds).max(mostSyncPoints), z.literal('all')]).optional(),
    points: z
      .array(z.strictObject({ at: seconds, delay }))
      .max(mostSyncPoints)
      .optional(),
  }),
  /** Levels the tapes of all the videos and clips among them, in one step. One that fails does not stop the rest. */
  'sound.level': writes<Changed & { failed: { id: number; reason: string }[] }>()({ selection, level: z.boolean() }),
};
