import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { libraryOf } from '../../../test/library.js';
import { makePhoto, tempFolder } from '../../../test/media.js';

test('emptying deletes what is in the trash and nothing else, ends undo, and frees no id', async () => {
  const library = await libraryOf(2);
  const inPlace = makePhoto(join(tempFolder(), 'outside.jpg'));
  await library.import(inPlace, { mode: 'in-place' });
  const { bytes, sha256 } = await library.show(2);
  const thumbnail = (await library.call('media.locate', { kind: 'thumbnail', id: 2 })).path;
  await library.call('trash.put', { selection: { ids: [2, 3] } });
  expect(await library.files('.homereel/trash')).toEqual(['2/photo-002.jpg']);
  expect(await library.call('trash.size')).toEqual({
    items: 2,
    files: 1,
    bytes,
    inPlace: 1,
    inStores: 0,
    sharedTapes: 0,
  });

  expect(await library.call('trash.empty')).toEqual({ changed: 2 });
  expect(await library.files('.homereel/trash')).toEqual([]);
  expect(await library.files()).toEqual(['unfiled/photo-001.jpg']);
  expect(thumbnail).toContain(sha256);
  expect(existsSync(thumbnail)).toBe(false);
  expect(statSync(inPlace).size).toBeGreaterThan(0);
  expect(await library.call('history.undo')).toEqual({ label: null });
  expect((await library.import(inPlace)).added).toEqual([{ file: inPlace, id: 4 }]);
});

test('emptying an empty trash keeps undo', async () => {
  const library = await libraryOf(1);
  expect(await library.call('trash.empty')).toEqual({ changed: 0 });
  expect((await library.call('history.next')).undo).toBe('Added 1 item');
});

test('an item comes back to its folder and albums, under a free name', async () => {
  const library = await libraryOf(2);
  await library.edit(1, { title: 'Picnic', folder: 'A' });
  await library.call('albums.put', { name: 'Best', selection: { ids: [2, 1] } });
  await library.call('trash.put', { selection: { where: 'picnic' } });
  expect((await library.call('albums.list'))[0].items).toEqual([2]);
  await library.edit(2, { title: 'Picnic', folder: 'A' });
  expect(await library.call('trash.restore', { selection: { where: 'picnic' } })).toEqual({ changed: 1 });
  expect(await library.files()).toEqual(['a/picnic-2.jpg', 'a/picnic.jpg']);
  expect((await library.call('albums.list'))[0].items).toEqual([2, 1]);
});
