import { type Codes, codesOf, ends, leapBits, passed } from './codes.ts';
import type { Frame } from './segments.ts';

/** A plane with one value for each block: its average. */
export interface Averages {
  values: Uint8ClampedArray;
  width: number;
}

const endOfImage = 0xd9;
const firstRestart = 0xd0;
/** More than a unit can take, so that a damaged one is not read past the end of the buffer. */
const margin = 4_096;
const kept = 16 * 2 ** 20;
let spare: Buffer | undefined;

/** The coded blocks without their stuffed zeros and markers, and where each stretch between restarts ends. */
function unstuffed(jpeg: Buffer, start: number) {
  const room = jpeg.length - start + margin;
  const data = room > kept ? Buffer.allocUnsafeSlow(room) : (spare ??= Buffer.allocUnsafeSlow(kept));
  jpeg.copy(data, 0, start);
  const stretchEnds: number[] = [];
  for (let from = 0, to = 0; ;) {
    const at = jpeg.indexOf(0xff, start + from) - start;
    const marker = at < 0 ? undefined : jpeg[start + at + 1];
    const end = marker === 0 ? at + 1 : at;
    if (marker === undefined) return null;
    data.copyWithin(to, from, end);
    to += end - from;
    from = at + 2;
    if (marker === 0) continue;
    if (marker !== endOfImage && marker !== firstRestart + (stretchEnds.length % 8)) return null;
    stretchEnds.push(to);
    if (marker === endOfImage) return { bits: new DataView(data.buffer, data.byteOffset, room), stretchEnds };
  }
}

/** From the bit after a block's first coefficient to the start of the next block, or -1 if it is damaged. */
function passBlock(bits: DataView, from: number, { single, leaps }: Codes): number {
  const shift = 32 - leapBits;
  let at = from;
  let done = 0;
  for (;;) {
    // The next 32 bits are kept at hand, so that a look-up waits only for the one before it.
    let window = (bits.getInt32(at >>> 3) << (at & 7)) | (bits.getUint8((at >>> 3) + 4) >>> (8 - (at & 7)));
    for (;;) {
      const following = bits.getInt32((at >>> 3) + 4) << (at & 7);
      const leap = leaps[window >>> shift] as number;
      const reached = done + ((leap >> 8) & 127);
      if (reached > 62) break;
      at = (at + (leap & 31)) | 0;
      if (leap & ends) return at;
      window = (window << leap) | (following >>> (32 - leap));
      done = reached;
    }
    // A full block has no code for its end, so near there a leap could land in the next one.
    const code = single[window >>> 16] as number;
    const count = passed(code >> 8);
    at = (at + (code & 0xff) + ((code >> 8) & 15)) | 0;
    done += count;
    if (code === 0 || done > 63) return -1;
    if (count === 0 || done === 63) return at;
  }
}

interface Reading extends Averages {
  across: number;
  down: number;
  step: number;
  dc: Uint16Array;
  ac: Codes;
  last: number;
}

/** Gives the bit after a plane's blocks in one unit, or -1. */
function readUnit(bits: DataView, from: number, plane: Reading, column: number, row: number): number {
  const { across, down, width, values, dc, ac, step } = plane;
  let at = from;
  for (let y = row * down; y < (row + 1) * down; y++) {
    for (let x = column * across; x < (column + 1) * across; x++) {
      const code = dc[(bits.getInt32(at >>> 3) << (at & 7)) >>> 16] as number;
      const size = code >> 8;
      if (code === 0 || size > 11) return -1;
      at += code & 0xff;
      const window = bits.getInt32(at >>> 3) << (at & 7);
      // A difference whose first bit is 0 is negative.
      if (size > 0) plane.last += (window >>> (32 - size)) - (~(window >> 31) & ((1 << size) - 1));
      values[y * width + x] = ((plane.last * step + 4) >> 3) + 128;
      at = passBlock(bits, at + size, ac);
      if (at < 0) return -1;
    }
  }
  return at;
}

/** Null unless every block is there, and each stretch ends just where its last block does. */
export function readAverages(jpeg: Buffer, { width, height, planes, interval, start }: Frame): Averages[] | null {
  const coded = unstuffed(jpeg, start);
  const [first] = planes;
  if (!coded || !first) return null;
  const { bits, stretchEnds } = coded;
  const [columns, rows] = [Math.ceil(width / 8 / first.across), Math.ceil(height / 8 / first.down)];
  const units = columns * rows;
  const stretch = interval || units;
  if (stretchEnds.length !== Math.ceil(units / stretch)) return null;
  const readings = planes.map(({ across, down, step, dc, ac }): Reading => {
    const values = new Uint8ClampedArray(units * across * down);
    return { values, width: columns * across, across, down, step, dc: codesOf(dc).single, ac: codesOf(ac), last: 0 };
  });

  let [at, unit] = [0, 0];
  for (const end of stretchEnds) {
    for (const plane of readings) plane.last = 0;
    for (const last = Math.min(units, unit + stretch); unit < last; unit++) {
      for (const plane of readings) {
        at = readUnit(bits, at, plane, unit % columns, (unit / columns) | 0);
        if (at < 0 || at > end * 8) return null;
      }
    }
    if (at <= end * 8 - 8) return null;
    at = end * 8;
  }
  return readings;
}
