import { inflateSync } from 'node:zlib';
import type { Tags } from './tags.ts';
import { cleanText, decodeText } from './text.ts';

/** The metadata of a picture, still packed. */
export interface Blocks {
  exif?: Buffer | undefined;
  xmp?: Buffer | undefined;
  /** Bare IPTC, or the Photoshop resources that hold it. */
  iptc?: Buffer | undefined;
}

export interface Found extends Blocks {
  /** What the container says in plain text. */
  tags: Tags;
  /** Whether an early camera left notes of its own, which only exiftool reads. */
  hasMakerSegment?: boolean;
}

export const maxBlockBytes = 8 * 1024 * 1024;

export const startsWith = (bytes: Buffer, mark: string): boolean => bytes.toString('latin1', 0, mark.length) === mark;

const after = (bytes: Buffer, mark: string): Buffer | undefined =>
  startsWith(bytes, mark) ? bytes.subarray(mark.length) : undefined;

function inJpeg(bytes: Buffer): Found {
  const found: Found = { tags: new Map() };
  const photoshop: Buffer[] = [];
  for (let at = bytes.indexOf(0xff, 2); at >= 0 && at + 4 <= bytes.length; at = bytes.indexOf(0xff, at)) {
    const marker = bytes.readUInt8(at + 1);
    if (marker === 0xda || marker === 0xd9) break;
    if (marker === 0xff || marker === 0) {
      at += 1;
      continue;
    }
    const end = at + 2 + bytes.readUInt16BE(at + 2);
    const body = bytes.subarray(at + 4, end);
    if (marker === 0xe1) {
      if (startsWith(body, 'Exif\0')) found.exif ??= body.subarray(6);
      found.xmp ??= after(body, 'http://ns.adobe.com/xap/1.0/\0');
    }
    if (marker === 0xec && body.includes('TimeDate=')) found.hasMakerSegment = true;
    if (marker === 0xed && startsWith(body, 'Photoshop 3.0\0')) photoshop.push(body.subarray(14));
    if (marker === 0xfe) addText(found.tags, 'JPEG:Comment', body);
    at = end;
  }
  if (photoshop.length > 0) found.iptc = Buffer.concat(photoshop);
  return found;
}

function addText(tags: Tags, key: string, bytes: Buffer): void {
  const isBinary = bytes.subarray(0, 64).some((byte) => byte > 0 && byte < 9);
  const value = isBinary ? '' : cleanText(decodeText(bytes));
  if (value && !tags.has(key)) tags.set(key, value);
}

function pngText(type: string, body: Buffer): Buffer | null {
  const rest = body.subarray(body.indexOf(0) + 1);
  if (type === 'tEXt') return rest;
  const packed = type === 'zTXt' ? rest.subarray(1) : rest.subarray(rest.indexOf(0, rest.indexOf(0, 2) + 1) + 1);
  try {
    return type === 'iTXt' && rest[0] === 0 ? packed : inflateSync(packed, { maxOutputLength: maxBlockBytes });
  } catch {
    return null;
  }
}

/** ImageMagick and Exiv2 keep whole blocks as text: a name, a length, then hex. */
function rawProfile(body: Buffer): Buffer {
  const hex = body.toString('latin1').trimStart().split('\n').slice(2).join('');
  return Buffer.from(hex.replace(/\s/g, ''), 'hex');
}

function inPng(bytes: Buffer): Found {
  const found: Found = { tags: new Map() };
  let unpacked = 0;
  for (let at = 8; at + 12 <= bytes.length && unpacked < 2 * maxBlockBytes; at += 12 + bytes.readUInt32BE(at)) {
    const type = bytes.toString('latin1', at + 4, at + 8);
    const body = bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at));
    if (type === 'eXIf') found.exif ??= body;
    if (type !== 'tEXt' && type !== 'zTXt' && type !== 'iTXt') continue;
    const value = pngText(type, body);
    unpacked += value?.length ?? maxBlockBytes;
    if (!value) continue;
    const keyword = body.toString('latin1', 0, Math.min(80, body.indexOf(0)));
    const profile = /^Raw profile type (.+)/.exec(keyword)?.[1]?.toLowerCase();
    if (keyword === 'XML:com.adobe.xmp') found.xmp ??= value;
    else if (profile === 'exif' || profile === 'app1') found.exif ??= rawProfile(value);
    else if (profile === 'iptc' || profile === '8bim') found.iptc ??= rawProfile(value);
    else if (profile === 'xmp') found.xmp ??= rawProfile(value);
    else if (!profile) addText(found.tags, `PNG:${labelFromWords(keyword)}`, value);
  }
  return found;
}

/** `creation time` and `creation_time` become `CreationTime`. */
export const labelFromWords = (words: string): string =>
  words.replace(/(?:^|[^a-z\d]+)([a-z\d]?)/gi, (_, first: string) => first.toUpperCase());

const typeSizes = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4];

/** The bytes of an entry in a TIFF's first directory, before any reader has guessed at their charset. */
export function tiffEntry(tiff: Buffer, id: number): Buffer | undefined {
  const little = startsWith(tiff, 'II');
  const read = (at: number, size: number) =>
    at + size > tiff.length ? 0 : little ? tiff.readUIntLE(at, size) : tiff.readUIntBE(at, size);
  const directory = read(4, 4);
  for (let index = read(directory, 2) - 1; index >= 0; index--) {
    const at = directory + 2 + 12 * index;
    if (read(at, 2) !== id) continue;
    const length = (typeSizes[read(at + 2, 2)] ?? 0) * read(at + 4, 4);
    const start = length <= 4 ? at + 8 : read(at + 8, 4);
    return tiff.subarray(start, start + length);
  }
  return undefined;
}

function inTiff(bytes: Buffer): Found {
  const resources = tiffEntry(bytes, 0x8649);
  const iptc = tiffEntry(bytes, 0x83bb) ?? resources;
  return { tags: new Map(), exif: bytes, xmp: tiffEntry(bytes, 0x02bc), iptc };
}

function inGif(bytes: Buffer): Found {
  const start = bytes.indexOf('XMP DataXMP');
  const end = start < 0 ? -1 : bytes.indexOf(Buffer.from([1, 0xff, 0xfe]), start);
  return { tags: new Map(), xmp: end < 0 ? undefined : bytes.subarray(start + 11, end) };
}

export const isJpeg = (bytes: Buffer): boolean => startsWith(bytes, '\xff\xd8');

/** Finds the blocks that sharp and exifr overlook: after a PNG's pixels, in a GIF, split over JPEG segments. */
export function findBlocks(bytes: Buffer): Found {
  if (isJpeg(bytes)) return inJpeg(bytes);
  if (startsWith(bytes, '\x89PNG')) return inPng(bytes);
  if (startsWith(bytes, 'II*\0') || startsWith(bytes, 'MM\0*')) return inTiff(bytes);
  if (startsWith(bytes, 'GIF8')) return inGif(bytes);
  return { tags: new Map() };
}
