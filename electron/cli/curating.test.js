import { expect, test } from 'vitest';
import { cliFor } from '../../test/cli.js';
import { libraryOf } from '../../test/library.js';
import { copiable, usuallyCopied, valuesOf } from '#shared/copy-values';

const beach = { taxonomy: 'tag', path: 'beach' };
const anna = { taxonomy: 'person', path: 'Anna' };

async function copy({ call, edit }, from, to, parts) {
  await edit(to, await valuesOf(call, from, { ids: [to] }, parts));
}

test('every kind of date is copied as it is, and an item with none clears nothing', async () => {
  const library = await libraryOf(3);
  const typed = ['1987', 'summer 92', 'c. 1975', '1980s', 'before 1960', '1990-1995', '2008-10-22T16:28:39+02:00'];
  for (const date of typed) {
    await library.edit(1, { date });
    await copy(library, 1, 2, usuallyCopied);
    await copy(library, 3, 2, usuallyCopied);
    const [from, to] = [await library.show(1), await library.show(2)];
    expect([to.date, to.offset], date).toEqual([from.date, from.offset]);
  }
});

test('a copy of everything adds terms, passes over read-only fields, and never shares', async () => {
  const library = await libraryOf(3);
  const { call, edit, show } = library;
  await call('fields.add', { key: 'box', definition: { label: 'Box' } });
  await call('fields.add', { key: 'scanner', definition: { label: 'Scanner', readOnly: true } });
  const set = { box: '7', scanner: 'V600' };
  await edit(1, { title: 'Picnic', folder: 'Trips', add: [anna], set, force: true, audience: 'public', rating: 5 });
  await edit(2, { add: [beach], description: 'Its own' });
  await copy(library, 1, 2, copiable);
  const item = await show(2);
  expect(item).toMatchObject({ title: 'Picnic', description: 'Its own', audience: 'private', rating: null });
  expect(item.terms).toMatchObject({ folder: ['Trips'], tag: ['beach'], person: ['Anna'] });
  expect([item.fields.box, item.fields.scanner ?? null]).toEqual(['7', null]);
  await expect(copy(library, 99, 2, copiable)).rejects.toThrow('There is no item 99.');
});

test('a favourite follows its term’s new name, and frees its key when the term goes', async () => {
  const { call } = await libraryOf(3);
  const key = 'curate.favourites';
  await call('config.set', { key, value: [beach, null, anna] });
  await call('terms.rename', { ...beach, name: 'seaside' });
  await call('terms.delete', anna);
  expect(await call('config.get', { key })).toEqual([{ taxonomy: 'tag', path: 'seaside' }, null, null]);
  await call('history.undo');
  expect((await call('config.get', { key }))[2]).toEqual(anna);
  await expect(call('config.set', { key, value: [{ taxonomy: 'pets', path: 'Rex' }] })).rejects.toThrow(/pets/);
});

test('the command line copies values under its other options, and sets the favourites @third2', async () => {
  const library = await libraryOf(3);
  await library.edit(1, { title: 'Picnic', date: '1987', add: [beach, anna] });
  await library.close();
  const cli = cliFor(library.folder);
  expect(await cli.json('edit', 2, 3, '--like', 1, '--remove', 'tag=Beach', '--add', 'tag=boat')).toEqual({
    changed: 2,
  });
  const copied = { title: 'photo-003', date: '1987', terms: { tag: ['boat'], person: ['Anna'] } };
  expect(await cli.json('show', 3)).toMatchObject(copied);
  expect((await cli.attempt('edit', 2, '--like', 1, '--copy', 'audience')).stdout).toContain('Choose from date');
  expect(await cli.json('config', 'set', 'curate.favourites', JSON.stringify([anna]))).toEqual([anna]);
});
