import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { layoutOf } from '#core/layout';
import { libraryOf, openTestLibrary, withCatalogue } from '../../../test/library.js';
import { drawTwins } from '../../../test/look-alikes.js';
import { tempFolder } from '../../../test/media.js';
import { addDrive } from '../../../test/stores.js';
import { aged } from '../../../test/workers.js';
import { run } from '../../cli/program.ts';

// Their ids count from 1.
const pictures = [
  ['scene 1', 'resized'],
  ['scene 1', 'original'],
  ['scene 1', 'mirrored'],
  ['scene 1', 'rescanned'],
  ['scene 1', 'bordered'],
  ['scene 1', 'retaken'],
  ['scene 2', 'original'],
  ['scene 2', 'cropped'],
  ['back 1', 'original'],
  ['back 2', 'original'],
  ['blank', 'original'],
  ['blank', 'faded'],
  ['black', 'original'],
  ['black', 'resized'],
];
const groups = [
  [1, 2, 3, 4, 5],
  [7, 8],
];

let first;
async function withTwins() {
  if (!first) {
    const card = tempFolder();
    const plans = pictures.map(([source, kind], at) => ({
      source,
      kind,
      seed: at,
      path: join(card, `${10 + at}.jpg`),
    }));
    first = await openTestLibrary();
    await first.import(drawTwins(plans).map(aged));
    await first.close();
  }
  const folder = join(tempFolder(), 'Library');
  cpSync(first.folder, folder, { recursive: true, preserveTimestamps: true });
  const library = await openTestLibrary(folder);
  return { ...library, find: async () => (await library.call('similar.find')).groups };
}

const hashed = ({ folder }) => withCatalogue(folder, (db) => db.prepare('SELECT count(*) FROM likeness').pluck().get());
const thumbnail = async ({ folder, show }, id) => layoutOf(folder).preview((await show(id)).sha256, 'thumbnail');
const tag = (path) => [{ taxonomy: 'tag', path }];
const put = ({ call }, name, ids) => call('albums.put', { name, selection: { ids } });

test('the same picture is found however it has changed, and a retake, other writing and blanks are not', async () => {
  const library = await withTwins();
  const { call, find, folder } = library;
  const cli = async (...args) => (await run(['--library', folder, 'similar', ...args])).json;
  expect(await cli()).toEqual(groups);
  expect(hashed(library), 'neither the import nor a command beside the window writes').toBe(0);
  expect(await find()).toEqual(groups);
  expect(await call('similar.groups')).toEqual(groups);
  expect(await cli('best', '1', '2')).toEqual({ keep: 2, why: 'its picture has the most pixels' });
  expect((await cli('best', '2', '5')).why, 'a border is no picture').not.toContain('pixels');

  await call('trash.put', { selection: { ids: [1] } });
  expect(await find()).toEqual([[2, 3, 4, 5], groups[1]]);
  await call('history.undo');
  await call('stacks.add', { selection: { ids: [3, 2] } });
  await call('similar.different', { ids: [7, 8] });
  expect(await find()).toEqual([[1, 3, 4, 5]]);
  await call('history.undo');
  await call('stacks.pair', { selection: { ids: [6, 4] } });
  expect(await find()).toEqual([[1, 3, 5], groups[1]]);

  await library.close();
  expect(await cli('different', '7', '8')).toEqual({ changed: 2 });
  expect(await cli('merge', '5', '1')).toMatchObject({ keep: 5, trashed: 0 });
  expect(await cli()).toEqual([
    [1, 3],
    [2, 5],
  ]);
  expect(await cli('reconsider', '--all')).toEqual({ changed: 4 });
  expect(await cli()).toEqual([[1, 3, 5], groups[1]]);
});

