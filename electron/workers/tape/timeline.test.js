import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { ffmpeg, tempFolder } from '../../../test/media.js';
import {
  damage,
  frameNumbers,
  joinFiles,
  makeJoinedTape,
  makeTape,
  soundError,
  streamTo,
  tapeFile,
} from '../../../test/tapes.js';
import { dueOf } from '../../../test/thirds.js';
import { cutOff, usePool } from '../../../test/workers.js';

const { pool } = usePool();
const count = (length, from = 0) => Array.from({ length }, (_, i) => from + i);
const tape = (format, options) => (path) => makeTape(path, { format, seconds: 3, ...options });
const joined = (format, parts) => (path) => makeJoinedTape(path, parts, { format });
const held = (length, from, to) => count(length).map((n) => (n >= from && n <= to ? from - 1 : n));
const remux = (from, path, args) => (ffmpeg(['-i', from, '-c', 'copy', ...args, `file:${path}`]), path);
/** As `0-29 29 29 32-99`, in which a difference is easy to see. */
const brief = (numbers) =>
  numbers
    .map((n, i) => (numbers[i - 1] === n - 1 && numbers[i + 1] === n + 1 ? '-' : n))
    .join(' ')
    .replaceAll(/( -)+ /g, '-');
const wrap = 2 ** 33 / 90_000;

function dvOfTwoRates(path) {
  const first = makeTape(`${path}1`, { format: 'dv', seconds: 1 });
  const second = makeTape(`${path}2`, { format: 'dv', seconds: 1, first: 25, sampleRate: 32_000 });
  return joinFiles(path, [first, second]);
}

/** As Windows captures DV: one stream of whole frames, with the sound inside them. ffmpeg cannot write it. */
function toType1(from, path) {
  const dv = readFileSync(from);
  const [size, frames] = [144_000, dv.length / 144_000];
  const words = (...all) =>
    Buffer.concat(
      all.map((word) => (typeof word === 'number' ? Buffer.from(Uint32Array.of(word).buffer) : Buffer.from(word))),
    );
  const chunk = (name, ...body) => words(name, words(...body).length, ...body);
  const stream = chunk(
    'LIST',
    'strl',
    chunk('strh', 'iavs', 'dvsd', 0, 0, 0, 1, 25, 0, frames, size, 0, 0, 0, 0),
    chunk('strf', Buffer.alloc(32)),
  );
  const header = chunk(
    'LIST',
    'hdrl',
    chunk('avih', 40_000, 0, 0, 0x10, frames, 0, 1, size, 720, 576, 0, 0, 0, 0),
    stream,
  );
  const movie = chunk(
    'LIST',
    'movi',
    ...count(frames).map((n) => chunk('00__', dv.subarray(n * size, (n + 1) * size))),
  );
  const index = chunk('idx1', ...count(frames).flatMap((n) => ['00__', 0x10, 4 + n * (size + 8), size]));
  writeFileSync(path, chunk('RIFF', 'AVI ', header, movie, index));
  return path;
}

