import { type Quad, projectionOnto } from '#shared/quad';
import type { Dimensions } from '../view.ts';
import type { Pixels } from './pixels.ts';

const phases = 64;
/** Catmull-Rom weights, which sum to 1,024, for each place between two pixels. Bilinear ones would soften a scan. */
const weights = new Int32Array(phases * 4);
for (let phase = 0; phase < phases; phase++) {
  const t = phase / phases;
  const [a = 0, c = 0, d = 0] = [
    (-t + 2 * t * t - t ** 3) / 2,
    (t + 4 * t * t - 3 * t ** 3) / 2,
    (t ** 3 - t * t) / 2,
  ].map((weight) => Math.round(weight * 1024));
  weights.set([a, 1024 - a - c - d, c, d], phase * 4);
}

/** The part of `from` within `quad`, as a rectangle. What lies beyond its edge repeats the edge. */
export function warp(from: Pixels, quad: Quad, { width, height }: Dimensions, onRow: () => void): Pixels {
  const { a, b, c, d, e, f, g, h } = projectionOnto(quad);
  const { data } = from;
  const [lastX, lastY, stride] = [from.width - 1, from.height - 1, from.width * 3];
  const out = new Uint8ClampedArray(width * height * 3);
  for (let row = 0, to = 0; row < height; row++) {
    onRow();
    const v = (row + 0.5) / height;
    for (let column = 0; column < width; column++, to += 3) {
      const u = (column + 0.5) / width;
      const scale = phases / (g * u + h * v + 1);
      const x = Math.max(0, Math.min(lastX * phases, (a * u + b * v + c) * scale - phases / 2 + 0.5)) | 0;
      const y = Math.max(0, Math.min(lastY * phases, (d * u + e * v + f) * scale - phases / 2 + 0.5)) | 0;
      const left = x >> 6;
      const top = y >> 6;
      const x0 = Math.max(0, left - 1) * 3;
      const x1 = left * 3;
      const x2 = Math.min(lastX, left + 1) * 3;
      const x3 = Math.min(lastX, left + 2) * 3;
      const w0 = weights[(x & 63) * 4] as number;
      const w1 = weights[(x & 63) * 4 + 1] as number;
      const w2 = weights[(x & 63) * 4 + 2] as number;
      const w3 = weights[(x & 63) * 4 + 3] as number;
      let red = 0;
      let green = 0;
      let blue = 0;
      for (let tap = 0; tap < 4; tap++) {
        let at = Math.max(0, Math.min(lastY, top + tap - 1)) * stride;
        const weight = weights[(y & 63) * 4 + tap] as number;
        red += weight * (w0 * data[at + x0]! + w1 * data[at + x1]! + w2 * data[at + x2]! + w3 * data[at + x3]!);
        at++;
        green += weight * (w0 * data[at + x0]! + w1 * data[at + x1]! + w2 * data[at + x2]! + w3 * data[at + x3]!);
        at++;
        blue += weight * (w0 * data[at + x0]! + w1 * data[at + x1]! + w2 * data[at + x2]! + w3 * data[at + x3]!);
      }
      out[to] = (red + 0x80000) >> 20;
      out[to + 1] = (green + 0x80000) >> 20;
      out[to + 2] = (blue + 0x80000) >> 20;
    }
  }
  return { data: Buffer.from(out.buffer), width, height };
}
