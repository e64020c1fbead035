// For tests that go through the real pool and worker.
import { readFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { createPool } from '../electron/core/pool/index.ts';
import { aged, ffmpeg, tempFolder } from './media.js';

export { aged };

export function cutOff(path, share) {
  truncateSync(path, Math.floor(statSync(path).size * share));
  return aged(path);
}

/** A pool for one test file, and a `look` whose result also names its `thumbnail`. */
export function usePool() {
  const pool = createPool({ size: 2 });
  afterAll(() => pool.close());
  async function look(path, keep = null) {
    const thumbnail = join(tempFolder(), 'previews', 'thumbnail.jpg');
    return { ...(await pool.run('look', { path, companions: [], thumbnailTo: thumbnail, keep })), thumbnail };
  }
  return { pool, look };
}

/** A picture's RGB values as stored, scaled to `width` × `height` if given. */
export function pixelsOf(path, width, height) {
  const scale = width ? ['-vf', `format=rgb24,scale=${width}:${height}:flags=area`] : [];
  return ffmpeg(['-noautorotate', '-i', path, ...scale, '-frames:v', '1', '-pix_fmt', 'rgb24', '-f', 'rawvideo', '-']);
}

/** The mean difference between two lists of values. */
export const distance = (a, b) => [...a].reduce((sum, value, i) => sum + Math.abs(value - b[i]), 0) / a.length;

/** Under about 8 for the same picture, the same way up. */
export const unlikeness = (a, b) => distance(pixelsOf(a, 12, 12), pixelsOf(b, 12, 12));

export function jpegSize(path) {
  const jpeg = readFileSync(path);
  let at = 2;
  while (jpeg[at + 1] !== 0xc0) at += 2 + jpeg.readUInt16BE(at + 2);
  return { width: jpeg.readUInt16BE(at + 7), height: jpeg.readUInt16BE(at + 5) };
}
