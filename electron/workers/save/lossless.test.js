import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { corpus, ffmpeg, tempFolder } from '../../../test/media.js';
import { probe, range, saveWith } from '../../../test/saving.js';
import { beepsOf, damage, formats, frameNumbers, makeJoinedTape, makeTape, tapeFile } from '../../../test/tapes.js';
import { dueOf } from '../../../test/thirds.js';
import { aged, usePool } from '../../../test/workers.js';

const { pool } = usePool();
const cut = (source, stretch, as) => saveWith(pool, source, stretch, { as, lossless: true });
const tape = (format, options) =>
  makeTape(join(tempFolder(), `a.${formats[format].extension}`), { format, ...options });

const hashes = (path) =>
  String(ffmpeg(['-i', path, '-an', '-fps_mode', 'passthrough', '-f', 'framemd5', '-'])).match(/\b[\da-f]{32}$/gm);

/** Every frame is the tape's own to the last bit, and each beep falls on its frame. */
function expectCopy(source, { file, start, end }, rate = 25) {
  expect(hashes(file)).toEqual(hashes(source).slice(Math.round(start * rate), Math.round(end * rate)));
  expectInStep({ file, start, end });
}

function expectInStep({ file, start, end }) {
  const firstFrame = Number(probe(file).picture.start_time);
  const beeps = beepsOf(file);
  expect(beeps.length).toBeGreaterThan(0);
  for (const { at, says } of beeps) {
    expect(Math.abs(start + at - firstFrame - says)).toBeLessThan(0.04);
    expect(says >= start && says < end).toBe(true);
  }
}

const everySecond = ['-g', '25', '-sc_threshold', '0'];
const open = [...everySecond, '-x264-params', 'open-gop=1:b-adapt=0', '-bf', '3'];

test.each(
  dueOf([
    { format: 'h264', args: everySecond, as: 'a.mp4', start: 2, end: 4 },
    { format: 'avchd', args: everySecond, as: 'a.mts', start: 2, end: 4 },
    { format: 'h264', args: [...everySecond, '-c:a', 'mp3', '-f', 'avi'], as: 'a.avi', start: 2, end: 4 },
    // The frames just before a keyframe need it, so these end a little earlier.
    { format: 'h264', args: [...open, '-g', '24'], as: 'a.mkv', start: 1.92, end: 3.72 },
    { format: 'mpeg2', as: 'a.mpg', start: 1.44, end: 4.24 },
    { format: 'ts', as: 'a.mov', start: 1.44, end: 4.24 },
  ]),
)('$format into $as snaps inward at both ends, and says so', async ({ format, args, as, start, end }) => {
  const source = tape(format, { seconds: 5, args });
  const saved = await cut(source, [1.2, 4.4], as);
  expect(saved).toMatchObject({ start, end, note: expect.stringContaining('not 0:01.2 to 0:04.4') });
  expectCopy(source, saved);
});

test.each(
  dueOf([
    { format: 'mjpeg', as: 'a.avi' },
    { format: 'huffyuv', as: 'a.mkv' },
    { format: 'dvAvi', as: 'a.mov', rate: '30000/1001' },
  ]),
)('$format into $as is exact, to the last sample', async ({ format, as, rate }) => {
  const perSecond = rate ? 30_000 / 1001 : 25;
  const source = tape(format, { seconds: 1, rate });
  const saved = await cut(source, [7 / perSecond, 22 / perSecond], as);
  expect(saved).toMatchObject({
    start: expect.closeTo(7 / perSecond),
    end: expect.closeTo(22 / perSecond),
    note: null,
  });
  expectCopy(source, saved, perSecond);
  const samples = (path) => ffmpeg(['-i', path, '-vn', '-f', 's16le', '-']);
  const [from, to] = [7, 22].map((frame) => Math.round((frame / perSecond) * 48_000) * 4);
  expect(samples(saved.file).equals(samples(source).subarray(from, to))).toBe(true);
});

