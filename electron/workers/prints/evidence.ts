// How well a line would do as the side of a print.
import type { Glass } from './glass.ts';
import { type Track, stepsAlong } from './steps.ts';

/** The share of a stretch along a line that is on an edge. */
type Seen = (from: number, to: number) => number;

export interface Evidence {
  /** As the top or left of a print. */
  opens: Seen;
  /** As its bottom or right. */
  closes: Seen;
  /** As the seam between two. */
  parts: Seen;
  /** Has bare paper that is not the lid before it, or after it. */
  paperBefore: Seen;
  paperAfter: Seen;
}

/** White sky against a white lid shows no edge, but does not speak against one. */
const unseen = 0.45;
/** With the lid on its inner side, an edge belongs to something else. */
const lidWithin = 0.3;

function shareOf(sums: Float32Array, start: number): Seen {
  const last = sums.length - 1;
  return (from, to) => {
    const low = (from + 2 - start) >> 1;
    const high = (to - 2 - start) >> 1;
    return (sums[Math.max(0, Math.min(last, high))]! - sums[Math.max(0, Math.min(last, low))]!) / (high - low);
  };
}

/** `marks` is above 0 for each pixel of the line that has an edge on it. */
export function evidenceOn(glass: Glass, track: Track, marks: Uint8Array, isRim: boolean): Evidence {
  const { data, width, height, blank, bare } = glass;
  const { from, along, across, start } = track;
  const steps = stepsAlong(glass, track);
  const all = new Float32Array(5 * (steps.length + 1));
  const sums = (at: number) => all.subarray(at * (steps.length + 1), (at + 1) * (steps.length + 1));
  const [opens, closes, parts, paperBefore, paperAfter] = [sums(0), sums(1), sums(2), sums(3), sums(4)];
  const paperAt = (place: number) => (place >= 0 && blank[place] && !bare[place] && data[place * 3 + 1]! > 128 ? 1 : 0);
  /** Below 0 off the glass. */
  const placeOf = (x: number, y: number) =>
    x < 0 || y < 0 || x >= width || y >= height ? -1 : (y | 0) * width + (x | 0);
  for (let at = 0; at < steps.length; at++) {
    const x = from[0] + 2 * at * along[0];
    const y = from[1] + 2 * at * along[1];
    const before = placeOf(x - 3 * across[0], y - 3 * across[1]);
    const after = placeOf(x + 3 * across[0], y + 3 * across[1]);
    const marked = marks[2 * at]! > 0 || steps[at] === 1;
    const isBlank = (before < 0 || blank[before] === 1) && (after < 0 || blank[after] === 1);
    const seen = isRim || steps[at] ? 1 : marked ? 0.9 : isBlank ? unseen : 0;
    const doubted = lidWithin + (marked ? 0.2 : 0);
    opens[at + 1] = opens[at]! + (after < 0 || bare[after] ? doubted : seen);
    closes[at + 1] = closes[at]! + (before < 0 || bare[before] ? doubted : seen);
    paperBefore[at + 1] = paperBefore[at]! + paperAt(placeOf(x - 7 * across[0], y - 7 * across[1]));
    paperAfter[at + 1] = paperAfter[at]! + paperAt(placeOf(x + 7 * across[0], y + 7 * across[1]));
    parts[at + 1] = parts[at]! + (marked ? 1 : 0);
  }
  return {
    opens: shareOf(opens, start),
    closes: shareOf(closes, start),
    parts: shareOf(parts, start),
    paperBefore: shareOf(paperBefore, start),
    paperAfter: shareOf(paperAfter, start),
  };
}
