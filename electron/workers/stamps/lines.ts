// Finds what may be a line of burnt-in text: a row of thin, bright strokes of one height that do not move.

export interface Gray {
  width: number;
  height: number;
  values: Uint8Array;
}

/** In pixels. `right` and `bottom` are just outside it. */
export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export interface Line extends Box {
  /** How much like text it is, to choose among many. */
  strength: number;
}

/** Stamps are in the top or the bottom of the picture. */
const bands = [
  [0.02, 0.3],
  [0.62, 0.98],
] as const;
/** Of a digit, in a picture 288 high. */
const heights = { least: 8, most: 27 };
const stroke = { bright: 115, contrast: 28 };

/** Marks the pixels that are bright, with darker ones on both sides, across or down. */
function markStrokes({ width, values }: Gray, top: number, bottom: number, marks: Uint8Array) {
  for (let y = top; y < bottom; y++) {
    for (let at = y * width + 5, end = (y + 1) * width - 5; at < end; at++) {
      const value = values[at]!;
      if (value < stroke.bright) continue;
      const left = Math.min(values[at - 1]!, values[at - 2]!, values[at - 3]!, values[at - 4]!);
      const right = Math.min(values[at + 1]!, values[at + 2]!, values[at + 3]!, values[at + 4]!);
      const above = Math.min(values[at - width]!, values[at - 2 * width]!, values[at - 3 * width]!);
      const below = Math.min(values[at + width]!, values[at + 2 * width]!, values[at + 3 * width]!);
      const dark = Math.min(Math.max(left, right), Math.max(above, below));
      if (value - dark < stroke.contrast) continue;
      // A stroke's blurred flank is not the stroke.
      const peak = Math.max(values[at - 1]!, values[at + 1]!, values[at - width]!, values[at + width]!);
      const rise = value - dark;
      if (2 * rise > peak - dark) marks[at] = rise;
    }
  }
}

/** Takes the marks that touch the one at `start` off the map. Dotted lettering has gaps, so a row may be skipped. */
function takeBlob(marks: Uint8Array, width: number, start: number): Line {
  const blob = { left: width, right: 0, top: Math.floor(start / width), bottom: 0, strength: marks[start]! };
  const waiting = [start];
  marks[start] = 0;
  for (let at = waiting.pop(); at !== undefined; at = waiting.pop()) {
    const x = at % width;
    blob.left = Math.min(blob.left, x);
    blob.right = Math.max(blob.right, x + 1);
    blob.bottom = Math.max(blob.bottom, (at - x) / width + 1);
    for (let row = at - 2 * width; row <= at + 2 * width; row += width) {
      for (let near = row - 1; near <= row + 1; near++) {
        if (!marks[near]) continue;
        blob.strength += marks[near]!;
        marks[near] = 0;
        waiting.push(near);
      }
    }
  }
  return blob;
}

export const heightOf = ({ top, bottom }: Box) => bottom - top;
const middleOf = (numbers: number[]) => numbers.sort((a, b) => a - b)[numbers.length >> 1]!;

function lineOf(glyphs: Line[]): Line {
  return {
    left: Math.min(...glyphs.map(({ left }) => left)),
    right: Math.max(...glyphs.map(({ right }) => right)),
    top: middleOf(glyphs.map(({ top }) => top)),
    bottom: middleOf(glyphs.map(({ bottom }) => bottom)),
    strength: glyphs.reduce((sum, { strength }) => sum + strength, 0) / heightOf(glyphs[0]!),
  };
}

/** The glyphs, in order, that stand level with `seed` and run on from it. */
function rowOf(seed: Line, glyphs: Line[]): Line[] {
  const height = heightOf(seed);
  const level = glyphs.filter(
    ({ top, bottom }) => Math.abs(top - seed.top) <= height / 8 && Math.abs(bottom - seed.bottom) <= height / 8,
  );
  let [first, last] = [level.indexOf(seed), level.indexOf(seed)];
  while (first > 0 && level[first]!.left - level[first - 1]!.right < 4 * height) first--;
  while (last < level.length - 1 && level[last + 1]!.left - level[last]!.right < 4 * height) last++;
  return level.slice(first, last + 1);
}

/** `still` is the darkest that each pixel was over a few frames, which dims whatever moves. The strongest come first. */
export function findLines(still: Gray): Line[] {
  const { width, height } = still;
  const marks = new Uint8Array(width * height);
  const blobs: Line[] = [];
  for (const [from, to] of bands) {
    const [top, bottom] = [Math.round(from * height), Math.round(to * height)];
    markStrokes(still, top, bottom, marks);
    for (let at = top * width; at < bottom * width; at++) if (marks[at]) blobs.push(takeBlob(marks, width, at));
  }
  let glyphs = blobs
    .filter((blob) => heightOf(blob) >= heights.least && heightOf(blob) <= heights.most)
    .sort((a, b) => a.left - b.left);
  const lines: Line[] = [];
  for (const seed of glyphs.toSorted((a, b) => b.strength - a.strength)) {
    const row = glyphs.includes(seed) ? rowOf(seed, glyphs) : [];
    const inked = row.reduce((sum, { left, right }) => sum + right - left, 0);
    if (row.length < 3 || inked < 1.5 * heightOf(seed)) continue;
    lines.push(lineOf(row));
    glyphs = glyphs.filter((glyph) => !row.includes(glyph));
  }
  return lines.sort((a, b) => b.strength - a.strength);
}
