import { formatOffset, fromParts } from './dates.ts';
import { readPart } from './read-part.ts';

const bcd = (byte: number | undefined): number =>
  byte === undefined || byte >> 4 > 9 || (byte & 15) > 9 ? NaN : (byte >> 4) * 10 + (byte & 15);

const sequenceBytes = 12_000;
const frameStart = Buffer.from([0x1f, 0x07, 0x00]);

/** Where packs can stand in a sequence of a DV frame: in its three VAUX blocks, then its two subcode blocks. */
const packPlaces = [
  ...Array.from({ length: 45 }, (_, n) => (3 + Math.floor(n / 15)) * 80 + 3 + (n % 15) * 5),
  ...Array.from({ length: 12 }, (_, n) => (1 + Math.floor(n / 6)) * 80 + 6 + (n % 6) * 8),
];

/** The camcorder's clock in one DV frame. */
export function dateOfDvFrame(frame: Buffer): string | null {
  let day: number[] | undefined;
  let time: number[] | undefined;
  for (let sequence = 0; sequence + 480 <= frame.length && !(day && time); sequence += sequenceBytes) {
    for (const place of packPlaces) {
      const type = frame[sequence + place];
      if (type !== 0x62 && type !== 0x63) continue;
      const [a = 0xff, b = 0xff, c = 0xff] = frame.subarray(sequence + place + 2, sequence + place + 5);
      const asDay = [bcd(c) + (bcd(c) < 70 ? 2000 : 1900), bcd(b & 0x1f), bcd(a & 0x3f)];
      const asTime = [bcd(c & 0x3f), bcd(b & 0x7f), bcd(a & 0x7f)];
      if (type === 0x62 && asDay.every(Boolean)) day ??= asDay;
      if (type === 0x63 && !asTime.some(Number.isNaN)) time ??= asTime;
    }
  }
  // With no date to give, ffmpeg counts from 1970.
  return day && day[0] !== 1970 ? fromParts([...day, ...(time ?? [])]) : null;
}

function firstDvDate(bytes: Buffer): string | null {
  for (let at = bytes.indexOf(frameStart); at >= 0; at = bytes.indexOf(frameStart, at + 1)) {
    const sections = [1, 2, 3, 4, 5].map((block) => (bytes[at + 80 * block] ?? 0) >> 5);
    const date = sections.join('') === '11222' && dateOfDvFrame(bytes.subarray(at, at + 10 * sequenceBytes));
    if (date) return date;
  }
  return null;
}

/**
 * The first recording date of DV, whose frames lie whole in a raw file, an AVI or a MOV. A tape often starts blank,
 * so this looks at ever wider steps: about 40 looks for 60 GB.
 */
export async function dvRecordingDate(path: string): Promise<string | null> {
  const look = 300_000;
  for (let at = 0; ; at += Math.max(look / 2, Math.floor(at / 3))) {
    const bytes = await readPart(path, at, look);
    const date = firstDvDate(bytes);
    if (date || bytes.length < look) return date;
  }
}

const avchdMark = Buffer.concat([Buffer.from('17ee8c60f84d11d98cd60800200c9a66', 'hex'), Buffer.from('MDPM')]);

/** Each stream of a transport file with its packets joined, since the date may lie across two. */
function joinPackets(bytes: Buffer): Buffer[] {
  const size = [4, 196, 388].every((at) => bytes[at] === 0x47) ? 192 : 188;
  const streams = new Map<number, Buffer[]>();
  for (let at = size - 188; at + 188 <= bytes.length; at += size) {
    const id = bytes.readUInt16BE(at + 1) & 0x1fff;
    const header = bytes.readUInt8(at + 3) & 0x20 ? 5 + bytes.readUInt8(at + 4) : 4;
    const parts = streams.get(id) ?? [];
    parts.push(bytes.subarray(at + header, at + 188));
    streams.set(id, parts);
  }
  return [...streams.values()].map((parts) => Buffer.concat(parts));
}

/** The first recording date in the start of an AVCHD file, with its offset. */
export function avchdRecordingDate(head: Buffer): string | null {
  const stream = joinPackets(head).find((each) => each.includes(avchdMark));
  if (!stream) return null;
  const start = stream.indexOf(avchdMark) + avchdMark.length;
  const escaped = stream.toString('latin1', start, start + 2048);
  const block = Buffer.from(escaped.replaceAll('\0\0\x03', '\0\0'), 'latin1');
  const entries = Array.from({ length: block[0] ?? 0 }, (_, n) => [...block.subarray(1 + 5 * n, 6 + 5 * n)]);
  const [, zone, century, year, month] = entries.find(([tag]) => tag === 0x18) ?? [];
  const [, ...dayAndTime] = entries.find(([tag]) => tag === 0x19) ?? [];
  const parts = [bcd(century) * 100 + bcd(year), bcd(month), ...dayAndTime.map(bcd)];
  const date = parts.length === 6 && !parts.some(Number.isNaN) ? fromParts(parts) : null;
  if (!date || zone === undefined) return null;
  // In summer time it is not known whether the offset includes the hour.
  const minutes = (zone & 0x20 ? -1 : 1) * (((zone >> 1) & 15) * 60 + (zone & 1) * 30);
  return date + ((zone & 0x40 || !date.includes('T') ? null : formatOffset(minutes)) ?? '');
}