test('DV whose sound changes rate is cut byte for byte, and stays in step in an AVI', async () => {
  const parts = [{ seconds: 0.8 }, { seconds: 1.2, sampleRate: 32_000 }];
  const source = tapeFile(makeJoinedTape(join(tempFolder(), 'a.dv'), parts, { format: 'dv' }));
  const { file, note } = await cut(source, [0.4, 1.8], 'a.dv');
  expect(readFileSync(file).equals(readFileSync(source.path).subarray(10 * 144_000, 45 * 144_000))).toBe(true);
  expect(note).toBe('This kind of file has no place for a title or a date; an .mkv has.');
  expectInStep(await cut(source, [0.4, 1.8], 'a.avi'));
});

test('a tape whose timestamps jump is copied onto one timeline', async () => {
  const source = tapeFile(makeJoinedTape(join(tempFolder(), 'a.mpg'), [{}, { clock: 500 }, {}]));
  const whole = await cut(source, null, 'a.mkv');
  expect([frameNumbers(whole.file), whole.note]).toEqual([range(0, 150), null]);
  expectInStep(whole);
  const part = await cut(source, [2.2, 5.2], 'a.mkv');
  expect(frameNumbers(part.file)).toEqual(range(62, 122));
  expectInStep(part);
});

test('so is one that has an index, and leaps ahead', async () => {
  const even = tape('h264', { seconds: 4, args: '-g 10 -bf 0 -c:a mp2 -f matroska'.split(' ') });
  const source = join(tempFolder(), 'a.mkv');
  ffmpeg(['-i', even, '-c', 'copy', '-bsf', String.raw`setts=ts=TS+gte(TS*TB\,2)*500/TB`, source]);
  const saved = await cut(aged(source), [1.2, 3.2], 'a.mp4');
  expect([frameNumbers(saved.file), Number(probe(saved.file).format.duration)]).toEqual([
    range(30, 80),
    expect.closeTo(2, 1),
  ]);
  expectInStep(saved);
});

test('a damaged tape is copied past its damage, with a note', async () => {
  const saved = await cut(damage(tape('ts', { seconds: 8 }), 0.4, 0.55), null, 'a.mkv');
  expect(saved).toMatchObject({ start: 0, end: 8, note: expect.stringContaining('on the tape: ') });
  expect(frameNumbers(saved.file).slice(-50)).toEqual(range(150, 200));
  expectInStep(saved);
});

test.skipIf(!corpus).each(
  dueOf([
    { name: 'Sony ILCE-7M3 (A7M3).mts', why: 'fields stored apart', stretch: [0.04, 0.52], as: 'a.mts', first: 2 },
    { name: 'Sony ILCE-7M3 (A7M3).mts', why: 'frames before the first keyframe', stretch: null, as: 'a.mkv', first: 0 },
    { name: 'with-gps.mov', why: 'a keyframe off the beat', stretch: [0.9, 4.004], as: 'a.mov', first: 30 },
  ]),
)('a camera’s own file with $why (needs the corpus)', async ({ name, stretch, as, first }) => {
  const source = join(corpus, 'video', name);
  const { file } = await cut(source, stretch, as);
  expect(hashes(file)).toEqual(hashes(source).slice(first));
  expect(readFileSync(file, 'latin1')).not.toMatch(/ISO6709|\xa9xyz|[+-]\d\d\.\d{4}[+-]\d{3}\./);
});

test('it says what it cannot do', async () => {
  const source = tapeFile(tape('h264', { seconds: 3, args: ['-sc_threshold', '0'] }), { rotation: 90 });
  await expect(cut(source, [0.5, 2.5], 'a.mp4')).rejects.toThrow('from one keyframe to another');
  await expect(cut(source, null, 'a.dv')).rejects.toThrow('End the name in .mp4 or .mov.');
  await expect(cut(tape('huffyuv', { seconds: 0.2 }), null, 'a.mp4')).rejects.toThrow('End the name in .mkv or .avi.');
  const bare = tape('mpeg2', { seconds: 0.2, sound: false, args: ['-f', 'mpeg2video'] });
  await expect(cut(bare, null, 'a.mkv')).rejects.toThrow('no timestamps');
  expect(await cut(source, [2, 3], 'a.mp4')).toMatchObject({ end: 3, note: expect.stringContaining('adjustments') });
});
