import { rmSync } from 'node:fs';
import { basename } from 'node:path';
import { sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import { statOf } from '#core/files/disk';
import { Refusal, toFailure } from '#shared/refusal';
import { formatBytes } from '#shared/words';
import type { Content } from '../../workers/tasks.ts';
import { copyDisc, isDiscFolder } from './discs.ts';
import { drafter, noteDraft } from './draft.ts';
import { noteRelated } from './related.ts';
import { untickRemoved } from './exports/ledger.ts';
import { type Row, batchWith, findRows, stagedPath, stagedThumbnail } from './rows.ts';
import { needsCopy, unstage } from './staging.ts';
import { unpackRow } from './unpack-row.ts';

export interface Reading {
  library: Library;
  batch: number;
  signal: AbortSignal;
  onProgress: (bytes: number) => void;
  /** Sets room aside until the row is done, if there is that much. */
  reserve: (bytes: number) => boolean;
}

/** Up to this size a file is read once, for everything. A larger one shows its thumbnail first, and is copied later. */
const readAtOnce = 64_000_000;

/** Takes a row one state further. Whatever is wrong with the file ends up in the row. */
export async function readRow(reading: Reading, row: Row): Promise<void> {
  const { layout, gate } = reading.library;
  // What is there is from a try that was broken off.
  unstage(layout, row);
  try {
    await (row.entries ? unpack(reading, row) : row.state === 'waiting' ? look(reading, row) : copy(reading, row));
  } catch (error) {
    unstage(layout, row);
    if (reading.signal.aborted) return;
    gate.note((db) => db.run(failing(row.id, error)));
  }
}

export const failing = (row: number, error: unknown) =>
  sql`UPDATE import_row SET state = 'failed', staged = 0, sha256 = NULL, reason = ${toFailure(error).message}
    WHERE id = ${row} AND NOT planned`;

const skip = ({ library }: Reading, row: Row, reason: string) =>
  void library.gate.note((db) =>
    db.run(sql`UPDATE import_row SET state = 'skipped', reason = ${reason} WHERE id = ${row.id} AND NOT planned`),
  );

async function unpack(reading: Reading, row: Row) {
  const result = await unpackRow(reading, row);
  if ('skipped' in result) return skip(reading, row, result.skipped);
  const { metadata, content: _, ...seen } = result;
  save(reading, row.id, seen, true, JSON.stringify(metadata));
}

const copiesAhead = ({ library, batch }: Reading) => batchWith(library.db, batch).mode !== 'in-place';

async function look(reading: Reading, row: Row) {
  const { library, signal } = reading;
  const { layout, pool } = library;
  const bytes = statOf(row.path)?.size ?? 0;
  const atOnce = bytes <= readAtOnce;
  const staged = atOnce && copiesAhead(reading) && reading.reserve(bytes);
  const thumbnailTo = stagedThumbnail(layout, row.id);
  rmSync(thumbnailTo, { force: true });
  const keep = atOnce ? { to: staged ? stagedPath(layout, row.id, 0) : null } : null;
  const result = await pool.run('look', { path: row.path, companions: row.companions, thumbnailTo, keep }, { signal });
  if ('skipped' in result) return skip(reading, row, result.skipped);
  const { metadata, content, ...seen } = result;
  const looked = { ...seen, sources: [] };
  const done = content ? await withCompanions(reading, row, looked, content, staged) : looked;
  save(reading, row.id, done, staged, JSON.stringify(metadata));
}

async function copy(reading: Reading, row: Row) {
  const { library, signal, onProgress } = reading;
  const { db, layout, pool } = library;
  if (!row.look) throw new Error('The row was never looked at.');
  // A row that has its hash is back because it is being added, and must be copied.
  const required = row.sha256 !== null;
  // Never a watched folder's: a scanner gives every scan the same name and size, and saves the next one over this.
  const likelyKnown = () =>
    db.get(sql`SELECT 1 FROM file WHERE bytes = ${row.bytes} AND name = ${row.name}
      AND NOT EXISTS (SELECT 1 FROM arrival WHERE row = ${row.id})`);
  const staged = (required || (copiesAhead(reading) && !likelyKnown())) && reading.reserve(row.bytes);
  if (required && !staged) {
    throw new Refusal('disk-full', `The library’s disk is too full for its ${formatBytes(row.bytes)}.`);
  }
  if (isDiscFolder(row)) {
    const sources = await copyDisc(library, row, staged, { signal, onProgress });
    return save(reading, row.id, { ...row.look, sources }, staged);
  }
  const to = staged ? stagedPath(layout, row.id, 0) : null;
  const content = await pool.run('copy', { path: row.path, to }, { signal, onProgress });
  const { bytes, modified } = row.look.stamp;
  if (content.bytes !== bytes || content.modified !== modified) {
    throw new Refusal('busy', 'It changed while it was being read. If it is still being written, try again later.');
  }
  save(reading, row.id, await withCompanions(reading, row, row.look, content, staged), staged);
}

type Seen = NonNullable<Row['look']>;

async function withCompanions({ library, signal }: Reading, row: Row, seen: Seen, content: Content, staged: boolean) {
  const sources = [{ path: row.path, ...content }];
  const warnings = new Set(seen.warnings);
  for (const path of row.companions) {
    const to = staged ? stagedPath(library.layout, row.id, sources.length) : null;
    try {
      sources.push({ path, ...(await library.pool.run('copy', { path, to }, { signal })) });
    } catch (error) {
      const { code, message } = toFailure(error);
      if (code === 'cancelled' || code === 'disk-full') throw error;
      warnings.add(`${basename(path)} could not be kept with it. ${message}`);
    }
  }
  return { ...seen, sources, warnings: [...warnings] };
}

function save({ library, batch: id }: Reading, rowId: number, seen: Seen, staged: boolean, metadata?: string) {
  library.gate.note((db) => {
    const sha256 = seen.sources[0]?.sha256 ?? null;
    // An export that was recognised meanwhile may have left it out.
    if (!db.get(sql`SELECT 1 FROM import_row WHERE id = ${rowId} AND NOT planned`)) return;
    db.run(sql`UPDATE import_row SET state = ${sha256 ? 'read' : 'looked'}, sha256 = ${sha256}, staged = ${staged},
      bytes = ${seen.stamp.bytes}, reason = NULL, look = ${JSON.stringify(seen)} WHERE id = ${rowId}`);
    if (metadata) db.run(sql`REPLACE INTO import_metadata VALUES (${rowId}, ${metadata})`);
    untickRemoved(db, sql`id = ${rowId}`);
    const batch = batchWith(db, id);
    // Read again, since the user may have edited it meanwhile.
    for (const row of findRows(db, sql`id = ${rowId}`)) {
      noteDraft(db, row.id, drafter(db, batch)(row));
      noteRelated(db, row);
      if (!staged || needsCopy(library, batch, row)) continue;
      unstage(library.layout, row);
      db.run(sql`UPDATE import_row SET staged = 0 WHERE id = ${row.id}`);
    }
  });
}
