import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { libraryOf, openTestLibrary } from '../../../test/library.js';
import { corpus, makePhoto, makePhotos, tempFolder } from '../../../test/media.js';
import { aged } from '../../../test/workers.js';

const idsOf = (stack) => stack.members.map(({ id }) => id);
const withHelp = (library) => ({
  ...library,
  stack: (...ids) => library.call('stacks.add', { selection: { ids } }),
  stacks: async () => (await library.call('stacks.list')).map(idsOf),
  cells: async (view) => library.find({ stacked: true, ...view }),
  exported: async (input) => (await library.call('audience.preview', input)).items,
});
const six = async () => withHelp(await libraryOf(6));

test('stacking, pairing and taking apart are steps, with a history', async () => {
  const { call, stack, stacks, show } = await six();
  await stack(2, 1);
  await stack(3, 1);
  expect(await stacks()).toEqual([[3, 1, 2]]);
  await call('stacks.top', { id: 2 });
  await call('stacks.take', { selection: { ids: [3] } });
  await call('stacks.pair', { selection: { ids: [2, 3, 4, 5] } });
  expect(await stacks()).toEqual([
    [2, 1, 3],
    [4, 5],
  ]);
  expect((await show(5)).stack.members.map(({ role }) => role)).toEqual(['front', 'back']);
  await expect(call('stacks.pair', { selection: { ids: [6] } })).rejects.toThrow(/even number/);
  await expect(call('stacks.pair', { selection: { ids: [6, 5] } })).rejects.toThrow(/in a stack already/);
  await expect(stack(6)).rejects.toThrow(/two items/);

  await call('stacks.split', { selection: { ids: [1, 5] } });
  expect(await stacks()).toEqual([]);
  await call('history.undo');
  expect(await stacks()).toHaveLength(2);

  const [paired] = await call('history.of', { on: 'item', id: 3 });
  expect(paired.changes).toMatchObject([{ label: 'Stack', words: [{ text: 'In a stack: Back', is: 'added' }] }]);
  await call('stacks.take', { selection: { ids: [3] } });
  await call('history.restore', { on: 'item', id: 3, to: paired.step });
  expect((await show(3)).stack.members.at(-1)).toEqual({ id: 3, role: 'back' });
});

test('every count in the window is the number of cells that a click shows, and list has every item', async () => {
  const { call, stack, cells, edit, titles } = await six();
  await stack(3, 1, 5);
  await edit([1, 5, 6], { folder: 'Box', rating: 4 });
  await call('albums.put', { name: 'Best', selection: { ids: [1, 2, 3] } });
  expect(await titles()).toHaveLength(6);
  expect(await cells()).toEqual([2, 3, 4, 6]);
  expect(await cells({ query: 'folder:Box' })).toEqual([1, 6]);
  const opened = await call('items.find', { stacked: true, opened: [1] });
  expect([...opened.ids]).toEqual([2, 3, 1, 5, 4, 6]);
  expect(opened.sections.counts.reduce((sum, count) => sum + count, 0)).toBe(6);

  const { counts, albums } = await call('library.overview');
  expect([counts.everything, counts.unfiled, albums[0].count]).toEqual([4, 3, 2]);
  expect(await call('terms.list', { taxonomy: 'folder', stacked: true })).toMatchObject([{ count: 2 }]);
  expect(await call('terms.list', { taxonomy: 'folder' })).toMatchObject([{ count: 3 }]);
  const options = (await call('search.facets', { query: '' })).flatMap((facet) => facet.options);
  expect(options.length).toBeGreaterThan(5);
  for (const { filter, count } of options) expect(await cells({ query: filter }), filter).toHaveLength(count);
  expect(await cells({ query: 'stack:any -stack:top', stacked: false })).toEqual([1, 5]);
});

test('a top stands for its stack in the trash and in edits, but never shares it more', async () => {
  const { call, stack, stacks, cells, edit, show } = await six();
  await call('guests.add', { name: 'Ann' });
  await edit(3, { audience: 'public', description: 'Love, Gran' });
  await stack(1, 2, 3);
  const selection = { ids: [1], stacks: true };
  const audiences = () => Promise.all([1, 2, 3].map(async (id) => (await show(id)).audience));
  expect(await audiences()).toEqual(['private', 'private', 'public']);
  await call('items.edit', { selection, audience: 'public', date: '1961', description: 'Picnic', folder: 'Box' });
  expect(await audiences()).toEqual(['public', 'private', 'public']);
  expect(await show(3)).toMatchObject({ date: '1961', description: 'Love, Gran', terms: { folder: ['Box'] } });
  await call('items.edit', { selection, guests: ['Ann'] });
  expect(await audiences()).toEqual(['guests', 'private', 'guests']);
  await call('items.edit', { selection, audience: 'private' });
  expect(await audiences()).toEqual(['private', 'private', 'private']);

  expect(await call('trash.put', { selection })).toEqual({ changed: 3 });
  expect(await cells({ trash: true })).toEqual([1, 2, 3]);
  await call('trash.restore', { selection: { ids: [1, 2, 3] } });
  expect(await call('trash.put', { selection: { ids: [1], stacks: { except: [1] } } })).toEqual({ changed: 1 });
  expect(await stacks()).toEqual([[2, 3]]);
  await call('trash.put', { selection: { ids: [2] } });
  await call('trash.empty');
  expect((await show(3)).stack).toBeNull();
});

