import type { Survey } from '#shared/tape';
import { together, type Context } from '../context.ts';
import { decode } from './decode.ts';
import type { OpenTape } from './model.ts';
import { runFfmpeg } from './run.ts';

const framesEach = 10;

/** How many frames from `start` on look top field first, bottom field first and progressive. */
async function votesAt(tape: OpenTape, start: number, context: Context): Promise<number[]> {
  const stretch = { start, end: start + framesEach / tape.survey.frameRate };
  const { input, picture } = await decode(tape, stretch, { picture: 'stored' }, context);
  const graph = `${picture},scale=${tape.stored.width}:${tape.stored.height},idet`;
  const args = ['-v', 'info', '-noautorotate', ...input, '-filter_complex', graph, '-an', '-f', 'null', '-'];
  const { log } = await runFfmpeg(args, context);
  const counts = [...log.matchAll(/Single frame detection: TFF: *(\d+) BFF: *(\d+) Progressive: *(\d+)/g)].at(-1);
  return counts?.slice(1).map(Number) ?? [];
}

/** By the frames at a few places. Only where nothing moves in any of them is the header believed. */
export async function findFieldOrder(tape: OpenTape, context: Context): Promise<Survey['fieldOrder']> {
  const { survey, stored, timeline, video } = tape;
  // No such video was ever interlaced, and fine detail can look as if it were.
  if (stored.height > 1088 || survey.frameRate < 23) return 'progressive';
  // Without an index, ffmpeg reads all that it passes.
  const slow = !timeline.exact && ['avi', 'matroska'].includes(video.container);
  const span = slow ? Math.min(survey.duration, 60) : survey.duration;
  const rounds =
    span < 10
      ? [[0.3]]
      : [
          [0.15, 0.6],
          [0.35, 0.85],
        ];
  let [top, bottom, progressive] = [0, 0, 0];
  for (const shares of rounds) {
    for (const votes of await together(shares.map((share) => votesAt(tape, share * span, context)))) {
      [top, bottom, progressive] = [top + (votes[0] ?? 0), bottom + (votes[1] ?? 0), progressive + (votes[2] ?? 0)];
    }
    // Noise and fine detail vote for both orders alike.
    const most = Math.max(top, bottom);
    if (most >= 4 && most > 4 * Math.min(top, bottom) && most > progressive / 3) return top > bottom ? 'top' : 'bottom';
  }
  if (progressive >= 3) return 'progressive';
  const said = video.stream.field_order ?? (video.stream.codec_name === 'dvvideo' ? 'bb' : '');
  return /^t[tb]$/.test(said) ? 'top' : /^b[tb]$/.test(said) ? 'bottom' : 'progressive';
}
