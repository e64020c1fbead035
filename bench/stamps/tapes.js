// Seeded tapes with burnt-in text, made once and kept outside the checkout.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { drawTape } from '../scenes/draw.js';
import { seeded } from '../scenes/plan.js';
import { run } from '../support/measure.js';
import { benchFolder } from '../support/media.js';
import { lettering, loadFont } from './lettering.js';
import { planStamps } from './plan.js';

const recipe = ['../scenes/sources', '../scenes/plan', '../scenes/draw', 'plan', 'lettering'].map((name) =>
  readFileSync(new URL(`${name}.js`, import.meta.url), 'utf8'),
);
const folder = join(benchFolder, `stamps-${createHash('sha256').update(recipe.join()).digest('hex').slice(0, 8)}`);

/** Interlaced MPEG-2, blurred along its rows and sharpened again as VHS is, with the plan that it follows. */
export async function stampedTape({
  seed,
  font,
  slashed = false,
  kind = 'stamped',
  events = 2,
  width = 352,
  height = 288,
}) {
  const plan = planStamps(seed, events, kind);
  const path = join(folder, `${[seed, basename(font), slashed, kind, events, width, height].join('-')}.mpg`);
  if (!existsSync(path)) {
    console.error(`Making ${path}…`);
    mkdirSync(folder, { recursive: true });
    const write = lettering({ ...plan.style, font: loadFont(font, slashed) });
    for (const shot of plan.parts)
      shot.burn = (canvas, frame) => shot.lines(frame).forEach((line) => write(canvas, ...line));
    const bell = [-4, -3, -2, -1, 0, 1, 2, 3, 4].map((x) => {
      const spread = (sigma) => Math.exp(-0.5 * (x / sigma) ** 2) / sigma;
      return Math.round(100 * (spread(plan.blur * width) - 0.3 * spread(2 * plan.blur * width)));
    });
    const wear = `convolution=0m='${bell.join(' ')}':0rdiv=${1 / bell.reduce((a, b) => a + b)}:0mode=row,noise=c0s=6:c0f=t`;
    const input = `-v error -y -f rawvideo -s ${width}x${height} -r 25 -i - -vf`.split(' ');
    const rest = `-aspect 4:3 -c:v mpeg2video -flags +ildct+ilme -g 12 -bf 2 -sc_threshold 1000000000 -b:v ${Math.round((width * height) / 60)}k -maxrate 9M -bufsize 1835k -f vob`;
    const encoding = run('ffmpeg', [...input, `${wear},setfield=tff`, ...rest.split(' '), `${path}.part`]);
    await Promise.all([
      pipeline(drawTape(plan.parts, { width, height }, seeded(-seed)), encoding.child.stdin),
      encoding,
    ]);
    renameSync(`${path}.part`, path);
  }
  return { ...plan, path };
}
