import { writeFile } from 'node:fs/promises';
import type { Context } from '../context.ts';
import { createOutput } from '../files/output.ts';
import { sharp } from '../sharp.ts';
import { assertRan, runFfmpeg } from '../tape/run.ts';
import { urlOf } from '../video/programs.ts';

const render = (svg: string) => sharp(Buffer.from(svg)).flatten({ background: 'white' });

export async function drawPicture({ svg, to }: { svg: string; to: string }, context: Context) {
  const jpeg = await render(svg).jpeg({ quality: 88 }).toBuffer();
  await createOutput(to, context, () => writeFile(to, jpeg, { flag: 'wx' }));
  return null;
}

/** At a video's rate, a drawing's sharp edges pass for interlacing. At a cine film's, they cannot. */
const frame = { width: 640, height: 480, rate: 20 };
/** The drawing is larger than the frame, so that the camera has room to pan. */
const drawn = { width: 840, height: 630 };

/** A music box that plays these notes over and over, three to the second. */
function tune(notes: number[]): string {
  const pitch = notes.map((hertz, at) => `${hertz}*eq(mod(floor(3*t),${notes.length}),${at})`).join('+');
  return `0.25*exp(-12*mod(t,1/3))*sin(2*PI*(${pitch})*mod(t,1/3))`;
}

export async function drawTape(
  { shots, to }: { shots: { svg: string; seconds: number; notes: number[] }[]; to: string },
  context: Context,
) {
  async function* pictures() {
    for (const { svg } of shots) yield await render(svg).resize(drawn).raw().toBuffer();
  }
  const each = shots.map(({ seconds, notes }, at) => {
    const pan = at % 2 === 0 ? `t/${seconds}` : `(1-t/${seconds})`;
    return [
      `[p${at}]select=eq(n\\,${at}),loop=${seconds * frame.rate - 1}:1,setpts=N/${frame.rate}/TB,`,
      `crop=${frame.width}:${frame.height}:(iw-ow)*${pan}:(ih-oh)*0.6[v${at}];`,
      `aevalsrc='${tune(notes)}':d=${seconds}:s=16000[a${at}];`,
    ].join('');
  });
  const graph = [
    `[0]format=yuv420p,split=${shots.length}${shots.map((_, at) => `[p${at}]`).join('')};`,
    ...each,
    `${shots.map((_, at) => `[v${at}][a${at}]`).join('')}concat=n=${shots.length}:v=1:a=1`,
  ].join('');
  const args = [
    ['-f', 'rawvideo', '-pix_fmt', 'rgb24', '-s', `${drawn.width}x${drawn.height}`, '-r', `${frame.rate}`],
    ['-i', 'pipe:0', '-filter_complex', graph, '-r', `${frame.rate}`],
    ['-c:v', 'libx264', '-preset', 'ultrafast', '-crf', '24', '-g', '20', '-c:a', 'aac', '-b:a', '32k'],
    ['-movflags', '+faststart', '-n', urlOf(to)],
  ].flat();
  assertRan(await createOutput(to, context, () => runFfmpeg(args, context, { input: pictures() })), 'filmed');
  return null;
}