test('what lies beneath takes its top’s terms, and counts only where nothing else changed', async () => {
  const { call, stack, cells, edit } = await six();
  await stack(1, 2, 3);
  const selection = { ids: [1, 4], stacks: true };
  const sea = [{ taxonomy: 'tag', path: 'sea' }];
  const tagged = () => cells({ query: 'tag:sea', stacked: false });
  expect(await call('items.edit', { selection, add: sea })).toEqual({ changed: 2 });
  expect(await tagged()).toEqual([1, 2, 3, 4]);
  await edit(3, { remove: sea });
  expect(await call('items.edit', { selection, add: sea })).toEqual({ changed: 1 });
  await call('items.edit', { selection, remove: sea, add: sea });
  expect(await tagged()).toEqual([1, 2, 3, 4]);
  await call('items.edit', { selection, remove: sea });
  expect(await tagged()).toEqual([]);
});

test('only a top leaves unless asked, and each member by its own audience', async () => {
  const { call, stack, edit, exported } = await six();
  await edit([1, 2, 5], { audience: 'public' });
  await stack(1, 2, 3);
  await stack(4, 5);
  expect(await exported()).toEqual([1]);
  expect(await exported({ stacks: true })).toEqual([1, 2, 5]);
  expect((await call('publish.plan')).viewers[0].items).toBe(1);
  expect((await call('publish.plan', { stacks: true })).viewers[0].items).toBe(3);

  await call('albums.add', { name: 'A', audience: 'public' });
  await call('albums.put', { name: 'A', selection: { ids: [1, 4], stacks: true } });
  const run = (more) => call('export.run', { albums: ['A'], as: 'files', to: join(tempFolder(), 'out'), ...more });
  expect(await run()).toMatchObject({ items: [1], withheld: [4] });
  expect(await run({ stacks: true })).toMatchObject({ items: [1, 2, 5], withheld: [3, 4] });
  // Sharing an album's items must not reach what lies out of sight.
  expect(await call('audience.lagging', { album: 'A' })).toEqual([4]);
  await call('albums.edit', { album: 'A', story: '![](homereel://item/2)' });
  expect(await exported({ albums: ['A'] })).toEqual([1, 2]);
});

test('an import shows its stacks in the review, makes them in its step, and leaves the user’s alone', async () => {
  const folder = tempFolder();
  const names = ['x.jpg', 'x_a.jpg', 'x_b.jpg', 'y 1992-07-14.jpg', 'z.jpg', 'z_b.jpg', 'z-edited.jpg'];
  const photos = makePhotos(tempFolder(), names.length);
  const put = (at) => (copyFileSync(photos[at], join(folder, names[at])), aged(join(folder, names[at])));
  [0, 1, 2, 3, 4, 5].forEach(put);
  const library = withHelp(await openTestLibrary());
  const { call } = library;
  const named = async () =>
    Promise.all(
      (await library.stacks()).map(async (ids) =>
        (await call('items.get', { ids })).map(({ originalName }) => originalName).join(' '),
      ),
    );

  await call('import.start', { paths: [folder] });
  const { stacks, rows } = await library.reviewed();
  const row = (name) => rows.find((each) => each.name === name);
  expect(stacks).toBe(2);
  expect(row('x_b.jpg').stack).toEqual({ role: 'back', with: expect.arrayContaining(['x.jpg', 'x_a.jpg']) });
  await call('import.edit', { rows: 'all', changes: { stack: false } });
  expect((await call('import.review')).stacks).toBe(0);
  await call('import.edit', { rows: 'all', changes: { stack: true } });
  await call('import.edit', { rows: [row('x.jpg').id], changes: { date: '1961' } });
  await call('import.confirm');
  expect(await named()).toEqual(['x_a.jpg x.jpg x_b.jpg', 'z.jpg z_b.jpg']);
  expect(await library.titles('date:1961 stack:top')).toEqual(['x a']);
  await call('history.undo');
  expect(await named()).toEqual([]);
  await call('history.redo');

  await call('stacks.split', { selection: { where: 'stack:corrected' } });
  put(6);
  await library.import(folder);
  expect(await named()).toEqual(['z.jpg z_b.jpg z-edited.jpg']);
});

test.skipIf(!corpus)('a real RAW lies beneath its JPEG, and dates it (needs the shared corpus)', async () => {
  const folder = tempFolder();
  copyFileSync(join(corpus, 'raw/test.dng'), join(folder, 'a.DNG'));
  makePhoto(join(folder, 'a.jpg'));
  const { call, import: add } = await openTestLibrary();
  await add(['a.DNG', 'a.jpg'].map((name) => aged(join(folder, name))));
  expect(await call('items.list', { stacked: true })).toMatchObject([
    {
      originalName: 'a.jpg',
      date: expect.stringMatching(/^2024-07-04T21:45/),
      stack: { members: [{ role: 'original' }, { role: 'raw' }] },
    },
  ]);
});
