import { resolve } from 'node:path';
import { exifr } from '../exifr.ts';
import type { MetadataValue } from '#shared/item';
import { startsWith, tiffEntry } from './blocks.ts';
import { roundDegrees } from './position.ts';
import { isRecord, type Tags } from './tags.ts';
import { cleanText, decodeText, decodeUtf16 } from './text.ts';

export interface Exif {
  tags: Tags;
  /** False where exifr gave up on some or all of it. */
  whole: boolean;
  hasMakerNote: boolean;
}

const directories = ['exif', 'ifd0', 'gps', 'interop'] as const;

// exifr would build dates in the computer's zone, so it revives nothing. It caches by this object: keep it to one.
const options = {
  tiff: true,
  interop: true,
  ifd1: false,
  xmp: false,
  iptc: false,
  icc: false,
  jfif: false,
  ihdr: false,
  makerNote: true,
  userComment: true,
  mergeOutput: false,
  translateKeys: false,
  translateValues: false,
  reviveValues: false,
};

const toBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** Eight bytes name the charset. Writers disagree on the byte order of Unicode, so the zeros tell. */
function decodeComment(bytes: Buffer, bigEndian: boolean): string {
  const body = bytes.subarray(8);
  if (!startsWith(bytes, 'UNICODE')) return decodeText(body);
  const zeros = (parity: number) => body.filter((byte, at) => at % 2 === parity && byte === 0).length;
  return decodeUtf16(body, zeros(0) === zeros(1) ? bigEndian : zeros(0) > zeros(1));
}

function fromBytes(name: string, bytes: Buffer, bigEndian: boolean): MetadataValue {
  if (/^XP[A-Z]/.test(name)) return cleanText(decodeUtf16(bytes, false));
  if (/^(?:UserComment|GPSProcessingMethod|GPSAreaInformation)$/.test(name))
    return cleanText(decodeComment(bytes, bigEndian));
  const letters = bytes.length <= 256 ? bytes.toString('latin1').replace(/\0+$/, '') : '';
  if (/^[ -~]{2,}$/.test(letters)) return letters.trim();
  return bytes.length <= 4 ? [...bytes] : '';
}

/** The values that exiftool gives with `-n`, so that both readers feed one finishing step. */
function fromNumbers(name: string, values: number[]): MetadataValue {
  const [first = NaN, second = 0, third = 0] = values;
  if (/^GPS(?:Dest)?L(?:at|ong)itude$/.test(name))
    return roundDegrees(first + (second || 0) / 60 + (third || 0) / 3600 || 0);
  if (name === 'GPSTimeStamp') {
    const clock = values.map((each) => String(Number(each.toFixed(3))).replace(/^\d(?!\d)/, '0$&'));
    return values.every(Number.isFinite) ? clock.join(':') : '';
  }
  return values.length > 64 || !values.every(Number.isFinite) ? '' : values;
}

function toValue(name: string, raw: unknown, bigEndian: boolean): MetadataValue {
  if (typeof raw === 'string') return cleanText(raw);
  if (raw instanceof Uint8Array) return fromBytes(name, toBuffer(raw), bigEndian);
  if (typeof raw === 'number') return fromNumbers(name, [raw]);
  const isList = Array.isArray(raw) || ArrayBuffer.isView(raw);
  return isList ? fromNumbers(name, Array.prototype.slice.call(raw, 0, 65).map(Number)) : '';
}

/** EXIF keeps apertures and shutter speeds as logarithms. */
export function fromApex(name: string, value: number): number {
  if (name === 'ShutterSpeedValue') return Math.abs(value) < 100 ? 2 ** -value : 0;
  return name === 'ApertureValue' || name === 'MaxApertureValue' ? 2 ** (value / 2) : value;
}

async function parse(source: Buffer | string): Promise<Record<string, unknown>> {
  try {
    const parsed: unknown = await exifr.parse(source, options);
    return isRecord(parsed) ? parsed : {};
  } catch (error) {
    return { errors: [error] };
  }
}

/** Blocks from HEIC, AVIF and WebP start with an offset, with `Exif`, with both or with neither. */
function fromHeader(block: Buffer): Buffer {
  const start = block.toString('latin1', 0, 32).search(/II\*\0|MM\0\*/);
  return block.subarray(Math.max(0, start));
}

/** Reads an EXIF block, a whole TIFF or HEIC, or the path of one that is too large to hold. */
export async function readExif(block: Buffer | string): Promise<Exif> {
  const source = typeof block === 'string' ? resolve(block) : fromHeader(block);
  const tiff = typeof source === 'string' ? Buffer.alloc(0) : source;
  const bigEndian = startsWith(tiff, 'MM');
  const parsed = await parse(source);
  const tags: Tags = new Map();
  const add = (name: string, raw: unknown) => {
    const value = toValue(name, raw, bigEndian);
    if (value === '' || tags.has(`EXIF:${name}`)) return;
    const single = Array.isArray(value) && value.length === 1 ? value[0] : value;
    tags.set(`EXIF:${name}`, typeof single === 'number' ? fromApex(name, single) : (single ?? ''));
  };
  for (const directory of directories) {
    const entries = parsed[directory];
    for (const [id, raw] of Object.entries(isRecord(entries) ? entries : {})) {
      const name = [directory, 'exif', 'ifd0'].map((each) => exifr.tagKeys.get(each)?.get(Number(id))).find(Boolean);
      // exifr reads all text as UTF-8, which loses the accents that older programs wrote.
      const bytes = typeof raw === 'string' && raw.includes('\ufffd') ? tiffEntry(tiff, Number(id)) : undefined;
      if (name) add(name, bytes ? decodeText(bytes) : raw);
    }
  }
  add('UserComment', parsed.userComment);
  return { tags, whole: parsed.errors === undefined, hasMakerNote: parsed.makerNote !== undefined };
}
