import { expect, test } from 'vitest';
import { libraryOf } from '../../../test/library.js';

const folder = (path) => ({ taxonomy: 'folder', path });
const tree = async (library) =>
  (await library.call('terms.list', { taxonomy: 'folder' })).map(({ path, count }) => `${path} ${count}`);

test('a count takes in subfolders, each item once, and leaves out the trash', async () => {
  const library = await libraryOf(3);
  await library.edit([1, 2, 3], { folder: 'Family/Sea' });
  await library.edit(1, { add: [folder('family/Hills'), folder('FAMILY')] });
  await library.call('trash.put', { selection: { ids: [3] } });
  expect(await tree(library)).toEqual(['Family 2', 'Family/Hills 1', 'Family/Sea 2']);
});

test('the first folder is the home; moving replaces only that', async () => {
  const library = await libraryOf(1);
  const folders = async () => (await library.show(1)).terms.folder;
  await library.edit(1, { add: [folder('C'), folder('B'), folder('A')] });
  expect(await folders()).toEqual(['C', 'B', 'A']);
  await library.edit(1, { folder: 'D' });
  expect(await folders()).toEqual(['D', 'B', 'A']);
  await library.edit(1, { folder: 'A', add: [folder('D')] });
  expect(await folders()).toEqual(['A', 'B', 'D']);
  await library.edit(1, { remove: [folder('A')] });
  expect(await library.files()).toEqual(['b/photo-001.jpg']);
});

test('folders are alphabetical until ordered by hand', async () => {
  const library = await libraryOf(1);
  for (const name of ['Tape 10', 'Tape 9', 'attic']) await library.call('terms.add', folder(name));
  expect(await tree(library)).toEqual(['attic 0', 'Tape 9 0', 'Tape 10 0']);
  await library.call('terms.move', { ...folder('attic'), parent: null, after: 'Tape 9' });
  await library.call('terms.add', folder('Added later'));
  expect(await tree(library)).toEqual(['Tape 9 0', 'attic 0', 'Tape 10 0', 'Added later 0']);
});

test('a cycle and a twin are refused, and a slash can be part of a name', async () => {
  const library = await libraryOf(1);
  for (const path of ['A/B', 'B']) await library.call('terms.add', folder(path));
  await expect(library.call('terms.move', { ...folder('A'), parent: 'A/B/C' })).rejects.toThrow('inside itself');
  await expect(library.call('terms.move', { ...folder('B'), parent: 'A' })).rejects.toThrow('already');
  await expect(library.call('terms.rename', { ...folder('B'), name: 'a' })).rejects.toThrow('already');
  expect(await library.call('terms.rename', { ...folder('B'), name: 'AC/DC' })).toEqual({ path: 'AC\\/DC' });
  expect(await tree(library)).toEqual(['A 0', 'A/B 0', 'AC\\/DC 0']);
});
