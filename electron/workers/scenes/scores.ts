// The file of per-frame scores: for each frame its cut score, what it shows, and now and then its palette.
import { closeSync, openSync, readSync } from 'node:fs';
import type { BlankKind } from './blank-frame.ts';
import { type Palette, paletteSize } from './palette.ts';

export interface FrameScore {
  /** From 0 to 1: how sure it is that the camera stopped just before it. */
  cut: number;
  blank: BlankKind | null;
  palette: Palette | null;
}

const kinds = [null, 'black', 'blue', 'snow'] as const;
const withPalette = 0x80;
/** Even, so that a half is kept exactly. */
const full = 254;

export function packScore({ cut, blank, palette }: FrameScore): Uint8Array {
  const bytes = new Uint8Array(2 + (palette ? paletteSize : 0));
  bytes[0] = Math.floor(cut * full);
  bytes[1] = kinds.indexOf(blank) | (palette ? withPalette : 0);
  palette?.forEach((value, bin) => (bytes[2 + bin] = Math.round(value * full)));
  return bytes;
}

export function* readScores(path: string): Generator<FrameScore> {
  const file = openSync(path, 'r');
  const bytes = Buffer.alloc(1 << 16);
  try {
    for (let start = 0, at = 0; ; start += at) {
      const length = readSync(file, bytes, 0, bytes.length, start);
      if (length === 0) return;
      const safe = length < bytes.length ? length : length - paletteSize - 2;
      for (at = 0; at < safe;) {
        const [cut, shows] = [bytes[at++]! / full, bytes[at++]!];
        const packed = shows & withPalette ? bytes.subarray(at, (at += paletteSize)) : null;
        const palette = packed && new Float32Array(packed).map((value) => value / full);
        yield { cut, blank: kinds[shows & ~withPalette] ?? null, palette };
      }
    }
  } finally {
    closeSync(file);
  }
}