test('a photo is compared as it shows, and a print never with its own scan', async () => {
  const { call, find } = await withTwins();
  await call('trash.put', { selection: { ids: [1, 2, 3, 4, 5, 6] } });
  expect(await find()).toEqual([[7, 8]]);
  await call('photos.edit', { selection: { ids: [8] }, crop: { left: 0.5, top: 0.4, right: 0, bottom: 0 } });
  expect(await find()).toEqual([]);
  const corners = [
    [0.01, 0.01],
    [0.99, 0.01],
    [0.99, 0.99],
    [0.01, 0.99],
  ];
  const [{ id }] = (await call('scans.split', { scans: [{ id: 7, prints: [{ corners }] }] })).prints;
  expect(await find()).toEqual([]);
  await expect(call('similar.merge', { keep: id, others: [7] })).rejects.toThrow('the scan that it was cut from');
  await call('photos.edit', { selection: { ids: [8] }, crop: { left: 0, top: 0, right: 0, bottom: 0 } });
  await call('similar.different', { ids: [7, 8] });
  expect(await find()).toEqual([[8, id]]);
});

test('a search that closing broke off carries on, fetches nothing, and passes over what it cannot read', async () => {
  const library = await withTwins();
  const { call } = library;
  await addDrive(library);
  await call('transfers.offload', { selection: { ids: [8] }, store: 'Drive' });
  rmSync(await thumbnail(library, 8));
  const broken = await thumbnail(library, 3);
  writeFileSync(broken, 'not a picture');
  const stopped = call('similar.find').catch((error) => error.code);
  await library.reopen();
  expect(await stopped).toBe('cancelled');
  library.resume();
  await vi.waitUntil(async () => (await call('similar.groups')).length === 2, { timeout: 30_000 });
  expect(await call('similar.find')).toEqual({
    groups: [[1, 2, 4, 5], groups[1]],
    failed: [{ id: 3, reason: expect.stringContaining('cannot be read') }],
  });
  expect(await library.show(8)).toMatchObject({ availability: 'offloaded' });
  rmSync(broken);
  expect(await call('similar.find')).toEqual({ groups, failed: [] });
});

test('a merge gives the kept photo all that its twins had, in one step', async () => {
  const library = await libraryOf(6);
  const { call, edit, show } = library;
  await call('fields.add', { key: 'box', definition: { type: 'text' } });
  await call('fields.add', { key: 'notes', definition: { type: 'text', many: true } });
  await call('fields.add', { key: 'see', definition: { type: 'item', many: true } });
  await edit(1, { folder: 'Best', add: tag('boat'), date: '1987', set: { box: 'A', notes: ['x'] } });
  await edit(2, { folder: 'Old', add: tag('sea'), date: '1990', rating: -1, set: { box: 'B', notes: ['y'] } });
  await edit(3, { title: 'Harbour', description: 'At dawn', rating: 4 });
  withCatalogue(library.folder, (db) => db.exec('UPDATE item SET lat = 1, lon = 2 WHERE id = 3'));
  await edit(4, { set: { see: [2, 3, 5] } });
  await call('albums.add', { name: 'Trip', story: '![a](homereel://item/2) ![b](homereel://item/25)' });
  await put(library, 'Trip', [4, 2, 5, 3]);
  await call('albums.edit', { album: 'Trip', cover: 3 });
  await call('comments.add', { on: 'item', id: 2, text: 'Who is that?' });
  await call('stacks.pair', { selection: { ids: [2, 6] } });
  const state = async () => [
    await call('items.get', { ids: [1, 2, 3, 4, 5, 6] }),
    await call('albums.list'),
    await library.files(),
  ];
  await call('library.settle');
  const before = await state();

  const planned = await call('similar.plan', { keep: 1, others: [2, 3] });
  expect(planned.keepsOwn).toEqual(['date', 'Box']);
  expect(await call('similar.merge', { keep: 1, others: [2, 3], trash: true })).toEqual({ ...planned, trashed: 2 });
  expect(await show(1)).toMatchObject({
    title: 'Harbour',
    description: 'At dawn',
    date: '1987',
    rating: 4,
    lat: 1,
    lon: 2,
    terms: { folder: ['Best', 'Old'], tag: ['boat', 'sea'] },
    fields: { box: 'A', notes: ['x', 'y'] },
    stack: {
      members: [
        { id: 1, role: 'front' },
        { id: 6, role: 'back' },
      ],
    },
  });
  expect((await show(4)).fields.see).toEqual([1, 5]);
  expect(await call('albums.list')).toMatchObject([
    { items: [4, 1, 5], cover: 1, story: '![a](homereel://item/1) ![b](homereel://item/25)' },
  ]);
  expect(await call('comments.list', { on: 'item', id: 1 })).toMatchObject([{ text: 'Who is that?' }]);

  await call('history.undo');
  await call('library.settle');
  expect(await state()).toEqual(before);
  expect(await call('similar.merge', { keep: 1, others: [3] })).toMatchObject({ trashed: 0 });
  expect(await show(3)).toMatchObject({ trashed: false, description: 'At dawn' });
  await expect(call('similar.merge', { keep: 1, others: [1] })).rejects.toThrow('two photos or more');
  await expect(call('similar.merge', { keep: 1, others: [99] })).rejects.toMatchObject({ code: 'not-found' });
});

