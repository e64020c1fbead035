// For the tests of saving.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { tempFolder } from './media.js';
import { tapeFile } from './tapes.js';

export const untitled = { title: 'Picnic', description: null, date: null, offset: null };

/** Saves `[start, end]` of a tape, or all of it, into a new folder. The result also names the `file`. */
export async function saveWith(pool, tape, stretch, { as = 'clip.mp4', signal, onProgress, ...rest } = {}) {
  const input = {
    tape: typeof tape === 'string' ? tapeFile(tape) : tape,
    stretch: stretch && { start: stretch[0], end: stretch[1] },
    to: join(tempFolder(), as),
    lossless: false,
    caption: untitled,
    chapters: [],
    ...rest,
  };
  return { ...(await pool.run('save', input, { signal, onProgress })), file: input.to };
}

export function probe(path) {
  const program = process.env.HOMEREEL_FFMPEG ? join(process.env.HOMEREEL_FFMPEG, 'ffprobe') : 'ffprobe';
  const args = ['-v', 'error', '-show_format', '-show_streams', '-show_chapters', '-of', 'json', `file:${path}`];
  const { format, streams, chapters } = JSON.parse(execFileSync(program, args));
  const [picture, sound] = ['video', 'audio'].map((kind) => streams.find(({ codec_type }) => codec_type === kind));
  return { format, picture, sound, chapters };
}

/** From `start` up to, but not including, `end`. */
export const range = (start, end) => Array.from({ length: end - start }, (_, i) => start + i);
