// What each pixel of a small copy of a scan is: lid, bare paper, picture, or on an edge.
import type { Pixels } from '../edits/pixels.ts';
import { isPaper } from './colour.ts';
import { type Edges, edgesOf } from './edges.ts';
import { type Lid, lidOf } from './lid.ts';

export interface Glass extends Pixels, Lid {
  /** The longer side. Sizes are judged by it, since a scan's stated resolution is often wrong. */
  long: number;
  /** 1 where it looks like the lid or like bare paper. */
  blank: Uint8Array;
  edges: Edges;
  /** Their x and y in turn, by their normals in whole degrees. */
  facing: number[][];
  /** The place in `edges`, or 0. */
  edgeAt: Int32Array;
}

const lidReach = 10;

export function glassOf(pixels: Pixels): Glass {
  const { data, width, height } = pixels;
  const shown = lidOf(pixels);
  const { lid, noise } = shown;
  const reach = lidReach + 2 * noise;
  const blank = new Uint8Array(width * height);
  for (let at = 0; at < blank.length; at++) {
    const red = data[at * 3]!;
    const green = data[at * 3 + 1]!;
    const blue = data[at * 3 + 2]!;
    const isLid = Math.abs(red - lid[0]) < reach && Math.abs(green - lid[1]) < reach && Math.abs(blue - lid[2]) < reach;
    blank[at] = isLid || shown.bare[at] || isPaper(red, green, blue) ? 1 : 0;
  }
  return { ...pixels, long: Math.max(width, height), blank, ...shown, ...edgesOf(pixels, shown) };
}
