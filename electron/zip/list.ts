import { isUtf8 } from 'node:buffer';
import yauzl from 'yauzl';
import { systemCode, toFailure } from '#shared/refusal';
import { cleanName } from '#shared/term-path';
import { cutText, formatBytes } from '#shared/words';
import type { ZipEntry } from './entry.ts';

/** Photos and videos hardly shrink in a zip. A small file may, such as a blank scan, and does no harm. */
const inflation = { times: 200, above: 32_000_000 };

export interface Zipped {
  /** Its folders and then its name. They are only ever shown and compared. */
  levels: string[];
  entry: ZipEntry;
}

export const isZip = (head: Buffer) => /^PK(\x03\x04|\x05\x06)/.test(head.toString('latin1', 0, 4)); // oxlint-disable-line no-control-regex

function levelsOf({ fileNameRaw, generalPurposeBitFlag, extraFields }: yauzl.Entry): string[] | null {
  // macOS writes UTF-8 without saying so.
  const flags = isUtf8(fileNameRaw) ? 0x800 : generalPurposeBitFlag;
  const name = yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
  if (name.endsWith('/')) return null;
  const levels = name
    .split('/')
    .map((level) => cutText(cleanName(level), 1_000))
    .filter((level) => !/^\.{0,2}$/.test(level));
  return levels.length > 0 ? levels : ['unnamed'];
}

function refusalOf(entry: yauzl.Entry): string | undefined {
  const { compressedSize: packed, uncompressedSize: bytes, compressionMethod: method } = entry;
  if (entry.isEncrypted()) return 'Its zip has a password. Unpack that, and import the folder.';
  if (method !== 0 && method !== 8) return 'It is packed in a way that Homereel cannot read. Unpack its zip first.';
  if (entry.versionMadeBy >> 8 === 3 && entry.externalFileAttributes >>> 28 === 0o12)
    return 'It is a link, not a file.';
  if (bytes > inflation.above && bytes > packed * inflation.times) {
    return `It would grow from ${formatBytes(packed)} to ${formatBytes(bytes)}, and the limit is ${inflation.times} times.`;
  }
  return packed > 2 * bytes + 1_024 ? 'Its zip gives it an impossible size.' : undefined;
}

/** Many entries over the same bytes would get round the limit on one. */
function refuseOverlaps(entries: ZipEntry[]) {
  let before: ZipEntry | undefined;
  for (const entry of entries.toSorted((a, b) => a.offset - b.offset)) {
    if (before && !before.refused && entry.offset < before.offset + before.packed) {
      before.refused = 'It overlaps another file in its zip.';
    }
    before = entry;
  }
}

/** Reads only the list at the zip's end. If that is damaged part-way, it gives the files before the damage. */
export async function listZip(zip: string, signal?: AbortSignal): Promise<{ files: Zipped[]; damage: string | null }> {
  const files: Zipped[] = [];
  let damage = null;
  try {
    const opened = await yauzl.openPromise(zip, { decodeStrings: false, validateEntrySizes: false });
    for await (const each of opened.eachEntry()) {
      if (signal?.aborted) break;
      const levels = levelsOf(each);
      if (!levels) continue;
      const entry = {
        zip,
        offset: each.relativeOffsetOfLocalHeader,
        packed: each.compressedSize,
        bytes: each.uncompressedSize,
        deflated: each.compressionMethod === 8,
        crc: each.crc32,
        modified: each.getLastModDate().getTime(),
        refused: refusalOf(each),
      };
      const isBeyond = entry.offset + entry.packed > opened.fileSize;
      files.push({ levels, entry: isBeyond ? { ...entry, refused: 'It lies beyond the end of its zip.' } : entry });
    }
  } catch (error) {
    const cost = files.length > 0 ? 'some of what is in it' : 'nothing in it';
    damage = systemCode(error)
      ? toFailure(error).message
      : `The zip is damaged or was not downloaded to its end, so ${cost} can${files.length > 0 ? 'not' : ''} be read. Download it again.`;
  }
  signal?.throwIfAborted();
  refuseOverlaps(files.map(({ entry }) => entry));
  return { files, damage };
}
