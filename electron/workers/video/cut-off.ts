import { readAt, type Source } from '../files/source.ts';
import type { Video } from './probe.ts';

/** `open` is a file that was written as a stream, whose header could not be filled in. */
export type Ending = 'whole' | 'cut' | 'open';

export async function isoEnding(source: Source): Promise<Ending> {
  const { size } = source.stats;
  for (let at = 0; at < size;) {
    const box = await readAt(source, at, 16);
    if (box.length < 16) break;
    const short = box.readUInt32BE(0);
    const length = short === 1 ? Number(box.readBigUInt64BE(8)) : short;
    if (length < 8) return 'open';
    at += length;
    // Phones append data of their own that is no box.
    if (at > size && /^(mdat|moof|moov)$/.test(box.toString('latin1', 4, 8))) return 'cut';
  }
  return 'whole';
}

async function aviEnding(source: Source): Promise<Ending> {
  const { size } = source.stats;
  for (let at = 0; at < size;) {
    const chunk = await readAt(source, at, 8);
    if (chunk.length < 8 || chunk.toString('latin1', 0, 4) !== 'RIFF') break;
    const length = chunk.readUInt32LE(4);
    if (length === 0 || length === 0xffffffff) return 'open';
    // Some cameras count the chunk's own header.
    if (at + length > size) return 'cut';
    at += 8 + length + (length % 2);
  }
  return 'whole';
}

function matroskaEnding(head: Buffer, size: number): Ending {
  const at = head.indexOf('18538067', 0, 'hex') + 4;
  const width = Math.clz32(head[at] ?? 0) - 23;
  if (at < 4 || width > 8 || at + width > head.length) return 'open';
  const most = (1n << BigInt(7 * width)) - 1n;
  const length = BigInt(`0x${head.toString('hex', at, at + width)}`) & most;
  if (length === most || length === 0n) return 'open';
  return at + width + Number(length) > size ? 'cut' : 'whole';
}

function asfEnding(head: Buffer, size: number): Ending {
  const properties = head.indexOf('a1dcab8c47a9cf118ee400c00c205365', 0, 'hex');
  if (properties < 0 || properties + 48 > head.length) return 'open';
  const length = Number(head.readBigUInt64LE(properties + 40));
  if (length === 0) return 'open';
  return length > size ? 'cut' : 'whole';
}

/** Whether the file stops short of where its own framing says that it ends. */
export async function endingOf({ source, container }: Video): Promise<Ending> {
  const { size } = source.stats;
  const madeOf = (units: number[]) => (units.some((unit) => size % unit === 0) ? 'whole' : 'cut');
  switch (container) {
    case 'mov':
      return isoEnding(source);
    case 'avi':
      return aviEnding(source);
    case 'matroska':
      return matroskaEnding(await readAt(source, 0, 4096), size);
    case 'asf':
      return asfEnding(await readAt(source, 0, 65_536), size);
    case 'mpegts':
      return madeOf([188, 192, 204]);
    case 'dv':
      return madeOf([120_000, 144_000]);
    default:
      return 'open';
  }
}
