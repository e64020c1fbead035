// The first look at a tape: its header and a few of its frames.
import { Refusal } from '#shared/refusal';
import type { Context } from '../context.ts';
import { readAt } from '../files/source.ts';
import { orientationOf } from '../video/poster.ts';
import type { Stream, Video } from '../video/probe.ts';
import { run } from '../video/programs.ts';
import { oriented } from '../view.ts';
import type { Facts } from './model.ts';

type Rate = Facts['rate'];

const usualRates: Rate[] = [
  ...[10, 12, 15, 20, 24, 25, 30, 48, 50, 60, 100, 120].map((rate): Rate => [rate, 1]),
  ...[24, 30, 60].map((rate): Rate => [rate * 1000, 1001]),
];

function fraction(text = ''): Rate {
  const [above = 0, below = 0] = text.split('/').map(Number);
  return above > 0 && below > 0 ? [above, below] : [0, 1];
}

/** The stream's base rate, unless that counts fields, or is only the fine clock of a variable rate. */
export function frameRateOf(stream: Stream): Rate {
  const [base, mean] = [fraction(stream.r_frame_rate), fraction(stream.avg_frame_rate)];
  const [ofBase, ofMean] = [base[0] / base[1], mean[0] / mean[1]];
  if (ofBase > 40 && Math.abs(ofBase / ofMean - 2) < 0.01) return [base[0], base[1] * 2];
  if (ofBase > 0 && (ofBase < 61 || (ofBase < 241 && ofBase < ofMean * 1.1))) return base;
  const off = ([above, below]: Rate) => Math.abs(above / below - (ofMean || 25));
  return usualRates.reduce((best, rate) => (off(rate) < off(best) ? rate : best));
}

/** The first frame that can be decoded, as it really is. */
async function firstFrame({ input, stream }: Video, context: Context) {
  const reading = ['-nostdin', '-nostats', '-copyts', '-noautorotate', '-threads', '1', ...input];
  const showing = ['-map', `0:${stream.index}`, '-vf', 'settb=AVTB,showinfo', '-frames:v', '1', '-f', 'null', '-'];
  const seen: number[][] = [];
  function onLog(line: string) {
    const found = /showinfo.* n: *0 pts: *(\S+) .* sar:(\d+)\/(\d+) s:(\d+)x(\d+) /.exec(line);
    if (found) seen.push(found.slice(1).map(Number));
  }
  await run('ffmpeg', [...reading, ...showing], context, { onLog });
  const [time = 0, above = 0, below = 0, width, height] = seen[0] ?? [];
  if (!width || !height) {
    throw new Refusal('unreadable', 'No picture could be read from this video. It is damaged or incomplete.');
  }
  return { clock: time / 1e6 || 0, width, height, pixelAspect: above / below || 1 };
}

/** All but the field order, for which the timeline is needed, and what the clock says at the first frame. */
export async function examine(video: Video, context: Context): Promise<{ facts: Facts; clock: number }> {
  const { source, ...rest } = video;
  const { clock, width, height, pixelAspect } = await firstFrame(video, context);
  const sounds = video.probe.streams.filter((one) => one.codec_type === 'audio' && one.codec_name && one.channels);
  const facts: Facts = {
    video: { ...rest, path: source.path, bytes: source.stats.size },
    sound: sounds[0] ?? null,
    soundInFrames:
      video.container === 'dv' || (video.container === 'avi' && (await readAt(source, 0, 1024)).includes('iavs')),
    rate: frameRateOf(video.stream),
    stored: { width, height },
    shown: oriented({ width: Math.round(width * pixelAspect), height }, orientationOf(video.stream)),
    fieldOrder: 'progressive',
  };
  return { facts, clock };
}
