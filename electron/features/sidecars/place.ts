// Puts sidecars on the disk, so that a crash leaves each one whole, old or new, and the catalogue knowing which.
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { WriteDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Library, LibraryView } from '#core/feature';
import { whereIs } from '#core/files/copies';
import { partialOf, renameWithoutOverwriting, statOf, syncFolder } from '#core/files/disk';
import { earlierSidecarsFolder } from '#core/layout';
import type { Job } from '#shared/events';
import { pathKey } from '#shared/paths/index';
import { Refusal } from '#shared/refusal';
import { sha256Of, sidecarOf } from './record.ts';

/** A row of the journal. Its path is as paths are stored. */
export interface Written {
  original: number;
  path: string;
  sha256: string;
  bytes: number;
  digest: string;
}

/** `put` gives the finished file its name. */
export function writeWhole(
  path: string,
  content: string | Buffer,
  put = fs.renameSync as typeof renameWithoutOverwriting,
) {
  const partial = partialOf(path);
  try {
    fs.rmSync(partial, { force: true });
    fs.writeFileSync(partial, content, { flag: 'wx', flush: true });
    put(partial, path);
  } finally {
    fs.rmSync(partial, { force: true });
  }
}

export const hashAt = (path: string) => (statOf(path)?.isFile() ? sha256Of(fs.readFileSync(path)) : null);

/** Gives where it is kept. */
export function keepEarlier({ layout }: Pick<LibraryView, 'layout'>, owner: number | 'library', path: string): string {
  const content = fs.readFileSync(path);
  const folder = layout.absolute(`${earlierSidecarsFolder}/${owner}`);
  const kept = join(folder, `${sha256Of(content).slice(0, 12)}-${basename(path).slice(-100)}`);
  fs.mkdirSync(folder, { recursive: true });
  writeWhole(kept, content);
  for (const each of [folder, dirname(folder), layout.own]) syncFolder(each);
  return kept;
}

/** `before` is the hash of what the new text was made from. */
export function replaceSidecar(path: string, text: string, before: string | null): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  writeWhole(path, text, (from, to) => {
    if (hashAt(to) !== before) throw new Refusal('busy', 'Another program is writing to it.');
    (before === null ? renameWithoutOverwriting : fs.renameSync)(from, to);
  });
}

/** Makes it its original's companion, or gives the one that is there its new hash. It needs edits to pass unlogged. */
export function noteSidecar(db: WriteDb, { original, path, sha256, bytes, digest }: Written): number {
  let file = db.value<number | null>(sql`SELECT ${sidecarOf(sql`${original}`)}`) ?? null;
  if (file === null) {
    file = db.insert(sql`INSERT INTO file (sha256, bytes, name, extension, beside)
      SELECT ${sha256}, ${bytes}, name || '.xmp', extension || '.xmp', id FROM file WHERE id = ${original}`);
    db.run(sql`INSERT INTO copy (file, place, path, volume)
      SELECT ${file}, iif(place = 'outside', place, 'library'), ${path}, volume FROM copy WHERE file = ${original}`);
    db.run(sql`INSERT INTO item_file (file, item, role, position, wanted_path, wanted_key, wanted_number, within, part)
      SELECT ${file}, item, 'companion', ${file}, wanted_path || '.xmp', path_key(wanted_path || '.xmp'), wanted_number,
        within || '.xmp', part
      FROM item_file WHERE file = ${original}`);
  } else if (
    db.run(sql`UPDATE file SET sha256 = ${sha256}, bytes = ${bytes} WHERE id = ${file} AND sha256 <> ${sha256}`)
  ) {
    db.run(sql`DELETE FROM stored WHERE file = ${file}`);
  }
  db.run(sql`UPDATE copy SET path = ${path} WHERE file = ${file}`);
  db.run(sql`DELETE FROM checked WHERE file = ${file} AND state <> 'intact'`);
  db.run(
    sql`DELETE FROM move WHERE file = ${file} AND ${path} = (SELECT wanted_path FROM item_file WHERE file = ${file})`,
  );
  db.run(sql`REPLACE INTO sidecar VALUES (${file}, ${digest}, ${sha256})`);
  return file;
}

/** Where an original's sidecar goes, as paths are stored. It refuses if none can go there just now. */
export function pathBeside(library: Library, original: number): string {
  const { db, jobs } = library;
  const known = db.value<number | null>(sql`SELECT ${sidecarOf(sql`${original}`)}`) ?? null;
  const placeOf = (file: number | null) =>
    db.get<{ place: string; path: string; wanted: string | null }>(
      sql`SELECT place, path, wanted_path AS wanted FROM copy JOIN item_file USING (file) WHERE file = ${file}`,
    );
  const [first, own] = [placeOf(original), placeOf(known)];
  if (!first || whereIs(library, original).availability === 'missing')
    throw new Refusal('not-found', 'Its original is missing, or on a drive that is not plugged in.');
  const isOnItsWay = (file: number | null, copy: typeof first | undefined) =>
    file !== null && copy?.place === 'library' && copy.path !== copy.wanted && whereIs(library, file).present;
  if (isOnItsWay(original, first) || isOnItsWay(known, own))
    throw new Refusal('busy', 'Its files are not in their place yet.');
  // A killed command leaves its rows behind, and nothing may come to finish them.
  const isRunning = (job: Job['kind']) => jobs.list().some(({ kind }) => kind === job);
  if (
    own?.place === 'offloaded' ||
    (isRunning('import.add') && db.get(sql`SELECT 1 FROM moved_source WHERE file = ${known}`)) ||
    (isRunning('transfer') && db.get(sql`SELECT 1 FROM transfer WHERE file = ${known}`))
  )
    throw new Refusal('busy', 'It is being copied.');

  const isBeside = own && pathKey(own.path) === pathKey(`${first.path}.xmp`);
  const path = own?.wanted ?? (isBeside ? own.path : `${first.wanted ?? first.path}.xmp`);
  const other = db.get(sql`SELECT file FROM copy WHERE path = ${path} AND place <> 'offloaded' AND file IS NOT ${known}
    UNION ALL SELECT file FROM item_file WHERE wanted_key = ${pathKey(path)} AND file IS NOT ${known}`);
  if (other) throw new Refusal('exists', 'Another item’s file has its name.');
  return path;
}

/** Takes on those in the journal that reached the disk. `after` is part of the same commit. */
export function concludeWrites(library: Library, after?: (db: WriteDb) => void): void {
  const { db, gate, layout } = library;
  const arrived = db.all<Written>(sql`SELECT * FROM sidecar_write`).filter(({ path, sha256 }) => {
    try {
      fs.rmSync(partialOf(layout.absolute(path)), { force: true });
      return hashAt(layout.absolute(path)) === sha256;
    } catch {
      return false;
    }
  });
  for (const folder of new Set(arrived.map(({ path }) => dirname(layout.absolute(path))))) syncFolder(folder);
  gate.change(
    (tx) =>
      tx.beyondUndo(() => {
        for (const written of arrived) noteSidecar(tx, written);
        tx.run(sql`DELETE FROM sidecar_write`);
        after?.(tx);
      }),
    () => 'Wrote sidecars',
  );
}
