import type { Source } from '../files/source.ts';
import { extensionOf, photoFormats, videoFormats, type PhotoFormat } from '../formats.ts';
import { readDirectories, tags } from './tiff.ts';

export interface PhotoType {
  format: PhotoFormat;
  /** For RAW, the extension that the content suggests. */
  rawExtension?: string;
}

/* oxlint-disable no-control-regex -- signatures are bytes */
const signatures: [RegExp, PhotoType][] = [
  [/^\xff\xd8\xff/, { format: 'jpeg' }],
  [/^\x89PNG\r\n\x1a\n/, { format: 'png' }],
  [/^GIF8[79]a/, { format: 'gif' }],
  [/^RIFF.{4}WEBP/s, { format: 'webp' }],
  [/^BM.{12}[\x0c\x28\x34\x38\x40\x6c\x7c]\0\0\0/s, { format: 'bmp' }],
  [/^II\*\0.{4}CR\x02/s, { format: 'raw', rawExtension: 'cr2' }],
  [/^.{4}ftypcrx /s, { format: 'raw', rawExtension: 'cr3' }],
  [/^II.{4}HEAPCCDR/s, { format: 'raw', rawExtension: 'crw' }],
  [/^(IIR[OS]\x08\0|MMOR\0\0)/, { format: 'raw', rawExtension: 'orf' }],
  [/^IIU\0/, { format: 'raw', rawExtension: 'rw2' }],
  [/^FUJIFILMCCD-RAW/, { format: 'raw', rawExtension: 'raf' }],
  [/^\0MRM/, { format: 'raw', rawExtension: 'mrw' }],
  [/^FOVb/, { format: 'raw', rawExtension: 'x3f' }],
  [/^(II[*+]\0|MM\0[*+])/, { format: 'tiff' }],
  [/^.{4}ftyp(avi[fs]|m[is]f1(.{4}){1,6}avi[fs])/s, { format: 'avif' }],
  [/^.{4}ftyp(hei[cxms]|hev[cx]|m[is]f1)/s, { format: 'heic' }],
];
/* oxlint-enable no-control-regex */

const sensorData = 32803;
const rawByMake = { nikon: 'nef', sony: 'arw', pentax: 'pef', ricoh: 'pef', samsung: 'srw' };

/** Most RAW files are TIFFs, whose first picture is a mere thumbnail. Null for an ordinary TIFF. */
async function rawInTiff(source: Source): Promise<string | null> {
  const directories = await readDirectories(source);
  const [first] = directories;
  if (first?.has(tags.dngVersion)) return 'dng';
  const kinds = await Promise.all(directories.map((directory) => directory.numbers(tags.photometric)));
  if (!first || !kinds.flat().includes(sensorData)) return null;
  const make = (await first.text(tags.make)).toLowerCase();
  return Object.entries(rawByMake).find(([name]) => make.startsWith(name))?.[1] ?? 'raw';
}

/** By content. Null for what is not a photo in a format that we read. */
export async function identifyPhoto(source: Source, head: Buffer): Promise<PhotoType | null> {
  const start = head.toString('latin1', 0, 48);
  const found = signatures.find(([signature]) => signature.test(start))?.[1] ?? null;
  const own = extensionOf(source.path);
  // Motion JPEG with no container starts just as a photo does.
  if (found?.format === 'jpeg' && videoFormats.mjpeg.extensions.includes(own)) return null;
  if (found?.format !== 'tiff') return found;
  // Some makers mark their RAW files by nothing but the name.
  const rawExtension = (await rawInTiff(source)) ?? (photoFormats.raw.extensions.includes(own) ? own : null);
  return rawExtension ? { format: 'raw', rawExtension } : found;
}
