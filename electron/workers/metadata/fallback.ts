import type { MetadataValue } from '#shared/item';
import type { Blocks } from './blocks.ts';
import { askExiftool, bytesOf } from './exiftool.ts';
import type { Tags } from './tags.ts';
import { cleanText, mendText } from './text.ts';

const containers = 'QuickTime RIFF Matroska ASF H264 M2TS MPEG DV Flash Real MXF PNG APP12 MakerNotes PanasonicRaw RAF';
const mainDirectories = new Set(['IFD0', 'ExifIFD', 'GPS', 'InteropIFD']);

// EXIF comes as plain numbers, and XMP and IPTC as whole blocks, so that they pass through the same code as on the
// fast path. EXIF text comes byte for byte, to be decoded by the same rule too.
const args = [
  ...['-a', '-G0:1', '-c', '%+.8f', '-charset', 'EXIF=Latin', '-EXIF:all#'],
  ...containers.split(' ').map((group) => `-${group}:all`),
  ...['-XMP', '-IPTC'],
];

function toText(value: unknown): string {
  const isPlain = typeof value === 'number' || typeof value === 'boolean' || typeof value === 'string';
  return !isPlain || String(value).startsWith('(Binary data') ? '' : cleanText(mendText(String(value)));
}

function toValue(value: unknown, isExif: boolean): MetadataValue {
  if (Array.isArray(value)) return value.map(toText).filter(Boolean);
  const written = toText(value);
  return isExif && /^(?:undef|inf)(?: |$)/.test(written) ? '' : written;
}

/** All that exiftool finds in a file. Null where exiftool is missing; throws where it fails. */
export async function readWithExiftool(path: string): Promise<{ tags: Tags; blocks: Blocks } | null> {
  const answer = await askExiftool(path, args);
  if (!answer) return null;
  const tags: Tags = new Map();
  let hasBlocks = false;
  for (const [key, raw] of Object.entries(answer)) {
    const path = key.split(':');
    const [name = '', family = '', directory = family] = [path.pop(), ...path];
    if (name === 'XMP' || name === 'IPTC') hasBlocks = true;
    if (!family || name === 'XMP' || name === 'IPTC' || directory === 'IFD1') continue;
    const isExif = family === 'EXIF' && mainDirectories.has(directory);
    const group = isExif || family === 'MakerNotes' ? family : family === 'APP12' ? 'MakerNotes' : directory;
    const value = toValue(raw, family === 'EXIF');
    // A tag that has strayed into the first directory yields to the one in its proper place.
    const isFree = !tags.has(`${group}:${name}`) || directory === 'ExifIFD';
    if (isFree && String(value) !== '') tags.set(`${group}:${name}`, value);
  }
  const packed = hasBlocks ? await askExiftool(path, ['-b', '-XMP', '-IPTC']) : null;
  return { tags, blocks: { xmp: bytesOf(packed?.XMP), iptc: bytesOf(packed?.IPTC) } };
}
