import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { libraryOf, openTestLibrary } from '../../../test/library.js';
import { makePhoto, makeVideo, tempFolder } from '../../../test/media.js';
import { hashOf, select } from '../../../test/stores.js';
import { aged } from '../../../test/workers.js';

test('a better scan takes the item’s place, the old file is kept, and neither undo nor putting back loses one', async () => {
  const library = await libraryOf(2);
  await library.edit(1, { title: 'Harbour', folder: 'Sea', add: [{ taxonomy: 'tag', path: 'boat' }] });
  await library.call('albums.put', { name: 'Best', ...select(1) });
  await library.files();
  const old = await library.show(1);
  const better = aged(makePhoto(join(tempFolder(), 'rescan.png'), { width: 800, height: 600 }));
  writeFileSync(`${better}.xmp`, '<x:xmpmeta xmlns:x="adobe:ns:meta/"/>');
  aged(`${better}.xmp`);
  const files = async () => [await library.files(), await library.files('.homereel/versions')];
  const replaced = [['sea/harbour.png', 'sea/harbour.png.xmp', 'unfiled/photo-002.jpg'], ['1/1-photo-001.jpg']];
  const putBack = [
    ['sea/harbour.jpg', 'unfiled/photo-002.jpg'],
    ['1/3-rescan.png', '1/4-rescan.png.xmp'],
  ];

  expect((await library.call('versions.replace', { id: 1, file: better })).changed).toBe(1);
  const { title, terms, albums } = old;
  expect(await library.show(1)).toMatchObject({ title, terms, albums, width: 800, sha256: hashOf(better) });
  expect([await files(), await library.titles('rescan')]).toEqual([replaced, ['Harbour']]);
  await library.call('history.undo');
  expect([await files(), await library.show(1)]).toEqual([putBack, old]);

  await library.call('versions.replace', { id: 1, file: better });
  expect(await files()).toEqual(replaced);
  expect((await library.call('versions.replace', { id: 1, file: better })).changed).toBe(0);
  await library.call('versions.putBack', { id: 1, version: 1 });
  expect([await files(), hashOf(old.path)]).toEqual([putBack, old.sha256]);

  const refusal = (file) => library.call('versions.replace', { id: 2, file }).catch(({ message }) => message);
  writeFileSync(`${better}.txt`, 'Dear Ada');
  expect(await refusal(better)).toContain('in the library already, as “Harbour”');
  expect(await refusal(aged(`${better}.txt`))).toContain('rescan.png.txt cannot be used');
  expect(await library.files('.homereel/staging')).toEqual([]);

  const { path } = await library.show(2);
  appendFileSync(path, 'retouched');
  expect((await library.call('versions.replace', { id: 2, file: aged(path) })).warnings).toEqual([
    expect.stringContaining('only in a store'),
  ]);

  await library.call('trash.put', select(1));
  expect(await library.call('trash.size')).toMatchObject({ items: 1, files: 3 });
  await library.call('trash.empty');
  expect(await library.files('.homereel')).not.toContainEqual(expect.stringMatching(/^(versions\/1|trash)\//));
});

test('a replaced tape keeps its clips, which shift together and go back with the old capture', async () => {
  const library = await openTestLibrary();
  const [first, second] = [4, 6].map((seconds) => aged(makeVideo(join(tempFolder(), 'tape.mp4'), { seconds })));
  await library.import(first);
  const [, middle] = await library.call('tapes.split', { id: 1, at: [1, 3] });
  await library.call('comments.add', { on: 'item', id: 1, text: 'Look', at: 2 });
  const clips = async () => (await library.call('tapes.get', { id: 1 })).clips.map(({ start, end }) => [start, end]);
  const before = await clips();

  await library.call('versions.replace', { id: 1, file: second, offset: 1 });
  await library.call('versions.shift', { id: 1, offset: 0.48 });
  expect(await clips()).toEqual([
    [1.48, 2.48],
    [2.48, 4.48],
    [4.48, 5.48],
  ]);
  expect(await library.call('comments.list', { on: 'item', id: 1 })).toMatchObject([{ at: 3.48 }]);
  expect((await library.show(middle.id)).sha256).toBe(hashOf(second));
  await expect(library.call('versions.shift', { id: 1, offset: 2 })).rejects.toThrow('clip 3” would lie outside');
  await library.call('versions.putBack', { id: 1, version: 1 });
  expect(await clips()).toEqual(before);
  await expect(library.call('versions.replace', { id: middle.id, file: second })).rejects.toThrow('is a clip');

  // Deleting a stretch for good must not be what lets its tape out.
  await library.edit([1, 2, 3, 4], { audience: 'public' });
  await library.call('trash.put', select(middle.id));
  const preview = () => library.call('audience.preview');
  expect((await preview()).withheld).toMatchObject([{ id: 1, shareable: false }]);
  await library.call('trash.empty');
  expect((await preview()).items).toEqual([2, 3, 4].filter((id) => id !== middle.id));
});
