import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { smallDisk } from '../../../test/disk.js';
import { libraryOf, openTestLibrary, withCatalogue } from '../../../test/library.js';
import { makePhotos, tempFolder } from '../../../test/media.js';
import { addDrive, hashOf, rot, select } from '../../../test/stores.js';
import { aged } from '../../../test/workers.js';
import { outdatedBackups } from '#core/catalogue/backups';

const pathsOf = async (library) => (await library.call('items.list')).map(({ path }) => path);
const clean = { missing: [], damaged: [], stray: [], problems: [] };

test('a check lists what is missing, damaged and stray, finds what was moved or swapped, and mends from a store', async () => {
  const library = await libraryOf(6);
  const [one, two, three, four, five, six] = await pathsOf(library);
  const [renamed, letter, desktop] = [
    join(library.folder, 'mine.jpg'),
    join(library.folder, 'Originals/letter.txt'),
    tempFolder(),
  ];
  const drive = await addDrive(library);
  await library.call('transfers.backUp', { store: 'Drive' });
  rot(one);
  const rotten = hashOf(one);
  fs.renameSync(two, renamed);
  for (const [from, to] of [
    [three, letter],
    [four, three],
    [letter, four],
    [five, join(desktop, 'x.jpg')],
  ])
    fs.renameSync(from, to);
  fs.writeFileSync(letter, 'Dear Ada');
  fs.writeFileSync(join(library.folder, 'Originals/.DS_Store'), '');
  fs.rmSync(join(drive, 'Originals/unfiled/photo-006.jpg'));

  expect(await library.call('health.verify', { mend: false })).toMatchObject({
    intact: 1,
    missing: [2, 5],
    damaged: [1, 3, 4],
    stray: [letter],
    badCopies: [{ id: 6, store: 'Drive' }],
  });
  expect(await library.titles('availability:damaged')).toEqual(['photo-001', 'photo-003', 'photo-004']);

  fs.renameSync(drive, `${drive} unplugged`);
  const found = await library.call('health.mend', { lookIn: [desktop] });
  expect(found).toMatchObject({
    intact: 5,
    missing: [],
    damaged: [1],
    problems: [{ reason: expect.stringContaining('Plug in the drive “Drive”') }],
  });
  expect(found.found.map(({ id }) => id).toSorted()).toEqual([2, 3, 4, 5]);
  expect([fs.existsSync(renamed), fs.readdirSync(desktop)]).toEqual([false, ['x.jpg']]);

  fs.renameSync(`${drive} unplugged`, drive);
  fs.rmSync(letter);
  await library.call('transfers.backUp', { store: 'Drive' });
  expect(await library.call('health.verify', { stores: true })).toMatchObject({
    ...clean,
    intact: 6,
    mended: [1],
    badCopies: [],
  });
  expect([one, two, three, four, five, six].map(hashOf)).toEqual(
    (await library.call('items.list')).map(({ sha256 }) => sha256),
  );
  expect(hashOf(join(library.folder, '.homereel/damaged/photo-001.jpg'))).toBe(rotten);
});

test('files left in place are found again where their folder went, and a placeholder or an unplugged drive is only unavailable', async ({
  skip,
}) => {
  const [home, drive] = [tempFolder(), tempFolder()];
  const [photo, inCloud] = makePhotos(join(home, 'Scans'), 2, { width: 2000, height: 1500 }).map(aged);
  fs.writeFileSync(`${photo}.xmp`, '<x:xmpmeta xmlns:x="adobe:ns:meta/"/>');
  const library = await openTestLibrary();
  await library.import([photo, inCloud], { mode: 'in-place' });
  await library.edit(1, { add: [{ taxonomy: 'tag', path: 'kept' }] });
  fs.renameSync(join(home, 'Scans'), join(home, 'Old scans'));
  expect((await library.show(1)).availability).toBe('missing');
  expect(await library.call('health.verify')).toMatchObject({ ...clean, intact: 2 });
  const moved = await library.show(1);
  expect(moved).toMatchObject({ path: join(home, 'Old scans/photo-001.jpg'), inPlace: true, terms: { tag: ['kept'] } });

  fs.appendFileSync(moved.companions[0], '\n');
  const { path, bytes } = await library.show(2);
  for (const size of [0, bytes]) fs.truncateSync(path, size);
  expect(await library.call('health.verify')).toMatchObject({
    damaged: [],
    missing: [],
    unavailable: [2],
    problems: [{ id: 2 }],
  });

  fs.truncateSync(moved.companions[0], 20);
  expect((await library.call('health.verify')).problems[0]).toMatchObject({
    id: 1,
    role: 'companion',
    state: 'damaged',
  });

  const disk = smallDisk(skip, 1);
  makePhotos(disk, 1).map(aged);
  execFileSync('mount', ['--bind', disk, drive]);
  await library.import(drive, { mode: 'in-place' }).finally(() => execFileSync('umount', [drive]));
  expect(await library.call('health.verify')).toMatchObject({ damaged: [], missing: [], unavailable: [2, 3] });
});

test('a folder of the library that is a link to an unplugged drive is unavailable, and is not fetched again', async () => {
  const library = await libraryOf(3);
  await addDrive(library);
  await library.call('transfers.backUp', { store: 'Drive' });
  const [folder, drive] = [join(library.folder, 'Originals/unfiled'), join(tempFolder(), 'drive')];
  fs.renameSync(folder, `${drive} away`);
  fs.symlinkSync(drive, folder, 'junction');
  expect(await library.call('health.verify')).toMatchObject({ missing: [], mended: [], unavailable: [1, 2, 3] });
  fs.renameSync(`${drive} away`, drive);
  expect(await library.call('health.verify')).toMatchObject({ ...clean, intact: 3 });
});

