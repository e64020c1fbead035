import type { Adjustments, Survey } from '#shared/tape';
import type { Stream, Video } from '../video/probe.ts';
import type { Dimensions } from '../view.ts';

/** What a look at the header and a few frames tells. */
export interface Facts {
  video: Omit<Video, 'source'> & { path: string; bytes: number };
  sound: Stream | null;
  /** It is DV with no sound track of its own: raw, or in an AVI of type 1. */
  soundInFrames: boolean;
  /** Frames a second, as a fraction. */
  rate: [number, number];
  stored: Dimensions;
  /** Upright and with square pixels, before the user's adjustments. */
  shown: Dimensions;
  fieldOrder: Survey['fieldOrder'];
}

/** A part of the file through which its clock runs evenly. */
export interface Section {
  /** Where it starts on the timeline. */
  start: number;
  /** What the file's clock says there. */
  clock: number;
  /** Its bytes. */
  from: number;
  to: number;
  /** Where on the timeline its sound stops, if that is known. */
  soundEnd: number | null;
}

/** A keyframe: its time on the timeline, its byte, and the time of the first sound after that byte. */
export type Mark = [time: number, position: number, soundTime: number];

export interface Timeline {
  exact: boolean;
  frames: number;
  /**
   * How a time is reached.
   * - `index`: ffmpeg seeks to it.
   * - `clock`: from a mark, in a stream that says its time as it goes.
   * - `count`: from a mark, in a stream of bare frames.
   * - `dv`: by arithmetic, since every frame is the same size.
   * - `splice`: from a mark, with the file's header put in front.
   * - `guess`: from the byte that is as far through the file.
   * - `parts`: in the file that holds it, of a tape of many.
   */
  reach: 'index' | 'clock' | 'count' | 'dv' | 'splice' | 'guess' | 'parts';
  sections: Section[];
  marks: Mark[];
  /** The longest that the picture or the sound stays away. A timestamp that leaps further is damaged. */
  longestGap: number | null;
  /** Whether the sound comes from a mended copy in the tape's folder. */
  mended: boolean;
  faults: Survey['faults'];
}

export interface OpenTape extends Facts {
  folder: string;
  adjustments: Adjustments;
  survey: Survey;
  timeline: Timeline;
  /** For a tape of many files. Its facts are then those of the first. */
  parts?: Part[];
}

export interface Part {
  /** Where its own timeline starts on the whole tape's. */
  start: number;
  tape: OpenTape;
}

export const sampleRate = 48_000;
/** Of mended sound, which is 16-bit stereo. */
export const sampleBytes = 4;

/** The seconds after which the clock of an MPEG stream starts again. */
export const mpegRound = 2 ** 33 / 90_000;

export const isMpeg = ({ video }: Facts) => video.container === 'mpeg' || video.container === 'mpegts';

/** What ffmpeg makes of an MPEG clock that it first sees at `clock`: in its last minute it counts as negative. */
export function clockAsRead(clock: number): number {
  return clock - mpegRound * Math.floor((clock + 60) / mpegRound);
}

/** How early to seek. Sound is stored a little apart from its picture, and in an MPEG stream ffmpeg lands on no keyframe. */
export const leadOf = (facts: Facts) =>
  !isMpeg(facts) ? 0.3 : facts.video.stream.codec_name?.startsWith('mpeg') ? 1.2 : 3;

/** Frames in no container, and so with no clock. */
export const isBare = ({ video }: Facts) => ['mpegvideo', 'h264', 'hevc', 'm4v'].includes(video.container);

export const notes = {
  damaged: 'The file is damaged here.',
  noPicture: 'The picture is missing here.',
  cutOff: 'The file is cut off here, so its end is missing.',
  unreadable: 'The rest of the file cannot be read.',
};

/** A timeline that follows the file's own clock from `clock` on. */
export const evenTimeline = (facts: Facts, clock: number, seconds: number): Timeline => ({
  exact: false,
  frames: Math.max(1, Math.round(seconds * rateOf(facts))),
  reach: 'index',
  sections: [{ start: 0, clock, from: 0, to: facts.video.bytes, soundEnd: null }],
  marks: [],
  longestGap: null,
  mended: false,
  faults: [],
});

export function faultAtEnd(facts: Facts, frames: number, note: string) {
  return { start: (frames - 1) / rateOf(facts), end: frames / rateOf(facts), note };
}

export const rateOf = ({ rate }: Pick<Facts, 'rate'>) => rate[0] / rate[1];
