import { randomBytes } from 'node:crypto';
import { open, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Stretch } from '#shared/tape';
import type { Context } from '../context.ts';
import { createOutput } from '../files/output.ts';
import { assertRan, runFfmpeg } from '../tape/index.ts';
import type { Caption } from '../tasks.ts';
import type { Ran } from '../video/programs.ts';
import { captionOptions, dateBox, toFfmetadata, type Chapter } from './caption.ts';
import { isMovie, type Container } from './containers.ts';

/** How ffmpeg makes the picture and the sound of a saved file. */
export interface Recipe {
  input: string[];
  output: string[];
  /** What that comes to. */
  stretch: Stretch;
  notes: string[];
  /** Takes how many seconds have been written. */
  progress: (seconds: number) => void;
}

interface Target {
  to: string;
  container: Container;
  caption: Caption;
  chapters: Chapter[];
}

/** Moving the index to the front rewrites the whole file in silence, which takes long on a slow disk. */
const patience = 120;

const claim = (path: string, context: Context) =>
  createOutput(path, context, () => writeFile(path, '', { flag: 'wx' }));

const diskFaults = { EFBIG: 'File too large', EDQUOT: 'quota exceeded', EIO: 'Input/output error' };

/** A memory stick may take no file over 4 GB. ffmpeg 5 ends as if all were well when only its last writes fail. */
function assertWritten({ ok, output, log }: Ran) {
  const failed = /^.*(write_frame|Error (writing|closing|muxing)).*$/m.exec(log)?.[0];
  const [code] = Object.entries(diskFaults).find(([, words]) => failed && log.includes(words)) ?? [];
  if (code) throw Object.assign(new Error(failed), { code });
  assertRan({ ok: ok && !failed, output, log }, 'saved');
}

/** The file has another name until it is whole and on the disk. */
export async function write(recipe: Recipe, { to, container, caption, chapters }: Target, context: Context) {
  const part = join(dirname(to), `${randomBytes(4).toString('hex')}.homereel-partial`);
  await claim(part, context);
  const args = [
    ['-max_error_rate', '1', ...recipe.input, '-protocol_whitelist', 'pipe', '-f', 'ffmetadata', '-i', 'pipe:0'],
    recipe.output,
    captionOptions(caption, recipe.input.filter((word) => word === '-i').length),
    ['-max_muxing_queue_size', '65536', ...(container.options ?? []), '-f', container.writer, '-y', `file:${part}`],
  ];
  async function* metadata() {
    yield Buffer.from(toFfmetadata(caption, chapters));
  }
  context.slow(patience);
  assertWritten(await runFfmpeg(args.flat(), context, { input: metadata(), onProgress: recipe.progress }));
  recipe.progress(recipe.stretch.end - recipe.stretch.start);

  const file = await open(part, 'a');
  try {
    if (caption.date && isMovie(container)) await file.appendFile(dateBox(caption.date, caption.offset));
    await file.sync();
  } finally {
    await file.close();
  }
  context.signal.throwIfAborted();
  // Renaming overwrites, so the name is taken first.
  await claim(to, context);
  await rename(part, to);
}
