import { expect, test } from 'vitest';
import { libraryOf } from '../../../test/library.js';

const ids = (...some) => ({ selection: { ids: some } });

test('an album is ordered by hand or by date, and a smart one can be made to keep what it holds', async () => {
  const { call, edit } = await libraryOf(4);
  const items = async (album = 'A') => (await call('albums.show', { album })).items;
  for (const id of [1, 2, 3, 4]) await edit(id, { date: String(2000 - id), rating: id });
  await call('albums.put', { name: 'A', ...ids(2, 1, 4, 3) });
  await call('albums.move', { name: 'A', ...ids(3, 2), before: 4 });
  expect(await items()).toEqual([1, 3, 2, 4]);
  await call('albums.edit', { album: 'A', order: 'by-date' });
  expect(await items()).toEqual([4, 3, 2, 1]);
  await call('albums.move', { name: 'A', ...ids(4), before: null });
  expect(await items()).toEqual([3, 2, 1, 4]);

  await call('albums.add', { name: 'Stars', query: 'rating>=3' });
  await edit(1, { rating: 5 });
  await call('albums.edit', { album: 'Stars', query: null });
  await edit(2, { rating: 5 });
  expect(await items('Stars')).toEqual([4, 3, 1]);
});

test('deleting an album keeps its items, or trashes just those that nothing else uses', async () => {
  const { call, titles } = await libraryOf(5);
  await call('albums.put', { name: 'A', ...ids(1, 2, 3) });
  await call('albums.edit', { album: 'A', story: '![](homereel://item/4)' });
  await call('albums.put', { name: 'B', ...ids(1) });
  await call('albums.edit', { album: 'B', story: '![](homereel://item/2)' });
  expect(await call('albums.delete', { name: 'A' })).toMatchObject({ trashed: 0 });
  await call('history.undo');
  await call('albums.delete', { name: 'A', trashUnused: true });
  expect(await titles('', { trash: true })).toEqual(['photo-003', 'photo-004']);
});

test('sharing an album leaves its items private until they are shared too, and a removed guest leaves nothing open', async () => {
  const { call, edit, show } = await libraryOf(3);
  const who = async (id) => [await show(id)].map(({ audience, guests }) => [audience, ...guests].join())[0];
  await call('guests.add', { name: 'Ann', groups: ['Family'] });
  await expect(edit(1, { guests: ['Anne'] })).rejects.toThrow('no guest or group called “Anne”');
  await edit(2, { audience: 'public' });
  await edit(3, { guests: ['Ann'] });
  await call('albums.put', { name: 'A', ...ids(1, 2, 3) });
  await call('albums.edit', { album: 'A', guests: ['family'] });
  expect(await call('audience.preview', { viewer: 'Ann' })).toMatchObject({
    items: [2, 3],
    withheld: [{ id: 1, reason: 'It is private.' }],
  });
  expect(await call('audience.lagging', { album: 'A' })).toEqual([1, 3]);
  await call('audience.shareItems', { album: 'A' });
  expect(await Promise.all([1, 2, 3].map(who))).toEqual(['guests,Family', 'public', 'guests,Ann,Family']);
  await call('guests.remove', { name: 'Family' });
  expect(await Promise.all([1, 2, 3].map(who))).toEqual(['private', 'public', 'guests,Ann']);
});
