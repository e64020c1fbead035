import { createHash } from 'node:crypto';
import { exifr } from '../exifr.ts';
import { listOf, type Tags } from './tags.ts';
import { cleanText, decodeText } from './text.ts';

/** Where exifr shortens exiftool's names. */
const names: Record<number, string> = {
  80: 'By-line',
  85: 'By-lineTitle',
  92: 'Sub-location',
  95: 'Province-State',
  100: 'Country-PrimaryLocationCode',
  101: 'Country-PrimaryLocationName',
  120: 'Caption-Abstract',
  122: 'Writer-Editor',
};
const binary = new Set([0, 125, 200, 201, 202]);

/** Set where a program that knows no XMP has changed the IPTC since the two were last in step. */
export const iptcIsNewer = 'Photoshop:IPTCChanged';

function photoshopResources(block: Buffer): Map<number, Buffer> {
  const resources = new Map<number, Buffer>();
  for (let at = block.indexOf('8BIM'); at >= 0 && at + 12 <= block.length;) {
    const sizeAt = at + 6 + ((block.readUInt8(at + 6) + 2) & ~1);
    if (sizeAt + 4 > block.length) break;
    const end = sizeAt + 4 + block.readUInt32BE(sizeAt);
    resources.set(block.readUInt16BE(at + 4), block.subarray(sizeAt + 4, end));
    at = end < block.length ? block.indexOf('8BIM', end) : -1;
  }
  return resources;
}

function* datasets(records: Buffer): Generator<[number, Buffer]> {
  for (let at = 0; at + 5 <= records.length && records[at] === 0x1c;) {
    let start = at + 5;
    let length = records.readUInt16BE(at + 3);
    if (length > 0x7fff) {
      const digits = length & 0x7fff;
      if (digits < 1 || digits > 4 || start + digits > records.length) return;
      length = records.readUIntBE(start, digits);
      start += digits;
    }
    if (records[at + 1] === 2) yield [records.readUInt8(at + 2), records.subarray(start, start + length)];
    at = start + length;
  }
}

/** A writer that cuts a field at its byte limit may cut a UTF-8 character in two. */
function decodeField(bytes: Buffer, markedUtf8: boolean): string {
  const lenient = bytes.toString('utf8').replace(/\ufffd$/, '');
  const isCut = (markedUtf8 || /[\x80-\uffff]/.test(lenient)) && !lenient.includes('\ufffd') && bytes.length >= 32;
  return cleanText(isCut ? lenient : decodeText(bytes));
}

function punctuate(name: string, value: string): string {
  if (/Date/.test(name)) return value.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  if (!/Time/.test(name)) return value;
  return value.replace(/^(\d\d)(\d\d)(\d\d)/, '$1:$2:$3').replace(/([+-]\d\d)(\d\d)$/, '$1:$2');
}

/** exifr reads all IPTC as Latin-1 and only inside a JPEG, so the records are read here, with its names. */
export function readIptc(block: Buffer): Tags {
  const resources = block[0] === 0x1c ? new Map([[0x0404, block]]) : photoshopResources(block);
  const records = resources.get(0x0404) ?? Buffer.alloc(0);
  const markedUtf8 = records.includes('\x1b%G');
  const lists = new Map<string, string[]>();
  for (const [id, bytes] of datasets(records)) {
    const name = names[id] ?? exifr.tagKeys.get('iptc')?.get(id);
    const value = name && !binary.has(id) && punctuate(name, decodeField(bytes, markedUtf8));
    if (!value) continue;
    const list = lists.get(name);
    if (list) list.push(value);
    else lists.set(name, [value]);
  }
  const tags: Tags = new Map([...lists].map(([name, list]) => [`IPTC:${name}`, list]));
  const digest = resources.get(0x0425);
  const isStale = digest?.some(Boolean) && !digest.equals(createHash('md5').update(records).digest());
  if (isStale && tags.size > 0) tags.set(iptcIsNewer, 'Yes');
  return tags;
}

/** A value that both XMP and IPTC can hold, by the rule of the Metadata Working Group. */
export function xmpOrIptc(tags: Tags, xmpKey: string, iptcKey: string, iptcBytes: number): string[] {
  const xmp = listOf(tags.get(xmpKey));
  const iptc = listOf(tags.get(iptcKey));
  if (iptc.length === 0 || (xmp.length > 0 && !tags.has(iptcIsNewer))) return xmp;
  const whole = (cut: string) => Buffer.byteLength(cut) > iptcBytes - 4 && xmp.find((each) => each.startsWith(cut));
  return iptc.map((each) => whole(each) || each);
}
