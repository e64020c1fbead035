import { Refusal } from '#shared/refusal';
import type { Context } from '../context.ts';
import { type DecodeOptions, decode } from './decode.ts';
import type { OpenTape } from './model.ts';
import { runFfmpeg } from './run.ts';

/** One frame in RGB, as the user would see it. Null where the video is damaged. `options` are for its decoder. */
export async function stillOf(
  tape: OpenTape,
  at: number,
  within: DecodeOptions['within'],
  context: Context,
  options: string[] = [],
) {
  const stretch = { start: at, end: at };
  const { input, picture, width, height } = await decode(tape, stretch, { picture: 'still', within }, context);
  const args = [...options, ...input, '-filter_complex', picture, '-an', '-frames:v', '1', '-f', 'rawvideo', 'pipe:1'];
  const { output: pixels } = await runFfmpeg(args, context);
  return pixels.length === width * height * 3 ? { pixels, width, height } : null;
}

export async function requireStill(...asked: Parameters<typeof stillOf>) {
  const still = await stillOf(...asked);
  if (still) return still;
  throw new Refusal('unreadable', 'No picture could be read at this place. The video is damaged there.');
}
