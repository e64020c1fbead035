// A library stored by a release opens, whole, in every later one.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { jsonOn, replay } from './runner.js';
import { migrations } from '#core/catalogue/migrations';
import { version } from '../../package.json';
import { openTestLibrary, withCatalogue } from '../library.js';
import { filesIn } from '../media.js';
import { openLink, readerOf } from '../sites.js';
import { hashOf } from '../stores.js';
import { copyOf, recorded, releases, releasesFolder, tablesOf } from './releases.js';

/** Every table has a row in the newest library, or stands here with the reason why it has none. */
const emptyTables = {
  'a journal, which has rows only while files are being moved or written': [
    'move',
    'removal',
    'moved_source',
    'sidecar_write',
  ],
  'a queue, which a command finishes before it returns': ['import_source', 'transfer'],
  'the sidecars are up to date, so that a rebuild can be held to everything': ['sidecar_due', 'sidecar_withheld'],
};

const schemaOf = (library) =>
  withCatalogue(library, (db) =>
    db
      .prepare('SELECT sql FROM sqlite_schema WHERE sql IS NOT NULL ORDER BY name')
      .pluck()
      .all()
      .map((text) => text.replaceAll(/--.*/g, '').replaceAll(/\s+/g, ' ')),
  );

async function expectWhole(drive) {
  expect(await jsonOn(drive, 'verify', '--no-mend', '--stores')).toMatchObject({
    problems: [],
    unavailable: [],
    stray: [],
    badCopies: [],
  });
}

describe.each(releases())('the library of %s', (release) => {
  const { carried, uncarried, redone, review, links } = recorded(release, 'content');

  test('holds all that it held, and every file has its hash', async () => {
    const drive = copyOf(release);
    expect(await replay(drive, [...carried, ...uncarried])).toEqual([]);
    await expectWhole(drive);

    const items = [...(await jsonOn(drive, 'list')), ...(await jsonOn(drive, 'trash', 'list'))];
    const away = items.filter(({ availability }) => availability !== 'local');
    expect(await jsonOn(drive, 'fetch', ...away.map(({ id }) => id))).toMatchObject({ changed: 1, failed: [] });
    for (const { path, sha256 } of items) expect(hashOf(path.replace('<drive>', drive)), path).toBe(sha256);
  });

  test('undoes and redoes its steps, unless a migration has ended that', async () => {
    const drive = copyOf(release);
    const library = join(drive, 'library');
    if (withCatalogue(library, (db) => db.pragma('user_version', { simple: true })) < migrations.length) {
      expect([await jsonOn(drive, 'redo'), await jsonOn(drive, 'undo')]).toMatchObject([
        { label: null },
        { label: null },
      ]);
      return;
    }
    const done = (await jsonOn(drive, 'history', '--limit', 1000)).filter(({ state }) => state === 'done');
    const files = filesIn(join(library, 'Originals'));
    await jsonOn(drive, 'undo', '--through', done.at(-1).step);
    expect(await jsonOn(drive, 'list')).toEqual([]);
    await jsonOn(drive, 'redo', '--through', done[0].step);
    expect(filesIn(join(library, 'Originals'))).toEqual(files);
    expect(await replay(drive, [...carried, ...redone])).toEqual([]);
    await expectWhole(drive);
  });

  test('is rebuilt from its sidecars', async () => {
    const drive = copyOf(release);
    rmSync(join(drive, 'library/.homereel/catalogue.sqlite'));
    expect(await jsonOn(drive, 'rebuild')).toMatchObject({ added: [], madePrivate: [], withheld: [], lost: [] });
    expect(await replay(drive, carried)).toEqual([]);
    await expectWhole(drive);
  });

  test('has links that open the same items before and after publishing again', async () => {
    const drive = copyOf(release);
    const site = join(drive, 'site');
    async function expectOpen() {
      for (const { link, items } of Object.values(links.guests)) {
        const opened = await openLink(readerOf(site), link);
        expect(Object.keys(opened.sealed).map(Number)).toEqual(items);
        await opened.everyByte();
      }
      for (const link of Object.values(links.unlisted)) expect(existsSync(join(site, link)), link).toBe(true);
    }
    await expectOpen();
    // Converting every item for one of these would take longer than all the rest.
    for (const { name, seesEverything } of await jsonOn(drive, 'guest', 'list')) {
      if (seesEverything) await jsonOn(drive, 'guest', 'remove', name);
    }
    expect(await jsonOn(drive, 'publish', '--to', site)).toMatchObject({ unlisted: links.unlisted, failed: [] });
    await expectOpen();
    expect(existsSync(join(site, 'guest.html'))).toBe(true);
  });

  test('has a review that is still open, and can be confirmed', async () => {
    const library = await openTestLibrary(join(copyOf(release), 'library'));
    expect((await library.reviewed()).rows).toHaveLength(review.length);
    const { added } = await library.call('import.confirm');
    expect(await Promise.all(added.map(({ id }) => library.show(id)))).toMatchObject(review);
  });

  test('has, once it is migrated, the schema of a new library', async () => {
    const [old, fresh] = [await openTestLibrary(join(copyOf(release), 'library')), await openTestLibrary()];
    await Promise.all([old.close(), fresh.close()]);
    const advice = 'A released schema changes only by a new migration. Before the release: npm run compatibility';
    expect(schemaOf(old.folder), advice).toEqual(schemaOf(fresh.folder));
  });

  test('is small, and git keeps it as it is on any system', () => {
    const folder = join(releasesFolder, release);
    const names = filesIn(folder);
    expect(names.reduce((sum, name) => sum + readFileSync(join(folder, name)).length, 0)).toBeLessThan(2_000_000);
    expect(names.filter((name) => name.length > 150 || /[^\w%./-]/.test(name))).toEqual([]);
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(names.length);
  });
});

test('this version has a library, with a row in every table', async () => {
  expect(releases(), 'Run "npm run compatibility"').toContain(version);
  const library = await openTestLibrary(join(copyOf(version), 'library'));
  await library.close();
  const empty = withCatalogue(library.folder, (db) =>
    tablesOf(db)
      .map(({ name }) => name)
      .filter((name) => !db.prepare(`SELECT 1 FROM "${name}"`).get()),
  );
  expect(empty.toSorted(), 'Give it a row in make/fill.js, or a reason').toEqual(
    Object.values(emptyTables).flat().toSorted(),
  );
});
