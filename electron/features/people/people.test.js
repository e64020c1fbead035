import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { libraryOf } from '../../../test/library.js';
import { filesIn, tempFolder } from '../../../test/media.js';

const anna = { taxonomy: 'person', path: 'Anna' };
const aged5 = '1990-03/1991-03';

test('a birth date gives ages, and an age gives a date wherever one is typed', async () => {
  const library = await libraryOf(2);
  const { call } = library;
  await library.edit([1, 2], { add: [anna, { taxonomy: 'person', path: 'Ben' }] });
  await library.edit(1, { date: 'summer 92' });
  await expect(library.edit(2, { date: 'Anna aged 5' })).rejects.toThrow('Anna has no birth date yet');
  await call('terms.edit', { ...anna, born: '14 March 1985' });
  expect((await library.show(1)).ages).toEqual({ Anna: '7' });
  expect((await library.show(2)).ages).toEqual({});

  await library.edit(2, { date: 'Anna aged 5' });
  expect(await library.show(2)).toMatchObject({ date: aged5, ages: { Anna: '5' } });
  expect(await library.titles('date:"Anna aged 5"')).toEqual(['photo-002']);
  await call('albums.add', { name: 'School', date: 'Anna, 5' });
  expect((await call('albums.list'))[0].date).toBe(aged5);
  await call('fields.add', { on: 'item', key: 'printed', definition: { type: 'date' } });
  await library.edit(1, { set: { printed: 'Anna at 5' } });
  expect((await library.show(1)).fields.printed).toBe(aged5);
  expect(await library.titles('field.printed:"Anna aged 5"')).toEqual(['photo-001']);

  await expect(call('terms.add', { taxonomy: 'tag', path: 'Sea', born: '1985' })).rejects.toThrow('Only a person');
  await expect(call('terms.edit', { ...anna, born: '3/4/85' })).rejects.toThrow('more than one way');
  await call('terms.edit', { ...anna, born: '' });
  expect((await library.show(1)).ages).toEqual({});
  await call('history.undo');
  await call('terms.merge', { taxonomy: 'person', paths: ['Anna'], into: 'Anna Berg' });
  expect((await library.show(1)).ages).toEqual({ 'Anna Berg': '7' });
});

test('no export holds a birth date until the field is marked for export', async () => {
  const library = await libraryOf(2);
  await library.call('terms.add', { ...anna, born: '14 March 1985' });
  await library.edit(1, { add: [anna], date: 'Anna aged 5', audience: 'public' });
  async function exported() {
    const to = join(tempFolder(), 'site');
    await library.call('export.run', { to });
    const own = filesIn(to).filter((name) => !/gallery\.|\.woff2$/.test(name));
    return own.map((name) => readFileSync(join(to, name), 'latin1')).join();
  }
  const birthday = /1985|03-14|14 Mar/;
  const usual = await exported();
  expect(usual).toMatch('Anna');
  expect(usual).not.toMatch(birthday);
  await library.call('fields.edit', { on: 'term', key: 'born', definition: { exported: true } });
  expect(await exported()).toMatch(birthday);
});
