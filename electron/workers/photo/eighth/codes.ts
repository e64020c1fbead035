// Huffman tables, laid out for passing over coefficients rather than reading them.

/** How many bits one look-up in `leaps` sees. A larger table would not stay in the processor's nearest cache. */
export const leapBits = 12;
/** The bits that a read of four bytes is sure to give. */
const longestLeap = 25;
/** Set in a leap that takes in the end of its block. */
export const ends = 0x8000;
/** As far as no block reaches. */
const never = 64 << 8;

export interface Codes {
  /** By the next 16 bits: a code's length, and its symbol in the high byte. 0 for no code. */
  single: Uint16Array;
  /** By the next `leapBits`: the bits that the whole codes among them take with their values, and in the high byte the coefficients that they pass. */
  leaps: Uint16Array;
}

/** How many coefficients a symbol passes. 0 ends the block. */
export const passed = (symbol: number) => (symbol & 15 || symbol === 0xf0 ? (symbol >> 4) + 1 : 0);

function singleCodes(stored: Buffer): Uint16Array {
  const single = new Uint16Array(1 << 16);
  let [next, at] = [0, 16];
  for (let length = 1; length <= 16; length++) {
    for (let left = stored.readUInt8(length - 1); left > 0; left--) {
      single.fill((stored.readUInt8(at++) << 8) | length, next, (next += 1 << (16 - length)));
    }
  }
  // The code of all ones is reserved.
  if (next >= single.length) throw new Error('Its Huffman table makes no sense.');
  return single;
}

function leapFrom(single: Uint16Array, window: number): number {
  let [bits, coefficients] = [0, 0];
  while (bits < leapBits) {
    const code = single[(window << (16 - leapBits + bits)) & 0xffff] ?? 0;
    const [length, symbol] = [code & 0xff, code >> 8];
    if (length === 0 || bits + length > leapBits || coefficients + passed(symbol) > 63) break;
    if (bits + length + (symbol & 15) > longestLeap) break;
    bits += length + (symbol & 15);
    if (passed(symbol) === 0) return ends | (coefficients << 8) | bits;
    coefficients += passed(symbol);
  }
  return bits === 0 ? never : (coefficients << 8) | bits;
}

/** A camera uses the same few tables for every picture. */
const known = new Map<string, Codes>();
const mostKnown = 16;

export function codesOf(stored: Buffer): Codes {
  const key = stored.toString('latin1');
  let codes = known.get(key);
  if (!codes) {
    const single = singleCodes(stored);
    const leaps = new Uint16Array(1 << leapBits).map((_, window) => leapFrom(single, window));
    if (known.size >= mostKnown) known.clear();
    known.set(key, (codes = { single, leaps }));
  }
  return codes;
}
