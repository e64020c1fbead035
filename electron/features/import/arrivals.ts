// Rows that nobody dropped: a watched folder offered them. Such a row stands for its file only as it was then.
import { closeSync, openSync, readSync } from 'node:fs';
import { basename } from 'node:path';
import type { WriteDb } from '#core/catalogue/connection';
import { type Sql, sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import { statOf } from '#core/files/disk';
import { beingWritten } from '#core/files/writers';
import type { Layout } from '#core/layout';
import { drafter, noteDraft } from './draft.ts';
import { noteRelated } from './related.ts';
import { type Batch, type Row, findRows, stagedPath } from './rows.ts';
import { isStaged, unstage } from './staging.ts';

export interface Arrival {
  path: string;
  bytes: number;
  stamp: string;
  beside: string;
  folders: string[];
  companions: string[];
  caution: string | null;
  /** The name under which it was offered before. */
  formerly?: string;
}

type Stats = { size: number; mtimeMs: number };

export const stampOf = ({ size, mtimeMs }: Stats) => `${size} ${mtimeMs}`;
export const stampOfAll = (paths: string[], stats: (Stats | null | undefined)[]) =>
  paths.map((path, at) => `${basename(path)} ${stats[at] && stampOf(stats[at])}`).join('/');

/** A DVD's folder has the stamps of its files. Null for what has gone. */
function stampNow({ path, companions }: Row): string | null {
  const stats = statOf(path);
  if (!stats) return null;
  return stats.isDirectory() ? stampOfAll(companions, companions.map(statOf)) : stampOf(stats);
}

function bytesAt(path: string, position: number, length: number): Buffer {
  const handle = openSync(path, 'r');
  try {
    const buffer = Buffer.alloc(length);
    return buffer.subarray(0, readSync(handle, buffer, 0, length, position));
  } finally {
    closeSync(handle);
  }
}

const stretches = 32;

/**
 * A recording that went on, or had its header or index filled in, is still the same between its ends. Another scan is
 * not, though any one stretch of two scans may be the same bare lid.
 */
function goesOn(layout: Layout, row: Row): boolean {
  const step = Math.floor(row.bytes / stretches);
  const length = Math.min(65_536, step);
  const isSameAt = (position: number) =>
    bytesAt(stagedPath(layout, row.id, 0), position, length).equals(bytesAt(row.path, position, length));
  try {
    return Array.from({ length: stretches - 2 }, (_, at) => (at + 1) * step).every(isSameAt);
  } catch {
    return false;
  }
}

/** Takes a row out of its batch. What was typed for it waits for its file to be offered again. */
function withdraw(db: WriteDb, layout: Layout, row: Row) {
  db.run(sql`UPDATE arrival SET again = 1, edits = ${JSON.stringify(row.edits)} WHERE row = ${row.id}`);
  db.run(sql`UPDATE import_row SET keep = 0 WHERE id = ${row.id}`);
  noteRelated(db, row);
  db.run(sql`DELETE FROM import_row WHERE id = ${row.id}`);
  unstage(layout, row);
}

/** The row stays, as a copy, and gives its path up to the file that has it now. */
function setApart(db: WriteDb, row: Row) {
  db.run(sql`UPDATE import_row SET replaced = id WHERE id = ${row.id}`);
  db.run(sql`DELETE FROM arrival WHERE row = ${row.id}`);
}

const isConcluded = ({ state }: Row) => state === 'added' || state === 'duplicate';

/** Withdraws those of the rows whose files have changed, or are among `busy`, and gives their paths. */
export function recallChanged({ db, gate, layout }: Library, which: Sql, busy = new Set<string>()): string[] {
  const offered = db.all<{ row: number; stamp: string; caution: string | null }>(
    sql`SELECT row, stamp, caution FROM arrival WHERE row IS NOT NULL AND ${which}`,
  );
  const actions = offered.flatMap(({ row: id, stamp, caution }) => {
    const [row] = findRows(db, sql`id = ${id}`);
    if (!row) return [];
    const now = stampNow(row);
    if (now === stamp && !busy.has(row.path)) return [];
    if (isConcluded(row)) return now === null ? [] : { row, stays: true };
    const read = row.look?.stamp;
    const copied = row.state === 'read' && isStaged(layout, row);
    // Its drive may be unplugged, and the copy will do.
    if (now === null) return copied ? [] : { row, stays: false };
    // Where a scanner has used the name again, the copy is all that is left of the earlier scan.
    const whole = copied && !caution && read && stampOf({ size: read.bytes, mtimeMs: read.modified }) === stamp;
    return { row, stays: !!whole && !goesOn(layout, row) };
  });
  if (actions.length === 0) return [];
  gate.record((facts) => {
    for (const { row, stays } of actions) {
      if (stays) setApart(facts, row);
      else withdraw(facts, layout, row);
    }
  });
  return actions.flatMap(({ row, stays }) => (stays ? [] : row.path));
}

export const arrivedIn = (batch: number) =>
  sql`row IN (SELECT id FROM import_row WHERE import = ${batch} AND item IS NULL)`;

/** The last check before a batch is added. */
export async function recallUnfinished(library: Library, batch: number): Promise<string[]> {
  const paths = library.db.column<string>(sql`SELECT path FROM arrival WHERE ${arrivedIn(batch)}`);
  return recallChanged(library, arrivedIn(batch), await beingWritten(paths));
}

/** What came after the form was last drawn has been neither confirmed nor discarded. */
export function recallUnseen({ db, gate, layout }: Library, batch: number, seen: number): void {
  const rows = findRows(db, sql`id > ${seen} AND id IN (SELECT row FROM arrival WHERE ${arrivedIn(batch)})`);
  if (rows.length > 0) gate.record((facts) => rows.forEach((row) => withdraw(facts, layout, row)));
}

export function addArrivals(db: WriteDb, layout: Layout, batch: Batch, arrivals: Arrival[]): void {
  const draft = drafter(db, batch);
  for (const { path, bytes, stamp, beside, folders, companions, caution, formerly = path } of arrivals) {
    // Its sidecars or its name have changed, or the user has dropped it too.
    const earlier = findRows(db, sql`import = ${batch.id} AND path IN (${path}, ${formerly}) AND NOT replaced`);
    for (const row of earlier) {
      if (isConcluded(row)) setApart(db, row);
      else withdraw(db, layout, row);
    }
    const typed = earlier.find((row) => !isConcluded(row))?.edits;
    const kept = db.value<string | null>(sql`SELECT edits FROM arrival WHERE path = ${formerly}`);
    const edits = typed ?? (kept ? (JSON.parse(kept) as Row['edits']) : batch.forAll);
    const id = db.insert(sql`
      INSERT INTO import_row (import, path, state, keep, bytes, source_folders, companions, edits)
      VALUES (${batch.id}, ${path}, 'waiting', ${!caution && edits.keep !== false}, ${bytes},
        ${JSON.stringify(folders)}, ${JSON.stringify(companions)}, ${JSON.stringify(edits)})`);
    for (const row of findRows(db, sql`id = ${id}`)) noteDraft(db, id, draft(row));
    db.run(sql`DELETE FROM arrival WHERE path = ${formerly}`);
    // A command that is stopped or fails has decided nothing.
    db.run(sql`REPLACE INTO arrival (path, bytes, stamp, beside, row, caution, again)
      VALUES (${path}, ${bytes}, ${stamp}, ${beside}, ${id}, ${caution}, ${!batch.reviewed})`);
  }
}

export const settleArrivals = (db: WriteDb, batch: number) =>
  void db.run(sql`UPDATE arrival SET again = 0
    WHERE again AND row IN (SELECT id FROM import_row WHERE import = ${batch} AND item IS NOT NULL)`);
