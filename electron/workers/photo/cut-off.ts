import type { Source } from '../files/source.ts';
import type { PhotoFormat } from '../formats.ts';
import { isoEnding } from '../video/cut-off.ts';
import { readDirectories, tags } from './tiff.ts';

function gifIsCut(gif: Buffer): boolean {
  const palette = (flags = 0) => (flags & 0x80 ? 6 << (flags & 7) : 0);
  let at = 13 + palette(gif[10]);
  while (gif[at] === 0x21 || gif[at] === 0x2c) {
    at += gif[at] === 0x21 ? 2 : 11 + palette(gif[at + 9]);
    for (let length; (length = gif[at++]);) at += length;
  }
  // Some programs leave out just the last byte, the trailer.
  return at > gif.length;
}

async function sensorDataIsCut(source: Source): Promise<boolean> {
  for (const directory of await readDirectories(source)) {
    const tiled = directory.has(tags.tileOffsets);
    const offsets = await directory.numbers(tiled ? tags.tileOffsets : tags.stripOffsets);
    const lengths = await directory.numbers(tiled ? tags.tileBytes : tags.stripBytes);
    if (directory.empty || offsets.some((offset, i) => offset + (lengths[i] ?? 0) > source.stats.size)) return true;
  }
  return false;
}

/** Finds what decoding misses: lost tiles, later frames and pages, and the sensor data behind a preview. */
export async function isCutOff(source: Source, format: PhotoFormat, bytes: Buffer | null): Promise<boolean> {
  switch (format) {
    case 'gif':
      return bytes !== null && gifIsCut(bytes);
    case 'png':
      return bytes !== null && bytes.lastIndexOf('IEND') < 0;
    case 'tiff':
      return (await readDirectories(source)).some(({ empty }) => empty);
    case 'heic':
    case 'avif':
      return (await isoEnding(source)) === 'cut';
    case 'raw':
      return (await sensorDataIsCut(source)) || (await isoEnding(source)) === 'cut';
    default:
      return false;
  }
}
