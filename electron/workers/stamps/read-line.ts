import { type StampDay, keyOf } from '#shared/stamps';
import { stampDay } from './grammar.ts';
import { type Box, type Gray, heightOf } from './lines.ts';
import { classify, columnStep, digitHeight, lineHeight } from './network.ts';
import { spellings } from './spell.ts';

export interface Guess extends StampDay {
  /** From 0 to 1, among all that the line could say. */
  chance: number;
}

export interface Reading {
  /** The likeliest first. Empty where it is no date. */
  guesses: Guess[];
  box: Box;
}

/** The box's row, from `left` to `right`, at the size that the network reads. */
function cutOut({ width, height, values }: Gray, box: Box): Float32Array {
  const scale = heightOf(box) / digitHeight;
  const columns = Math.round((box.right - box.left) / scale);
  const line = new Float32Array(columns * lineHeight);
  const middle = (box.top + box.bottom) / 2;
  for (let x = 0, out = 0; x < columns; x++) {
    const across = Math.max(0, Math.min(width - 1.001, box.left + (x + 0.5) * scale - 0.5));
    const right = across % 1;
    for (let y = 0; y < lineHeight; y++) {
      const down = Math.max(0, Math.min(height - 1.001, middle + (y + 0.5 - lineHeight / 2) * scale - 0.5));
      const at = (down | 0) * width + (across | 0);
      const above = values[at]! + right * (values[at + 1]! - values[at]!);
      const below = values[at + width]! + right * (values[at + width + 1]! - values[at + width]!);
      // The frames are in full range, and the network learnt on video's narrower one.
      line[out++] = 12 + 0.9 * (above + (down % 1) * (below - above));
    }
  }
  return line;
}

/** With room at both ends, for the characters that were not found and for a day of two figures. */
export function widened(box: Box, digits: number, { width }: Gray): Box {
  const room = Math.round(digits * heightOf(box));
  return { ...box, left: Math.max(0, box.left - room), right: Math.min(width, box.right + room) };
}

/** In columns: more than a space and a padded figure leave between two characters of one date. */
const apart = Math.round((4.6 * digitHeight) / columnStep);

/** The first and last column of each run of characters. */
function runsOf(columns: Float32Array[]) {
  const runs: { first: number; last: number }[] = [];
  columns.forEach(([nothing = 0, space = 0], x) => {
    if (nothing + space > 0.7) return;
    const run = runs.at(-1);
    if (run && x - run.last < apart) run.last = x;
    else runs.push({ first: x, last: x });
  });
  return runs;
}

function guessesIn(columns: Float32Array[]): Guess[] {
  const guesses = new Map<string, Guess>();
  for (const [text, chance] of spellings(columns)) {
    const day = stampDay(text);
    if (day) guesses.set(keyOf(day), { ...day, chance: chance + (guesses.get(keyOf(day))?.chance ?? 0) });
  }
  return [...guesses.values()].filter(({ chance }) => chance > 0.002).sort((a, b) => b.chance - a.chance);
}

/** Reads the date in a box, which may hold other text too. Gives the part of the box that it fills. */
export function readLine(picture: Gray, box: Box): Reading {
  const columns = classify(cutOut(picture, box));
  const pixels = (column: number) => box.left + (column * columnStep * heightOf(box)) / digitHeight;
  const half = heightOf(box) / 2;
  let best: Reading = { guesses: [], box };
  for (const { first, last } of runsOf(columns).filter((run) => run.last - run.first > digitHeight)) {
    // The box may have cut a figure off, and 12 would be read as 2.
    const cutLeft = box.left > 0 && pixels(first) - box.left < 3 * half;
    const cutRight = box.right < picture.width && box.right - pixels(last) < 3 * half;
    const guesses = cutLeft || cutRight ? [] : guessesIn(columns.slice(Math.max(0, first - 8), last + 9));
    if ((guesses[0]?.chance ?? 0) > (best.guesses[0]?.chance ?? 0)) {
      best = { guesses, box: { ...box, left: pixels(first) - half, right: pixels(last) + half } };
    }
  }
  return best;
}
