import fc from 'fast-check';
import { expect, test } from 'vitest';
import { libraryOf, withCatalogue } from '../../../test/library.js';

const tag = (path) => ({ taxonomy: 'tag', path });
const told = ({ changes }) =>
  Object.fromEntries(
    changes.map(({ label, words }) => [
      label,
      words.map(({ text, is }) => ({ same: '', removed: '−', added: '+' })[is] + text),
    ]),
  );

test('an item lists its changes, with long text word by word', async () => {
  const library = await libraryOf(2);
  await library.call('fields.add', { key: 'tape_no', definition: { type: 'number', label: 'Tape no.' } });
  await library.call('fields.add', { key: 'views', definition: { history: false } });
  await library.edit([1, 2], { description: 'The red boat', add: [tag('sea')], set: { tape_no: 7, views: 1 } });
  await library.edit(1, { description: 'The blue boat', date: 'summer 92', set: { tape_no: 8 } });
  await library.edit(1, { rating: 5 });
  await library.call('history.undo');
  await library.call('terms.delete', tag('sea'));

  const history = await library.call('history.of', { on: 'item', id: 1 });
  expect(history.map(told)).toEqual([
    { Tags: ['−sea'] },
    { Description: ['The ', '−red', '+blue', ' boat'], Date: ['+Summer 1992'], 'Tape no.': ['−7', '+8'] },
    { Description: ['+The red boat'], Tags: ['+sea'], 'Tape no.': ['+7'] },
    { Title: ['+photo-001'], 'Who can see': ['+Private'] },
  ]);
  expect(history[1].changes.at(-1)).toMatchObject({ key: 'field.tape_no', from: [7], to: [8] });
});

test('restoring goes by a date, makes a deleted term again, and shows the item to nobody new unless asked', async () => {
  const library = await libraryOf(1);
  await library.edit(1, { title: 'Last week', audience: 'public', folder: 'Trips/Oslo' });
  withCatalogue(library.folder, (db) => db.exec(`UPDATE step SET at = '2020-03-04T12:00:00Z'`));
  await library.edit(1, { title: 'Today', audience: 'private' });
  await library.call('terms.delete', { taxonomy: 'folder', path: 'Trips' });
  const restore = (to, share) => library.call('history.restore', { on: 'item', id: 1, to, share });

  await expect(restore('1 March 2020')).rejects.toThrow('no history from');
  expect(await restore('10 March 2020')).toMatchObject({ restored: ['Title', 'Folders'], kept: [{ key: 'audience' }] });
  expect((await library.show(1)).audience).toBe('private');
  expect(await library.files()).toEqual(['trips/oslo/last-week.jpg']);
  await restore(2, true);
  expect((await library.show(1)).audience).toBe('public');
  expect(await library.call('history.undo', { through: 5 })).toEqual({ label: '2 steps' });
  expect(await library.files()).toEqual(['unfiled/today.jpg']);
});

const name = fc.constantFrom('Oslo', 'Café', 'a/b');
const some = (shape) => fc.record(shape, { requiredKeys: [] });
const terms = (taxonomy) => fc.array(fc.record({ taxonomy, path: name }), { maxLength: 2 });
const values = {
  set: some({ note: fc.jsonValue({ maxDepth: 1 }), names: fc.subarray(['x', 'y', 'z']) }),
  unset: fc.subarray(['note']),
};
const audience = fc.oneof(
  some({ audience: fc.constantFrom('private', 'public') }),
  fc.record({ guests: fc.subarray(['Ann', 'Bo']) }),
);
const date = fc.constantFrom('1987', '1992-07-14T10:00:00+02:00', '1992-07-14T10:00:00', null);
const selection = fc.record({ ids: fc.shuffledSubarray([1, 2, 3], { minLength: 1 }) });
const command = (commandName, fixed, ...parts) =>
  fc.tuple(...parts).map((inputs) => [commandName, Object.assign({}, fixed, ...inputs)]);
const itemTerms = terms(fc.constantFrom('tag', 'folder'));
const anyEdit = fc.oneof(
  command(
    'items.edit',
    {},
    fc.record({ selection }),
    audience,
    some({ title: name, date, folder: name, add: itemTerms, remove: itemTerms, ...values }),
  ),
  command(
    'albums.edit',
    { album: 'A' },
    audience,
    some({ story: name, date, cover: fc.constantFrom(1, 2, null), add: terms(fc.constant('tag')), ...values }),
  ),
  command('albums.put', { name: 'A' }, fc.record({ selection })),
  command('albums.take', { name: 'A' }, fc.record({ selection })),
  command('terms.edit', { taxonomy: 'person', path: 'Eve' }, some({ slug: name, description: name, ...values })),
);

test('after any edits, every earlier state of an item, an album and a term can be restored', async () => {
  const library = await libraryOf(3);
  const { call } = library;
  await call('albums.add', { name: 'A' });
  const { id: term } = await call('terms.add', { taxonomy: 'person', path: 'Eve' });
  for (const guest of ['Ann', 'Bo']) await call('guests.add', { name: guest });
  for (const on of ['item', 'album', 'term'])
    await call('fields.add', { on, key: 'names', definition: { many: true } });
  const objects = [
    ['item', 1, async () => ({ ...(await library.show(1)), path: null, availability: null })],
    ['album', 1, () => call('albums.show', { album: 1 })],
    ['term', term, () => call('terms.show', { term })],
  ];
  const run = async (edits) => {
    for (const [commandName, input] of edits) await call(commandName, input);
  };
  const edits = fc.array(anyEdit, { minLength: 2, maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(edits, edits, async (earlier, later) => {
      await run(earlier);
      const [{ step }] = await call('history.steps', { limit: 1 });
      const then = await Promise.all(objects.map(([, , read]) => read()));
      await run(later);
      for (const [at, [on, id, read]] of objects.entries()) {
        expect((await call('history.restore', { on, id, to: step, share: true })).kept).toEqual([]);
        expect(await read()).toEqual(then[at]);
      }
    }),
    { seed: 7, numRuns: 30 },
  );
});
