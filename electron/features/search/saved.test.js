import { expect, test } from 'vitest';
import { libraryOf } from '../../../test/library.js';

const tag = (path) => ({ taxonomy: 'tag', path });

test('a saved search and a smart album follow a term that is renamed, moved or merged', async () => {
  const library = await libraryOf(3);
  await library.edit([1, 2], { add: [tag('Trips/Oslo')] });
  await library.edit(2, { add: [tag('blurred')] });
  const query = 'tag:"Trips/Oslo" -tag:blurred';
  await library.call('searches.add', { name: 'Good ones', query });
  await library.call('albums.add', { name: 'Oslo', query });
  const now = async () => [
    (await library.call('searches.list'))[0].query,
    (await library.call('albums.list'))[0].items,
  ];
  expect(await now()).toEqual([query, [1]]);

  await library.call('terms.rename', { ...tag('Trips'), name: 'Our trips' });
  await library.call('terms.merge', { taxonomy: 'tag', paths: ['blurred'], into: 'poor' });
  expect(await now()).toEqual(['tag:"Our trips/Oslo" -tag:poor', [1]]);
  expect(await library.titles('album:oslo')).toEqual(['photo-001']);
  await library.call('history.undo');
  await library.call('history.undo');
  expect(await now()).toEqual([query, [1]]);
});

test('a query that cannot be answered is not saved, and a smart album cannot look in itself', async () => {
  const library = await libraryOf(1);
  await expect(library.call('searches.add', { name: 'A', query: 'colour:red' })).rejects.toMatchObject({
    code: 'bad-query',
  });
  await library.call('albums.add', { name: 'A', query: 'album:B' });
  await expect(library.call('albums.add', { name: 'B', query: '-album:A' })).rejects.toThrow('cannot look in itself');
  await expect(library.call('albums.put', { name: 'A', selection: { ids: [1] } })).rejects.toThrow('smart album');
  expect(await library.call('searches.list')).toEqual([]);
});

test('suggestions complete keys, terms and values', async () => {
  const library = await libraryOf(2);
  await library.call('taxonomies.add', { name: 'Events', tree: true });
  await library.call('fields.add', { key: 'format', definition: { type: 'choice', choices: ['VHS', 'Hi8'] } });
  await library.edit(1, { add: [{ taxonomy: 'events', path: 'Weddings/Anna & Bo' }], set: { format: 'hi8' } });
  const offered = async (text) =>
    (await library.call('search.complete', { text })).completions.map((each) => each.text);
  expect(await offered('boat eve')).toEqual(['events:']);
  expect(await offered('ann')).toEqual(['events:"Weddings/Anna & Bo"']);
  expect(await offered('events:wed')).toEqual(['events:Weddings', 'events:"Weddings/Anna & Bo"']);
  expect(await offered('form')).toEqual(['field.format:']);
  expect(await offered('field.format:h')).toEqual(['field.format=Hi8']);
  expect(await offered('"* (')).toEqual([]);
});
