import { readdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import { fileAt, whereIs } from '#core/files/copies';
import { statOf } from '#core/files/disk';
import { beingWritten } from '#core/files/writers';
import type { JobControl } from '#core/jobs';
import type { ImportReport } from '#shared/commands/import';
import { Refusal, toFailure } from '#shared/refusal';
import { count } from '#shared/words';
import { pairCompanions } from './companions.ts';

interface MovedSource {
  path: string;
  file: number;
  sha256: string;
  role: string;
}

/** The second half of a move, for this import and any that a crash broke off. Returns the sources that had to stay. */
export async function removeMovedSources(library: Library, { signal, report }: JobControl) {
  const { db, gate } = library;
  const sources = db.all<MovedSource>(sql`
    SELECT path, file, sha256, role FROM moved_source JOIN item_file USING (file) JOIN file ON id = moved_source.file
    ORDER BY role <> 'original', file`);
  const stayed: ImportReport['warnings'] = [];
  const isStillNeeded = companionsInUse();
  const busy = await beingWritten(sources.map(({ path }) => path));
  const label = `Checking ${count(sources.length, 'moved file')}`;
  for (const [done, source] of sources.entries()) {
    report({ label, done, total: sources.length, fraction: done / sources.length });
    try {
      // What its writer added later would go nowhere.
      if (busy.has(source.path)) throw new Refusal('busy', 'Another program has it open.');
      if (statOf(source.path) && !(source.role === 'companion' && isStillNeeded(source.path))) {
        await removeChecked(library, source, signal);
      }
    } catch (error) {
      if (signal.aborted) break;
      stayed.push({ file: source.path, reason: `It was copied, but not removed. ${toFailure(error).message}` });
    }
    gate.note((facts) => facts.run(sql`DELETE FROM moved_source WHERE path = ${source.path}`));
  }
  return stayed;
}

/** A sidecar stays for any file beside it that stays. Ask only once the originals have gone. */
function companionsInUse() {
  const byFolder = new Map<string, Set<string>>();
  return (path: string) => {
    const folder = dirname(path);
    const inUse = byFolder.get(folder) ?? new Set([...pairCompanions(readdirSync(folder)).values()].flat());
    byFolder.set(folder, inUse);
    return inUse.has(basename(path));
  };
}

async function removeChecked(library: Library, { path, file, sha256 }: MovedSource, signal: AbortSignal) {
  const { db, pool } = library;
  const placedCopy = () => {
    const copy = whereIs(library, file);
    const placed = db.get(sql`SELECT 1 FROM item_file JOIN item ON id = item
      WHERE file = ${file} AND NOT trashed AND file NOT IN (SELECT file FROM move)`);
    if (placed && copy.present && !copy.inPlace) return copy.path;
    throw new Refusal('busy', 'The library’s copy is not in its place.');
  };
  const copy = placedCopy();
  const real = realpathSync(path);
  if (real === realpathSync(copy) || [path, real].some((name) => fileAt(library, name) !== undefined)) {
    throw new Refusal('exists', 'The library uses it where it is.');
  }
  // Both are read again: a date and a size cannot vouch for the last copy of something.
  const hash = (of: string) => pool.run('copy', { path: of, to: null }, { signal });
  const [kept, source] = await Promise.all([hash(copy), hash(path)]);
  if (kept.sha256 !== sha256) throw new Refusal('unreadable', 'The library’s copy does not match it.');
  const now = statOf(path);
  if (source.sha256 !== sha256 || now?.size !== source.bytes || Math.abs(now.mtimeMs - source.modified) > 1) {
    throw new Refusal('busy', 'It has changed since.');
  }
  signal.throwIfAborted();
  placedCopy();
  unlinkSync(path);
}
