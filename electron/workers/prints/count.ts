// Sums over the pixels within four corners.
import { type Quad, boundsOf } from '#shared/quad';
import type { Glass } from './glass.ts';

function counter({ width, height }: Glass, values: Int8Array): (quad: Quad) => number {
  const sums = new Int16Array((width + 1) * height);
  for (let y = 0; y < height; y++)
    for (let x = 0, at = y * (width + 1); x < width; x++, at++) sums[at + 1] = sums[at]! + values[y * width + x]!;
  return (quad) => {
    const { top, bottom } = boundsOf(quad);
    const [from, to] = [Math.max(0, top), Math.min(height, bottom)];
    const rows = 64;
    let total = 0;
    for (let row = 0; row < rows; row++) {
      const y = from + ((row + 0.5) * (to - from)) / rows;
      let left = width;
      let right = 0;
      for (let corner = 0; corner < 4; corner++) {
        const a = quad[corner]!;
        const b = quad[(corner + 1) % 4]!;
        if (a[1] < y === b[1] < y) continue;
        const x = Math.round(a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1]));
        left = Math.min(left, Math.max(0, x));
        right = Math.max(right, Math.min(width, x));
      }
      if (right > left) total += sums[Math.floor(y) * (width + 1) + right]! - sums[Math.floor(y) * (width + 1) + left]!;
    }
    return (total * (to - from)) / rows;
  };
}

/** Counts the pixels that are neither lid nor bare paper. */
export function pictureCounter(glass: Glass) {
  const values = new Int8Array(glass.blank.length);
  for (let at = 0; at < values.length; at++) values[at] = 1 - glass.blank[at]!;
  return counter(glass, values);
}

/** In twentieths. What is only nearly the colour of a dark lid is more likely a picture's shadows. */
const worths = { picture: 20, shadows: 4, paper: -3, lid: -6 };

/** Counts picture, less what speaks against a picture. */
export function worthCounter(glass: Glass) {
  const { blank, bare, data } = glass;
  const values = new Int8Array(blank.length).fill(worths.picture);
  for (let at = 0; at < values.length; at++)
    if (blank[at]) values[at] = bare[at] ? worths.lid : data[at * 3 + 1]! < 128 ? worths.shadows : worths.paper;
  const sumIn = counter(glass, values);
  return (quad: Quad) => sumIn(quad) / worths.picture;
}
