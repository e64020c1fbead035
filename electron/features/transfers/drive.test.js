import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { smallDisk } from '../../../test/disk.js';
import { libraryOf, openTestLibrary, withCatalogue } from '../../../test/library.js';
import { filesIn, makePhotos, tempFolder } from '../../../test/media.js';
import { addDrive, everything, hashOf, rot, select, storedIn } from '../../../test/stores.js';
import { frameNumbers, makeTape } from '../../../test/tapes.js';
import { aged, jpegSize } from '../../../test/workers.js';

const store = 'Drive';
const unplug = (drive) => fs.renameSync(drive, `${drive} away`);
const plugIn = (drive) => fs.renameSync(`${drive} away`, drive);

test('a backup writes each file once under a readable path, goes round a foreign file, and never deletes', async () => {
  const library = await libraryOf(3);
  const drive = await addDrive(library);
  fs.mkdirSync(join(drive, 'Originals/unfiled'), { recursive: true });
  fs.writeFileSync(join(drive, 'Originals/unfiled/photo-002.jpg'), 'foreign');
  expect(await library.call('transfers.backUp', { store })).toMatchObject({ changed: 3, failed: [] });
  const files = ['photo-001', 'photo-002-2', 'photo-002', 'photo-003'].map((name) => `Originals/unfiled/${name}.jpg`);
  expect([storedIn(drive), fs.readFileSync(join(drive, files[2]), 'utf8')]).toEqual([files, 'foreign']);

  await library.edit(1, { title: 'Harbour', folder: 'Sea' });
  await library.call('trash.put', select(3));
  await library.call('trash.empty');
  expect(await library.call('transfers.backUp', { store })).toMatchObject({ changed: 0, failed: [] });
  await library.call('stores.remove', { name: store });
  await addDrive(library, store, drive);
  await library.edit(1, { title: 'photo-001', remove: [{ taxonomy: 'folder', path: 'Sea' }] });
  await library.call('transfers.backUp', { store });
  expect([storedIn(drive), filesIn(join(drive, 'Catalogue')).length]).toEqual([files, 3]);
  expect([await library.titles('copies:2 stored:drive'), await library.titles('copies:1')]).toEqual([
    ['photo-001', 'photo-002'],
    [],
  ]);
});

test('a backup sends again what has gone from the store, and a copy that was moved there or elsewhere is found by content', async () => {
  const library = await libraryOf(3);
  const drive = await addDrive(library);
  await library.call('transfers.backUp', { store });
  fs.rmSync(join(drive, 'Originals'), { recursive: true });
  expect((await library.call('transfers.backUp', { store })).changed).toBe(3);
  await library.call('transfers.offload', { ...select(1, 2), store });
  const desktop = tempFolder();
  fs.renameSync(join(drive, 'Originals/unfiled/photo-002.jpg'), join(desktop, 'mine.jpg'));
  fs.renameSync(join(drive, 'Originals'), join(drive, 'Sorted'));
  expect(await library.call('health.verify')).toMatchObject({ missing: [2], offloaded: 2 });
  expect(await library.show(2)).toMatchObject({ stores: [], warning: expect.stringContaining('gone or wrong') });
  expect(await library.call('health.mend', { lookIn: [desktop] })).toMatchObject({ missing: [], found: [{ id: 2 }] });
  expect((await library.call('transfers.fetch', select(1))).failed).toEqual([]);
  expect(await library.files()).toHaveLength(3);
});

test('a remote that turns out to hold the library’s own files is no copy of them, and a name that rclone escapes is sent', async () => {
  const library = await libraryOf(3);
  const folder = tempFolder();
  await addDrive(library, store, `:local:${folder}`);
  await library.edit(3, { title: '‛tis ＂so＂' });
  await library.call('filing.tidy', { names: 'typed' });
  expect(await library.call('transfers.backUp', { store })).toMatchObject({ changed: 3, failed: [] });
  fs.rmSync(join(library.folder, 'Originals/unfiled'), { recursive: true });
  fs.symlinkSync(join(folder, 'Originals/unfiled'), join(library.folder, 'Originals/unfiled'), 'junction');
  const { changed, failed } = await library.call('transfers.offload', { ...select(1), store });
  expect([changed, failed[0].reason, (await library.show(1)).stores]).toEqual([
    0,
    expect.stringContaining('library’s own file'),
    [],
  ]);
  expect(storedIn(folder)).toHaveLength(3);
});

