import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { libraryOf, openTestLibrary, withCatalogue } from '../../../test/library.js';
import { makePhoto, setTags, tempFolder } from '../../../test/media.js';
import { editTables } from '#core/catalogue/schema/index';
import { objectTypes } from '#shared/fields/definition';

const editsIn = (library) =>
  withCatalogue(library.folder, (db) =>
    Object.fromEntries(editTables.map((table) => [table, db.prepare(`SELECT * FROM ${table}`).all()])),
  );

const name = fc.constantFrom('Oslo', 'oslo', 'Café', 'cafe', '家族', 'a 2', 'a');
const path = fc.array(name, { minLength: 1, maxLength: 2 }).map((levels) => levels.join('/'));
const taxonomy = fc.constantFrom('folder', 'folder', 'tag');
const term = fc.record({ taxonomy, path });
const selection = fc.record({ ids: fc.subarray([1, 2, 3, 4], { minLength: 1 }) });
const id = fc.integer({ min: 1, max: 4 });
const key = fc.constant('note');
const definition = fc.record({ type: fc.constantFrom('text', 'number', 'json'), many: fc.boolean() });
const dropMisfits = fc.constant(true);
const command = (commandName, input) => fc.tuple(fc.constant(commandName), fc.record(input));
const anyCommand = fc.oneof(
  command('items.edit', { selection, title: name }),
  command('items.edit', { selection, folder: path }),
  command('items.edit', {
    selection,
    date: fc.constantFrom('1987', 'summer 92', null),
    rating: fc.integer({ min: -1, max: 5 }),
  }),
  command('items.edit', { selection, add: fc.array(term, { maxLength: 2 }), remove: fc.array(term, { maxLength: 1 }) }),
  command('items.edit', { selection, set: fc.record({ note: fc.jsonValue({ maxDepth: 1 }) }) }),
  command('terms.rename', { taxonomy, path: name, name }),
  command('terms.move', { taxonomy, path, parent: fc.option(name), before: fc.option(name, { nil: undefined }) }),
  command('terms.delete', { taxonomy, path: name }),
  command('albums.put', { name, selection }),
  command('albums.delete', { name }),
  command('trash.put', { selection }),
  command('trash.restore', { selection }),
  command('terms.merge', { taxonomy, paths: fc.array(name, { minLength: 1, maxLength: 2 }), into: path }),
  command('taxonomies.add', { name, tree: fc.boolean() }),
  command('taxonomies.delete', { taxonomy: name }),
  command('fields.add', { key, definition, dropMisfits }),
  command('fields.edit', { key, definition, dropMisfits }),
  command('fields.delete', { key }),
  command('meta.add', { on: fc.constantFrom(...objectTypes), id, key, value: name }),
  command('comments.add', { on: fc.constant('item'), id, text: name, author: name }),
  command('guests.add', { name, groups: fc.array(name, { maxLength: 1 }) }),
  command('guests.remove', { name }),
  command('items.edit', { selection, guests: fc.array(name, { maxLength: 1 }) }),
  command('albums.add', { name, query: fc.constantFrom('tag:oslo', 'folder:a OR album:cafe') }),
  command('searches.add', { name, query: fc.constant('folder:oslo') }),
  command('history.restore', { on: fc.constant('item'), id, to: fc.constant(1) }),
);

test('any run of commands, undone and redone, gives back the same catalogue and the same files', async () => {
  const library = await libraryOf(4);
  const contents = await Promise.all([1, 2, 3, 4].map(async (id) => readFileSync((await library.show(id)).path)));
  async function state() {
    const files = await library.files();
    const items = await library.call('items.get', { ids: [1, 2, 3, 4] });
    items.forEach((item, index) => expect(readFileSync(item.path).equals(contents[index])).toBe(true));
    expect(await library.call('library.blockedMoves')).toEqual([]);
    return { edits: editsIn(library), files, items, found: await library.titles('cafe OR 家') };
  }
  const start = await state();
  const steps = () => library.events.filter(({ action }) => action === 'do').length;

  await fc.assert(
    fc.asyncProperty(fc.array(anyCommand, { minLength: 8, maxLength: 24 }), async (run) => {
      const before = steps();
      for (const [commandName, input] of run) {
        await library
          .call(commandName, input)
          .catch(({ code }) => expect(['not-found', 'exists', 'usage', 'bad-value', 'bad-query']).toContain(code));
      }
      const made = steps() - before;
      const repeat = async (action) => {
        for (let step = 0; step < made; step++) await library.call(action);
        return state();
      };
      const end = await state();
      expect(await repeat('history.undo')).toEqual(start);
      expect(await repeat('history.redo')).toEqual(end);
      expect(await repeat('history.undo')).toEqual(start);
    }),
    { seed: 2, numRuns: 40 },
  );
});

