import { writeFile } from 'node:fs/promises';
import { uncleaned } from '#shared/tape';
import type { Context } from '../context.ts';
import { createOutput } from '../files/output.ts';
import type { Tasks } from '../tasks.ts';
import { imageOf } from '../video/poster.ts';
import { openTape } from './open.ts';
import { requireStill, stillOf } from './still.ts';

/** A dim room must stay dim, so this is as far as the levels go by themselves. */
const [mostBlack, leastWhite] = [0.15, 0.75];

const percentile = (values: ArrayLike<number>, share: number) =>
  Float64Array.from(values).toSorted()[Math.round((values.length - 1) * share)] ?? 0;

/** The black and the white that the tape's darker and brighter frames really reach. */
export async function findLevels({ tape: file, times }: Tasks['findLevels']['input'], context: Context) {
  const tape = await openTape({ ...file, adjustments: uncleaned(file.adjustments) }, context, { exact: false });
  const ranges = [];
  for (const at of times) {
    const still = await stillOf(tape, at, [160, 160], context);
    if (!still) continue;
    const { pixels, width, height } = still;
    const lights = [];
    // The edges of a capture are black whatever the picture is.
    for (let y = Math.floor(height / 8); y < (height * 7) / 8; y++) {
      for (let x = Math.floor(width / 8); x < (width * 7) / 8; x++) {
        const [red = 0, green = 0, blue = 0] = pixels.subarray((y * width + x) * 3, (y * width + x) * 3 + 3);
        lights.push((0.299 * red + 0.587 * green + 0.114 * blue) / 255);
      }
    }
    const [low, high] = [percentile(lights, 0.005), percentile(lights, 0.995)];
    // A blank frame says nothing.
    if (high - low > 0.15) ranges.push({ low, high });
  }
  if (ranges.length === 0) return { black: 0, white: 1 };
  const [lows, highs] = [ranges.map(({ low }) => low), ranges.map(({ high }) => high)];
  return {
    black: Math.min(mostBlack, Math.floor(percentile(lows, 0.2) * 200) / 200),
    white: Math.max(leastWhite, Math.ceil(percentile(highs, 0.8) * 200) / 200),
  };
}

export async function compare({ tape: file, at, to }: Tasks['compare']['input'], context: Context) {
  const tape = await openTape(file, context, { exact: false });
  const before = await requireStill({ ...tape, adjustments: uncleaned(tape.adjustments) }, at, undefined, context);
  const { pixels, width, height } = await requireStill(tape, at, undefined, context);
  const row = (of: Buffer, y: number) => of.subarray(y * width * 3, (y + 1) * width * 3);
  const both = Buffer.concat(Array.from({ length: height }, (_, y) => [row(before.pixels, y), row(pixels, y)]).flat());
  const jpeg = await imageOf({ pixels: both, width: width * 2, height })
    .jpeg({ quality: 95 })
    .toBuffer();
  await createOutput(to, context, () => writeFile(to, jpeg, { flag: 'wx' }));
  return { width: width * 2, height };
}
