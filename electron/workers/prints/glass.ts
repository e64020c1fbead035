// What each pixel of a small copy of a scan is: lid, bare paper, picture, or on an edge.
import type { Pixels } from '../edits/pixels.ts';

export type Colour = [number, number, number];

/** `normal` is in degrees from 0 to 180, and `x` and `y` are finer than a pixel. */
export interface Edge {
  x: number;
  y: number;
  normal: number;
}

export interface Glass extends Pixels {
  /** The longer side. Sizes are judged by it, since a scan's stated resolution is often wrong. */
  long: number;
  lid: Colour;
  /** 1 where it looks like the lid or like bare paper. */
  blank: Uint8Array;
  edges: Edge[];
  /** The same, by their normals in whole degrees. */
  facing: Edge[][];
  /** One more than the place in `edges`, or 0. */
  edgeAt: Int32Array;
}

export const unlike = (a: Colour, b: Colour) =>
  Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2]));
export const median = (values: number[]) => Float64Array.from(values).toSorted()[values.length >> 1] ?? 0;
export const medianColour = (colours: Colour[]) =>
  ([0, 1, 2] as const).map((channel) => median(colours.map((colour) => colour[channel]))) as Colour;

/** From white to the cream of old paper. */
export const isPaper = (red: number, green: number, blue: number) =>
  green > 200 && red - green > -8 && red - green < 16 && green - blue > -10 && green - blue < 30;

const lidReach = 10;
const block = 6;

/** The commonest even colour, which counts for more near the rim, and how much the scanner's noise is there. */
function lidOf({ data, width, height }: Pixels): { lid: Colour; noise: number } {
  const blocks: { colour: Colour; rough: number; weight: number }[] = [];
  for (let top = 0; top + block < height; top += 2 * block)
    for (let left = 0; left + block < width; left += 2 * block) {
      const colour: Colour = [0, 0, 0];
      let rough = 0;
      for (let y = top; y < top + block; y++)
        for (let at = (y * width + left) * 3, x = 0; x < block; x++, at += 3) {
          colour[0] += data[at]! / block ** 2;
          colour[1] += data[at + 1]! / block ** 2;
          colour[2] += data[at + 2]! / block ** 2;
          rough += Math.abs(data[at + 1]! - data[at + width * 3 + 4]!) / block ** 2;
        }
      const rim = Math.min(left / width, top / height, 1 - left / width, 1 - top / height) < 0.06;
      blocks.push({ colour, rough, weight: (rim ? 4 : 1) / (2 + rough) });
    }
  const near = (colour: Colour) => blocks.filter((each) => unlike(each.colour, colour) < 7);
  let [best, most] = [blocks, 0];
  for (let at = 0; at < blocks.length; at += 53) {
    const alike = near(blocks[at]!.colour);
    const weight = alike.reduce((sum, each) => sum + each.weight, 0);
    if (weight > most) [best, most] = [alike, weight];
  }
  return { lid: medianColour(best.map(({ colour }) => colour)), noise: median(best.map(({ rough }) => rough)) };
}

/** Where the colour changes fastest, however faintly, so long as that is above the noise. */
function edgesOf({ data, width, height }: Pixels, noise: number) {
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
  const edges: Edge[] = [];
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
      const normal = ((Math.atan2(xy[at]!, xx[at]!) * 90) / Math.PI + 180) % 180;
      edgeAt[at] = edges.push({ x: x + 0.5 + (upright ? off : 0), y: y + 0.5 + (upright ? 0 : off), normal });
    }
  const facing = Array.from({ length: 180 }, (): Edge[] => []);
  for (const edge of edges) facing[Math.round(edge.normal) % 180]!.push(edge);
  return { edges, facing, edgeAt };
}

export function glassOf(pixels: Pixels): Glass {
  const { data, width, height } = pixels;
  const { lid, noise } = lidOf(pixels);
  const reach = lidReach + 2 * noise;
  const blank = new Uint8Array(width * height);
  for (let at = 0; at < blank.length; at++) {
    const red = data[at * 3]!;
    const green = data[at * 3 + 1]!;
    const blue = data[at * 3 + 2]!;
    const isLid = Math.abs(red - lid[0]) < reach && Math.abs(green - lid[1]) < reach && Math.abs(blue - lid[2]) < reach;
    blank[at] = isLid || isPaper(red, green, blue) ? 1 : 0;
  }
  return { ...pixels, long: Math.max(width, height), lid, blank, ...edgesOf(pixels, noise) };
}

/** Between pixels. Null off the glass. */
export function colourAt({ data, width, height }: Pixels, x: number, y: number): Colour | null {
  if (x < 0.5 || y < 0.5 || x >= width - 0.5 || y >= height - 0.5) return null;
  const left = Math.floor(x - 0.5);
  const top = Math.floor(y - 0.5);
  const u = x - 0.5 - left;
  const v = y - 0.5 - top;
  const at = (top * width + left) * 3;
  const mixed = (p: number) =>
    (data[p]! * (1 - u) + data[p + 3]! * u) * (1 - v) +
    (data[p + width * 3]! * (1 - u) + data[p + width * 3 + 3]! * u) * v;
  return [mixed(at), mixed(at + 1), mixed(at + 2)];
}
