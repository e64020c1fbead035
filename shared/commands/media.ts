import { z } from 'zod';
import { filePath, id, reads } from './define.ts';

/**
 * - `thumbnail`: a small upright JPEG of an item.
 * - `picture`: a photo as large as the window can show it, or a video's poster.
 * - `original`: the file itself, to play.
 * - `row`: the thumbnail of a row in the review form.
 */
export const mediaKinds = ['thumbnail', 'picture', 'original', 'row'] as const;
export type MediaKind = (typeof mediaKinds)[number];

/** `revision` changes when the pixels do, and names the library's content so that caches never mix two libraries. */
export const mediaUrl = (kind: MediaKind, of: number, revision: string) =>
  `media://${kind}/${of}?r=${encodeURIComponent(revision)}`;

export interface Located {
  path: string;
  /** Its MIME type. */
  type: string;
}

export const mediaCommands = {
  /** Makes a preview that the cache lacks. */
  'media.locate': reads<Located>()({ kind: z.enum(mediaKinds).exclude(['row']), id }),
  'media.saveThumbnail': reads<{ width: number; height: number }>()({ id, to: filePath }),
};
