import { expect, test } from 'vitest';
import { libraryOf } from '../../../test/library.js';

const tag = (path) => ({ taxonomy: 'tag', path });

test('a selection’s summary tells shared from mixed, and puts the most used tags first', async () => {
  const library = await libraryOf(3);
  await library.edit([1, 2, 3], { date: 'summer 92', add: [tag('slides')] });
  await library.edit(1, { rating: 4, add: [tag('boat')], folder: 'Sea' });
  expect(await library.call('items.summary', { selection: { where: 'slides' } })).toMatchObject({
    count: 3,
    date: { mixed: false, value: '1992-22' },
    rating: { mixed: true },
    terms: {
      tag: [
        { path: 'slides', count: 3 },
        { path: 'boat', count: 1 },
      ],
      folder: [{ path: 'Sea', count: 1, home: 1 }],
    },
  });
});

test('a field’s key that cannot be used is named', async () => {
  const library = await libraryOf(1);
  await expect(library.edit(1, { set: { 'a b ': 1 } })).rejects.toThrow('“a b ” cannot be used. A key is one line');
});
