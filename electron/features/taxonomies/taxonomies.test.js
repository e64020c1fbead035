import { expect, test } from 'vitest';
import { libraryOf } from '../../../test/library.js';

const event = (path) => ({ taxonomy: 'events', path });

test('a taxonomy takes only what it is for, and its key is no word of the query language', async () => {
  const library = await libraryOf(1);
  await expect(library.call('taxonomies.add', { name: 'Date' })).rejects.toThrow('means something else');
  expect(await library.call('taxonomies.add', { name: '8mm Reels', kinds: ['video'] })).toMatchObject({
    key: '8mm-reels',
  });
  await expect(library.edit(1, { add: [{ taxonomy: '8mm-reels', path: 'A' }] })).rejects.toThrow('only for videos');
  await library.call('taxonomies.edit', { taxonomy: '8mm reels', kinds: null });
  await expect(library.edit(1, { add: [{ taxonomy: '8mm-reels', path: 'A/B' }] })).rejects.toThrow('flat list');
  await library.edit(1, { add: [{ taxonomy: '8mm-reels', path: 'Red one' }] });
  expect(await library.titles('8mm-reels:red-one')).toEqual(['photo-001']);
  await expect(library.call('albums.add', { name: 'A', add: [{ taxonomy: '8mm-reels', path: 'A' }] })).rejects.toThrow(
    'not for albums',
  );
  const internal = (await library.call('taxonomies.list')).filter((each) => each.internal);
  expect(internal.map(({ key }) => key)).toEqual(['folder', 'subset', 'place']);
});

test('merging hands on items, albums, children and fields, and a cycle is refused', async () => {
  const library = await libraryOf(2);
  await library.call('taxonomies.add', { name: 'Events', tree: true, albums: true });
  await library.call('fields.add', { on: 'term', key: 'start', definition: { type: 'date', taxonomies: ['Events'] } });
  await library.call('terms.add', { ...event('Marriages'), description: 'All of them', set: { start: 'June 1987' } });
  await library.edit(1, { add: [event('Marriages/Anna')] });
  await library.edit(2, { add: [event('Weddings/Anna')] });
  await library.call('albums.add', { name: 'Vows', add: [event('Marriages')] });
  await expect(library.call('terms.move', { ...event('Weddings'), parent: 'Weddings/Anna' })).rejects.toThrow(
    'inside itself',
  );
  await expect(
    library.call('terms.merge', { taxonomy: 'events', paths: ['Weddings'], into: 'Weddings/Anna' }),
  ).rejects.toThrow('inside it');

  await library.call('terms.merge', { taxonomy: 'events', paths: ['Marriages'], into: 'Weddings' });
  expect(await library.call('terms.show', { term: event('Weddings') })).toMatchObject({
    count: 2,
    description: 'All of them',
    fields: { start: '1987-06' },
    children: [{ name: 'Anna', count: 2 }],
    albums: [{ name: 'Vows' }],
  });

  expect(await library.call('taxonomies.delete', { taxonomy: 'events' })).toEqual({ deleted: 2 });
  expect(await library.call('fields.list')).toEqual([]);
  await library.call('history.undo');
  expect(await library.titles('events:Weddings')).toHaveLength(2);
});
