import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cliFor, runCli } from '../../../test/cli.js';
import { openTestLibrary } from '../../../test/library.js';
import { makePhoto, tempFolder } from '../../../test/media.js';

test('the sample never goes into a library or a folder that is in use', async () => {
  const library = await openTestLibrary();
  await library.call('import.run', { paths: [makePhoto(join(tempFolder(), 'mine.jpg'))] });
  await expect(library.call('sample.make')).rejects.toMatchObject({ code: 'exists' });
  expect(await library.call('items.count')).toBe(1);
  expect(existsSync(join(library.folder, '.homereel', 'sample'))).toBe(false);

  const folder = tempFolder();
  writeFileSync(join(folder, 'letter.txt'), 'Dear all');
  const { code, value } = await cliFor(folder).attempt('sample');
  expect([code, value.error.code]).toEqual([1, 'exists']);
  expect(readdirSync(folder)).toEqual(['letter.txt']);
});

test('without ffmpeg the sample has no tape, and gets it later', { timeout: 180_000 }, async () => {
  const [config, own] = [tempFolder(), tempFolder()];
  const env = { HOMEREEL_CONFIG: config, HOMEREEL_LIBRARY: own };
  const folder = join(config, 'Sample library');
  const first = await runCli(['sample', '--json'], { env: { ...env, PATH: '' } });
  expect(JSON.parse(first.stdout)).toEqual({ folder, items: 27, withoutTape: expect.stringContaining('ffmpeg') });
  expect(first.stderr).toContain('It has no tape.');
  // It is not the user's library, and does not become the last one opened.
  expect(readdirSync(own)).toEqual([]);
  expect(existsSync(join(config, 'preferences.json'))).toBe(false);

  const { call } = await openTestLibrary(folder);
  await expect(call('watch.set', { folder: tempFolder() })).rejects.toThrow('This is the sample');
  expect(await call('watch.show')).toBeNull();
  await call('items.edit', { selection: { ids: [1] }, title: 'Mine now' });
  expect(await call('sample.make')).toEqual({ folder, items: 33, withoutTape: null });
  expect(await call('sample.make')).toMatchObject({ items: 33 });
  expect((await call('items.show', { item: 1 })).title).toBe('Mine now');
  expect(await call('history.undo')).toEqual({ label: null });

  const [{ item: tape }] = await call('tapes.list');
  const { clips } = await call('tapes.get', { id: tape.id });
  expect(clips.map(({ start, item }) => [Math.round(start), item.title])).toEqual([
    [0, 'Blowing out the candles'],
    [5, 'On the beach'],
    [10, 'Out to the lighthouse'],
    [15, 'Christmas morning'],
    [20, 'In the snow'],
  ]);
  expect(await call('tapes.playback', { id: tape.id })).toMatchObject({ way: 'file' });
  const sound = execFileSync('ffmpeg', ['-v', 'error', '-i', tape.path, '-vn', '-t', '1', '-f', 's8', '-']);
  expect(Math.max(...new Int8Array(sound))).toBeGreaterThan(10);

  const { albums, withheld } = await call('audience.preview', { viewer: 'Grandma' });
  expect([albums, withheld]).toMatchObject([[{ name: 'Summer by the sea', count: 7 }], []]);
  expect((await call('audience.preview')).items).toEqual([]);
  expect(await call('stacks.list')).toMatchObject([{ members: [{ role: 'front' }, { role: 'back' }] }]);
  expect(await call('items.show', { item: 1 })).toMatchObject({ date: '1992-22', lat: 50.21, lon: -5.48 });
  const undated = await call('items.list', { query: 'date:none' });
  expect(undated).toHaveLength(3);
  expect(await call('scans.find', { id: undated.find(({ title }) => title.startsWith('Four')).id })).toHaveLength(4);
});

test('a making that is stopped is finished by the next, with nothing twice @third0', { timeout: 180_000 }, async () => {
  let stopped = false;
  const { call } = await openTestLibrary(undefined, {
    onEvent(event) {
      if (stopped || event.type !== 'changed' || !/Grandma/.test(event.label)) return;
      stopped = true;
      void call('jobs.list').then((jobs) => jobs.forEach(({ id }) => void call('jobs.cancel', { id })));
    },
  });
  await expect(call('sample.make')).rejects.toMatchObject({ code: 'cancelled' });
  expect(await call('sample.make')).toMatchObject({ items: 33 });
  expect(await call('guests.list')).toHaveLength(3);
  expect(await call('stacks.list')).toHaveLength(1);
});
