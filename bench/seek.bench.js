// How long the window takes to show the first picture after a seek into a tape that has no playable copy yet.
import { appendFileSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withDisplay } from '../e2e/support/display.js';
import { ffmpeg } from '../test/media.js';
import { assertAdded, homereel, median, run } from './support/measure.js';
import { benchFolder } from './support/media.js';

/** Ten interlaced, noisy PAL seconds, over and over for `minutes`. */
function capture(path, minutes, encoding, container) {
  const short = `${path}.${container === 'avi' ? 'avi' : 'nut'}`;
  const picture = 'testsrc2=d=10:s=720x576:r=50,interlace,noise=alls=6:allf=t,setdar=4/3,format=yuv420p';
  ffmpeg(['-filter_complex', `${picture};sine=d=10:r=48000`, '-ac', '2', ...encoding.split(' '), short]);
  ffmpeg(['-stream_loop', String(minutes * 6 - 1), '-i', short, '-c', 'copy', '-v', 'fatal', '-f', container, path]);
  rmSync(short);
}

const tapes = {
  // Its clock starts again every ten minutes, so it has to be reached by bytes.
  'MPEG-2, two hours.mpg'(path) {
    const piece = `${path}.piece`;
    capture(
      piece,
      10,
      '-c:v mpeg2video -b:v 2500k -maxrate 6M -bufsize 1835k -g 15 -bf 2 -flags +ildct+ilme -c:a ac3',
      'dvd',
    );
    const bytes = readFileSync(piece);
    for (let i = 0; i < 12; i++) appendFileSync(path, bytes);
    rmSync(piece);
  },
  'DV, ten minutes.avi': (path) => capture(path, 10, '-c:v dvvideo -c:a pcm_s16le', 'avi'),
};

/** Made once, and kept outside the checkout. */
function madeTapes() {
  const folder = join(benchFolder, 'seek');
  mkdirSync(folder, { recursive: true });
  for (const [name, make] of Object.entries(tapes)) {
    const [path, part] = [join(folder, name), join(benchFolder, 'seek.part')];
    if (existsSync(path)) continue;
    console.error(`Making ${path}…`);
    rmSync(part, { force: true });
    make(part);
    renameSync(part, path);
  }
  return folder;
}

export default async function seek({ rounds, scratch }) {
  const library = join(scratch, 'Library');
  assertAdded(await homereel(library, 'import', '--in-place', madeTapes()), 2);
  const script = [fileURLToPath(new URL('support/seeks.js', import.meta.url)), library, String(2 * rounds)];
  const { stdout } = await withDisplay((display) =>
    run(process.execPath, script, { env: { ...process.env, ...display } }),
  );

  const figures = (times) => `${median(times).toFixed(2)} s (slowest ${Math.max(...times).toFixed(2)} s)`;
  return JSON.parse(stdout).flatMap(({ name, start, end }) => {
    console.log(`  ${name}: ${figures(start)} at the start, ${figures(end)} at the end`);
    return [
      { target: `${name}: the first picture in under 0.5 s`, met: Math.max(median(start), median(end)) < 0.5 },
      // Two medians of the same seek differ by up to two refreshes of the screen.
      { target: `${name}: no slower at the end, to 0.04 s`, met: median(end) < median(start) + 0.04 },
    ];
  });
}
