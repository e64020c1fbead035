import { join } from 'node:path';
import { expect, test } from 'vitest';
import { libraryOf } from '../../../test/library.js';
import { tempFolder } from '../../../test/media.js';
import { makeTape } from '../../../test/tapes.js';

const ids = [1, 2, 3, 4, 5, 6];

/** Six photos with these dates. Each bulk edit is checked against its preview. */
async function withDates(...given) {
  const library = await libraryOf(ids.length);
  for (const [at, date] of given.entries()) await library.edit(at + 1, { date });
  const editor =
    (what) =>
    async (chosen, edit, { stacks, ...order } = {}) => {
      const input = { selection: { ...(Array.isArray(chosen) ? { ids: chosen } : chosen), stacks }, edit, ...order };
      const preview = await library.call(`bulk.preview${what}`, input);
      expect(await library.call(`bulk.${what.toLowerCase()}`, input)).toEqual(preview);
      return preview;
    };
  const each = async (value) => (await library.call('items.get', { ids })).map(value);
  return {
    library,
    redate: editor('Dates'),
    retitle: editor('Titles'),
    dates: () => each(({ date, offset }) => date && date + (offset ?? '')),
    titles: () => each(({ title }) => title),
  };
}

const skipped = (report) =>
  Object.fromEntries(report.skipped.map(({ code, items }) => [code, items.map(({ id }) => id)]));

test('a shift is one step, which says what it left alone, and files follow', async () => {
  const before = ['1991-12-31T18:30:00+01:00', '1991-06', '1992', '198X', '2999-01', null];
  const { library, redate, dates } = await withDates(...before);
  const files = await library.files();
  const report = await redate(ids, { how: 'shift', by: '+1 year 2 months' });
  expect(await dates()).toEqual(['1993-02-28T18:30:00+01:00', '1992-08', ...before.slice(2)]);
  expect(report).toMatchObject({ changed: 2, monthEnds: 1 });
  expect(skipped(report)).toEqual({ 'too-vague': [3, 4], 'out-of-range': [5], undated: [6] });
  expect(await library.titles('date:1993')).toEqual(['photo-001']);
  expect(await library.files()).toEqual(
    expect.arrayContaining(['unfiled/1993/photo-001.jpg', 'unfiled/1992/photo-002.jpg']),
  );

  expect(await library.call('history.undo')).toEqual({
    label: 'Moved the dates of 2 items 1 year 2 months later, and left 4 alone',
  });
  expect(await dates()).toEqual(before);
  expect(await library.files()).toEqual(files);
});

test('correcting one moves the rest across a leap day, and into its zone', async () => {
  const wrong = ['2003-02-28T12:00:00+01:00', '2003-03-01T12:00:05+01:00', '2003-03-01T12:00:00+09:00', '2003-07'];
  const { library, redate, dates } = await withDates(...wrong, '2003-03-01');
  await redate([2, 3, 4, 5, 6], { how: 'correct', item: 1, to: '28 Feb 2004 12:00:00 -05:00' });
  expect(await dates()).toEqual([
    '2004-02-28T12:00:00-05:00',
    '2004-02-29T12:00:05-05:00',
    '2004-02-29T12:00:00+09:00',
    '2004-07',
    '2004-02-29',
    null,
  ]);
  const input = { selection: { ids }, edit: { how: 'correct', item: 6, to: '1992' } };
  await expect(library.call('bulk.dates', input)).rejects.toThrow('“photo-006” has no date');
});

test('spread items sort in the order asked for, and can be exported and read back', async () => {
  const { library, redate, dates } = await withDates();
  const sorted = async () => (await library.call('items.list')).map(({ id }) => id);
  await redate(ids, { how: 'spread', from: '1990', to: '1995' }, { sort: 'name', desc: true });
  expect(await dates()).toEqual(['1995~', '1994~', '1993~', '1992~', '1991~', '1990~']);
  await redate([4, 2, 6, 1, 5, 3], { how: 'spread', from: '14 July 1992' });
  expect(await sorted()).toEqual([4, 2, 6, 1, 5, 3]);
  expect((await library.show(4)).date).toBe('1992-07-14T00:00:00~');

  const [spread, file] = [await dates(), join(tempFolder(), 'items.csv')];
  await library.call('sheets.export', { to: file });
  await redate(ids, { how: 'set', to: '' });
  await library.call('sheets.import', { file });
  expect(await dates()).toEqual(spread);
});

