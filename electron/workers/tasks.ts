import type { StreamPlan } from '#shared/commands/media';
import type { DiscTitle } from '#shared/disc';
import type { DateSource, Metadata } from '#shared/item';
import type { Framed } from '#shared/photo';
import type { Quad } from '#shared/quad';
import type { Reply } from '#shared/refusal';
import type { BadSide, Channel } from '#shared/sound';
import type { Adjustments, DateStamp, Findings, Levels, Stretch, Survey } from '#shared/tape';
import type { ZipEntry } from '../zip/entry.ts';

/** Enough to tell later that a file is still the one that was read. */
export interface Stamp {
  bytes: number;
  modified: number;
}

export interface Content extends Stamp {
  sha256: string;
}

/** The picture as it really is, whatever its header claims. */
export interface Picture {
  kind: 'photo' | 'video';
  /** The MIME type, by content. */
  type: string;
  /** For the name in the library, lower case and without the dot: its own if that fits the content. */
  extension: string;
  /** As shown, after rotation and pixel aspect. */
  width: number;
  height: number;
  duration: number | null;
  /** Whether Chromium shows or plays the file itself, correctly. */
  native: boolean;
}

/** What a file and its companions say about it, reconciled. */
export interface Said {
  /** Null leaves the title to the file's name. */
  title: string | null;
  description: string | null;
  /** When it was taken. `date` is EDTF without the offset. */
  taken: { date: string; offset: string | null; source: DateSource } | null;
  /** A date that is probably not when it was taken. */
  offered: { date: string; why: 'scanned' | 'captured' | 'doubtful' } | null;
  rating: number | null;
  lat: number | null;
  lon: number | null;
  make: string | null;
  model: string | null;
  /** Each keyword as its levels: `[['Places', 'Oslo'], ['boat']]`. Machine tags are still among them, in one piece. */
  keywords: string[][];
  /** The names on its face regions, and of the people that it is said to show. Absent if there are none. */
  people?: string[];
}

export const nothingSaid: Said = {
  title: null,
  description: null,
  taken: null,
  offered: null,
  rating: null,
  lat: null,
  lon: null,
  make: null,
  model: null,
  keywords: [],
};

export interface Look {
  picture: Picture;
  said: Said;
  metadata: Metadata;
  /** Damage, a wrong extension, an unreadable sidecar: it is imported all the same. */
  warnings: string[];
  stamp: Stamp;
  /** Given where `keep` was asked for. */
  content: Content | null;
  /** A video's, in words. Only those of one format can be played as one. */
  format?: string;
  /** A DVD's files, by whose order its titles' extents go. */
  disc?: { files: string[]; titles: (DiscTitle & { number: number; picture: Picture })[] };
}

/** One of the files that a video is made of, with a folder of its own. */
export interface TapePart {
  path: string;
  name: string;
  folder: string;
}

/** A video to work on. */
export interface TapeFile {
  path: string;
  /** Its own folder for what takes long to work out: the timeline, the scores, the playable copy. It may not exist yet. */
  folder: string;
  /** Where it is not one file: those that play in a row, or those that a DVD's `title` lies in. `path` is the first. */
  parts?: TapePart[];
  title?: DiscTitle;
  adjustments: Adjustments;
}

/** What a saved file says about itself. */
export interface Caption {
  title: string;
  description: string | null;
  /** EDTF, and its offset. */
  date: string | null;
  offset: string | null;
}

export interface Position {
  lat: number;
  lon: number;
}

export interface WebPicture {
  path: string;
  bytes: number;
  width: number;
  height: number;
}

export interface WebVideo {
  path: string;
  bytes: number;
  duration: number;
  /** Seconds from one keyframe to the next. */
  group: number;
  sound: boolean;
}

/** A piece of a fragmented MP4. The first is its header. */
export interface Fragment {
  offset: number;
  bytes: number;
  time: number;
}

/** All that a file which is handed over says of itself. */
interface Captioned {
  caption: Caption;
  position: Position | null;
}

