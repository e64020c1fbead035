// Finds a picture within its white border, its mount, or the scanner's lid.
import { type Box, type Grey, whole } from './grey.ts';

/** Brightness levels within which paper counts as even. */
const even = 10;
/** The share of a side that the picture takes at least. */
const leastPicture = 0.2;

/** How many pixels lie between one edge and the picture. `at` reads a pixel by its depth and its place along the edge. */
function depthOf(side: number, at: (depth: number, along: number) => number, from: number, to: number): number {
  const pixels = new Uint8Array(to - from);
  function shareOf(a: number, b: number) {
    let near = 0;
    for (const pixel of pixels) if (Math.abs(pixel - a) < even || Math.abs(pixel - b) < even) near++;
    return near / pixels.length;
  }
  let [lid, paper] = [NaN, NaN];
  let found = 0;
  for (let depth = 0; depth < side * (1 - leastPicture); depth++) {
    for (let along = from; along < to; along++) pixels[along - from] = at(depth, along);
    const middle = pixels.toSorted()[pixels.length >> 1] ?? 0;
    const isEven = shareOf(middle, NaN) > 0.85;
    if (isEven && Number.isNaN(lid)) lid = middle;
    else if (isEven && Number.isNaN(paper) && middle > 200 && Math.abs(middle - lid) >= even) paper = middle;
    // A tilted edge crosses a few lines. The one that is half picture is taken.
    if (shareOf(lid, paper) > (found === depth ? 0.6 : 0.85)) found = depth + 1;
    else if (depth > found + 3) break;
  }
  return found;
}

/** Null unless two sides or more have a margin: one alone is a sky. */
export function withinFrame({ side, data }: Grey): Box | null {
  const pixel = (x: number, y: number) => data[y * side + x] ?? 0;
  let [left, top, right, bottom] = [0, 0, 0, 0];
  // A small print on a large lid is found across, then down, then more closely.
  for (let round = 0; round < 2; round++) {
    left = depthOf(side, (depth, y) => pixel(depth, y), top, side - bottom);
    right = depthOf(side, (depth, y) => pixel(side - 1 - depth, y), top, side - bottom);
    if (left + right > side * (1 - leastPicture)) [left, right] = [0, 0];
    top = depthOf(side, (depth, x) => pixel(x, depth), left, side - right);
    bottom = depthOf(side, (depth, x) => pixel(x, side - 1 - depth), left, side - right);
    if (top + bottom > side * (1 - leastPicture)) [top, bottom] = [0, 0];
  }
  if ([left, top, right, bottom].filter(Boolean).length < 2) return null;
  return { left: left / side, top: top / side, right: 1 - right / side, bottom: 1 - bottom / side };
}

const inset = ({ left, top, right, bottom }: Box, share: number): Box => {
  const [x, y] = [(right - left) * share, (bottom - top) * share];
  return { left: left + x, top: top + y, right: right - x, bottom: bottom - y };
};

/** The parts by which a picture is known: all of it, its middle in case a twin was cropped, and what its frame holds. */
export const viewsOf = (framed: Box | null): Box[] => [whole, inset(whole, 0.07), ...(framed ? [framed] : [])];
