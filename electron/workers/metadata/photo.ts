import { findBlocks, isJpeg, maxBlockBytes, type Blocks } from './blocks.ts';
import { readExif } from './exif.ts';
import { readWithExiftool } from './fallback.ts';
import { readIptc } from './iptc.ts';
import { readPart } from './read-part.ts';
import { addMissing, text, type Tags } from './tags.ts';
import { readXmp } from './xmp.ts';

export type Warn = (message: string) => void;

export const partlyRead = 'Some of the details stored in it could not be read.';

/** Any other picture is a camera's RAW. */
const commonType = /^image\/(?:jpeg|a?png|tiff|webp|gif|avif|hei[cf](?:-sequence)?|(?:x-ms-)?bmp)$/;

/** Adds the IPTC and XMP among the blocks. */
export function addBlocks(tags: Tags, { xmp, iptc }: Blocks, warn: Warn): Tags {
  if (iptc) addMissing(tags, readIptc(iptc));
  try {
    if (xmp?.some((byte) => byte > 0x20)) addMissing(tags, readXmp(xmp));
  } catch {
    warn('The title and keywords stored in it (XMP) could not be read.');
  }
  return tags;
}

/** What exiftool finds, or null after a warning if it fails, or null if it is missing. */
export function tryExiftool(path: string, warn: Warn): ReturnType<typeof readWithExiftool> {
  return readWithExiftool(path).catch(() => {
    warn(partlyRead);
    return null;
  });
}

interface Photo {
  path: string;
  type: string;
  bytes: Buffer | null;
  blocks: Blocks;
}

export async function readPhoto({ path, type, bytes, blocks }: Photo, warn: Warn): Promise<Tags> {
  const head = bytes ?? (await readPart(path, 0, maxBlockBytes));
  const found = findBlocks(head);
  // A JPEG says everything before its pixels. Other pictures may say it anywhere.
  const seenAll = bytes !== null || isJpeg(head) || head.length < maxBlockBytes;
  const ownExif = !seenAll && found.exif === head ? path : found.exif;
  const source = ownExif ?? blocks.exif ?? (/hei[cf]/.test(type) ? head : undefined);
  const exif = source === undefined ? null : await readExif(source);
  const fast = exif?.tags ?? new Map();

  const dateMayBeInMakerData =
    (exif?.hasMakerNote || found.hasMakerSegment) && !text(fast, 'EXIF:DateTimeOriginal', 'EXIF:CreateDate');
  const needsExiftool = !commonType.test(type) || !seenAll || exif?.whole === false || dateMayBeInMakerData;
  const slow = needsExiftool ? await tryExiftool(path, warn) : null;
  if (!slow && exif?.whole === false) warn(partlyRead);

  const tags = addMissing(slow ? addMissing(slow.tags, fast) : fast, found.tags);
  const best = (name: 'xmp' | 'iptc') =>
    seenAll ? (found[name] ?? slow?.blocks[name] ?? blocks[name]) : (slow?.blocks[name] ?? blocks[name] ?? found[name]);
  return addBlocks(tags, { xmp: best('xmp'), iptc: best('iptc') }, warn);
}
