import type { Adjustments, Survey } from '#shared/tape';
import type { Stream, Video } from '../video/probe.ts';
import type { Dimensions } from '../view.ts';

/** What a look at the header and a few frames tells. */
export interface Facts {
  video: Omit<Video, 'source'> & { path: string; bytes: number };
  sound: Stream | null;
  /** Frames a second, as a fraction. */
  rate: [number, number];
  stored: Dimensions;
  /** Upright and with square pixels, before the user's adjustments. */
  shown: Dimensions;
  fieldOrder: Survey['fieldOrder'];
  /** Whether its colours are HDR, and this ffmpeg can bring them down. */
  toneMapped: boolean;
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
   * - `splice`: from a mark, with the file's header put in front.
   * - `guess`: from the byte that is as far through the file.
   */
  reach: 'index' | 'clock' | 'count' | 'splice' | 'guess';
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
}

export const rateOf = ({ rate }: Pick<Facts, 'rate'>) => rate[0] / rate[1];
