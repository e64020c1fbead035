// The picture is converted in parts, so that little is lost when it is stopped. The sound is converted in one go
// as they are joined, since AAC clicks wherever it starts afresh.
import { existsSync } from 'node:fs';
import { open, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { clamp } from '#shared/numbers';
import { pictureKey, type Stretch } from '#shared/tape';
import type { Context } from '../context.ts';
import type { Tasks } from '../tasks.ts';
import { fileInput } from '../video/programs.ts';
import { inBackground } from '../priority.ts';
import { decode, type DecodeOptions } from './decode.ts';
import { quoted, writeList, writeWhole } from './kept.ts';
import type { OpenTape } from './model.ts';
import { openTape } from './open.ts';
import { assertRan, runFfmpeg } from './run.ts';

const options: DecodeOptions = { picture: 'shown', everyField: true, within: [1920, 1080] };

/** How much of the progress the picture stands for. */
const pictureShare = 0.95;

function stretchesOf({ survey: { duration, frameRate }, timeline: { frames } }: OpenTape): Stretch[] {
  const each = Math.ceil(clamp(duration / 8, 2, 60) * frameRate);
  return Array.from({ length: Math.ceil(frames / each) }, (_, i) => ({
    start: (i * each) / frameRate,
    end: Math.min(frames, (i + 1) * each) / frameRate,
  }));
}

async function makeCopy({ tape: file, to, pictureFrom }: Tasks['playableCopy']['input'], context: Context) {
  // Its progress would run to the end and then start again.
  const tape = await openTape(file, { ...context, progress: () => context.progress() }, { exact: true });
  const { duration } = tape.survey;
  const folder = join(tape.folder, 'parts');
  const kind = `${tape.timeline.frames}-${pictureKey(tape.adjustments)}`;
  const parts = (pictureFrom ? [] : stretchesOf(tape)).map((stretch, i) => ({
    ...stretch,
    path: join(folder, `${kind}-${i}.mp4`),
  }));

  // Half-written files of a run that was killed, and parts made with other adjustments.
  const names = existsSync(folder) ? await readdir(folder) : [];
  for (const path of names.map((name) => join(folder, name))) {
    if (!parts.some((part) => part.path === path)) await rm(path, { force: true });
  }

  async function convert(path: string, args: string[], onProgress: (seconds: number) => void) {
    // A whole number of ticks to each frame and field.
    const ticks = tape.rate[0] * 2 * Math.ceil(5000 / tape.rate[0]);
    const mp4 = ['-map_metadata', '-1', '-map_chapters', '-1', '-video_track_timescale', String(ticks), '-f', 'mp4'];
    async function write(part: string) {
      assertRan(
        await runFfmpeg([...args, ...mp4, `file:${part}`], context, { lowPriority: true, onProgress }),
        'converted',
      );
      const written = await open(part, 'r+');
      await written.sync().finally(() => written.close());
    }
    await writeWhole(path, context, write, folder);
  }

  for (const part of parts) {
    if (existsSync(part.path)) continue;
    const { input, picture, frameRate } = await decode(tape, part, options, context);
    const h264 = [
      '-c:v',
      'libx264',
      '-preset',
      'veryfast',
      '-crf',
      '21',
      '-bf',
      '0',
      '-g',
      String(Math.ceil(frameRate)),
    ];
    const args = [...input, '-filter_complex', `${picture}[v]`, '-map', '[v]', ...h264];
    await convert(part.path, args, (seconds) => context.progress((part.start + seconds) * pictureShare));
  }

  const lines = parts.flatMap(({ path, start, end }) => [
    `file ${quoted(`file:${path}`)}`,
    `duration ${(end - start).toFixed(6)}`,
  ]);
  const pictures = pictureFrom
    ? fileInput(pictureFrom, ['-f', 'mov'])
    : fileInput(await writeList(tape.folder, lines, context), ['-f', 'concat', '-safe', '0']);
  const { input, inputs, sound } = await decode(tape, null, options, context);
  const args = sound
    ? [...input, ...pictures, '-filter_complex', `${sound}[a]`, '-map', `${inputs}:0`, '-map', '[a]']
    : pictures;
  const done = pictureFrom ? 0 : pictureShare;
  await convert(to, [...args, '-c:v', 'copy', '-c:a', 'aac', '-aac_coder', 'fast', '-b:a', '160k'], (seconds) =>
    context.progress(duration * done + Math.min(seconds, duration) * (1 - done)),
  );
  await rm(folder, { recursive: true, force: true });
  return null;
}

export const playableCopy: typeof makeCopy = (input, context) => inBackground(() => makeCopy(input, context));
