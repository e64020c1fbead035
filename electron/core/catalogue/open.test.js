import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { libraryOf, openTestLibrary, withCatalogue } from '../../../test/library.js';
import { filesIn, tempFolder } from '../../../test/media.js';
import { ChangeLog } from '../changes/log.ts';
import { Connection } from './connection.ts';
import { migrate, migrations } from './migrations.ts';
import { sql } from './sql.ts';

const catalogueOf = ({ folder }) => join(folder, '.homereel', 'catalogue.sqlite');

async function closedLibrary() {
  const library = await libraryOf(1);
  await library.close();
  return { ...library, backups: join(library.folder, '.homereel', 'backups') };
}

test('a library starts only in a new or empty folder', async () => {
  const folder = tempFolder();
  writeFileSync(join(folder, 'letter.txt'), 'Dear Ada');
  await expect(openTestLibrary(folder)).rejects.toThrow(`${folder}. It holds other files.`);
  expect(readdirSync(folder)).toEqual(['letter.txt']);

  const empty = tempFolder();
  writeFileSync(join(empty, '.DS_Store'), '');
  mkdirSync(join(empty, 'lost+found'));
  expect(await (await openTestLibrary(empty)).titles()).toEqual([]);
});

test('a second writer is refused until the first has closed', async () => {
  const library = await libraryOf(1);
  await expect(openTestLibrary(library.folder)).rejects.toMatchObject({ code: 'library-busy' });
  await library.close();
  expect(await (await openTestLibrary(library.folder)).titles()).toEqual(['photo-001']);
});

test('a catalogue from a newer version is refused untouched', async () => {
  const library = await closedLibrary();
  withCatalogue(library.folder, (db) => db.pragma('user_version = 999'));
  const before = readFileSync(catalogueOf(library));
  await expect(openTestLibrary(library.folder)).rejects.toMatchObject({ code: 'library-newer' });
  expect(readFileSync(catalogueOf(library)).equals(before)).toBe(true);
});

test.each([
  ['deleted', (path) => rmSync(path)],
  ['empty', (path) => writeFileSync(path, '')],
  ['overwritten', (path) => writeFileSync(path, 'not a catalogue '.repeat(100))],
])('a catalogue that is %s is not replaced by a fresh one', async (_, harm) => {
  const library = await closedLibrary();
  harm(catalogueOf(library));
  await expect(openTestLibrary(library.folder)).rejects.toMatchObject({ code: 'library-damaged' });
  expect(filesIn(join(library.folder, 'Originals'))).toEqual(['unfiled/photo-001.jpg']);
});

test('a migration backs up first and ends undo', async () => {
  const library = await closedLibrary();
  const db = new Connection(catalogueOf(library));
  migrate(db, library.backups, [...migrations, 'ALTER TABLE item ADD mood TEXT']);
  expect(db.all(sql`SELECT title, mood FROM item`)).toEqual([{ title: 'photo-001', mood: null }]);
  expect(db.column(sql`SELECT state FROM step`)).toEqual(['sealed']);
  const backup = new Connection(join(library.backups, readdirSync(library.backups)[0]));
  expect(backup.value(sql`PRAGMA user_version`)).toBe(migrations.length);
  expect(backup.column(sql`SELECT title FROM item`)).toEqual(['photo-001']);
  for (const { sqlite } of [db, backup]) sqlite.close();
});

test('a migration that breaks a reference changes nothing', async () => {
  const library = await closedLibrary();
  const db = new Connection(catalogueOf(library));
  expect(() => migrate(db, library.backups, [...migrations, 'DELETE FROM item'])).toThrow('left as it was');
  db.sqlite.close();
  expect(await (await openTestLibrary(library.folder)).titles()).toEqual(['photo-001']);
});

test('an edit that goes round the gate is refused', async () => {
  const db = new Connection(catalogueOf(await closedLibrary()));
  void new ChangeLog(db);
  expect(() => db.run(sql`UPDATE item SET title = 'Unlogged'`)).toThrow('change.step');
  db.sqlite.close();
});
