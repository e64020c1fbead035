import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { createPool } from '#core/pool/index';
import { ffmpeg, makePhoto, makeVideo, tempFolder } from '../../test/media.js';
import { aged, unlikeness, usePool } from '../../test/workers.js';

const { look } = usePool();
const folder = tempFolder();
const video = makeVideo(join(folder, 'real.mp4'));
const photo = makePhoto(join(folder, 'real.jpg'));
const noise = Buffer.concat(Array.from({ length: 1500 }, (_, i) => createHash('sha512').update(String(i)).digest()));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return aged(join(folder, name));
}

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['notes.txt', 'BMW trip, Süd-Tirol\r\n'.repeat(500), 'text'],
  ['notes-utf16.txt', Buffer.from('\ufeffGrandma', 'utf16le'), 'text'],
  ['code.ts', 'export {};', 'text'],
  ['tree.svg', '<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>', 'SVG'],
  ['letter.pdf', Buffer.concat([Buffer.from('%PDF-1.4\n'), readFileSync(photo)]), 'PDF'],
  ['letter.doc', Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), noise]), 'document'],
  ['all.gz', gzipSync(readFileSync(video), { level: 0 }), 'archive'],
  ['list.m3u8', `#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n${basename(video)}\n#EXT-X-ENDLIST\n`, 'playlist'],
  ['join.ffconcat', `ffconcat version 1.0\nfile ${basename(video)}\n`, 'playlist'],
  ['join-with-bytes', `ffconcat version 1.0\nfile ${basename(video)}\n#\x01\n`, 'not a photo or a video'],
  ['layers.psd', Buffer.concat([Buffer.from('8BPS'), noise]), 'PSD'],
  ['noise.bin', noise, 'not a photo or a video'],
  ['nothing', '', 'empty'],
])('%s is skipped, and nothing is written', async (name, content, reason) => {
  const to = join(tempFolder(), 'copy');
  const { skipped, thumbnail } = await look(saved(name, content), { to });
  expect(skipped).toContain(reason);
  expect([to, thumbnail].filter(existsSync)).toEqual([]);
});

test.concurrent.each([
  ['a.wav', false],
  ['a.wma', false],
  ['a.mp4', false],
  ['cover.mp3', true],
  ['cover.m4a', true],
  ['cover.mp4', true],
])('the sound in %s is skipped', async (name, cover) => {
  const art = cover ? ['-i', photo, '-map', '0', '-map', '1', '-c:v', 'copy', '-disposition:v', 'attached_pic'] : [];
  ffmpeg(['-f', 'lavfi', '-i', 'sine=d=0.5', ...art, join(folder, name)]);
  expect((await look(join(folder, name))).skipped).toBe('It is a sound recording.');
});

test.each([
  ['empty.jpg', '', 'It is empty.'],
  ['empty.mov', '', 'It is empty.'],
  ['page.jpg', '<html>Not found</html>', 'named like a photo, but it is a text file'],
  ['zeros.jpg', Buffer.alloc(50_000), 'not a photo'],
  ['noise.png', noise, 'not a photo'],
  ['noise.avi', noise, 'not a video'],
  ['join.mp4', `ffconcat version 1.0\nfile ${basename(video)}\n`, 'it is a playlist'],
  ['unfinished.mp4', readFileSync(video).subarray(0, 5_000), 'cut off before its index'],
])('%s fails with the cause', async (name, content, cause) => {
  await expect(look(saved(name, content))).rejects.toMatchObject({
    code: 'unreadable',
    message: expect.stringContaining(cause),
  });
});

describe.skipIf(process.platform === 'win32')('names that mean something to ffmpeg', () => {
  test.concurrent.each(['-x.mp4', 'a:b.mp4', 'concat:real.mp4|real.mp4', '%d.jpg', 'a\n\'".mp4', 'video.jpg'])(
    '%j',
    async (name) => {
      const own = tempFolder();
      copyFileSync(photo, join(own, '1.jpg'));
      copyFileSync(video, join(own, name));
      const { picture, thumbnail } = await look(aged(join(own, name)));
      expect(picture).toMatchObject({ kind: 'video', extension: 'mp4', width: 320, duration: expect.closeTo(1, 1) });
      expect(unlikeness(thumbnail, video)).toBeLessThan(8);
    },
  );
});

// macOS also looks in Homebrew's folders.
test.skipIf(process.platform === 'darwin')(
  'without ffmpeg, videos say how to get it and photos still work',
  async () => {
    const bitmap = makePhoto(join(folder, 'real.bmp'));
    vi.stubEnv('PATH', tempFolder());
    vi.stubEnv('HOMEREEL_FFMPEG', '');
    const pool = createPool({ size: 1 });
    const run = (path) =>
      pool.run('look', { path, companions: [], thumbnailTo: join(tempFolder(), 't.jpg'), keep: null });
    await expect(run(video)).rejects.toMatchObject({
      code: 'missing-program',
      message: expect.stringContaining('install ffmpeg'),
    });
    expect((await run(photo)).picture.width).toBe(640);
    expect((await run(bitmap)).picture.width).toBe(640);
    expect(await run(saved('other.bin', noise))).toHaveProperty('skipped');
    await pool.close();
  },
);
