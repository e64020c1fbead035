import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { cliFor, startCli } from '../../../test/cli.js';
import { smallDisk } from '../../../test/disk.js';
import { ffmpeg, tempFolder } from '../../../test/media.js';
import { saveWith } from '../../../test/saving.js';
import { makeTape, tapeFile } from '../../../test/tapes.js';
import { aged, usePool } from '../../../test/workers.js';

const { pool } = usePool();
const short = makeTape(join(tempFolder(), 'short.avi'), { format: 'mjpeg', size: '640x480', seconds: 1, sound: false });
const long = join(tempFolder(), 'long.avi');
ffmpeg(['-stream_loop', '119', '-i', short, '-c', 'copy', long]);
const longTape = tapeFile(aged(long));

const writing = (folder) => {
  const written = () => readdirSync(folder).some((name) => statSync(join(folder, name)).size > 0);
  return vi.waitFor(() => expect(written()).toBe(true), { timeout: 60_000, interval: 10 });
};
const programsIn = (folder) =>
  String(execFileSync('ps', ['-Aww', '-o', 'args']))
    .split('\n')
    .filter((line) => line.includes(`file:${folder}`));
const onUnix = test.skipIf(process.platform === 'win32');

test('a name that a phone would not take is refused', async () => {
  await expect(saveWith(pool, short, null, { as: 'a.avi' })).rejects.toMatchObject({ code: 'usage' });
});

test('a file is never overwritten, even one that appears meanwhile', async () => {
  const folder = tempFolder();
  const to = join(folder, '100% -a.MP4');
  const onProgress = () => writeFileSync(to, 'mine');
  await expect(saveWith(pool, short, [0, 0.2], { to, onProgress })).rejects.toMatchObject({ code: 'exists' });
  await expect(saveWith(pool, short, [0, 0.2], { to })).rejects.toMatchObject({ code: 'exists' });
  expect([readdirSync(folder), readFileSync(to, 'utf8')]).toEqual([['100% -a.MP4'], 'mine']);
});

test('a full disk is a failure, and leaves nothing', async ({ skip }) => {
  const folder = smallDisk(skip, 1);
  writeFileSync(join(folder, 'filler'), Buffer.alloc(2 ** 20 - 8_192));
  for (const lossless of [false, true]) {
    const saving = saveWith(pool, short, null, { to: join(folder, 'a.mov'), lossless });
    await expect(saving).rejects.toMatchObject({ code: 'disk-full' });
  }
  expect(readdirSync(folder)).toEqual(['filler']);
});

onUnix('it reports progress, and cancelling leaves no ffmpeg and no half file', async () => {
  const folder = tempFolder();
  const controller = new AbortController();
  const onProgress = vi.fn();
  const saving = saveWith(pool, longTape, null, { to: join(folder, 'a.mp4'), signal: controller.signal, onProgress });
  await writing(folder);
  onProgress.mockClear();
  await vi.waitFor(() => expect(onProgress.mock.lastCall?.[0]).toBeGreaterThan(0), { timeout: 60_000 });
  expect(programsIn(folder)).toHaveLength(1);
  controller.abort();
  await expect(saving).rejects.toMatchObject({ code: 'cancelled' });
  expect([readdirSync(folder), programsIn(folder)]).toEqual([[], []]);
});

onUnix('nor does killing the program that saves', async () => {
  const cli = cliFor();
  const { added } = await cli.json('import', long, '--in-place');
  const folder = tempFolder();
  const args = ['--library', cli.folder, 'tape', 'save', added[0].id, '--to', join(folder, 'a.mp4')];
  const { child, finished } = startCli(args, { detached: true });
  await writing(folder);
  process.kill(-Number(child.pid), 'SIGKILL');
  await finished;
  await vi.waitFor(() => expect([readdirSync(folder), programsIn(folder)]).toEqual([[], []]), { timeout: 10_000 });
});