const cases = {
  'MPEG-2 that starts far from zero': { make: tape('mpeg2', { clock: 5000, interlaced: 'top' }), each: 2 },
  'NTSC VOBs joined': {
    make: (path) => makeJoinedTape(path, [{}, {}], { format: 'vob', rate: '30000/1001' }),
    frames: count(120),
  },
  'a program stream that jumps ahead and back': {
    make: joined('mpeg2', [{ clock: 61 }, { clock: 900 }, {}]),
    frames: count(150),
  },
  'a transport stream that jumps a little, and back': {
    make: joined('ts', [{}, { clock: 6 }, {}]),
    frames: count(150),
  },
  'a clock that wraps': { make: tape('ts', { clock: wrap - 3, seconds: 4 }), frames: count(100) },
  'AVCHD joined': { make: joined('avchd', [{ seconds: 3 }, {}]), frames: count(125) },
  'recordings of different sizes and sound': {
    // ffmpeg loses a frame that it is holding back when the size changes.
    make: (path) =>
      makeJoinedTape(path, [{ sound: false }, { size: '320x240', sampleRate: 44_100 }, { format: 'vob' }], {
        args: ['-bf', '0', '-flags', '+low_delay'],
      }),
    frames: count(150),
  },
  'dropouts in MPEG-2': {
    make: tape('ts', { seconds: 4, drop: [[30, 69]], dropSound: [[3.2, 3.4]] }),
    frames: held(100, 30, 69),
    faults: [/missing/],
  },
  'MJPEG with dropped frames': { make: tape('mjpeg', { drop: [[40, 52]] }), frames: held(75, 40, 52) },
  'Matroska with a long silence': {
    make: tape('ffv1', { seconds: 6, dropSound: [[0.8, 4.3]], args: ['-c:a', 'pcm_s16le'] }),
    frames: count(150),
  },
  'FFV1 whose clock jumps': {
    make: tape('ffv1', { jump: [1.39, 100], args: ['-c:a', 'pcm_s16le'] }),
  },
  'HEVC with AC-3': { make: tape('hevc') },
  'a variable frame rate': {
    make: tape('h264', {
      drop: [
        [10, 10],
        [44, 47],
      ],
    }),
    frames: held(75, 44, 47).with(10, 9),
  },
  // AVI cannot say that the first frame is shown late, so the file itself is two frames out of step.
  'H.264 with B-frames in AVI': { make: tape('h264', { args: ['-c:a', 'pcm_s16le', '-f', 'avi'] }), sound: 0.1 },
  'AVI with no index': { make: tape('mjpeg', { args: ['-seekable', '0'] }) },
  'Matroska with no index': { make: tape('ffv1', { clock: 30, args: ['-live', '1', '-cluster_time_limit', '500'] }) },
  'no sound': { make: tape('mpeg2', { sound: false }), sound: null },
  'a bare stream': { make: tape('h264', { sound: false, args: ['-g', '20', '-f', 'h264'] }), sound: null },
  'sound that stops early': {
    make: tape('h264', { seconds: 6, dropSound: [[0.8, 9]] }),
    frames: count(150),
    sound: 'early',
  },
  'raw DV that changes to 32 kHz': { make: dvOfTwoRates, frames: count(50) },
  'the same in AVI': { make: (path) => remux(dvOfTwoRates(`${path}.dv`), path, ['-f', 'avi']), frames: count(50) },
  'DV in an AVI of type 1': { make: (path) => toType1(dvOfTwoRates(`${path}.dv`), path), frames: count(50) },
  'NTSC DV in MOV': { make: tape('dvMov', { seconds: 1.5, rate: '30000/1001' }), frames: count(45) },
  'MPEG-2 with a damaged stretch': {
    make: (path) => damage(tape('mpeg2', { seconds: 6 })(path), 0.2, 0.45),
    length: 150,
    faults: [/damaged/],
  },
  'Matroska with a damaged stretch': {
    make: (path) => damage(tape('ffv1', { seconds: 4 })(path), 0.2, 0.4),
    length: 100,
    faults: [/damaged/],
  },
  'AVI with a damaged stretch': { make: (path) => damage(tape('mjpeg')(path), 0.2, 0.4), length: 75 },
  'DV with a damaged stretch': {
    make: (path) => damage(tape('dv', { seconds: 2 })(path), 0.21, 0.35),
    length: 50,
    faults: [/damaged/],
  },
  'HuffYUV that is cut off': { make: (path) => cutOff(tape('huffyuv')(path), 0.8), cut: true, faults: [/cut off/] },
  'a transport stream that is cut off': {
    make: (path) => cutOff(tape('ts')(path), 0.83),
    cut: true,
    faults: [/cut off/],
  },
};

for (const [name, { make, frames = count(75), length, cut, each = 1, sound = 0.04, faults = [] }] of dueOf(
  Object.entries(cases),
)) {
  test.concurrent(`frames, streams and the copy agree on ${name}`, async ({ expect }) => {
    const folder = tempFolder();
    const tape = tapeFile(make(join(folder, "Ann's, 50% | tape")));
    const survey = await pool.run('survey', { tape, exact: true });
    const total = Math.round(survey.duration * survey.frameRate);
    expect
      .soft(survey)
      .toMatchObject({ exact: true, hasSound: sound !== null, fieldOrder: each === 2 ? 'top' : 'progressive' });
    expect.soft(survey.faults.map(({ note }) => note)).toEqual(faults.map((note) => expect.stringMatching(note)));

    const copy = join(tape.folder, 'copy.mp4');
    await pool.run('playableCopy', { tape, to: copy });
    const numbersIn = (path) => frameNumbers(path).filter((_, i) => i % each === 0);
    const shown = numbersIn(copy);
    expect.soft(shown).toHaveLength(total);
    if (length) {
      // What shows within the damage is anybody's guess.
      expect.soft(total).toBe(length);
      expect.soft(shown.slice(0, length * 0.15)).toEqual(count(Math.floor(length * 0.15)));
      expect.soft(brief(shown.slice(length * 0.66))).toBe(brief(count(length).slice(length * 0.66)));
    } else if (cut) {
      expect.soft(total).toBeGreaterThan(54);
      expect.soft(shown.slice(0, -3)).toEqual(count(total - 3));
    } else expect.soft(brief(shown)).toBe(brief(frames));
    if (sound) expect.soft(soundError(copy)).toBeLessThan(sound === 'early' ? 0.04 : sound);

    for (const n of [Math.floor(total * 0.68), total - (cut ? 4 : 1)]) {
      const to = join(folder, `${n}.jpg`);
      await pool.run('frame', { tape, at: n / survey.frameRate, size: 'thumbnail', to });
      expect.soft(frameNumbers(to)).toEqual([shown[n]]);
    }
    const from = Math.floor(total * (length ? 0.67 : 0.58));
    const at = Number((from / survey.frameRate).toFixed(3));
    const streamed = await streamTo(join(folder, 'stream.mp4'), await pool.run('stream', { tape, at }));
    const end = cut ? -3 : undefined;
    expect.soft(brief(numbersIn(streamed).slice(0, end))).toBe(brief(shown.slice(from, end)));
    if (sound === 'early') expect.soft(soundError(streamed, at)).toBe(Infinity);
    else if (sound) expect.soft(soundError(streamed, at)).toBeLessThan(sound);
  });
}
