import fc from 'fast-check';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ffmpeg, tempFolder } from '../../../test/media.js';
import { distance, pixelsOf } from '../../../test/workers.js';
import { readBitmap } from './bmp.ts';

function bitmap(format) {
  const path = join(tempFolder(), 'a.bmp');
  ffmpeg(['-f', 'lavfi', '-i', 'testsrc=s=37x21', '-frames:v', '1', '-pix_fmt', format, path]);
  return path;
}

function expectAsFfmpegReads(path) {
  const { pixels, whole } = readBitmap(readFileSync(path)).decode();
  expect(whole).toBe(true);
  const rgb = pixels.filter((_, i) => i % 4 < 3);
  expect(distance(pixelsOf(path), rgb)).toBeLessThan(1);
}

test.each(['bgr24', 'bgra', 'rgb565le', 'rgb555le', 'pal8', 'gray', 'monob'])('%s', (format) => {
  expectAsFfmpegReads(bitmap(format));
});

test('rows from the top down', () => {
  const path = bitmap('bgr24');
  const file = readFileSync(path);
  file.writeInt32LE(-21, 22);
  writeFileSync(path, file);
  expectAsFfmpegReads(path);
});

test.each([
  [8, 1, '0301' + '000302030400' + '0000' + '0605' + '0001'],
  [4, 2, '0312' + '00033450' + '0000' + '0667' + '0001'],
])('runs of %i bits', (depth, compression, runs) => {
  const palette = Buffer.from(Array.from({ length: 64 }, (_, i) => (i * 37) % 256));
  const file = Buffer.concat([Buffer.from('BM'), Buffer.alloc(52), palette, Buffer.from(runs, 'hex')]);
  const fields = { 2: file.length, 10: 118, 14: 40, 18: 6, 22: 2, 26: 1 + (depth << 16), 30: compression, 46: 16 };
  for (const [place, value] of Object.entries(fields)) file.writeUInt32LE(value, Number(place));
  const path = join(tempFolder(), 'a.bmp');
  writeFileSync(path, file);
  expectAsFfmpegReads(path);
});

test('wherever a bitmap is cut, it is refused or said to be incomplete', () => {
  const file = readFileSync(bitmap('rgb565le'));
  const isWhole = (bytes) => {
    try {
      return readBitmap(bytes).decode().whole;
    } catch {
      return false;
    }
  };
  const padding = 2;
  const property = fc.property(fc.nat(file.length - padding - 1), (length) => !isWhole(file.subarray(0, length)));
  fc.assert(property, { seed: 1 });
  expect(isWhole(file.subarray(0, -padding))).toBe(true);
});
