import { z } from 'zod';
import { type PhotoEdits, editsText, photoEdits, printCorners } from '../photo.ts';
import type { Quad } from '../quad.ts';
import { filePath, id, reads } from './define.ts';

/**
 * - `thumbnail`: a small upright JPEG of an item.
 * - `picture`: a photo as large as the window can show it, or a video's poster.
 * - `playable`: a video's whole timeline in a file that the window plays: the original, or its finished copy.
 * - `frame`: a small JPEG of a video at `t`, for the filmstrip and for scrubbing.
 * - `still`, `uncleaned`: a video's frame at `t` in full, with and without its noise reduction and levels.
 * - `stamp`: an enlarged JPEG of the date stamp whose clearest moment is `t`.
 * - `stream`: fragmented MP4 of a video from `t` on, converted as it is read.
 * - `draft`: a photo with other edits than its own, as large as a screen. With corners, a thumbnail of a print to be.
 * - `row`: the thumbnail of a row in the review form.
 */
export const mediaKinds = [
  'thumbnail',
  'picture',
  'playable',
  'frame',
  'still',
  'uncleaned',
  'stamp',
  'stream',
  'draft',
  'row',
] as const;
export type MediaKind = (typeof mediaKinds)[number];

/** `revision` changes when the pixels do, and names the library's content so that caches never mix two libraries. */
export const mediaUrl = (kind: MediaKind, of: number, revision: string, at?: number) =>
  `media://${kind}/${of}?r=${encodeURIComponent(revision)}${at === undefined ? '' : `&t=${at}`}`;

export const draftUrl = (of: number, revision: string, edits: PhotoEdits, corners?: Quad) =>
  `${mediaUrl('draft', of, revision)}&${new URLSearchParams({ e: editsText(edits), c: JSON.stringify(corners ?? null) })}`;

export interface Located {
  path: string;
  /** Its MIME type. */
  type: string;
}

/** A program that writes a stream to its standard output. */
export interface StreamPlan {
  program: string;
  args: string[];
}

const at = z.number().nonnegative();

export const mediaCommands = {
  /** Makes a preview that the cache lacks. */
  'media.locate': reads<Located>()({
    kind: z.enum(mediaKinds).exclude(['row', 'stream', 'draft']),
    id,
    at: at.optional(),
  }),
  'media.draft': reads<Located>()({ id, edits: photoEdits, corners: printCorners.nullish() }),
  /** The shell runs it, and ends it when the window stops reading. */
  'media.stream': reads<StreamPlan>()({ id, at }),
  'media.saveThumbnail': reads<{ width: number; height: number }>()({ id, to: filePath }),
};
