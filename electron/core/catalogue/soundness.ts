// Checking a catalogue, copying it, and putting a copy in its place.
import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Refusal, toFailure } from '#shared/refusal';
import { statOf, syncFile, syncFolder } from '../files/disk.ts';
import type { Layout } from '../layout.ts';
import { checkInThread } from './check-thread.ts';
import { Connection, type ReadDb, type WriteDb } from './connection.ts';
import { libraryFacts } from './facts.ts';
import { migrate, versionOf } from './migrations.ts';
import { sql } from './sql.ts';

export const catalogueDamaged = () => new Refusal('library-damaged', 'The library’s catalogue is damaged.');

/** A table of a larger catalogue can take seconds, during which no edit could be made. */
const checkedHere = 30_000_000;

/** A table at a time, so that it can be stopped. */
export async function isSound(db: ReadDb, signal?: AbortSignal): Promise<boolean> {
  try {
    const tables = db.column<string>(sql`SELECT name FROM sqlite_schema WHERE type = 'table' AND rootpage > 0`);
    const path = db.value<string>(sql`SELECT file FROM pragma_database_list WHERE name = 'main'`) ?? '';
    if (tables.length > 0 && (statOf(path)?.size ?? 0) > checkedHere) return await checkInThread(path, tables, signal);
    for (const table of tables) {
      if (db.value<string>(sql`SELECT * FROM pragma_integrity_check(${table})`) !== 'ok') return false;
      await setImmediate(undefined, { signal });
    }
    return tables.length > 0;
  } catch (error) {
    if (toFailure(error).code === 'library-damaged') return false;
    throw error;
  }
}

/** Refuses one from a later version. */
export async function isSoundFile(path: string): Promise<boolean> {
  if (!statOf(path)?.size) return false;
  const db = new Connection(path);
  try {
    return (await isSound(db)) && versionOf(db) > 0;
  } finally {
    db.sqlite.close();
  }
}

/** The copy is one file, which appears only once it has been checked and is on the disk. */
export async function copyCatalogue(db: Connection, to: string, signal?: AbortSignal): Promise<void> {
  const part = `${to}.part`;
  const clear = () => ['', '-wal', '-shm', '-journal'].forEach((end) => rmSync(part + end, { force: true }));
  mkdirSync(dirname(to), { recursive: true });
  clear();
  try {
    await db.sqlite.backup(part, { progress: () => (signal?.throwIfAborted(), 2_000) });
    const copy = new Connection(part);
    try {
      copy.sqlite.pragma('journal_mode = DELETE');
      if (!(await isSound(copy, signal))) throw catalogueDamaged();
    } finally {
      copy.sqlite.close();
    }
    // Not in this thread, since it may have a gigabyte to write.
    const written = await open(part, 'r+');
    await written.sync().finally(() => written.close());
    renameSync(part, to);
    syncFolder(dirname(to));
  } finally {
    clear();
  }
}

/** Far more ids than a library gives out between two backups. */
const idsSkipped = 100_000;

/**
 * Makes the file at `path` the library's catalogue, as `prepare` leaves it. Its journals describe a disk that has
 * changed since, so they go. Whatever catalogue was there is kept among the backups.
 */
export function installCatalogue(layout: Layout, path: string, prepare: (db: WriteDb) => void): void {
  const db = new Connection(path);
  try {
    migrate(db, layout.backups);
    db.atomically(() => {
      db.sqlite.exec(`DELETE FROM move; DELETE FROM removal; DELETE FROM moved_source; DELETE FROM import;
        DELETE FROM sidecar_write; DELETE FROM transfer; DELETE FROM checked; DELETE FROM stored WHERE state = 'sending'`);
      // A link or a page that was made since must never come to mean something else.
      db.run(sql`UPDATE sqlite_sequence SET seq = seq + ${idsSkipped} WHERE name IN ('item', 'album')`);
      libraryFacts.write(db, 'rolledBack', true);
      prepare(db);
    });
  } finally {
    db.sqlite.close();
  }
  const aside = join(layout.backups, `damaged-${new Date().toISOString().replaceAll(/\D/g, '')}.sqlite`);
  mkdirSync(layout.backups, { recursive: true });
  // Its log must be gone before the new one is there, or would be played into it.
  for (const end of ['', '-wal', '-shm'])
    if (statOf(layout.catalogue + end)) renameSync(layout.catalogue + end, aside + end);
  syncFile(path);
  renameSync(path, layout.catalogue);
  rmSync(layout.unsound, { force: true });
  syncFolder(layout.own);
}
