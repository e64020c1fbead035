import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '#shared/refusal';
import type { Connection } from './connection.ts';
import { firstSchema } from './schema/index.ts';
import { sql } from './sql.ts';

/** Append only. A catalogue's version is the number of these that it has had. */
export const migrations: readonly string[] = [firstSchema];

/** Refuses a catalogue from a later Homereel before anything is written to it. */
export function versionOf(db: Connection, known = migrations): number {
  const version = db.count(sql`PRAGMA user_version`);
  if (version > known.length) {
    throw new Refusal('library-newer', 'It was last opened by a newer Homereel. Update Homereel to open it.');
  }
  return version;
}

export function migrate(db: Connection, backups: string, known = migrations): void {
  const version = versionOf(db, known);
  if (version === known.length) return;
  if (version > 0) {
    const backup = join(backups, `before-version-${version + 1}.sqlite`);
    mkdirSync(backups, { recursive: true });
    // One that is there is from an interrupted try at this same migration.
    rmSync(backup, { force: true });
    db.run(sql`VACUUM INTO ${backup}`);
  }
  // Rebuilding a table would otherwise cascade into its children.
  db.sqlite.pragma('foreign_keys = OFF');
  try {
    db.atomically(() => {
      for (const migration of known.slice(version)) db.sqlite.exec(migration);
      if (db.get(sql`PRAGMA foreign_key_check`)) {
        throw new Refusal('impossible', 'Its catalogue could not be brought up to date, and was left as it was.');
      }
      // Logged rows have the old shape.
      db.sqlite.exec(`${endUndo}; PRAGMA user_version = ${known.length}`);
    });
  } finally {
    db.sqlite.pragma('foreign_keys = ON');
  }
}

/** The steps stay readable, but none can be undone or redone any more. */
export const endUndo = `UPDATE step SET state = iif(state = 'done', 'sealed', 'abandoned') WHERE state IN ('done', 'undone')`;
