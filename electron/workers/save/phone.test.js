import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ffmpeg, tempFolder } from '../../../test/media.js';
import { probe, range, saveWith } from '../../../test/saving.js';
import { damage, frameNumbers, makeJoinedTape, makeTape, soundError, tapeFile } from '../../../test/tapes.js';
import { aged, cutOff, usePool } from '../../../test/workers.js';

const { pool } = usePool();
const save = (...args) => saveWith(pool, ...args);
const tape = (name, options) => makeTape(join(tempFolder(), name), options);

test('a clip that starts inside a group of pictures has exactly its frames, in a file that a phone plays', async () => {
  const seconds = [];
  const source = tape('a.mp4', { format: 'h264', seconds: 4, sampleRate: 44_100, args: ['-ac', '1'] });
  const { file, ...result } = await save(source, [1, 3.24], { onProgress: (done) => seconds.push(done) });
  expect(result).toEqual({ start: 1, end: 3.24, note: null });
  expect(frameNumbers(file)).toEqual(range(25, 81));
  expect(soundError(file, 1)).toBeLessThan(0.01);
  expect(Math.max(...seconds)).toBeCloseTo(2.24, 0);
  expect(readdirSync(dirname(file))).toEqual(['clip.mp4']);

  const { picture, sound } = probe(file);
  expect(picture).toMatchObject({ codec_name: 'h264', profile: 'High', pix_fmt: 'yuv420p', start_time: '0.000000' });
  expect(picture.level).toBeLessThanOrEqual(31);
  expect(sound).toMatchObject({ codec_name: 'aac', profile: 'LC', channels: 2, sample_rate: '48000' });
  const bytes = readFileSync(file);
  expect(bytes.indexOf('moov')).toBeLessThan(bytes.indexOf('mdat'));
});

/** How much each row of the moving part stands out from the two around it. */
function combing(path) {
  const read = 'crop=iw:ih/2:0:ih/2,format=gray';
  const rows = ffmpeg(['-i', path, '-an', '-vf', read, '-frames:v', '5', '-f', 'rawvideo', '-']);
  const { width } = probe(path).picture;
  const teeth = range(width, rows.length - width).map((i) => Math.abs(2 * rows[i] - rows[i - width] - rows[i + width]));
  return teeth.reduce((sum, tooth) => sum + tooth) / teeth.length;
}

test('an interlaced PAL tape with wide pixels loses its combing, keeps each field and gets square pixels @third0', async () => {
  const source = tape('a.MTS', { format: 'avchd', seconds: 1, size: '720x576', aspect: '16/9', interlaced: 'top' });
  const { file } = await save(source, [0.2, 0.4]);
  expect(frameNumbers(file)).toEqual(range(5, 10).flatMap((frame) => [frame, frame]));
  expect(combing(file)).toBeLessThan(combing(source) / 10);
  expect(probe(file).picture).toMatchObject({
    width: 1024,
    height: 576,
    sample_aspect_ratio: '1:1',
    r_frame_rate: '50/1',
    field_order: 'progressive',
    color_range: 'tv',
    color_space: 'smpte170m',
    color_primaries: 'bt470bg',
    color_transfer: 'bt709',
  });
});

test('a silent NTSC tape is saved as it was adjusted @third1', async () => {
  const source = tape('a.avi', { format: 'mjpeg', rate: '30000/1001', sound: false });
  const crop = { top: 0, right: 0, bottom: 0.1, left: 0 };
  const { file } = await save(tapeFile(source, { aspect: '16:9', rotation: 90, crop }), [0.334, 0.667]);
  expect(frameNumbers(file, 'transpose=cclock')).toEqual(range(10, 20));
  expect(probe(file)).toMatchObject({
    picture: { width: 108, height: 214, r_frame_rate: '30000/1001', color_range: 'tv', color_primaries: 'smpte170m' },
    sound: undefined,
  });
});

test('a video that its file turns is turned once @third2', async () => {
  const source = tape('a.mp4', { format: 'h264', seconds: 0.4 });
  const bytes = readFileSync(source);
  const matrix = bytes.indexOf('tkhd') + 44;
  [0, 1, 0, -1, 0].forEach((value, at) => bytes.writeInt32BE(value * 65_536, matrix + at * 4));
  writeFileSync(source, bytes);
  const { file } = await save(aged(source), null);
  expect(probe(file).picture).toMatchObject({ width: 120, height: 160 });
  expect(frameNumbers(file, 'transpose=cclock')).toEqual(range(0, 10));
});

test('DV whose sound changes rate stays in step @third0', async () => {
  const parts = [{ seconds: 0.8 }, { seconds: 1.2, sampleRate: 32_000 }];
  const source = makeJoinedTape(join(tempFolder(), 'a.dv'), parts, { format: 'dv' });
  const { file } = await save(tapeFile(source, { fieldOrder: 'progressive' }), [0.4, 1.8]);
  expect(frameNumbers(file)).toEqual(range(10, 45));
  expect(soundError(file, 0.4)).toBeLessThan(0.02);
});

test('a clip runs on across timestamps that jump ahead and start again @third1', async () => {
  const source = makeJoinedTape(join(tempFolder(), 'a.mpg'), [{}, { clock: 500 }, {}]);
  const { file, note } = await save(source, [1.4, 5.2]);
  expect([frameNumbers(file), note]).toEqual([range(35, 130), null]);
  expect(soundError(file, 1.4)).toBeLessThan(0.04);
});

test('a damaged stretch keeps its length, and is named only for a clip that has it @third2', async () => {
  const source = tapeFile(damage(tape('a.ts', { format: 'ts', seconds: 8 }), 0.4, 0.55));
  const { file, note } = await save(source, null);
  const frames = frameNumbers(file);
  expect([frames.slice(0, 50), frames.slice(150)]).toEqual([range(0, 50), range(150, 200)]);
  expect(note).toMatch(/^At 0:0[34] on the tape: /);
  expect((await save(source, [0, 1])).note).toBeNull();
});

test('a tape that is cut off is saved as far as it goes', async () => {
  const source = tapeFile(cutOff(tape('a.avi', { format: 'mjpeg', seconds: 4 }), 0.5));
  const { file, end, note } = await save(source, [1, 4]);
  expect(end).toBeCloseTo(1.9, 0);
  expect(frameNumbers(file).slice(0, -1)).toEqual(range(25, Math.round(end * 25) - 1));
  expect(note).toContain('can be read only as far as 0:02');
  await expect(save(source, [3, 4])).rejects.toMatchObject({ code: 'unreadable' });
});
