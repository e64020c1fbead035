import { join } from 'node:path';
import { expect, test } from 'vitest';
import { libraryOf, openTestLibrary } from '../../../test/library.js';
import { makePhoto, setTags, tempFolder } from '../../../test/media.js';

test.each([
  [{ type: 'text', max: 8 }, ' a\r\nline ', 'a line', 'far too long', /most is 8/],
  [{ type: 'longtext' }, 'two\r\nlines ', 'two\nlines', { a: 1 }, /is not text/],
  [{ type: 'number', min: 1, whole: true }, '1 200', 1200, '0', /less than 1/],
  [{ type: 'number' }, '−1,5', -1.5, '1,500', /two ways/],
  [{ type: 'boolean' }, 'No', false, 'perhaps', /neither yes nor no/],
  [{ type: 'date', max: '2000' }, 'summer 92', '1992-22', '2001', /latest that is allowed/],
  [{ type: 'choice', choices: ['VHS', 'Hi8'] }, 'hi8 ', 'Hi8', 'Beta', /choices: VHS, Hi8/],
  [{ type: 'link' }, 'example.org/a', 'https://example.org/a', 'javascript:alert(1)', /not a web or mail/],
  [{ type: 'item' }, '#1', 1, 99, /no item 99/],
])('a value for %j is cleaned or refused on every way in', async (definition, typed, stored, bad, reason) => {
  const library = await libraryOf(1);
  await library.call('fields.add', { key: 'x', definition });
  const ways = [
    (x) => library.edit(1, { set: { x } }),
    (value) => library.call('meta.update', { on: 'item', id: 1, key: 'X', value }),
    (x) => library.call('fields.write', { on: 'item', ids: [1], set: { x } }),
  ];
  for (const write of ways) {
    await library.edit(1, { unset: ['x'] });
    await write(typed);
    await expect(write(bad)).rejects.toThrow(reason);
    expect((await library.show(1)).fields).toEqual({ x: stored });
  }
  await expect(library.import(tempFolder(), { changes: { set: { x: bad } } })).rejects.toThrow(reason);
});

test('a new type says first what would not convert, and a deleted field comes back with its values', async () => {
  const library = await libraryOf(3);
  const values = async () => (await library.call('items.list')).map(({ fields }) => fields.tape_no);
  await library.call('fields.add', { key: 'tape_no', definition: {} });
  for (const [at, tape_no] of ['10', '9', 'the red one'].entries()) await library.edit(at + 1, { set: { tape_no } });
  const toNumber = { key: 'tape_no', definition: { type: 'number' } };
  expect(await library.call('fields.check', toNumber)).toMatchObject({
    converted: 2,
    misfits: [{ id: 3, value: 'the red one' }],
  });
  await expect(library.call('fields.edit', toNumber)).rejects.toMatchObject({ code: 'would-lose' });
  expect(await values()).toEqual(['10', '9', 'the red one']);
  await library.call('fields.edit', { ...toNumber, dropMisfits: true });
  expect(await library.titles('', { sort: 'field.tape_no' })).toEqual(['photo-002', 'photo-001', 'photo-003']);

  expect(await library.call('fields.delete', { key: 'tape_no' })).toEqual({ deleted: 2 });
  await library.call('history.undo');
  expect(await values()).toEqual([10, 9, undefined]);
  await library.call('history.undo');
  expect(await values()).toEqual(['10', '9', 'the red one']);
});

test('a keyword rule fills a read-only field by its type, which only force then changes', async () => {
  const library = await openTestLibrary();
  await library.call('fields.add', { key: 'box', definition: { type: 'number', readOnly: true } });
  await library.call('fields.add', { key: 'reel', definition: { kinds: ['video'] } });
  await library.call('config.set', { key: 'import.rules', value: [{ pattern: 'scan:*', to: 'field' }] });
  const photo = makePhoto(join(tempFolder(), 'a.jpg'));
  setTags(photo, ['-XMP-dc:Subject=scan:box=007', '-XMP-dc:Subject=scan:reel=2']);
  await library.import(photo);
  const { fields, terms } = await library.show(1);
  expect([fields, terms.tag]).toEqual([{ box: 7 }, ['scan:reel=2']]);
  await expect(library.edit(1, { set: { box: 8 } })).rejects.toMatchObject({ code: 'read-only' });
  await expect(library.edit(1, { set: { reel: 2 } })).rejects.toThrow('only for videos');
  expect(await library.edit(1, { set: { box: 8 }, force: true })).toEqual({ changed: 1 });
});

test('what a file says compares and sorts as a number, a date or text', async () => {
  const library = await openTestLibrary();
  const said = [
    ['-ISO=100', '-Model=EOS 40D', '-DateTimeOriginal=2008:10:22 16:28:39'],
    ['-ISO=64', '-Model=F-1', '-DateTimeOriginal=1999:01:02 03:04:05'],
  ];
  const folder = tempFolder();
  said.forEach((tags, at) => setTags(makePhoto(join(folder, `${'ab'[at]}.jpg`)), tags));
  await library.import(folder);
  const label = (await library.call('search.labels')).find((name) => name.startsWith('ISO'));
  const expected = {
    [`file.${label}>70`]: ['a'],
    [`file.${label}:10`]: [],
    'file.model:40': ['a'],
    'file.DateTimeOriginal:2008': ['a'],
    'file.DateTimeOriginal<"June 2000"': ['b'],
    'file.DateTimeOriginal:1990..2010': ['b', 'a'],
  };
  for (const [query, titles] of Object.entries(expected)) expect(await library.titles(query), query).toEqual(titles);
  expect(await library.titles('', { sort: `file.${label}`, desc: true })).toEqual(['a', 'b']);
  expect((await library.call('items.get', { ids: [1], labels: ['Model'] }))[0].metadata).toEqual({ Model: 'EOS 40D' });
});
