// The window's answers come from memory, which has to follow every edit. SQL, which keeps nothing, is the oracle.
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { dateHeading } from '#shared/dates/index';
import { libraryOf, openTestLibrary, withCatalogue } from '../../../test/library.js';
import { openLibrary } from '../index.ts';

/** Another connection, as the window has. */
async function readerOf({ folder }) {
  const reader = await openLibrary(folder, { access: 'read' });
  onTestFinished(() => reader.close());
  return (name, input = {}) => reader.call(name, input);
}

const queries = [
  '',
  'boat',
  'tag:sea',
  '-tag:any',
  'folder:A',
  'date:1992',
  'date:none',
  'rating>=3',
  'album:Best',
  'field.box:7',
  'field.box>6',
  'stack:top',
  'file.ImageWidth:any',
];
const views = [
  ...queries.map((query) => ({ query, stacked: true })),
  ...['date', 'title', 'rating'].flatMap((sort) => [{ sort }, { sort, desc: true }]),
  { query: '-rating:1', sort: 'date', desc: true },
  { trash: true, desc: true },
  { trash: true, stacked: true },
];

async function expectAgreement(read, limit) {
  for (const view of views) {
    const { ids } = await read('items.find', view);
    const listed = await read('items.list', { ...view, limit });
    expect([...ids.subarray(0, limit)], JSON.stringify(view)).toEqual(listed.map(({ id }) => id));
    const { sort: _, desc: __, ...counted } = view;
    expect(ids.length, JSON.stringify(view)).toBe(await read('items.count', counted));
  }
  for (const taxonomy of ['tag', 'folder']) {
    for (const { path, count } of await read('terms.list', { taxonomy, stacked: true })) {
      expect(count, path).toBe(await read('items.count', { query: `${taxonomy}:"${path}"`, stacked: true }));
    }
  }
}

const dates = [
  null,
  '1992',
  '1992-22',
  '1992-07',
  '1992-07-14',
  '1992-07-14T10:00:00',
  '1992-08-01',
  '198X',
  '1987~',
  '1990/1993',
  '1992-07-01/1992-07-09',
];
const tag = fc.constantFrom('sea', 'sea/cold', 'boat').map((path) => [{ taxonomy: 'tag', path }]);
const selection = fc
  .uniqueArray(fc.integer({ min: 1, max: 12 }), { minLength: 2, maxLength: 5 })
  .map((ids) => ({ ids }));
const step = (name, input = {}) => fc.record(input).map((each) => [name, { ...each }]);
const anyStep = fc.oneof(
  ...Object.entries({
    date: fc.constantFrom(...dates),
    title: fc.constantFrom('Boat', 'Émile 2', 'emile 10'),
    rating: fc.integer({ min: -1, max: 5 }),
    folder: fc.constantFrom('A', 'A/B', 'C'),
    add: tag,
    remove: tag,
    set: fc.constantFrom({ box: 7 }, { box: 8 }),
  }).map(([key, value]) => step('items.edit', { selection, [key]: value })),
  step('albums.put', { selection, name: fc.constant('Best') }),
  ...['trash.put', 'trash.restore', 'stacks.add'].map((name) => step(name, { selection })),
  ...['history.undo', 'history.undo', 'history.redo'].map((name) => step(name)),
);

test('the window finds, orders and counts what SQL does, after any edit, undo or redo', async () => {
  const library = await libraryOf(12);
  await library.call('fields.add', { key: 'box', definition: { type: 'number' } });
  await library.call('albums.add', { name: 'Best' });
  await library.edit(1, { title: 'Boat' });
  const read = await readerOf(library);
  let done = 0;
  for (const [at, [name, input]] of fc.sample(anyStep, { seed: 9, numRuns: 75 }).entries()) {
    // A stack cannot be made of what is in the trash.
    await library.call(name, input).then(
      () => done++,
      (error) => expect(error.code, error.message).not.toBe('unexpected'),
    );
    // It has to catch up with several at once, too.
    if (at % 3 === 1) continue;
    await expectAgreement(read);
    const headings = (await read('items.list')).map(({ date }) => date && dateHeading(date));
    const { dates: shown, counts } = (await read('items.find')).sections;
    expect(shown.flatMap((date, run) => Array.from({ length: counts[run] }, () => date))).toEqual(headings);
    expect(shown.filter((date, run) => run > 0 && date === shown[run - 1])).toEqual([]);
  }
  expect(done).toBeGreaterThan(65);
});

