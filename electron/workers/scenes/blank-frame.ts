import type { Findings } from '#shared/tape';
import { tiny } from './picture.ts';

export type BlankKind = Findings['blanks'][number]['kind'];

const { width, height } = tiny;
const [top, bottom] = [3, height - 3];
const counts = new Uint16Array(256);

interface Sides {
  left: number;
  right: number;
}

/** Leaves out the edges, and the black bars beside a 4:3 picture in a wide capture. */
function sidesOf(frame: Uint8Array): Sides {
  const isBar = (x: number) => [8, 16, 24, 32, 40].every((y) => frame[y * width + x]! < 22);
  let bar = 2;
  while (bar < 10 && isBar(bar) && isBar(width - 1 - bar)) bar++;
  const left = bar < 10 ? bar + 2 : 4;
  return { left, right: width - left };
}

function medianLuma(frame: Uint8Array, { left, right }: Sides) {
  counts.fill(0);
  for (let y = top; y < bottom; y += 2) for (let x = left; x < right; x++) counts[frame[y * width + x]!]!++;
  let level = 0;
  for (let rest = ((bottom - top) * (right - left)) / 4 - counts[0]!; rest > 0;) rest -= counts[++level]!;
  return level;
}

/** The mean U and V of some rows, around 0, and how far they stray from it. */
function colourOf(frame: Uint8Array, { left, right }: Sides, rows: number[]) {
  const [u = [], v = []] = [1, 1.25].map((plane) => {
    let [sum, squares, count] = [0, 0, 0];
    for (const y of rows) {
      for (let x = (left + 1) >> 1; x < right >> 1; x++, count++) {
        const value = frame[plane * width * height + (y >> 1) * (width / 2) + x]! - 128;
        sum += value;
        squares += value * value;
      }
    }
    return [sum / count, squares / count - (sum / count) ** 2];
  });
  return { u: u[0]!, v: v[0]!, spread: Math.sqrt(Math.max(0, u[1]! + v[1]!)) };
}

/** Snow has nothing in common with the frame before it, nor one row with the next but one. Noisy footage has. */
function isSnow(frame: Uint8Array, before: Uint8Array, sides: Sides) {
  const rows: number[] = [];
  const count = sides.right - sides.left;
  for (let y = top; y < bottom - 2; y += 2) {
    let [sum, squares, inTime, inSpace] = [0, 0, 0, 0];
    for (let at = y * width + sides.left; at < y * width + sides.right; at++) {
      const value = frame[at]!;
      sum += value;
      squares += value * value;
      inTime += (value - before[at]!) ** 2;
      inSpace += (value - frame[at + 2 * width]!) ** 2;
    }
    const variation = squares - (sum * sum) / count;
    if (sum > 36 * count && variation > 3 * count && Math.min(inTime, inSpace) > 1.1 * variation) rows.push(y);
  }
  if (rows.length < 11) return false;
  const { u, v } = colourOf(frame, sides, rows);
  return Math.hypot(u, v) < 10;
}

/** The rows with no text on them, or null if what stands out is too much or too tall for a few words. */
function bareRows(frame: Uint8Array, { left, right }: Sides, level: number) {
  const inked = Array.from({ length: height }, () => false);
  let [ink, run] = [0, 0];
  for (let y = top; y < bottom; y++) {
    const had = ink;
    for (let x = left; x < right; x++) if (Math.abs(frame[y * width + x]! - level) > 12) ink++;
    inked[y] = ink > had;
    run = ink > had ? run + 1 : 0;
    if (run > 11 || ink > 400) return null;
  }
  const rows = inked.flatMap((_, y) => (y < top || y >= bottom || inked[y - 1] || inked[y] || inked[y + 1] ? [] : y));
  return rows.length < 12 ? null : { rows, hasText: ink > 0 };
}

/** How much of a picture there is under the grain, which one frame does not share with the row below. */
function relief(frame: Uint8Array, { left, right }: Sides, rows: number[]) {
  let [sum, products, count] = [0, 0, 0];
  for (const y of rows) {
    for (let at = y * width + left; at < y * width + right - 1; at++, count++) {
      sum += frame[at]! + frame[at + width + 1]!;
      products += frame[at]! * frame[at + width + 1]!;
    }
  }
  return Math.sqrt(Math.max(0, products / count - (sum / count / 2) ** 2));
}

/** Text stays where it is, and has the sharp edges and the width of words. Lights in the night do not. */
function looksWritten(frame: Uint8Array, before: Uint8Array, { left, right }: Sides, level: number) {
  let [ink, change, widest] = [0, 0, 0];
  for (let y = top; y < bottom; y++) {
    let across = 0;
    for (let at = y * width + left; at < y * width + right; at++) {
      if (frame[at]! - level <= 12) continue;
      across++;
      ink += frame[at]! - level;
      change += Math.abs(frame[at]! - before[at]!);
    }
    widest = Math.max(widest, across);
  }
  return widest >= 5 && change < 0.06 * ink;
}

/** What kind of blank a tiny frame is, if any. `before` is the frame before it. */
export function blankKind(frame: Uint8Array, before: Uint8Array): BlankKind | null {
  const sides = sidesOf(frame);
  if (isSnow(frame, before, sides)) return 'snow';
  const level = medianLuma(frame, sides);
  const bare = bareRows(frame, sides, level);
  if (!bare) return null;
  const { u, v, spread } = colourOf(frame, sides, bare.rows);
  const shading = relief(frame, sides, bare.rows);

  const grey = 1.164 * (level - 16);
  const [red, green, blue] = [grey + 1.596 * v, grey - 0.392 * u - 0.813 * v, grey + 2.017 * u];
  const other = Math.max(red, green);
  // The nearer a blue is to a sky's, the more even it has to be.
  const evenness = blue > 2.5 * other ? 3 : 1.2;
  if (u > 16 && blue > 1.4 * other && shading < evenness && spread < 2 * evenness) return 'blue';

  if (level > 36 || Math.hypot(u, v) > 6) return null;
  if (bare.hasText) return shading < 0.4 && looksWritten(frame, before, sides, level) ? 'black' : null;
  return shading < (level < 26 ? 1 : 0.7) ? 'black' : null;
}