test('a store is refused inside the library, in a site, and where it is another library’s', async () => {
  const [library, other] = [await libraryOf(3), await libraryOf(3)];
  const [link, site] = [join(tempFolder(), 'link'), join(tempFolder(), 'site')];
  fs.symlinkSync(join(library.folder, 'Originals'), link);
  await library.call('export.run', { to: site });
  const taken = await addDrive(other);
  for (const [place, why] of [
    [library.folder, 'inside the library'],
    [join(link, 'new'), 'inside the library'],
    [`:local:${library.folder}/copy`, 'inside the library'],
    [other.folder, 'is a library'],
    [join(site, 'media'), 'published site'],
    [taken, 'another library'],
    ['https://example.com/photos', 'rclone remote'],
  ])
    await expect(addDrive(library, store, place)).rejects.toThrow(why);
  for (const to of [taken, join(taken, 'site'), join(taken, '..')])
    await expect(other.call('publish.run', { to })).rejects.toThrow('is a store');

  const drive = await addDrive(library);
  fs.symlinkSync(join(library.folder, 'Originals'), join(drive, 'Originals'));
  expect((await library.call('transfers.offload', { ...select(1), store })).failed[0].reason).toContain(
    'library’s own file',
  );
  expect(await library.files()).toHaveLength(3);
});

test('with its drive away, an offloaded tape and photo still show, play, cut and export; then they come back bit for bit', async () => {
  const library = await openTestLibrary();
  const source = tempFolder();
  const [photo] = makePhotos(source, 1, { width: 3000, height: 2000 }).map(aged);
  const tape = aged(makeTape(join(source, 'tape.dv'), { format: 'dv', seconds: 2 }));
  await library.import([photo, tape], { changes: { audience: 'public' } });
  const [drive, second] = [await addDrive(library), await addDrive(library, 'Second')];
  const survey = (await library.call('tapes.playback', { id: 2 })).survey;
  expect(await library.call('transfers.offload', { ...everything, store })).toMatchObject({ changed: 2, failed: [] });
  expect([await library.files(), await library.titles('availability:offloaded')]).toEqual([[], ['photo-001', 'tape']]);
  expect((await library.import(tape)).duplicates).toHaveLength(1);
  await expect(library.call('stores.remove', { name: store })).rejects.toMatchObject({ code: 'would-lose' });
  await library.call('transfers.backUp', { store: 'Second' });
  expect(storedIn(second).map((path) => hashOf(join(second, path)))).toEqual([photo, tape].map(hashOf));

  [drive, second].forEach(unplug);
  await library.call('config.set', { key: 'cache.limit', value: 0 });
  expect((await library.call('storage.apply')).cacheFreed).toBeGreaterThan(0);
  expect(await library.call('storage.cache')).toBe(0);
  const size = async (id, kind) => jpegSize((await library.call('media.locate', { id, kind })).path).width;
  expect([await size(1, 'picture'), await size(1, 'thumbnail'), await size(2, 'thumbnail')]).toEqual([2560, 480, 480]);
  expect(await library.call('tapes.playback', { id: 2 })).toMatchObject({ way: 'file', survey });
  const [, clip] = await library.call('tapes.split', { id: 2, at: [1] });
  await library.edit([2, clip.id], { title: 'Wedding', audience: 'public' });
  const to = join(tempFolder(), 'clip.mp4');
  expect((await library.call('tapes.save', { id: clip.id, to })).note).toContain('playable copy');
  expect([...new Set(frameNumbers(to))]).toEqual(Array.from({ length: 25 }, (_, n) => 25 + n));
  expect(await library.call('export.run', { to: join(tempFolder(), 'site') })).toMatchObject({
    items: [1, clip.id],
    failed: [],
    warnings: [],
  });
  expect(await library.call('health.verify')).toMatchObject({ offloaded: 2, problems: [] });

  const lossless = () => library.call('tapes.save', { id: clip.id, to: `${to}.dv`, lossless: true });
  await expect(lossless()).rejects.toMatchObject({
    code: 'store-away',
    message: expect.stringContaining('Plug in the drive “Drive”'),
  });
  [drive, second].forEach(plugIn);
  rot(join(drive, 'Originals/unfiled/tape.dv'));
  await lossless();
  await library.call('transfers.fetch', select(1));
  const files = await library.files();
  expect(files).toEqual(['unfiled/photo-001.jpg', 'unfiled/wedding.dv']);
  expect(files.map((path) => hashOf(join(library.folder, 'Originals', path)))).toEqual([photo, tape].map(hashOf));
  expect((await library.show(2)).stores).toEqual(['Second']);
});

test('an original stays if it has changed, was left in place, or does not fit; and a copy that has rotted is sent again', async ({
  skip,
}) => {
  const library = await libraryOf(3);
  const [outside, large] = makePhotos(tempFolder(), 2);
  fs.appendFileSync(large, Buffer.alloc(2_000_000));
  await library.import(aged(outside), { mode: 'in-place' });
  await library.import(aged(large));
  const drive = await addDrive(library, store, smallDisk(skip, 1));
  await library.call('transfers.backUp', { store });
  rot((await library.show(1)).path);
  rot(join(drive, 'Originals/unfiled/photo-002.jpg'));
  expect(await library.call('transfers.offload', { ...everything, store })).toMatchObject({
    changed: 2,
    skipped: [{ id: 4 }],
    failed: [
      { id: 1, reason: expect.stringContaining('no longer the file') },
      { id: 5, reason: '“Drive” is too full for its 2 MB.' },
    ],
  });
  expect([await library.files(), fs.existsSync(outside)]).toEqual([
    ['unfiled/photo-001.jpg', 'unfiled/photo-002-2.jpg'],
    true,
  ]);
  expect(storedIn(drive).filter((path) => path.includes('partial'))).toEqual([]);
  await library.call('transfers.fetch', select(1, 2));
  expect(await library.call('health.verify')).toMatchObject({ intact: 4, offloaded: 1, problems: [] });
});

