// Seeded tapes, made once and kept outside the checkout.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { run } from '../support/measure.js';
import { benchFolder } from '../support/media.js';
import { drawTape } from './draw.js';
import { planTape, seeded } from './plan.js';

const recipe = ['sources', 'plan', 'draw'].map((name) => readFileSync(new URL(`${name}.js`, import.meta.url), 'utf8'));
const folder = join(benchFolder, `tapes-${createHash('sha256').update(recipe.join()).digest('hex').slice(0, 8)}`);

export const small = { width: 352, height: 288, events: 12, rate: '2M' };
export const fullSize = { width: 720, height: 576, events: 3, rate: '8M' };

/** Interlaced MPEG-2 with sound, and the `truth` about it. */
export async function generatedTape(seed, size) {
  const { width, height, events, rate } = size;
  const { parts, truth } = planTape(seed, events);
  const path = join(folder, `${width}-${seed}.mpg`);
  if (!existsSync(path)) {
    console.error(`Making ${path}…`);
    mkdirSync(folder, { recursive: true });
    const input = `-v error -y -f rawvideo -s ${width}x${height} -r 25 -i - -f lavfi -i sine=r=48000:d=${truth.frames / 25}`;
    // Key frames keep their own beat, as a capture card's do, and so say nothing about the cuts.
    const picture = `-vf setfield=tff -aspect 4:3 -c:v mpeg2video -flags +ildct+ilme -g 12 -bf 2 -sc_threshold 1000000000`;
    const rest = `-b:v ${rate} -maxrate 9M -bufsize 1835k -c:a mp2 -f vob`;
    const encoding = run('ffmpeg', [...`${input} ${picture} ${rest}`.split(' '), `${path}.part`]);
    await Promise.all([pipeline(drawTape(parts, size, seeded(-seed)), encoding.child.stdin), encoding]);
    renameSync(`${path}.part`, path);
  }
  return { path, truth, parts };
}

/** A longer tape, in `scratch`. */
export async function repeated({ path }, times, scratch) {
  const [list, to] = [join(scratch, 'list.txt'), join(scratch, `${times}-times.mpg`)];
  writeFileSync(list, `file '${path.replaceAll("'", String.raw`'\''`)}'\n`.repeat(times));
  await run('ffmpeg', ['-v', 'fatal', '-f', 'concat', '-safe', '0', '-i', list, '-c', 'copy', '-f', 'vob', to]);
  return to;
}
