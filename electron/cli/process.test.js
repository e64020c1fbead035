import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { beforeAll, expect, test, vi } from 'vitest';
import { cliFor, startCli } from '../../test/cli.js';
import { makePhotos, tempFolder } from '../../test/media.js';
import { openLibrary } from '../features/index.ts';

const source = tempFolder();
const cli = cliFor();
let photos;

beforeAll(async () => {
  photos = makePhotos(source, 200);
  await cli.json('import', ...photos.slice(0, 20));
  // Enough to fill any pipe many times over.
  await cli.json('edit', '--all', '--description', 'é'.repeat(30_000));
});

test('while another process writes, reading works and writing is refused', async () => {
  const session = await openLibrary(cli.folder, { access: 'write' });
  try {
    expect(await cli.json('list', '--count')).toBe(20);
    expect((await cli.json('thumbnail', 1, '--to', join(tempFolder(), 'a.jpg'))).width).toBe(160);
    for (const args of [
      ['edit', 1, '--rating', 5],
      ['import', source],
    ]) {
      expect(await cli.attempt(...args)).toMatchObject({ code: 1, value: { error: { code: 'library-busy' } } });
    }
  } finally {
    await session.close();
  }
  expect(await cli.json('edit', 1, '--rating', 5)).toEqual({ changed: 1 });
});

test('a slow reader gets the whole of a long result', async () => {
  const { child, finished } = startCli(['list', '--json', '--library', cli.folder]);
  child.stdout.once('data', () => {
    child.stdout.pause();
    void pause(500).then(() => child.stdout.resume());
  });
  const items = JSON.parse((await finished).stdout);
  expect(items.map(({ description }) => description.length)).toEqual(Array(20).fill(30_000));
});

test('a reader that leaves early is no error', async () => {
  const { child, finished } = startCli(['list', '--json', '--library', cli.folder]);
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await finished).toMatchObject({ code: 0, stderr: '' });
});

test.skipIf(process.platform === 'win32')(
  'Ctrl+C stops an import cleanly, and the same command finishes it',
  async () => {
    const { folder, json } = cliFor();
    const { child, finished } = startCli(['import', source, '--json', '--library', folder], { detached: true });
    const staged = () => readdirSync(join(folder, '.homereel/staging'), { recursive: true }).length;
    await vi.waitFor(() => expect(staged()).toBeGreaterThan(1), { timeout: 60_000, interval: 10 });
    // As a terminal does, to every process of the command.
    process.kill(-Number(child.pid), 'SIGINT');
    const { code, stdout } = await finished;
    expect({ code, ...JSON.parse(stdout) }).toMatchObject({ code: 1, error: { code: 'cancelled' } });

    const { added, duplicates, failed } = await json('import', source);
    expect([added.length + duplicates.length, failed]).toEqual([photos.length, []]);
    expect(await json('list', '--count')).toBe(photos.length);
  },
);