test('what waits for a drive carries on after a restart, and nothing is written where the drive was', async () => {
  const library = await libraryOf(3);
  const drive = await addDrive(library);
  await library.call('transfers.offload', { ...everything, store });
  unplug(drive);
  fs.mkdirSync(drive);
  expect((await library.call('transfers.fetch', everything)).failed).toHaveLength(3);
  await expect(library.call('transfers.backUp', { store })).rejects.toMatchObject({ code: 'store-away' });
  fs.rmdirSync(drive);
  await library.call('stores.move', { name: store, place: `${drive} away` });
  await library.reopen();
  library.resume();
  await vi.waitUntil(async () => (await library.call('transfers.pending')).length === 0, { timeout: 60_000 });
  expect(await library.files()).toHaveLength(3);
});

test('the rule offloads the longest unused until the library fits, and spares what was opened today', async () => {
  const library = await openTestLibrary();
  const photos = makePhotos(tempFolder(), 4);
  for (const photo of photos) fs.appendFileSync(photo, Buffer.alloc(1_000_000));
  await library.import(photos.map(aged));
  await addDrive(library);
  await library.call('storage.used', { id: 1 });
  withCatalogue(library.folder, (db) => db.exec(`UPDATE file SET used = '2001-01-0' || (5 - id) WHERE id > 1`));
  const under = async (gigabytes) => {
    await library.call('config.set', { key: 'storage.rule', value: { gigabytes, store } });
    return [(await library.call('storage.apply')).overBy > 0, await library.files()];
  };
  expect(await under(0.0025)).toEqual([false, ['unfiled/photo-001.jpg', 'unfiled/photo-002.jpg']]);
  expect(await under(0.0005)).toEqual([true, ['unfiled/photo-001.jpg']]);
  expect(await library.call('storage.usage')).toMatchObject({
    offloaded: { items: 3 },
    oneCopy: { items: 4 },
    largest: [{ id: 1, copies: 1 }],
  });
});

test('a whole library is made again from its store alone', async () => {
  const library = await libraryOf(3);
  const source = tempFolder();
  const [outside, better] = makePhotos(source, 2).map(aged);
  await library.import(outside, { mode: 'in-place' });
  await library.call('versions.replace', { id: 1, file: better });
  await library.edit(2, { title: 'Harbour', folder: 'Sea', rating: 5 });
  await library.call('trash.put', select(3));
  const drive = await addDrive(library);
  await library.call('transfers.backUp', { store });
  await library.edit(1, { title: 'Since the backup' });
  await library.call('transfers.offload', { ...select(2), store });
  fs.writeFileSync(join(drive, 'Catalogue/2999-01-01T00-00-00-000Z.sqlite.gz'), 'rotten');
  fs.writeFileSync(join(drive, 'Originals/later.jpg'), 'later');
  const about = async (each) =>
    (await each.call('items.list')).map(({ id, title, terms, rating, sha256 }) => ({
      id,
      title,
      terms,
      rating,
      sha256,
    }));
  const before = await about(library);
  await library.close();
  for (const gone of [library.folder, source]) fs.rmSync(gone, { recursive: true });

  for (const leaveOffloaded of [false, true]) {
    const rescue = { from: 'store', place: drive, leaveOffloaded };
    const { folder, close } = await openTestLibrary(undefined, { rescue });
    await close();
    const restored = await openTestLibrary(folder, { rescue });
    expect((await restored.call('transfers.retry')).failed).toEqual([]);
    expect(await about(restored)).toEqual(before);
    expect((await restored.call('health.state')).restored).toMatchObject({
      newerDamaged: true,
      unknown: [join(drive, 'Originals/later.jpg')],
    });
    expect(await restored.call('health.verify')).toMatchObject({
      intact: leaveOffloaded ? 3 : 4,
      problems: [],
      stray: [],
    });
    expect([await restored.files('.homereel/versions'), await restored.files('.homereel/trash')]).toEqual([
      ['1/1-photo-001.jpg'],
      ['3/photo-003.jpg'],
    ]);
    expect(jpegSize((await restored.call('media.locate', { id: 2, kind: 'thumbnail' })).path).width).toBe(160);
    await restored.close();
    await expect(openTestLibrary(folder, { rescue })).rejects.toThrow('There is a library there already');
  }
});
