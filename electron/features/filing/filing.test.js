import { mkdirSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { libraryOf, openTestLibrary } from '../../../test/library.js';
import { makePhoto, tempFolder } from '../../../test/media.js';

const folder = (path) => ({ taxonomy: 'folder', path });

test('a file follows its title, date and home folder, and emptied folders go', async () => {
  const library = await libraryOf(1);
  const first = (await library.show(1)).path;
  await library.edit(1, { title: "Grandma's tree", date: '24.12.1992 18:30' });
  expect(await library.files()).toEqual(['unfiled/1992/grandmas-tree.jpg']);
  await library.edit(1, { folder: 'Family/Christmas 1992', add: [folder('Trees')] });
  expect(await library.files()).toEqual(['family/christmas-1992/grandmas-tree.jpg']);
  await library.call('terms.rename', { ...folder('Family'), name: 'Семья' });
  expect(await library.files()).toEqual(['semya/christmas-1992/grandmas-tree.jpg']);
  await library.call('terms.move', { ...folder('Семья/Christmas 1992'), parent: null });
  expect(await library.files()).toEqual(['christmas-1992/grandmas-tree.jpg']);
  await library.call('terms.delete', folder('Christmas 1992'));
  expect(await library.files()).toEqual(['trees/grandmas-tree.jpg']);
  expect(readdirSync(join(library.folder, 'Originals'))).toEqual(['trees']);
  expect((await library.show(first)).id).toBe(1);
});

test('no title or folder leads out of Originals', async () => {
  const library = await libraryOf(3);
  await library.edit(1, { title: '../../x', folder: '../..' });
  await library.edit(2, { title: 'CON', folder: 'aux' });
  await library.edit(3, { title: '', date: '1980s' });
  expect(await library.files()).toEqual(['aux-1/con-1.jpg', 'folder/folder/x.jpg', 'unfiled/1980s/photo-003.jpg']);
});

test('a clash gets a number, which stays when the others go', async () => {
  const library = await libraryOf(3);
  await library.edit([1, 2, 3], { title: 'Picnic', folder: 'A' });
  expect(await library.files()).toEqual(['a/picnic-2.jpg', 'a/picnic-3.jpg', 'a/picnic.jpg']);
  await library.call('trash.put', { selection: { ids: [1] } });
  await library.edit(3, { title: 'PICNIC!', date: '1990' });
  expect(await library.files()).toEqual(['a/picnic-2.jpg', 'a/picnic-3.jpg']);
});

test('two files swap names without either being lost', async () => {
  const library = await libraryOf(2);
  const content = async (id) => readFileSync((await library.show(id)).path);
  const before = [await content(1), await content(2)];
  // Not awaited one by one, so that the mover meets them together.
  await Promise.all([
    library.edit(1, { title: 'between' }),
    library.edit(2, { title: 'photo-001' }),
    library.edit(1, { title: 'photo-002' }),
  ]);
  expect(await library.files()).toEqual(['unfiled/photo-001.jpg', 'unfiled/photo-002.jpg']);
  expect((await library.show(1)).path).toMatch(/photo-002\.jpg$/);
  expect([await content(1), await content(2)]).toEqual(before);
});

test('a foreign file is never overwritten: a new name goes round it, and an undo waits for it', async () => {
  const library = await libraryOf(1);
  const at = (name) => join(library.folder, 'Originals/unfiled', name);
  writeFileSync(at('mine.jpg'), 'foreign');
  await library.edit(1, { title: 'Mine' });
  expect(await library.files()).toEqual(['unfiled/mine-2.jpg', 'unfiled/mine.jpg']);

  writeFileSync(at('photo-001.jpg'), 'in the way');
  await library.call('history.undo');
  await library.call('library.settle');
  expect(await library.call('library.blockedMoves')).toEqual([
    { id: 1, from: at('mine-2.jpg'), to: at('photo-001.jpg'), reason: 'Another file is in the way.' },
  ]);
  expect(await library.show(1)).toMatchObject({ title: 'photo-001', path: at('mine-2.jpg'), availability: 'local' });
  expect([at('mine.jpg'), at('photo-001.jpg')].map((path) => readFileSync(path, 'utf8'))).toEqual([
    'foreign',
    'in the way',
  ]);

  rmSync(at('photo-001.jpg'));
  await library.reopen();
  expect((await library.show(1)).path).toBe(at('photo-001.jpg'));
  expect(await library.call('library.blockedMoves')).toEqual([]);
});

test('a missing file keeps its name from being taken, and moves when it is back', async () => {
  const library = await libraryOf(2);
  const { path } = await library.show(1);
  const away = join(tempFolder(), 'away.jpg');
  renameSync(path, away);
  await library.edit(1, { title: 'One' });
  await library.call('library.settle');
  await library.edit(2, { title: 'photo-001' });
  expect(await library.files()).toEqual(['unfiled/photo-001-2.jpg']);
  expect((await library.show(1)).availability).toBe('missing');
  renameSync(away, path);
  expect(await library.files()).toEqual(['unfiled/one.jpg', 'unfiled/photo-001-2.jpg']);
});

test('companions move with their file and keep their way of naming', async () => {
  const source = tempFolder();
  makePhoto(join(source, 'a.JPG'));
  for (const name of ['a.JPG.xmp', 'a.xmp']) writeFileSync(join(source, name), '<x:xmpmeta xmlns:x="adobe:ns:meta/"/>');
  const library = await openTestLibrary();
  await library.import(source);
  await library.edit(1, { title: 'Harbour', folder: 'Sea' });
  expect(await library.files()).toEqual(['sea/harbour.jpg', 'sea/harbour.jpg.xmp', 'sea/harbour.xmp']);
});

test('a library that is moved elsewhere opens whole', async () => {
  const library = await libraryOf(1);
  await library.close();
  const elsewhere = join(tempFolder(), 'Moved');
  renameSync(library.folder, elsewhere);
  mkdirSync(library.folder);
  const moved = await openTestLibrary(elsewhere);
  expect(await moved.show(1)).toMatchObject({
    path: join(elsewhere, 'Originals/unfiled/photo-001.jpg'),
    availability: 'local',
  });
});