test('a copy comes from the nearest dated item of the same folder, or of the view', async () => {
  const exact = '1992-07-14T10:00:00+02:00';
  const { library, redate, dates } = await withDates(null, exact, null, '1980', null, '1995');
  await library.edit(4, { folder: 'Another box' });
  const copied = async (chosen, edit, order) => {
    const report = await redate(chosen, { how: 'copy', from: 'previous', ...edit }, order);
    const after = await dates();
    await library.call('history.undo');
    return [after, skipped(report)];
  };
  expect(await copied(ids)).toEqual([
    [null, exact, exact, '1980', exact, '1995'],
    { 'no-neighbour': [1], dated: [2, 4, 6] },
  ]);
  expect((await copied([1, 3], { from: 'next', about: true }))[0].slice(0, 3)).toEqual(['1992-07-14~', exact, '1995~']);
  expect((await copied([5, 6], { onlyUndated: false }, { sort: 'added' }))[0].slice(4)).toEqual([exact, exact]);
  expect((await copied([3], { among: { query: '' } }, { sort: 'title', desc: true }))[0][2]).toBe('1980');
});

test('a stack follows its top in date, takes one place in the order, and keeps its words', async () => {
  const { library, redate, retitle, dates, titles } = await withDates('1992-07-14T10:00:00', '1992-07-14T10:00:02');
  await library.call('stacks.add', { selection: { ids: [1, 2, 3] } });
  const stacks = true;
  expect(await redate([1], { how: 'shift', by: '-1h' }, { stacks })).toMatchObject({
    changed: 1,
    beneath: 1,
    skipped: [],
  });
  expect((await dates()).slice(0, 3)).toEqual(['1992-07-14T09:00:00', '1992-07-14T09:00:02', null]);
  const spread = await redate({ where: '' }, { how: 'spread', from: '1990', to: '1993' }, { stacks, sort: 'name' });
  expect(spread).toMatchObject({ changed: 4, beneath: 2, replaced: 2 });
  expect(await dates()).toEqual(['1990~', '1990~', '1990~', '1991~', '1992~', '1993~']);
  await redate([1], { how: 'set', to: '1970' }, { stacks: { except: [(await library.show(1)).stack.id] } });
  expect((await dates()).slice(0, 2)).toEqual(['1970', '1990~']);
  await retitle([1, 4], { how: 'set', pattern: 'No. {n}' }, { stacks });
  expect((await titles()).slice(0, 4)).toEqual(['No. 1', 'photo-002', 'photo-003', 'No. 2']);
});

test('titles are numbered and replaced, and files follow', async () => {
  const { library, retitle, titles } = await withDates('summer 92');
  await library.edit([1, 2], { folder: 'Family/Seaside' });
  const pattern = '{folder} {n}, {date}';
  const report = await retitle([3, 2, 1], { how: 'set', pattern, start: 9, digits: 2 }, { listed: 2 });
  expect([report.changed, report.changes.map(({ to }) => to)]).toEqual([3, ['09', 'Seaside 11, Summer 1992']]);
  expect(await library.files()).toContain('family/seaside/seaside-10.jpg');
  expect(await retitle(ids, { how: 'replace', find: 'PHOTO-', with: '100% $&' })).toMatchObject({
    changed: 3,
    same: 3,
  });
  expect(await library.titles('100')).toEqual(['100% $&004', '100% $&005', '100% $&006']);
  expect(skipped(await retitle([3], { how: 'replace', find: '09', with: '' }))).toEqual({ empty: [3] });
  expect(skipped(await retitle([3], { how: 'set', pattern: `${'x'.repeat(994)}{name}` }))).toEqual({ 'too-long': [3] });
  await library.call('history.undo');
  await library.call('history.undo');
  expect(await titles()).toEqual(ids.map((id) => `photo-00${id}`));
});

test('clips go in the order of their tape, and the unnamed still follow its title', async () => {
  const { library, redate, retitle } = await withDates();
  await library.import(makeTape(join(tempFolder(), 'Xmas.mpg'), { seconds: 3 }));
  for (const at of [2, 1]) await library.call('clips.cut', { id: 7, at });
  await retitle({ where: 'xmas' }, { how: 'replace', find: 'Xmas', with: 'Christmas' });
  await redate({ where: 'kind:clip' }, { how: 'spread', from: '1990', to: '1992' }, { sort: 'name' });
  await library.edit(7, { title: 'Yule' });
  expect(await library.titles('kind:clip')).toEqual(['Yule, clip 1', 'Yule, clip 2', 'Yule, clip 3']);
});
