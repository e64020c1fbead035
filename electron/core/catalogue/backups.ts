// The catalogue's backups, as files. Nothing here opens one, so the shell may list them.
import { createReadStream, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { statOf } from '../files/disk.ts';
import type { Layout } from '../layout.ts';

export interface Backup {
  name: string;
  path: string;
  at: Date;
}

/** Newest first. */
export function listBackups({ backups }: Layout): Backup[] {
  const names = statOf(backups)?.isDirectory() ? readdirSync(backups) : [];
  return names
    .filter((name) => /^(daily|before-version)-[\d-]+\.sqlite$/.test(name))
    .map((name) => ({ name, path: join(backups, name), at: statOf(join(backups, name))?.mtime ?? new Date(0) }))
    .toSorted((a, b) => b.at.getTime() - a.at.getTime());
}

/** When the library's file says that the sidecars were written. It says so in its first lines. */
export async function sidecarsWritten({ libraryFile }: Layout): Promise<string | null> {
  const start = await createReadStream(libraryFile, { encoding: 'utf8', end: 500 })
    .toArray()
    .catch(() => []);
  return /"written": *"([\d-]{10}T[\d:.]{8,12}Z)"/.exec(start.join(''))?.[1] ?? null;
}

const daysKept = 7;
const monthsKept = 3;

/** The daily ones but for the newest few, and the last of each of some months before those. */
export function outdatedBackups(names: string[]): string[] {
  const older = names
    .filter((name) => name.startsWith('daily-'))
    .toSorted()
    .toReversed()
    .slice(daysKept);
  const monthly = [...Map.groupBy(older, (name) => name.slice(0, 'daily-2026-12'.length)).values()]
    .slice(0, monthsKept)
    .map(([last]) => last);
  return older.filter((name) => !monthly.includes(name));
}
