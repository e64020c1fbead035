import fc from 'fast-check';
import { expect, test } from 'vitest';
import { libraryOf, withCatalogue } from '../../../test/library.js';
import { objectTypes } from '#shared/fields/definition';
import { limits } from '#shared/item';

/** Each kind of object has one with the id 1. */
async function withEveryObject() {
  const library = await libraryOf(2);
  await library.call('albums.add', { name: 'Best' });
  await library.call('terms.add', { taxonomy: 'tag', path: 'boat' });
  await library.call('guests.add', { name: 'Ann' });
  await library.call('comments.add', { on: 'item', id: 1, text: 'Nice' });
  return library;
}

test('any JSON value comes back exactly, under every kind of object, and after undo and redo', async () => {
  const { call } = await withEveryObject();
  const awkward = [
    0,
    false,
    '',
    null,
    [],
    {},
    '\\"\\',
    '🎂\0',
    '\ud800',
    '007',
    1e21,
    [[['a']]],
    JSON.parse('{"__proto__":1}'),
  ];
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...objectTypes), fc.jsonValue({ stringUnit: 'binary' }), async (on, value) => {
      const which = { on, id: 1, key: 'wp:any key' };
      const { id } = await call('meta.add', { ...which, value });
      await call('history.undo');
      await call('history.redo');
      expect(JSON.stringify(await call('meta.get', which))).toBe(JSON.stringify([value]));
      expect(await call('meta.delete', { ...which, value })).toEqual({ changed: 1 });
      await expect(call('meta.getValue', { id })).rejects.toMatchObject({ code: 'not-found' });
    }),
    { seed: 6, numRuns: 120, examples: awkward.map((value) => ['item', value]) },
  );
});

test('add, get, update and delete, by key, by value and by id', async () => {
  const { call, show, titles } = await withEveryObject();
  const key = { on: 'item', id: 1, key: 'seen_by' };
  const { id } = await call('meta.add', { ...key, value: 'Ann' });
  await call('meta.add', { ...key, value: 'Bo' });
  await expect(call('meta.add', { ...key, value: 'Cy', unique: true })).rejects.toMatchObject({ code: 'exists' });
  expect(await call('meta.update', { ...key, old: 'Nobody', value: 'Cy' })).toEqual({ changed: 0 });
  expect(await call('meta.update', { ...key, old: 'Bo', value: 'Cy' })).toEqual({ changed: 1 });
  await call('meta.updateValue', { id, value: 'Anna' });
  await call('meta.add', { ...key, key: '_secret', value: 'zebra' });
  expect(await call('meta.all', { on: 'item', id: 1 })).toEqual({ seen_by: ['Anna', 'Cy'], _secret: ['zebra'] });
  expect((await show(1)).fields).toEqual({ seen_by: ['Anna', 'Cy'] });
  expect([await titles('anna'), await titles('zebra')]).toEqual([['photo-001'], []]);

  await call('meta.update', { ...key, id: 2, value: 'Di' });
  expect(await call('meta.delete', { ...key, id: 'all' })).toEqual({ changed: 3 });
  await call('fields.add', { key: 'seen_by', definition: { default: 'Nobody' } });
  expect([await call('meta.get', key), await call('meta.exists', key)]).toEqual([['Nobody'], false]);
});

test('a value past a limit is refused', async () => {
  const { call } = await withEveryObject();
  const add = (value) => call('meta.add', { on: 'item', id: 1, key: 'big', value });
  await expect(add('x'.repeat(limits.value))).rejects.toThrow('1,000,000 characters at most');
  await expect(add(JSON.parse('['.repeat(5000) + ']'.repeat(5000)))).rejects.toThrow('100 deep at most');
});

test('an object that goes takes its values, and emptying the trash takes its history too', async () => {
  const library = await withEveryObject();
  const { call } = library;
  for (const on of objectTypes) await call('meta.add', { on, id: 1, key: 'note', value: `about the ${on}` });
  await call('albums.delete', { name: 'Best' });
  await call('terms.delete', { taxonomy: 'tag', path: 'boat' });
  await call('guests.remove', { name: 'Ann' });
  await call('trash.put', { selection: { ids: [1] } });
  await call('trash.empty');
  withCatalogue(library.folder, (db) => {
    expect(db.prepare('SELECT * FROM meta').all()).toEqual([]);
    expect(JSON.stringify(db.prepare('SELECT * FROM change').all())).not.toMatch(/about the item|Nice/);
  });
});