test('a check that was broken off goes on from there, and one is due after 90 days', async () => {
  const library = await libraryOf(3);
  const [one, , three] = await pathsOf(library);
  await library.call('health.verify');
  const age = (days) => new Date(Date.now() - days * 86_400_000).toISOString();
  withCatalogue(library.folder, (db) =>
    db.exec(`REPLACE INTO fact VALUES ('health.started', '"${age(1)}"'); DELETE FROM checked WHERE file = 3;
      UPDATE fact SET json = json_set(json, '$.at', '${age(91)}') WHERE name = 'health.last'`),
  );
  expect(await library.call('health.state')).toMatchObject({ due: true, unfinished: true });
  [one, three].forEach(rot);
  library.resume();
  await vi.waitUntil(async () => !(await library.call('health.state')).unfinished, { timeout: 60_000 });
  expect(await library.call('health.state')).toMatchObject({ due: false, report: { damaged: [3] } });
  await vi.waitUntil(async () => (await library.call('jobs.list')).length === 0, { timeout: 60_000 });
  expect((await library.call('health.verify')).damaged).toEqual([1, 3]);
});

test('the last good backup finds its files again before any moves, and leaves later ones in sight', async () => {
  const library = await libraryOf(5);
  await addDrive(library);
  await library.call('transfers.offload', { ...select(5), store: 'Drive' });
  await library.call('transfers.fetch', select(5));
  const before = await library.call('items.list');
  const backups = join(library.folder, '.homereel/backups');
  const good = fs.readFileSync(join(backups, fs.readdirSync(backups)[0]));

  for (const [id, title] of [
    [1, 'between'],
    [2, 'photo-001'],
    [1, 'photo-002'],
  ])
    await library.edit(id, { title });
  await library.call('transfers.offload', { ...select(4), store: 'Drive' });
  await library.call('trash.put', select(3));
  const [first, second, waiting] = makePhotos(tempFolder(), 3).map(aged);
  const { added } = await library.import([first, second]);
  await library.edit(added[0].id, { title: 'photo-003' });
  await library.call('trash.put', select(added[1].id));
  await library.call('import.start', { paths: [waiting] });
  await library.reviewed();
  await library.close();
  fs.writeFileSync(join(backups, 'daily-2001-01-01.sqlite'), good);
  for (const name of fs.readdirSync(backups).slice(1)) fs.writeFileSync(join(backups, name), 'rotten');
  fs.writeFileSync(join(library.folder, '.homereel/catalogue.sqlite'), 'rotten '.repeat(999));
  await expect(openTestLibrary(library.folder)).rejects.toMatchObject({ code: 'library-damaged' });

  const again = await openTestLibrary(library.folder, { rescue: { from: 'backup' } });
  const untouched = await again.files();
  await again.edit(2, { title: 'photo-002 edited' });
  await expect(again.call('trash.empty')).rejects.toMatchObject({ code: 'busy' });
  expect(await again.files()).toEqual(untouched);
  await again.call('history.undo');

  const { stray, ...report } = await again.call('health.verify');
  expect(report).toMatchObject({ intact: 4, offloaded: 1, problems: [] });
  expect(stray.map(hashOf).toSorted()).toEqual([first, second, waiting].map(hashOf).toSorted());
  await again.call('transfers.fetch', select(4));
  expect(before.map(({ path }) => hashOf(path))).toEqual(before.map(({ sha256 }) => sha256));
  expect((await again.import(second)).added[0].id).toBeGreaterThan(added[1].id);
  await again.close();
  await expect(openTestLibrary(library.folder, { rescue: { from: 'backup' } })).rejects.toThrow('not damaged');
});

test('damage deep in the catalogue is noticed by the daily backup, which then replaces no good one', async () => {
  const library = await libraryOf(2);
  await library.close();
  const [catalogue, backups] = ['catalogue.sqlite', 'backups'].map((name) => join(library.folder, '.homereel', name));
  fs.renameSync(join(backups, fs.readdirSync(backups)[0]), join(backups, 'daily-2001-01-01.sqlite'));
  const page = withCatalogue(library.folder, (db) =>
    db.prepare(`SELECT rootpage FROM sqlite_schema WHERE name = 'file_value'`).pluck().get(),
  );
  fs.writeFileSync(catalogue, fs.readFileSync(catalogue).fill(7, (page - 1) * 4096, page * 4096));
  await (await openTestLibrary(library.folder)).close();
  expect(fs.readdirSync(backups)).toEqual(['daily-2001-01-01.sqlite']);
  await expect(openTestLibrary(library.folder)).rejects.toMatchObject({ code: 'library-damaged' });
  expect(await (await openTestLibrary(library.folder, { rescue: { from: 'backup' } })).titles()).toHaveLength(2);
});

test('a week of backups is kept, and one for each of three months', () => {
  const names = Array.from(
    { length: 200 },
    (_, n) => `daily-${new Date(Date.UTC(2026, 11, 25 - n)).toISOString().slice(0, 10)}.sqlite`,
  );
  const outdated = outdatedBackups([...names, 'before-version-2.sqlite']);
  expect(names.filter((name) => !outdated.includes(name)).map((name) => name.slice(11, 16))).toEqual(
    '12-25 12-24 12-23 12-22 12-21 12-20 12-19 12-18 11-30 10-31'.split(' '),
  );
  expect(outdated).toHaveLength(190);
});
