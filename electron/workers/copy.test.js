import { execFileSync } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { smallDisk } from '../../test/disk.js';
import { makePhoto, makeVideo, tempFolder } from '../../test/media.js';
import { aged, usePool } from '../../test/workers.js';

const { pool, look } = usePool();
const at = (name) => join(tempFolder(), name);
const sha256 = (path) => createHash('sha256').update(fs.readFileSync(path)).digest('hex');
const posix = process.platform !== 'win32';

/** A real picture, padded to any size. */
function photo(padding = 0) {
  const path = makePhoto(at('a.jpg'));
  fs.appendFileSync(path, randomBytes(padding));
  return aged(path);
}

function huge(bytes) {
  const path = at('capture.avi');
  fs.writeFileSync(path, '');
  fs.truncateSync(path, bytes);
  return aged(path);
}

describe.each([
  ['copy', (path, to) => pool.run('copy', { path, to })],
  ['look', async (path, to) => (await look(path, { to })).content],
])('%s', (_, keep) => {
  test.each([
    ['a photo', () => photo(9_000_000)],
    ['a video', () => makeVideo(at('a.mp4'))],
  ])('keeps the bytes and the time of %s, and the copy is its owner’s to change', async (_name, make) => {
    const [path, to] = [make(), join(tempFolder(), 'new', 'copy')];
    const modified = new Date('1969-07-20T20:17:40.500Z');
    fs.utimesSync(path, modified, modified);
    fs.chmodSync(path, 0o400);
    const right = { sha256: sha256(path), bytes: fs.statSync(path).size, modified: modified.getTime() };
    expect(await keep(path, to)).toEqual(right);
    expect(sha256(to)).toBe(right.sha256);
    expect(fs.statSync(to).mtimeMs).toBe(right.modified);
    expect(fs.statSync(to).mode & 0o600).toBe(0o600);
    expect(await keep(path, null)).toEqual(right);
  });

  test('never overwrites, nor removes what was in the way', async () => {
    const to = at('copy');
    fs.writeFileSync(to, 'precious');
    await expect(keep(photo(), to)).rejects.toMatchObject({ code: 'exists' });
    expect(fs.readFileSync(to, 'utf8')).toBe('precious');
  });

  test('of two that race for a name, one wins and its copy stays', async () => {
    const [paths, to] = [[photo(), photo()], at('copy')];
    const results = await Promise.allSettled(paths.map((path) => keep(path, to)));
    expect(results.flatMap(({ value }) => value?.sha256 ?? [])).toEqual([sha256(to)]);
  });

  test('says that a missing file is missing', async () => {
    await expect(keep(at('gone.jpg'), at('copy'))).rejects.toMatchObject({ code: 'not-found' });
  });

  test('refuses a file that is still growing', async () => {
    const [path, to] = [photo(), at('copy')];
    fs.appendFileSync(path, 'more');
    const writer = setInterval(() => fs.appendFileSync(path, 'more'), 50);
    onTestFinished(() => clearInterval(writer));
    await expect(keep(path, to)).rejects.toMatchObject({
      code: 'busy',
      message: expect.stringContaining('still being written'),
    });
    expect(fs.existsSync(to)).toBe(false);
  });

  test('reports a full disk, and leaves no part of the file', async ({ skip }) => {
    const disk = smallDisk(skip, 1);
    const path = photo(2_000_000);
    const before = sha256(path);
    await expect(keep(path, join(disk, 'copy'))).rejects.toMatchObject({ code: 'disk-full' });
    expect(fs.readdirSync(disk)).toEqual([]);
    expect(sha256(path)).toBe(before);
  });
});

test('a look that fails leaves no copy', async () => {
  const [path, to] = [photo(), at('copy')];
  fs.truncateSync(path, 100);
  await expect(look(aged(path), { to })).rejects.toMatchObject({ code: 'unreadable' });
  expect(fs.readdirSync(dirname(to))).toEqual([]);
});

test('a copy reports its progress, and hashes every chunk in order', async () => {
  const path = photo(20_000_000);
  const seen = [];
  const content = await pool.run('copy', { path, to: null }, { onProgress: (bytes) => seen.push(bytes) });
  expect(content.sha256).toBe(sha256(path));
  expect(seen.length).toBeGreaterThan(2);
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  expect(seen.at(-1)).toBe(content.bytes);
});

test.skipIf(!posix).each([
  ['vanishes', (path) => fs.rmSync(path, { force: true }), 'not-found'],
  ['shrinks', (path) => fs.truncateSync(path, 10), 'busy'],
  ['is written over', (path) => fs.writeFileSync(path, 'new', { flag: 'r+' }), 'busy'],
])('a file that %s while it is copied fails', async (_, change, code) => {
  const [path, to] = [huge(200e6), at('copy')];
  await expect(pool.run('copy', { path, to }, { onProgress: () => change(path) })).rejects.toMatchObject({ code });
  expect(fs.existsSync(to)).toBe(false);
});

test.skipIf(!posix)('pipes, devices and loops of links are turned away at once', async () => {
  const [pipe, device, loop] = [at('pipe.jpg'), at('device.mp4'), at('loop.jpg')];
  execFileSync('mkfifo', [pipe]);
  fs.symlinkSync('/dev/zero', device);
  fs.symlinkSync(loop, loop);
  for (const path of [pipe, device]) {
    expect((await look(path, { to: at('copy') })).skipped).toBe('It is not an ordinary file.');
    await expect(pool.run('copy', { path, to: null })).rejects.toThrow('not an ordinary file');
    await expect(pool.run('preview', { path, to: at('p.jpg'), size: 'picture' })).rejects.toThrow(
      'not an ordinary file',
    );
  }
  await expect(look(loop)).rejects.toThrow('loop');
});

test('a preview replaces an old one, and one that fails leaves the old one', async () => {
  const to = at('preview.jpg');
  fs.writeFileSync(to, 'old');
  await expect(pool.run('preview', { path: huge(10), to, size: 'thumbnail' })).rejects.toMatchObject({
    code: 'unreadable',
  });
  expect(fs.readFileSync(to, 'utf8')).toBe('old');
  expect(await pool.run('preview', { path: photo(), to, size: 'picture' })).toEqual({ width: 640, height: 480 });
  expect(fs.readFileSync(to).toString('hex', 0, 2)).toBe('ffd8');
});
