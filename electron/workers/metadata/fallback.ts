import type { MetadataValue } from '#shared/item';
import type { Blocks } from './blocks.ts';
import { askExiftool, bytesOf } from './exiftool.ts';
import type { Tags } from './tags.ts';
import { cleanText, mendText } from './text.ts';

const containers = 'QuickTime RIFF Matroska ASF H264 M2TS MPEG DV Flash Real MXF PNG APP12 MakerNotes PanasonicRaw RAF';

/** The last has the best claim to a label, as on the fast path. */
const mainDirectories = ['InteropIFD', 'GPS', 'IFD0', 'ExifIFD'];

// EXIF comes as plain numbers, and XMP and IPTC as whole blocks, so that they pass through the same code as on the
// fast path. EXIF text comes byte for byte, to be decoded by the same rule too.
const groups = containers.split(' ').map((group) => `-${group}:all`);
const args = ['-a', '-G0:1', '-c', '%+.8f', '-charset', 'EXIF=Latin', '-EXIF:all#', ...groups, '-XMP', '-IPTC'];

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
  const entries = Object.entries(answer).map(([key, raw]) => {
    const parts = key.split(':');
    const name = (parts.pop() ?? '').replace(/-und$/, '');
    const [family = '', directory = family] = parts;
    const group = mainDirectories.includes(directory)
      ? 'EXIF'
      : /^(?:MakerNotes|APP12)$/.test(family)
        ? 'MakerNotes'
        : directory;
    return { name, family, group, raw, rank: mainDirectories.indexOf(directory) };
  });
  const isBlock = ({ name }: { name: string }) => name === 'XMP' || name === 'IPTC';
  for (const entry of entries.toSorted((a, b) => b.rank - a.rank)) {
    const { name, family, group, raw } = entry;
    // The second directory describes only the thumbnail.
    if (!family || isBlock(entry) || group === 'IFD1' || tags.has(`${group}:${name}`)) continue;
    const value = toValue(raw, family === 'EXIF');
    if (String(value) !== '') tags.set(`${group}:${name}`, value);
  }
  const hasBlocks = entries.some(isBlock);
  const packed = hasBlocks ? await askExiftool(path, ['-b', '-XMP', '-IPTC']) : null;
  return { tags, blocks: { xmp: bytesOf(packed?.XMP), iptc: bytesOf(packed?.IPTC) } };
}