test('undo and redo survive a restart, and a new step ends redo', async () => {
  const library = await libraryOf(1);
  await library.edit(1, { title: 'First' });
  await library.reopen();
  expect(await library.call('history.undo')).toEqual({ label: 'Changed the title of 1 item' });
  await library.reopen();
  expect(await library.files()).toEqual(['unfiled/photo-001.jpg']);
  expect(await library.call('history.redo')).toEqual({ label: 'Changed the title of 1 item' });
  expect(await library.files()).toEqual(['unfiled/first.jpg']);
  await library.call('history.undo');
  await library.edit(1, { rating: 3 });
  expect(await library.call('history.redo')).toEqual({ label: null });
});

test('an edit that changes nothing, or is refused, is no step and keeps redo', async () => {
  const library = await libraryOf(1);
  await library.edit(1, { rating: 3 });
  await library.call('history.undo');
  expect(await library.edit(1, { audience: 'private', rating: 0 })).toEqual({ changed: 0 });
  await expect(library.edit(1, { title: 'Lost', add: [{ taxonomy: 'colour', path: 'red' }] })).rejects.toThrow(
    /colour/,
  );
  await expect(library.edit([1, 99], { title: 'Lost' })).rejects.toThrow('There is no item 99.');
  await expect(library.edit([1, 2 ** 40], { title: 'Lost' })).rejects.toThrow(`There is no item ${2 ** 40}.`);
  for (const id of [0, 1.5, '1'])
    await expect(library.edit([1, id], { title: 'Lost' })).rejects.toMatchObject({ code: 'usage' });
  expect(await library.titles()).toEqual(['photo-001']);
  expect(await library.call('history.next')).toEqual({ undo: 'Added 1 item', redo: 'Gave 1 item 3 stars' });
});

test('an id that is gone is refused, among its neighbours or far from them', async () => {
  const library = await libraryOf(12);
  await library.call('trash.put', { selection: { ids: [2] } });
  await library.call('trash.empty');
  for (const ids of [[3, 2, 1], [12, 2], [2]])
    await expect(library.edit(ids, { rating: 1 })).rejects.toThrow('There is no item 2.');
  for (const ids of [[1, 3, 3], [4, 6], [12, 5], []])
    expect(await library.edit(ids, { rating: 1 })).toEqual({ changed: new Set(ids).size });
});

test('undoing an import keeps its items in the trash, whole, and putting one back gives it its terms', async () => {
  const photo = makePhoto(join(tempFolder(), 'a.jpg'));
  setTags(photo, ['-XMP-dc:Subject=boat']);
  const bytes = readFileSync(photo);
  const library = await openTestLibrary();
  await library.import(photo, { mode: 'move', changes: { folder: 'Family/Sea', album: 'Trips' } });
  await library.call('history.undo');

  expect(await library.files()).toEqual([]);
  expect(await library.call('terms.list', { taxonomy: 'folder' })).toEqual([]);
  expect(await library.call('albums.list')).toEqual([]);
  const [trashed] = await library.call('items.list', { trash: true });
  expect(readFileSync(trashed.path)).toEqual(bytes);

  await library.call('trash.restore', { selection: { ids: [trashed.id] } });
  expect(await library.files()).toEqual(['family/sea/a.jpg']);
  expect((await library.show(1)).terms).toMatchObject({ folder: ['Family/Sea'], tag: ['boat'] });
});
