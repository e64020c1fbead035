import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { Refusal, systemCode } from '#shared/refusal';
import type { Layout } from '../layout.ts';
import { holdsNothing } from '../location.ts';
import { listBackups } from './backups.ts';
import { Connection } from './connection.ts';
import { migrate, versionOf } from './migrations.ts';
import { catalogueDamaged } from './soundness.ts';

/** Makes sure that the folder is a library, or may become one. */
export function findOrStartLibrary(layout: Layout, create: boolean): void {
  if (existsSync(layout.catalogue)) return;
  refuseLostCatalogue(layout);
  if (!create) throw new Refusal('no-library', 'There is no library there. If it is on a drive, plug that in.');
  if (!existsSync(layout.own) && !holdsNothing(layout.root)) {
    throw new Refusal('no-library', 'It holds other files. A new library needs a new or empty folder.');
  }
  mkdirSync(layout.own, { recursive: true });
}

/** A fresh catalogue would make a full library look empty, and hide what happened. */
function refuseLostCatalogue(layout: Layout) {
  const holdsFiles = existsSync(layout.originals) && readdirSync(layout.originals).length > 0;
  if (existsSync(layout.libraryFile) || (existsSync(layout.own) && (holdsFiles || listBackups(layout).length > 0))) {
    throw new Refusal('library-damaged', 'Its catalogue is missing. The files in Originals have not been touched.');
  }
}

/** The system holds this lock and lets go of it when the process ends, so a crash leaves none behind. */
export function lockLibrary(layout: Layout): () => void {
  // A reading command may hold it for a moment, to finish moves.
  const lock = new Connection(layout.lock, { timeout: 500 });
  try {
    lock.sqlite.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
  } catch (error) {
    lock.sqlite.close();
    if (systemCode(error) !== 'SQLITE_BUSY') throw error;
    throw new Refusal('library-busy', 'It is in use by another Homereel window or command. Close that, and try again.');
  }
  return () => void lock.sqlite.close();
}

export function openForWriting(layout: Layout): Connection {
  if (existsSync(layout.unsound)) throw catalogueDamaged();
  const db = new Connection(layout.catalogue);
  try {
    if (versionOf(db) === 0) refuseLostCatalogue(layout);
    db.sqlite.exec(`
      PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON;
      PRAGMA temp_store = MEMORY; PRAGMA journal_size_limit = 16000000`);
    migrate(db, layout.backups);
    for (const folder of [layout.originals, layout.staging]) mkdirSync(folder, { recursive: true });
    return db;
  } catch (error) {
    db.sqlite.close();
    throw error;
  }
}

export const openForReading = (layout: Layout) => new Connection(layout.catalogue, { readonly: true });