/** What a sidecar tells other programs. `date` is EDTF, and terms are given as their levels. */
export interface SidecarValues extends Omit<Caption, 'title'> {
  id: number;
  title: string | null;
  audience: string;
  rating: number | null;
  lat: number | null;
  lon: number | null;
  keywords: string[][];
  people: string[][];
}

export interface SidecarOrder {
  path: string;
  /** Another sidecar, to start from if there is none at the path. */
  seed: string | null;
  library: string;
  values: SidecarValues;
  /** The titles, ratings and keywords that the import saw. */
  imported: string[];
  /** JSON. */
  record: string;
}

/** A task that fails throws a `Refusal` with the cause in plain words, and leaves no file behind. */
export interface Tasks {
  /**
   * Tells what a file is and writes its thumbnail. With `keep` it also does what `copy` does, from the same read.
   * A file that is no photo or video is skipped. `unpacked` is the name that it had in a zip.
   * A DVD's folder is looked at as one, with its files as `companions`.
   */
  look: {
    input: {
      path: string;
      companions: string[];
      thumbnailTo: string;
      keep: { to: string | null } | null;
      unpacked?: string;
    };
    output: Look | { skipped: string };
  };
  /** Hashes a file as a stream and, given `to`, clones or copies it there and syncs it. It never overwrites.
   * A file that is not known to be `finished` is watched for a moment, in case it is still being written. */
  copy: { input: { path: string; to: string | null; finished?: boolean }; output: Content };
  /** Whether its writer got to the end, as far as its content tells. */
  ending: { input: { path: string }; output: 'whole' | 'stream' | 'cut' | 'blank' };
  /** Streams a file out of a zip, checks it, hashes it and syncs it. It never overwrites. */
  unpack: { input: { entry: ZipEntry; to: string }; output: Content };
  /** Writes nothing. `text` is null for one that is up to date, and `before` is the hash of what is there. */
  composeSidecars: {
    input: { orders: SidecarOrder[] };
    output: ({ text: string | null; before: string | null; broken: string | null } | { problem: string })[];
  };
  /** Gives what each holds in Homereel's own namespace. */
  readSidecars: {
    input: { paths: string[] };
    output: ({ library: string | null; record: string | null; sha256: string; bytes: number } | { problem: string })[];
  };
  /** Writes an upright sRGB JPEG: a thumbnail, a picture for the viewer, one of 2560 px, of every pixel, or of a long side. */
  preview: {
    input: { path: string; to: string; size: 'thumbnail' | 'picture' | 'web' | 'full' | number; framed?: Framed };
    output: { width: number; height: number };
  };

  /** Every pixel that a photo shows, as a JPEG or else a TIFF. It never overwrites. */
  fullCopy: { input: { path: string; to: string; framed: Framed }; output: null };
  /** The corners of each print on a scan of this size. None if there are no separate ones. */
  findPrints: { input: { path: string; width: number; height: number }; output: Quad[] };
  /** Whether two scans show the same within each of these corners. */
  samePrints: { input: { paths: [string, string]; prints: Quad[] }; output: boolean };

  /** The perceptual hashes of each thumbnail, as one text that is empty for a blank, and the share that is not border. */
  hashPictures: { input: { paths: string[] }; output: ({ hashes: string; filled: number } | { problem: string })[] };
  /** For those from `first` on that have any: its place, then those of the earlier ones that are most like it. */
  nearHashes: { input: { hashes: string[]; first: number }; output: number[][] };
  /** The place of the first of these thumbnails that shows the same picture. */
  samePicture: { input: { path: string; others: string[] }; output: number | null };

  /** An SVG as a JPEG. It never overwrites. */
  drawPicture: { input: { svg: string; to: string }; output: null };
  /** An MP4 that pans across each SVG in turn, to a tune of these notes in hertz. It never overwrites. */
  drawTape: { input: { shots: { svg: string; seconds: number; notes: number[] }[]; to: string }; output: null };

  // The progress of these is in seconds of the timeline.