test('it agrees after an edit of too many to list, and after more edits than are noted @third1', async () => {
  const first = await libraryOf(1);
  await first.close();
  withCatalogue(first.folder, (db) =>
    db.exec(`CREATE TEMP TABLE n AS WITH RECURSIVE n (id) AS (SELECT 2 UNION ALL SELECT id + 1 FROM n WHERE id < 10500) SELECT id FROM n;
      INSERT INTO item (id, kind, title, added, trashed) SELECT id, 'photo', 'Scan ' || (id * 7 % 1000), '2020', 0 FROM n;
      INSERT INTO file (id, sha256, bytes, name, extension, type) SELECT id, id, 1, id, 'jpg', 'image/jpeg' FROM n;
      INSERT INTO item_file (file, item, role, position) SELECT id, id, 'original', 0 FROM n;
      INSERT INTO copy (file, place, path) SELECT id, 'outside', '/away/' || id FROM n`),
  );
  const library = await openTestLibrary(first.folder);
  const read = await readerOf(library);
  await expectAgreement(read, 40);
  const many = Array.from({ length: 700 }, (_, at) => 2 + at * 3);
  await library.edit(many, { rating: 4, date: '1992', add: [{ taxonomy: 'tag', path: 'sea' }] });
  await expectAgreement(read, 40);
  expect(await read('history.of', { on: 'item', id: 5 })).toMatchObject([
    { changes: expect.arrayContaining([expect.objectContaining({ label: 'Tags' })]) },
  ]);
  expect(await read('history.of', { on: 'item', id: 501 })).toEqual([]);
  await library.edit([1, ...many], { remove: [{ taxonomy: 'tag', path: 'sea' }] });
  for (const [action, tagged] of [
    ['undo', 700],
    ['undo', 0],
    ['redo', 700],
    ['redo', 0],
    ['undo', 700],
  ]) {
    await library.call(`history.${action}`);
    expect(await library.find({ query: 'tag:sea' })).toHaveLength(tagged);
  }
  await library.edit([5, 9_000], { rating: 5, title: 'A boat', date: '1950' });
  await expectAgreement(read, 40);
  await library.edit(77, { date: '1940' });
  for (let id = 100; id < 320; id++) await library.edit(id, { set: { box: 7 } });
  await expectAgreement(read, 40);
  expect((await read('items.find')).ids.slice(0, 3)).toEqual(Int32Array.of(77, 5, 9_000));
});

test('the library’s size follows its files', async () => {
  const library = await libraryOf(3);
  const summed = () =>
    withCatalogue(library.folder, (db) =>
      db.prepare("SELECT total(bytes) FROM copy JOIN file ON id = file WHERE place = 'library'").pluck().get(),
    );
  const sizes = new Set();
  for (const change of [
    () => {},
    () => library.call('sidecars.write'),
    () =>
      library
        .edit(1, { description: 'A sidecar grows with what it has to say.' })
        .then(() => library.call('sidecars.write')),
    () => library.call('trash.put', { selection: { ids: [2] } }).then(() => library.call('trash.empty')),
    () => withCatalogue(library.folder, (db) => db.exec("UPDATE copy SET place = 'offloaded' WHERE file = 3")),
  ]) {
    await Promise.resolve(change());
    expect((await library.call('library.overview')).bytes).toBe(summed());
    sizes.add(summed());
  }
  expect(sizes.size).toBe(5);
});