test('no merge shows anyone a photo, or a word, that they could not see before', async () => {
  const library = await libraryOf(3);
  const { call, edit } = library;
  await call('guests.add', { name: 'Anna', groups: ['Family'] });
  await call('guests.add', { name: 'Bo', groups: ['Family'] });
  await call('fields.add', { key: 'note', definition: { type: 'text', exported: true } });
  await call('albums.add', { name: 'Shared', audience: 'public' });
  await edit(3, { audience: 'public' });
  const viewers = [null, 'Anna', 'Bo'];
  const sites = () => Promise.all(viewers.map((viewer) => call('audience.site', { viewer })));
  const secrets = [
    () => edit(2, { title: 'secret' }),
    () => edit(2, { description: 'secret' }),
    () => edit(2, { add: tag('secret') }),
    () => edit(2, { set: { note: 'secret' } }),
    () => call('comments.add', { on: 'item', id: 2, text: 'secret', exported: true }),
    () => put(library, 'Shared', [2]),
    () => call('albums.edit', { album: 'Shared', story: '![secret](homereel://item/2)' }),
    () => call('stacks.add', { selection: { ids: [2, 3] } }),
  ];
  const audiences = [{ audience: 'private' }, { guests: ['Anna'] }, { guests: ['Family'] }, { audience: 'public' }];
  const known = (site) => [
    ...site.items.filter(({ id }) => id !== 2).map(({ id }) => `item ${id}`),
    ...site.albums.filter(({ items }) => items.length > 0).map(({ title }) => title),
    ...(JSON.stringify(site).match(/secret/) ?? []),
  ];
  let narrowed = 0;
  for (const secret of secrets)
    for (const [own, theirs] of [
      [3, 0],
      [2, 1],
      [1, 2],
      [0, 3],
    ]) {
      const { step } = library.events.findLast(({ type, action }) => type === 'changed' && action === 'do');
      await edit(1, audiences[own]);
      await edit(2, audiences[theirs]);
      await secret();
      const before = (await sites()).map(known);
      const { narrowedTo } = await call('similar.merge', { keep: 1, others: [2], trash: true });
      for (const [at, site] of (await sites()).entries())
        expect(before[at]).toEqual(expect.arrayContaining(known(site)));
      if (narrowedTo) expect(narrowedTo.guests).toEqual(audiences[theirs].guests ?? []);
      narrowed += Number(narrowedTo !== null);
      await call('history.undo', { through: step + 1 });
    }
  expect(narrowed).toBe(14);

  await edit(1, { audience: 'public' });
  await edit(2, { folder: 'Scans', rating: 3 });
  expect(await call('similar.merge', { keep: 1, others: [2] })).toMatchObject({ narrowedTo: null, lessShared: false });
});
