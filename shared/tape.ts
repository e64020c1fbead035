import { z } from 'zod';
import { type SoundMends, plainSound, soundKey } from './sound.ts';

// Every time here is in seconds on the tape's timeline, which starts at 0 and has no gaps. Frame n starts at
// n / frameRate, and a time stands for the frame that starts nearest to it, so milliseconds are exact enough.

/** From `start` up to, but not including, `end`. */
export interface Stretch {
  start: number;
  end: number;
}

export const inMilliseconds = (seconds: number) => Math.round(seconds * 1000) / 1000;

/** The day that a stamp means in each order, or null where there is no such day. "JUL 4" means the same in both. */
export interface StampDay {
  dayFirst: string | null;
  monthFirst: string | null;
}

/** A burnt-in date that several frames of one shot agree on, from the first of them to the last. */
export interface DateStamp extends Stretch, StampDay {
  /** The moment at which it is clearest. */
  at: number;
  /** As shares of the stored picture. */
  box: { left: number; top: number; width: number; height: number };
}

const share = z.number().min(0).max(0.25);

/** What is to become black and white, where 0 and 1 are those already. */
export const levels = z.strictObject({ black: z.number().min(0).max(0.3), white: z.number().min(0.5).max(1) });
export type Levels = z.infer<typeof levels>;

/** How the user wants a video shown. Null leaves it to the file. */
export const pictureSettings = z.strictObject({
  /** Of the whole picture, before it is cropped or turned. */
  aspect: z.enum(['4:3', '16:9']).nullable(),
  fieldOrder: z.enum(['top', 'bottom', 'progressive']).nullable(),
  /** Clockwise, on top of the file's own rotation. */
  rotation: z.literal([0, 90, 180, 270]),
  /** The share of the picture to hide at each edge, before the user's turn. */
  crop: z.strictObject({ top: share, right: share, bottom: share, left: share }),
  denoise: z.boolean(),
  levels: levels.nullable(),
});
export type PictureSettings = z.infer<typeof pictureSettings>;
export type Adjustments = PictureSettings & SoundMends;

export const plainPicture: PictureSettings = {
  aspect: null,
  fieldOrder: null,
  rotation: 0,
  crop: { top: 0, right: 0, bottom: 0, left: 0 },
  denoise: false,
  levels: null,
};

export const unadjusted: Adjustments = { ...plainPicture, ...plainSound };

/** What a before-and-after view shows as before. */
export const uncleaned = (now: Adjustments): Adjustments => ({ ...now, denoise: false, levels: null });

/** Names the picture's settings within file names and addresses. Empty for none. */
export function pictureKey({ aspect, fieldOrder, rotation, crop, denoise, levels: ends }: PictureSettings): string {
  const edges = [crop.top, crop.right, crop.bottom, crop.left].map((edge) => Math.round(edge * 10_000));
  const parts = [aspect?.replace(':', 'x'), fieldOrder, rotation && `r${rotation}`];
  const cleaning = [denoise && 'dn', ends && `l${Math.round(ends.black * 1_000)}_${Math.round(ends.white * 1_000)}`];
  return [...parts, edges.some(Boolean) && `c${edges.join('_')}`, ...cleaning].filter(Boolean).join('-');
}

/** The same for the picture and then the sound. */
export const adjustmentsKey = (all: Adjustments): string => [pictureKey(all), soundKey(all)].filter(Boolean).join('-');

interface Size {
  width: number;
  height: number;
}

/** The size of an adjusted picture, from its size as the file shows it. Sides that change are even, for H.264. */
export function adjustedSize(shown: Size, { aspect, rotation, crop }: Adjustments): Size {
  const whole = aspect ? shown.height * (aspect === '4:3' ? 4 / 3 : 16 / 9) : shown.width;
  const side = (wanted: number, was: number) => (wanted === was ? was : Math.max(2, Math.round(wanted / 2) * 2));
  const width = side(whole * (1 - crop.left - crop.right), shown.width);
  const height = side(shown.height * (1 - crop.top - crop.bottom), shown.height);
  return rotation % 180 === 0 ? { width, height } : { width: height, height: width };
}

/** What a video is, for playing and cutting it. */
export interface Survey {
  /** False until the file has been read through, where its timestamps cannot be trusted without that. */
  exact: boolean;
  duration: number;
  frameRate: number;
  standard: 'PAL' | 'NTSC' | null;
  /** By the frames, not the header. */
  fieldOrder: 'top' | 'bottom' | 'progressive';
  hasSound: boolean;
  chapters: (Stretch & { title: string | null })[];
  /** For a tape of many files: where each lies. */
  parts?: Stretch[];
  /** Where it cannot be read, each with the cause in plain words. */
  faults: (Stretch & { note: string })[];
}

/** One run of the camera. */
export interface Shot extends Stretch {
  /** When it was recorded, as EDTF, where the tape says so. */
  date: string | null;
  /** From 0 to 1: how sure it is that the camera stopped just before it. 0.5 and up is a cut. */
  cut: number;
  /** From 0 to 1: how much it starts a new event, by recording day, blank gaps and likeness. 0.5 and up does. */
  event: number;
}

/** What one pass over a tape found. Shots and blanks together cover it. */
export interface Findings {
  shots: Shot[];
  blanks: (Stretch & { kind: 'black' | 'blue' | 'snow' })[];
  faults: Survey['faults'];
  /** The dates that are burnt into the picture, in order. Null if they were not looked for. */
  stamps: DateStamp[] | null;
}

export interface Scene extends Stretch {
  date: string | null;
}
