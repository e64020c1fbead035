import { readFileSync } from 'node:fs';
import { toFailure } from '#shared/refusal';
import type { Stamp } from '../../workers/tasks.ts';
import type { WriteDb } from '../catalogue/connection.ts';
import { libraryFacts } from '../catalogue/facts.ts';
import { sql } from '../catalogue/sql.ts';
import type { LibraryView } from '../feature.ts';
import type { RunOptions } from '../pool/index.ts';
import { whereIs } from './copies.ts';
import { statOf } from './disk.ts';
import { deadLinkAbove, isPlaceholder, isPluggedIn } from './volumes.ts';

export type Finding = { path: string } & (
  | { state: 'intact'; stamp: Stamp }
  | { state: 'damaged'; reason: string; sha256: string; stamp: Stamp }
  | { state: 'missing' | 'unavailable'; reason: string }
);

/** Why a file cannot be read just now, or null if it can be tried. It reads nothing. */
export function outOfReach(library: LibraryView, file: number): (Finding & { reason: string }) | null {
  const { path, present } = whereIs(library, file);
  if (isPlaceholder(path)) return { path, state: 'unavailable', reason: 'Only a cloud’s placeholder for it is here.' };
  if (present) return null;
  const volume = library.db.value<string | null>(sql`SELECT volume FROM copy WHERE file = ${file}`);
  if (volume && !isPluggedIn(volume))
    return { path, state: 'unavailable', reason: `Its drive, ${volume}, is not plugged in.` };
  const link = deadLinkAbove(path);
  if (link) return { path, state: 'unavailable', reason: `${link} leads to a drive that is not plugged in.` };
  return { path, state: 'missing', reason: 'It is not there.' };
}

/** Reads a file that is not offloaded, and compares it with its hash. Only content that was read whole is ever called damaged. */
export async function examine(
  library: LibraryView,
  { id, sha256 }: { id: number; sha256: string },
  options: RunOptions,
): Promise<Finding> {
  for (;;) {
    const away = outOfReach(library, id);
    if (away) return away;
    const { path } = whereIs(library, id);
    const moved = () => whereIs(library, id).path !== path;
    try {
      const { sha256: found, ...stamp } = await library.pool.run('copy', { path, to: null, finished: true }, options);
      if (found === sha256) return { path, state: 'intact', stamp };
      const reason = 'It is no longer the file that was imported.';
      if (!moved()) return { path, state: 'damaged', reason, sha256: found, stamp };
    } catch (error) {
      const { code, message } = toFailure(error);
      if (code === 'cancelled' || code === 'missing-program') throw error;
      if (!moved()) return outOfReach(library, id) ?? { path, state: 'unavailable', reason: message };
    }
  }
}

export function isUnchanged(path: string, { bytes, modified }: Stamp): boolean {
  const now = statOf(path);
  return now?.size === bytes && Math.abs(now.mtimeMs - modified) <= 1;
}

const largestSidecar = 16e6;

/** As a program leaves it, and a failing disk or a cut-off write does not. */
function isWholeXml(path: string, bytes: number): boolean {
  if (bytes > largestSidecar || !/\.(xmp|aae)$/i.test(path) || !statOf(path)) return false;
  const text = readFileSync(path, 'latin1');
  return !text.includes('\0') && /<\/(\w+:x[am]pmeta|rdf:RDF|plist)>|<x:xmpmeta[^<>]*\/>/.test(text);
}

/** A sidecar is there for other programs to write to, so its new content is taken on, and is backed up anew. */
export function noteFinding(db: WriteDb, file: number, finding: Finding): void {
  const rewritten =
    finding.state === 'damaged' &&
    isWholeXml(finding.path, finding.stamp.bytes) &&
    !libraryFacts.read(db, 'recovering') &&
    db.run(sql`UPDATE file SET sha256 = ${finding.sha256}, bytes = ${finding.stamp.bytes}
      WHERE id = ${file} AND type IS NULL AND (extension LIKE '%xmp' OR extension LIKE '%aae')`) > 0;
  if (rewritten) db.run(sql`DELETE FROM stored WHERE file = ${file}`);
  const fine = rewritten || finding.state === 'intact';
  db.run(sql`REPLACE INTO checked SELECT id, ${new Date().toISOString()}, ${fine ? 'intact' : finding.state},
    ${fine ? null : finding.reason}, ${!fine && finding.state === 'damaged' ? finding.sha256 : null}
    FROM file WHERE id = ${file}`);
}
