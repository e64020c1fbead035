// How far the sound is from the picture all along a saved 30-minute clip, after two sync points.
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ffmpeg } from '../test/media.js';
import { assertAdded, homereel } from './support/measure.js';
import { benchFolder } from './support/media.js';

const [seconds, clip] = [1890, { start: 60, end: 1860 }];
const [width, height, sampleRate] = [32, 24, 8000];

// Not a program stream: with 30 tiny frames to a pack, ffmpeg writes some of its timestamps a frame late.
const tapes = [
  { seed: 101, name: 'NTSC MPEG-2.ts', rate: 30_000 / 1001, encoding: '-c:v mpeg2video -c:a mp2 -ar 48000 -f mpegts' },
  { seed: 202, name: 'PAL MJPEG.avi', rate: 25, encoding: '-c:v mjpeg -c:a pcm_s16le -ar 32000 -f avi' },
];

/** A flash and a clap every 6 to 14 s. The claps start up to half a second out, and drift by 0.05% to 0.3%. */
function planOf({ seed, rate }) {
  let state = seed;
  const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const flashes = [];
  for (let at = 8; at < seconds - 10; at += 6 + 8 * random()) flashes.push(Math.round(at * rate) / rate);
  const [late, drift] = [random() - 0.5, (0.0005 + 0.0025 * random()) * (seed % 2 ? 1 : -1)];
  return { flashes, lateAt: (at) => late + drift * at };
}

/** Made once, and kept outside the checkout. */
function madeTape(tape) {
  const path = join(benchFolder, 'sound-1', tape.name);
  if (existsSync(path)) return path;
  console.error(`Making ${path}…`);
  const { flashes, lateAt } = planOf(tape);
  const frames = Buffer.alloc(Math.round(seconds * tape.rate) * width * height, 40);
  const samples = new Int16Array(seconds * sampleRate);
  for (const at of flashes) {
    const [frame, clap] = [Math.round(at * tape.rate), Math.round((at + lateAt(at)) * sampleRate)];
    frames.fill(230, frame * width * height, (frame + 2) * width * height);
    for (let i = 0; i < sampleRate / 10; i++) samples[clap + i] = 20_000 * Math.sin(i * 0.9) * Math.exp(-i / 200);
  }
  mkdirSync(join(path, '..'), { recursive: true });
  const [picture, sound, part] = ['gray', 'pcm', 'part'].map((extension) => `${path}.${extension}`);
  writeFileSync(picture, frames);
  writeFileSync(sound, samples);
  const raw = `-f rawvideo -pix_fmt gray -s ${width}x${height} -r ${tape.rate === 25 ? 25 : '30000/1001'}`.split(' ');
  const pcm = `-f s16le -ar ${sampleRate} -ac 1`.split(' ');
  ffmpeg([...raw, '-i', picture, ...pcm, '-i', sound, ...tape.encoding.split(' '), part]);
  for (const each of [picture, sound]) rmSync(each);
  renameSync(part, path);
  return path;
}

/** The times at which values that come `rate` times a second rise above `level`, after a second below it. */
function onsets(values, rate, level) {
  const times = [];
  let last = -Infinity;
  values.forEach((value, i) => {
    if (Math.abs(value) <= level) return;
    if (i - last > rate) times.push(i / rate);
    last = i;
  });
  return times;
}

/** For each flash in a file, how many seconds later its clap comes, by the file's own timestamps. */
function errorsIn(path, rate) {
  const lights = ffmpeg(['-i', path, '-an', '-vf', 'scale=1:1', '-pix_fmt', 'gray', '-f', 'rawvideo', '-']);
  const even = `aresample=${sampleRate}:async=1:min_hard_comp=0.005:first_pts=0`;
  const raw = ffmpeg(['-i', path, '-vn', '-af', even, '-ac', '1', '-f', 's16le', '-']);
  const claps = onsets(new Int16Array(new Uint8Array(raw).buffer), sampleRate, 3000);
  const flashes = onsets(lights, rate, 128);
  if (flashes.length < 150 || flashes.length !== claps.length) {
    throw new Error(`${path} has ${flashes.length} flashes and ${claps.length} claps.`);
  }
  return flashes.map((at, i) => claps[i] - at);
}

async function measure(tape, scratch) {
  const library = join(scratch, `Library ${tape.seed}`);
  const command = async (...args) => JSON.parse((await homereel(library, ...args.map(String))).stdout);
  assertAdded(await homereel(library, 'import', '--in-place', madeTape(tape)), 1);
  const { flashes, lateAt } = planOf(tape);
  // Well inside the clip, and to the nearest press of a key.
  const points = [240, 1680].map((near) => flashes.find((at) => at > near));
  const sync = points.flatMap((at) => ['--sync', `${at.toFixed(3)}=${(-lateAt(at)).toFixed(2)}`]);
  await command('tape', 'sound', 1, ...sync);
  const [, { id }] = await command('tape', 'split', 1, '--at', `${clip.start},${clip.end}`);
  const to = join(scratch, `${tape.seed}.mp4`);
  await command('tape', 'save', id, '--to', to);

  const errors = errorsIn(to, tape.rate);
  const worst = Math.max(...errors.map(Math.abs));
  const before = Math.max(...[clip.start, clip.end].map((at) => Math.abs(lateAt(at))));
  console.log(
    `  ${tape.name}: at worst ${Math.round(worst * 1000)} ms out over ${errors.length} claps; captured up to ${before.toFixed(2)} s out`,
  );
  return { target: `${tape.name}: within 40 ms all along`, met: worst <= 0.04 };
}

export default function sound({ scratch }) {
  return Promise.all(tapes.map((tape) => measure(tape, scratch)));
}
