import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { libraryFacts } from '#core/catalogue/facts';
import { sql } from '#core/catalogue/sql';
import type { LibraryView } from '#core/feature';
import { storesWith, whereIs } from '#core/files/copies';
import { freeBytes, statOf } from '#core/files/disk';
import { type Layout, stagingFolder } from '#core/layout';
import { type Batch, type Row, isDuplicate, fileWithContent, firstTwin, modeOf, stagedPath } from './rows.ts';

/** The catalogue and the thumbnails need room too, and a full disk would stop the whole batch. */
const keptFree = 2_000_000;
const keptFreeForEachRow = 30_000;

export const roomFor = (layout: Layout, rows: number) =>
  Math.max(0, freeBytes(layout.staging) - keptFree - rows * keptFreeForEachRow);

/** `lost`: the library has no whole copy that it can count on, here or offloaded. */
export function stateOfCopy(library: Pick<LibraryView, 'db' | 'layout'>, file: number) {
  const { availability, inPlace } = whereIs(library, file);
  const lost =
    availability === 'offloaded'
      ? storesWith(library.db, file).length === 0
      : availability === 'missing' ||
        library.db.get(sql`SELECT 1 FROM checked WHERE file = ${file} AND state = 'damaged'`) !== undefined;
  return { lost, inPlace };
}

/** Whether adding a row that has been read would take its bytes into the library. */
export function needsCopy(library: LibraryView, batch: Batch, row: Row): boolean {
  const { db } = library;
  if (db.value(sql`SELECT ${firstTwin} FROM import_row AS r WHERE id = ${row.id}`) !== row.id) return false;
  const copying = modeOf(batch, row) !== 'in-place';
  const file = fileWithContent(db, row.sha256);
  if (file === undefined) return copying;
  const { lost, inPlace } = stateOfCopy(library, file);
  if (lost) return copying || !inPlace;
  // An item that was left in place and is now coming back from the trash is imported the new way.
  return copying && inPlace && !db.value(sql`SELECT ${isDuplicate} FROM import_row AS r WHERE id = ${row.id}`);
}

export const isStaged = (layout: Layout, { id, staged, look }: Row) =>
  staged && !!look?.sources.every(({ bytes }, index) => statOf(stagedPath(layout, id, index))?.size === bytes);

export function unstage(layout: Layout, row: Row): void {
  for (let index = 0; index <= row.companions.length; index++)
    rmSync(stagedPath(layout, row.id, index), { force: true });
}

/** Removes what no open row needs. A file that the catalogue has taken on stays until the mover has placed it. */
export function sweepStaging({ db, layout }: LibraryView): void {
  // An older catalogue does not know what is needed.
  if (libraryFacts.read(db, 'recovering')) return;
  for (const name of readdirSync(layout.staging)) {
    const row = Number.parseInt(name, 10) || 0;
    const needed = db.get(sql`
      SELECT 1 FROM import_row WHERE id = ${row} AND state IN ('waiting', 'looked', 'read')
      UNION ALL SELECT 1 FROM copy WHERE path = ${`${stagingFolder}/${name}`}`);
    try {
      if (!needed) rmSync(join(layout.staging, name), { force: true });
    } catch {
      // A virus scanner may hold it; the next sweep gets it.
    }
  }
}
