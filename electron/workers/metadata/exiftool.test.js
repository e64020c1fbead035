import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, renameSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { ffmpeg, makePhoto, makeVideo, tempFolder } from '../../../test/media.js';
import { photo, probeOf, written } from '../../../test/metadata.js';
import { askExiftool, embeddedPreview, endExiftool } from './exiftool.ts';
import { describe } from './index.ts';

const onLinux = test.runIf(process.platform === 'linux');

afterEach(async () => {
  vi.unstubAllEnvs();
  await endExiftool();
});

/** A TIFF-based RAW with no sensor data: an orientation, and a preview in each directory after the first. */
function rawWith(previews, orientation) {
  const directory = (entries, next) => {
    const bytes = Buffer.alloc(64);
    bytes.writeUInt16LE(entries.length);
    entries.forEach(([id, value], n) => {
      bytes.writeUInt16LE(id, 2 + 12 * n);
      bytes.writeUInt16LE(4, 4 + 12 * n);
      bytes.writeUInt32LE(1, 6 + 12 * n);
      bytes.writeUInt32LE(value, 10 + 12 * n);
    });
    bytes.writeUInt32LE(next, 2 + 12 * entries.length);
    return bytes;
  };
  let at = 8 + 64 * (previews.length + 1);
  const rest = previews.map((jpeg, n) => {
    at += jpeg.length;
    const next = n + 1 < previews.length ? 8 + 64 * (n + 2) : 0;
    return directory(
      [
        [0x201, at - jpeg.length],
        [0x202, jpeg.length],
      ],
      next,
    );
  });
  return Buffer.concat([
    Buffer.from('49492a0008000000', 'hex'),
    directory([[0x112, orientation]], 72),
    ...rest,
    ...previews,
  ]);
}

const video = (path, probe) =>
  describe({ path, type: 'video/mp4', kind: 'video', bytes: null, blocks: {}, probe, companions: [] });
const childrenOf = (pid) => readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);

test('the largest preview comes with the turn that it needs', async () => {
  const small = readFileSync(photo('a.jpg'));
  const large = readFileSync(makePhoto(join(tempFolder(), 'a.jpg')));
  const path = written(join(tempFolder(), 'a.nef'), rawWith([small, large], 6));
  expect(await embeddedPreview(path)).toEqual({ jpeg: large, orientation: 6 });
  expect(await embeddedPreview(photo('a.tif'))).toBeNull();
  expect(await embeddedPreview(join(tempFolder(), 'gone.nef'))).toBeNull();
});

test.skipIf(process.platform === 'win32')('any file name stays a name', async () => {
  let path = photo('a.jpg', '-Make=Canon');
  for (const name of ['-ver.jpg', 'two\nlines $5.jpg', 'return\r.jpg', '#1 %d *?.jpg ', 'Øya 東京.jpg']) {
    renameSync(path, (path = join(dirname(path), name)));
    expect(await askExiftool(path, ['-Make'])).toMatchObject({ Make: 'Canon' });
  }
});

test.skipIf(process.platform === 'win32')('without Perl, ffprobe and exifr still speak', async () => {
  const tags = ['title=Lake', 'location=+10.0-030.0/', 'creation_time=2003-07-19T14:35:52Z'];
  const clip = makeVideo(join(tempFolder(), 'a.mp4'), { args: tags.flatMap((tag) => ['-metadata', tag]) });
  const probe = probeOf(clip);
  const path = photo('a.tif', '-Make=Canon', '-XMP:Title=Pier');
  vi.stubEnv('PATH', tempFolder());

  expect(await askExiftool(path, ['-Make'])).toBeNull();
  expect(await video(clip, probe)).toMatchObject({
    said: { title: 'Lake', lat: 10, taken: { date: '2003-07-19T14:35:52' } },
    warnings: [],
  });
  const raw = { path, type: 'image/x-raw', kind: 'photo', bytes: null, blocks: {}, probe: null, companions: [] };
  expect(await describe(raw)).toMatchObject({ said: { make: 'Canon', title: 'Pier' }, warnings: [] });
});

onLinux.each(['a.mts', 'a.mpg', 'a.dv', 'a.avi', 'a.mov', 'a.mkv'])(
  'only a little of a 60 GB %s is read',
  async (name) => {
    const path = join(tempFolder(), name);
    ffmpeg(['-f', 'lavfi', '-i', 'testsrc=d=0.2:s=720x576', '-pix_fmt', 'yuv420p', path]);
    const probe = probeOf(path);
    truncateSync(path, 60 * 2 ** 30);
    const bytesRead = (pid) => Number(/rchar: (\d+)/.exec(readFileSync(`/proc/${pid}/io`, 'utf8'))[1]);
    const before = bytesRead(process.pid);
    const { metadata, warnings } = await video(path, probe);
    expect([metadata.ImageWidth, warnings]).toEqual([720, []]);
    const [exiftool] = childrenOf(process.pid);
    expect(bytesRead(process.pid) - before + bytesRead(exiftool)).toBeLessThan(64 * 2 ** 20);
  },
);

onLinux('exiftool outlasts a pause, but not a parent that is killed', async () => {
  const script = `
    const { askExiftool } = await import(${JSON.stringify(new URL('exiftool.ts', import.meta.url).href)});
    const ask = async () => process.send((await askExiftool(${JSON.stringify(photo('a.jpg', '-Make=Canon'))}, ['-Make'])).Make);
    process.on('message', ask);
    await ask();`;
  const parent = spawn(process.execPath, ['--input-type=module', '-e', script], {
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  try {
    expect((await once(parent, 'message'))[0]).toBe('Canon');
    const [exiftool] = childrenOf(parent.pid);
    await new Promise((resolve) => setTimeout(resolve, 1500));
    parent.send('again');
    expect((await once(parent, 'message'))[0]).toBe('Canon');
    expect(childrenOf(parent.pid)).toEqual([exiftool]);

    parent.kill('SIGKILL');
    const status = `/proc/${exiftool}/status`;
    await vi.waitUntil(() => !existsSync(status) || /State:\s+Z/.test(readFileSync(status, 'utf8')), 30_000);
  } finally {
    parent.kill('SIGKILL');
  }
});