  /** Quick, unless `exact` is asked for and the file has to be read through. That is kept, and used from then on. */
  survey: { input: { tape: TapeFile; exact: boolean }; output: Survey };
  /** One frame as a JPEG, as the user would see it. `strip` is about 160 px high; `full` is for keeping as a photo. */
  frame: {
    input: { tape: TapeFile; at: number; size: 'strip' | 'thumbnail' | 'picture' | 'full'; to: string };
    output: { width: number; height: number };
  };
  stream: { input: { tape: TapeFile; at: number }; output: StreamPlan };
  /** At low priority, carrying on from where it was stopped. `to` is in the tape's folder, and appears only when whole.
   * `pictureFrom` is a copy with the same picture, so that only the sound is converted. */
  playableCopy: { input: { tape: TapeFile; to: string; pictureFrom?: string }; output: null };
  /** One pass, which keeps the per-frame scores in the tape's folder. It reads date stamps too, unless told not to. */
  scan: { input: { tape: TapeFile; stamps?: boolean }; output: Findings };
  /** An enlarged JPEG of a date stamp. */
  stampCrop: { input: { tape: TapeFile; stamp: DateStamp; to: string }; output: { width: number; height: number } };
  /** What the camera's clock said at each time, as EDTF, without reading the tape through. */
  recordedAt: { input: { tape: TapeFile; times: number[] }; output: (string | null)[] };
  /** Never overwrites. A stretch of null is the whole tape. It gives the stretch that was really saved. */
  save: {
    input: {
      tape: TapeFile;
      stretch: Stretch | null;
      to: string;
      lossless: boolean;
      caption: Caption;
      chapters: (Stretch & { title: string })[];
    };
    output: Stretch & { note: string | null };
  };

  findLevels: { input: { tape: TapeFile; times: number[] }; output: Levels };
  /** A JPEG of one frame before and after its noise reduction and levels, side by side. It never overwrites. */
  compare: { input: { tape: TapeFile; at: number; to: string }; output: { width: number; height: number } };

  // These hear the sound as it was captured.

  badSide: { input: { tape: TapeFile }; output: BadSide | null };
  waveform: { input: { tape: TapeFile; channel: Channel; start: number; length: number }; output: number[] };
  /** One pass, whose result `shared/loudness.ts` reads. Empty if there is no sound. */
  loudness: { input: { tape: TapeFile }; output: string };

  // Web copies say nothing of themselves. Captioning one encodes nothing again.

  /** sRGB JPEGs of up to 2560 px, smallest first, whose names start with `stem`. */
  webPictures: { input: { path: string; stem: string; framed?: Framed }; output: WebPicture[] };
  /** H.264 and AAC, within 1920 × 1080. */
  webVideo: { input: { tape: TapeFile; stretch: Stretch | null; to: string }; output: WebVideo };
  captionPictures: { input: Captioned & { files: { from: string; to: string }[] }; output: null };
  /** Writes `stem.mp4`, or numbered parts that are each under `mostBytes`. */
  captionVideo: { input: Captioned & { video: WebVideo; stem: string; mostBytes?: number }; output: string[] };
  fragmentVideo: { input: Captioned & { video: WebVideo; to: string }; output: Fragment[] };
  /** Gives what it printed, in base64, or null if what it was asked about is not there. */
  rclone: { input: { args: string[]; env: Record<string, string> }; output: string | null };
}

export type TaskName = keyof Tasks;

/** From the pool to a worker. The two may run different versions of Node, so messages are plain JSON. */
export type Order =
  { type: 'run'; id: number; name: TaskName; input: Tasks[TaskName]['input'] } | { type: 'cancel'; id: number };

/** From a worker to the pool. Any report is a sign that its task is alive. */
export type Report =
  | { type: 'progress'; id: number; bytes: number | null }
  /** A step that cannot report progress needs this many times the usual limit on silence. */
  | { type: 'slow'; id: number; factor: number }
  /** The files that must go unless the task succeeds. */
  | { type: 'outputs'; id: number; paths: string[] }
  | { type: 'done'; id: number; reply: Reply<Tasks[TaskName]['output']>; memory: number };
