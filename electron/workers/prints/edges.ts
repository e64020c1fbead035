import type { Pixels } from '../edits/pixels.ts';
import type { Lid } from './lid.ts';

/** Counted from 1. Normals are in degrees from 0 to 180, and places are finer than a pixel. */
export interface Edges {
  xs: Float32Array;
  ys: Float32Array;
  normals: Float32Array;
}

const halfTurn = (degrees: number) => (degrees < 0 ? degrees + 180 : degrees);

const around = 8;
const ring = Array.from({ length: (around + 1) ** 2 }, (_, at) => ({
  x: 2 * (at % (around + 1)) - around,
  y: 2 * Math.floor(at / (around + 1)) - around,
})).filter(({ x, y }) => Math.hypot(x, y) <= around + 0.5);

/** Twigs and gravel turn a print's edge every way, but the lid beside it lies all to one side. */
function towardsLid(bare: Uint8Array, width: number, at: number, gap: number): number | null {
  if (!(bare[at - gap]! | bare[at + gap]! | bare[at - gap * width]! | bare[at + gap * width]!)) return null;
  let sumX = 0;
  let sumY = 0;
  for (const { x, y } of ring)
    if (bare[at + y * width + x]) {
      sumX += x;
      sumY += y;
    }
  return Math.hypot(sumX, sumY) < ring.length * 1.15 ? null : halfTurn((Math.atan2(sumY, sumX) * 180) / Math.PI);
}

/** Where the colour changes fastest, however faintly, so long as that is above the noise. */
export function edgesOf({ data, width, height }: Pixels, { lid, noise, bare }: Lid) {
  const size = width * height;
  const [strength, xx, xy] = [new Float32Array(size), new Float32Array(size), new Float32Array(size)];
  const row = width * 3;
  for (let y = 1; y < height - 1; y++)
    for (let at = y * width + 1, x = 1; x < width - 1; x++, at++) {
      let across = 0;
      let down = 0;
      let both = 0;
      for (let p = at * 3; p < at * 3 + 3; p++) {
        const falling = data[p + row + 3]! - data[p - row - 3]!;
        const rising = data[p - row + 3]! - data[p + row - 3]!;
        const dx = falling + rising + 2 * (data[p + 3]! - data[p - 3]!);
        const dy = falling - rising + 2 * (data[p + row]! - data[p - row]!);
        across += dx * dx;
        down += dy * dy;
        both += dx * dy;
      }
      strength[at] = Math.sqrt((across + down) / 48);
      xx[at] = across - down;
      xy[at] = 2 * both;
    }
  const least = 1.5 + 1.5 * noise;
  // On a light lid, the print's shadow lies between.
  const gap = lid[1] > 128 ? 5 : 3;
  const edges: Edges = { xs: new Float32Array(size), ys: new Float32Array(size), normals: new Float32Array(size) };
  let count = 0;
  const facing = Array.from({ length: 180 }, (): number[] => []);
  const edgeAt = new Int32Array(size);
  for (let y = 2; y < height - 2; y++)
    for (let at = y * width + 2, x = 2; x < width - 2; x++, at++) {
      const here = strength[at]!;
      if (here < least) continue;
      const upright = xx[at]! > 0;
      const before = strength[at - (upright ? 1 : width)]!;
      const after = strength[at + (upright ? 1 : width)]!;
      if (here <= before || here < after) continue;
      const off = (after - before) / (2 * (2 * here - before - after));
      const inside = x >= around && y >= around && x < width - around && y < height - around;
      const normal =
        (inside ? towardsLid(bare, width, at, gap) : null) ?? halfTurn((Math.atan2(xy[at]!, xx[at]!) * 90) / Math.PI);
      edgeAt[at] = ++count;
      edges.xs[count] = x + 0.5 + (upright ? off : 0);
      edges.ys[count] = y + 0.5 + (upright ? 0 : off);
      edges.normals[count] = normal;
      facing[Math.round(normal) % 180]!.push(edges.xs[count]!, edges.ys[count]!);
    }
  return { edges, facing, edgeAt };
}
