import { stat } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import { systemCode, toFailure } from '#shared/refusal';
import { findBlocks, isJpeg, labelFromWords, maxBlockBytes, startsWith } from './blocks.ts';
import { fromParts } from './dates.ts';
import { readExif } from './exif.ts';
import type { Warn } from './photo.ts';
import { readPart } from './read-part.ts';
import type { Tags, Witness } from './tags.ts';
import { cleanText, decodeFile } from './text.ts';
import { childElements, parseXml } from './xml.ts';
import { readXmp } from './xmp.ts';

/** A small JPEG with the EXIF that the video beside it has no room for. */
async function readThm(bytes: Buffer): Promise<Tags> {
  if (!isJpeg(bytes)) throw new Error('it is not a camera’s thumbnail');
  const { exif } = findBlocks(bytes);
  const read = exif && (await readExif(exif));
  if (read && !read.whole && read.tags.size === 0) throw new Error('it is damaged or cut short');
  return read?.tags ?? new Map();
}

function readMoi(bytes: Buffer): Tags {
  if (!startsWith(bytes, 'V6') || bytes.length < 14) throw new Error('it is not a camcorder’s record of a video');
  const date = fromParts([bytes.readUInt16BE(6), ...bytes.subarray(8, 12), Math.floor(bytes.readUInt16BE(12) / 1000)]);
  return new Map(date ? [['MOI:DateTimeOriginal', date]] : []);
}

/** Apple's list of edits. Its date is that of the edit, so it only ever becomes metadata. */
function readAae(bytes: Buffer): Tags {
  const tags: Tags = new Map();
  if (startsWith(bytes, 'bplist')) return tags;
  const source = decodeFile(bytes);
  const entries = childElements(parseXml(source.slice(Math.max(0, source.indexOf('<plist'))))).flatMap(childElements);
  entries.forEach((key, index) => {
    const value = entries[index + 1];
    if (key.tagName !== 'key' || !value || !/^(?:string|date|integer|real)$/.test(value.tagName)) return;
    tags.set(`AAE:${labelFromWords(key.textContent ?? '')}`, cleanText(value.textContent ?? ''));
  });
  return tags;
}

const readers = new Map<string, (bytes: Buffer) => Tags | Promise<Tags>>([
  ['.xmp', readXmp],
  ['.thm', readThm],
  ['.moi', readMoi],
  ['.aae', readAae],
]);

async function readCompanion(path: string, warn: Warn): Promise<Witness[]> {
  const extension = extname(path).toLowerCase();
  const read = readers.get(extension);
  if (!read) return [];
  try {
    // Opening a named pipe would wait for ever.
    if (!(await stat(path)).isFile()) throw new Error('it is not a file');
    const tags = await read(await readPart(path, 0, maxBlockBytes + 1));
    return [{ role: extension === '.xmp' ? 'sidecar' : 'companion', tags }];
  } catch (error) {
    const isOurs = error instanceof Error && !systemCode(error);
    const cause = isOurs ? `: ${error.message}.` : `. ${toFailure(error).message}`;
    warn(`“${basename(path)}” beside it could not be read${cause}`);
    return [];
  }
}

/** The longer name goes first: `a.jpg.xmp` is about this file alone, while `a.xmp` may be about `a.cr2`. */
export async function readCompanions(paths: string[], warn: Warn): Promise<Witness[]> {
  const witnesses: Witness[] = [];
  for (const path of paths.toSorted((a, b) => basename(b).length - basename(a).length)) {
    witnesses.push(...(await readCompanion(path, warn)));
  }
  return witnesses;
}
