// Tapes whose every frame shows its number and whose sound tells the time, and ways to spoil them.
// It imports no TypeScript, so that benchmarks can use it too.
import { execFile } from 'node:child_process';
import { closeSync, mkdirSync, openSync, readFileSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { aged, ffmpeg, tempFolder } from './media.js';

const mpeg2 = '-c:v mpeg2video -q:v 4 -g 12 -bf 2';
const h264 = '-c:v libx264 -preset veryfast -g 50 -bf 2';

/** Each with its usual extension. MPEG-2 has open groups of pictures. */
export const formats = {
  mpeg2: { extension: 'mpg', args: `${mpeg2} -c:a mp2 -f vob` },
  vob: { extension: 'vob', args: `${mpeg2} -c:a ac3 -f dvd` },
  ts: { extension: 'ts', args: `${mpeg2} -c:a mp2 -f mpegts` },
  avchd: { extension: 'mts', args: `${h264} -c:a ac3 -f mpegts -mpegts_m2ts_mode 1` },
  dv: { extension: 'dv', args: '-c:v dvvideo -c:a pcm_s16le -f dv', dv: true },
  dvAvi: { extension: 'avi', args: '-c:v dvvideo -c:a pcm_s16le -f avi', dv: true },
  dvMov: { extension: 'mov', args: '-c:v dvvideo -c:a pcm_s16le -f mov', dv: true },
  mjpeg: { extension: 'avi', args: '-c:v mjpeg -q:v 4 -pix_fmt yuvj422p -c:a pcm_s16le -f avi' },
  huffyuv: { extension: 'avi', args: '-c:v huffyuv -pix_fmt yuv422p -c:a pcm_s16le -f avi' },
  ffv1: { extension: 'mkv', args: '-c:v ffv1 -c:a flac -f matroska' },
  h264: { extension: 'mp4', args: `${h264} -c:a aac -f mp4` },
  hevc: {
    extension: 'mp4',
    args: '-c:v libx265 -preset ultrafast -x265-params log-level=none:keyint=25 -c:a ac3 -f mp4',
  },
};

const bits = 16;
/** The sound is a beep at the start of each half second, whose pitch counts them, up to `pitches`. */
const [beepEvery, pitches, lowest, pitchStep] = [0.5, 32, 600, 100];

/**
 * The top quarter of the picture shows the frame's number in bars, from `first` on, and the rest moves.
 * - `rate`: 25, or '30000/1001'. `size`: as '160x120'; DV has its own. `aspect`: as '16/9'.
 * - `interlaced`: 'top' or 'bottom'.
 * - `clock`: seconds to add to its timestamps. `jump`: as `[at, by]`, adds more from a time on.
 * - `drop`: pairs of a first and a last frame to leave out, while the clock runs on. `dropSound` does the same in seconds.
 * - `sound`: false for none. `args`: more output options.
 */
export function makeTape(path, options = {}) {
  const { format = 'mpeg2', seconds = 2, first = 0, rate = 25, aspect, interlaced, clock, jump } = options;
  const { drop = [], dropSound = [], sound = true, sampleRate = 48_000, args = [] } = options;
  const { dv, args: encoding } = formats[format];
  const perSecond = rate === '30000/1001' ? 30_000 / 1001 : rate;
  const size = options.size ?? (dv ? (rate === 25 ? '720x576' : '720x480') : '160x120');
  const [width, height] = size.split('x').map(Number);
  const outside = (name, pairs) => `'not(${pairs.map(([from, to]) => `between(${name},${from},${to})`).join('+')})'`;

  const leap = jump && `setpts='PTS+gte(T,${jump[0]})*${jump[1]}/TB'`;
  const waves = `geq=lum='128+90*sin(X/2+Y/9-T*${interlaced ? 30 : 8})':cb=110:cr=150`;
  const weave = interlaced ? `,interlace=scan=${interlaced === 'top' ? 'tff' : 'bff'}:lowpass=0` : '';
  const bars = `geq=lum='16+219*mod(floor((N+${first})/pow(2,X)),2)':cb=128:cr=128`;
  const picture = [
    `color=s=64x24:r=${interlaced ? perSecond * 2 : rate},${waves},scale=${width}:${height}${weave}[moving];` +
      `color=s=${bits}x2:r=${rate},${bars},scale=${width}:${2 * Math.round(height / 8)}:flags=neighbor[bars];` +
      `[moving][bars]overlay,trim=end_frame=${Math.round(seconds * perSecond)}`,
    `setdar=${aspect ?? (dv ? '4/3' : `${width}/${height}`)}`,
    `format=${dv && rate !== 25 ? 'yuv411p' : 'yuv420p'}`,
    ...(drop.length > 0 ? [`select=${outside('n', drop)}`] : []),
    ...(jump ? [leap] : []),
  ];
  const time = `(t+${first / perSecond})`;
  const pitch = `(${lowest}+${pitchStep}*mod(floor(${time}/${beepEvery}),${pitches}))`;
  const beeps = [
    `aevalsrc='0.5*lt(mod(${time},${beepEvery}),0.1)*sin(2*PI*${pitch}*${time})':s=${sampleRate}:d=${seconds}`,
    'aformat=channel_layouts=stereo',
    ...(dropSound.length > 0 ? [`aselect=${outside('t', dropSound)}`] : []),
    ...(jump ? [`a${leap}`] : []),
  ];
  mkdirSync(dirname(path), { recursive: true });
  ffmpeg([
    '-filter_complex',
    [picture, ...(sound ? [beeps] : [])].map((chain) => chain.join(',')).join(';'),
    ...(drop.length > 0 || jump ? ['-fps_mode', 'passthrough'] : ['-r', String(rate)]),
    ...encoding.split(' '),
    ...(interlaced && /mpeg2|264/.test(encoding) ? ['-flags', '+ildct+ilme'] : []),
    ...(clock ? ['-output_ts_offset', String(clock)] : []),
    ...args,
    `file:${path}`,
  ]);
  return aged(path);
}

/** Joins files byte for byte, as `cat` does. */
export function joinFiles(path, parts) {
  writeFileSync(path, Buffer.concat(parts.map((part) => readFileSync(part))));
  return aged(path);
}

/**
 * Recordings joined byte for byte, whose numbers and sound run on while their timestamps jump. Each of `parts` has
 * `makeTape`'s options: `[{ seconds: 2 }, { seconds: 2, clock: 500 }, { seconds: 2 }]` jumps ahead and then starts again.
 */
export function makeJoinedTape(path, parts, common = {}) {
  let first = 0;
  const made = parts.map((part) => {
    const options = { seconds: 2, first, ...common, ...part };
    first += Math.round(options.seconds * (options.rate === '30000/1001' ? 30_000 / 1001 : (options.rate ?? 25)));
    return makeTape(join(tempFolder(), 'part'), options);
  });
  return joinFiles(path, made);
}

/** Wipes the bytes between two shares of a file, as a failing disk does. */
export function damage(path, from, to) {
  const { size } = statSync(path);
  const file = openSync(path, 'r+');
  const zeros = Buffer.alloc(Math.floor(size * (to - from)));
  writeSync(file, zeros, 0, zeros.length, Math.floor(size * from));
  closeSync(file);
  return aged(path);
}

/** The number on each frame of a video or a picture. `filter` goes first, to undo a turn. */
export function frameNumbers(path, filter = 'null') {
  const read = `${filter},crop=iw:ih/8:0:ih/16,scale=${bits * 3}:1:flags=area,format=gray`;
  const rows = ffmpeg(['-i', `file:${path}`, '-an', '-vf', read, '-fps_mode', 'passthrough', '-f', 'rawvideo', '-']);
  return Array.from({ length: rows.length / bits / 3 }, (_, frame) => {
    let number = 0;
    for (let bit = 0; bit < bits; bit++) if (rows[(frame * bits + bit) * 3 + 1] > 128) number += 2 ** bit;
    return number;
  });
}

/**
 * Each whole beep in a file: `at` is when it is heard, by the file's own timestamps, and `says` is when it was made.
 * That starts again from 0 every 16 seconds.
 */
export function beepsOf(path) {
  const rate = 48_000;
  const even = `aresample=${rate}:async=1:min_hard_comp=0.005:first_pts=0`;
  const raw = ffmpeg(['-copyts', '-i', `file:${path}`, '-vn', '-af', even, '-ac', '1', '-f', 's16le', '-']);
  const samples = Int16Array.from({ length: raw.length / 2 }, (_, i) => raw.readInt16LE(i * 2));
  const loud = (i) => Math.abs(samples[i] ?? 0) > 4000;
  const beeps = [];
  for (let start = 0; start < samples.length; start++) {
    if (!loud(start)) continue;
    let end = start;
    for (let i = start; i < end + rate / 200; i++) if (loud(i)) end = i;
    let crossings = 0;
    for (let i = start + rate * 0.02; i < start + rate * 0.07; i++)
      if (samples[i] < 0 !== samples[i + 1] < 0) crossings++;
    const says = Math.abs(Math.round((crossings * 10 - lowest) / pitchStep)) * beepEvery;
    if (end - start > rate * 0.09) beeps.push({ at: start / rate, says });
    start = end;
  }
  return beeps;
}

/** How many seconds the sound is out at worst, in a file that starts at `start` of its tape. Infinity if it is silent. */
export function soundError(path, start = 0) {
  const round = beepEvery * pitches;
  const errors = beepsOf(path).map(({ at, says }) => start + at - says);
  return errors.length > 0
    ? Math.max(...errors.map((off) => Math.abs(off - Math.round(off / round) * round)))
    : Infinity;
}

/** Runs what the `stream` task planned to its end, as the shell would. */
export async function streamTo(path, { program, args }) {
  const { stdout } = await promisify(execFile)(program, args, { encoding: 'buffer', maxBuffer: 1 << 30 });
  writeFileSync(path, stdout);
  return path;
}
