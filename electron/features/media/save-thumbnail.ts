import { mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { LibraryView } from '#core/feature';
import { fileAt } from '#core/files/copies';
import { statOf } from '#core/files/disk';
import { Refusal, toFailure } from '#shared/refusal';
import { locate } from './previews.ts';

/** A JPEG comment, by which a thumbnail that we saved is told from somebody's photo. */
const mark = Buffer.from('\xff\xfe\x00\x14Homereel thumbnail', 'latin1');
const largestThumbnail = 2_000_000;

export async function saveThumbnail(library: LibraryView, id: number, typed: string) {
  const jpeg = readFileSync((await locate(library, id, 'thumbnail')).path);
  const frame = frameOffset(jpeg);
  const to = resolve(typed);
  try {
    mkdirSync(dirname(to), { recursive: true });
    const marked = Buffer.concat([jpeg.subarray(0, frame), mark, jpeg.subarray(frame)]);
    writeFileSync(to, marked, { flag: mayReplace(library, to) ? 'w' : 'wx' });
  } catch (error) {
    const { code, message } = toFailure(error);
    throw new Refusal(code, `Cannot save the thumbnail as ${to}. ${message}`);
  }
  return { width: jpeg.readUInt16BE(frame + 7), height: jpeg.readUInt16BE(frame + 5) };
}

/** Only an empty file or an earlier thumbnail, and not one that has since been imported. */
function mayReplace(library: LibraryView, path: string): boolean {
  const size = statOf(path)?.size;
  if (size === undefined || size > largestThumbnail) return false;
  if ([path, realpathSync(path)].some((name) => fileAt(library, name) !== undefined)) return false;
  return size === 0 || readFileSync(path).includes(mark);
}

/** Where the segment that gives the picture's size starts. */
function frameOffset(jpeg: Buffer): number {
  let at = 2;
  while (![0xc0, 0xc1, 0xc2].includes(jpeg.readUInt8(at + 1))) at += 2 + jpeg.readUInt16BE(at + 2);
  return at;
}
