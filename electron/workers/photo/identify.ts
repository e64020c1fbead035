import { readAt, type Source } from '../files/source.ts';
import { extensionOf, photoFormats, type PhotoFormat } from '../formats.ts';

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

const tags = { photometric: 262, make: 271, subDirectories: 330, dngVersion: 50706 };
const sensorData = 32803;
const rawByMake = { nikon: 'nef', sony: 'arw', pentax: 'pef', ricoh: 'pef', samsung: 'srw' };

/** Most RAW files are TIFFs, whose first picture is a mere thumbnail. Null for an ordinary TIFF. */
async function rawInTiff(source: Source, head: Buffer): Promise<string | null> {
  const little = head[0] === 0x49;
  const short = (bytes: Buffer, at: number) => (little ? bytes.readUInt16LE(at) : bytes.readUInt16BE(at));
  const long = (bytes: Buffer, at: number) => (little ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at));
  if (head.length < 8 || short(head, 2) !== 42) return null;

  async function directory(offset: number) {
    const bytes = await readAt(source, offset, 4096);
    const count = bytes.length < 2 ? 0 : Math.min(short(bytes, 0), Math.floor((bytes.length - 2) / 12));
    const entries = Array.from({ length: count }, (_, i) => bytes.subarray(2 + i * 12, 14 + i * 12));
    return new Map(entries.map((entry) => [short(entry, 0), entry]));
  }

  const first = await directory(long(head, 4));
  if (first.has(tags.dngVersion)) return 'dng';
  const directories = [first];
  const subs = first.get(tags.subDirectories);
  if (subs) {
    const list =
      long(subs, 4) === 1 ? subs.subarray(8) : await readAt(source, long(subs, 8), 4 * Math.min(long(subs, 4), 8));
    for (let at = 0; at + 4 <= list.length; at += 4) directories.push(await directory(long(list, at)));
  }
  const kinds = directories.flatMap((entries) => entries.get(tags.photometric) ?? []);
  if (!kinds.some((entry) => short(entry, 8) === sensorData)) return null;
  const makeEntry = first.get(tags.make);
  const make = makeEntry ? (await readAt(source, long(makeEntry, 8), 16)).toString('latin1').toLowerCase() : '';
  return Object.entries(rawByMake).find(([name]) => make.startsWith(name))?.[1] ?? 'raw';
}

/** By content. Null for what is not a photo in a format that we read. */
export async function identifyPhoto(source: Source, head: Buffer): Promise<PhotoType | null> {
  const start = head.toString('latin1', 0, 48);
  const found = signatures.find(([signature]) => signature.test(start))?.[1] ?? null;
  if (found?.format !== 'tiff') return found;
  const own = extensionOf(source.path);
  // Some makers mark their RAW files by nothing but the name.
  const rawExtension = (await rawInTiff(source, head)) ?? (photoFormats.raw.extensions.includes(own) ? own : null);
  return rawExtension ? { format: 'raw', rawExtension } : found;
}
