import type { Activity } from '#shared/commands/filing';
import type { Availability } from '#shared/item';
import type { ReadDb, WriteDb } from '../catalogue/connection.ts';
import { sql } from '../catalogue/sql.ts';
import type { Layout } from '../layout.ts';
import { statOf } from './disk.ts';
import { partsOf, realFiles } from './reels.ts';

export interface Whereabouts {
  /** Absolute. Where it should be, if it is missing, or would be, if it is offloaded. */
  path: string;
  inPlace: boolean;
  present: boolean;
  availability: Availability;
}

export function whereIs({ db, layout }: { db: ReadDb; layout: Layout }, file: number): Whereabouts {
  const copy = db.get<{ place: string; path: string; going_to: string | null }>(sql`
    SELECT place, path, going_to FROM copy LEFT JOIN move USING (file) WHERE file = ${file}`);
  if (!copy) return whereReelIs({ db, layout }, file);
  if (copy.place === 'offloaded') {
    const wanted = db.value<string | null>(sql`SELECT wanted_path FROM item_file WHERE file = ${file}`);
    return { path: layout.absolute(wanted ?? copy.path), inPlace: false, present: false, availability: 'offloaded' };
  }
  // A reader can look between a rename and its commit.
  const candidates = [copy.path, ...(copy.going_to === null ? [] : [copy.going_to])].map(layout.absolute);
  const found = candidates.find((path) => statOf(path)?.isFile());
  return {
    path: found ?? layout.absolute(copy.path),
    inPlace: copy.place === 'outside',
    present: found !== undefined,
    availability: found ? 'local' : 'missing',
  };
}

/** It is only as much here as all its files are. Its path is that of the first, or of the first that is missing. */
function whereReelIs(library: { db: ReadDb; layout: Layout }, reel: number): Whereabouts {
  const all = partsOf(library.db, reel).map(({ id }) => whereIs(library, id));
  const [first] = all;
  if (!first) throw new Error(`File ${reel} has no copy.`);
  const inPlace = all.some((each) => each.inPlace);
  if (all.some(({ availability }) => availability === 'offloaded'))
    return { path: first.path, inPlace, present: false, availability: 'offloaded' };
  return { ...(all.find(({ present }) => !present) ?? first), inPlace };
}

/** The file that lies at an absolute path, as far as the catalogue knows. */
export function fileAt({ db, layout }: { db: ReadDb; layout: Layout }, path: string): number | undefined {
  return db.value(
    sql`SELECT file FROM copy WHERE path IN (${path}, ${layout.relative(path)}) AND place <> 'offloaded'`,
  );
}

/** The file that has, or last had, a path as it is stored. */
export const fileOnceAt = (path: string | null) => sql`coalesce(
  (SELECT file FROM copy WHERE path = ${path} AND place <> 'offloaded'),
  (SELECT file FROM item_file WHERE wanted_key = path_key(${path})),
  (SELECT file FROM activity WHERE source = ${path} ORDER BY id DESC))`;

/** A reel is, once any of its files is. */
export const isOffloaded = (db: ReadDb, file: number) =>
  db.get(sql`SELECT 1 FROM copy WHERE file IN ${realFiles(file)} AND place = 'offloaded'`) !== undefined;

/** The stores that have a whole copy, by name. */
export const storesWith = (db: ReadDb, file: number) =>
  db.column<string>(
    sql`SELECT name FROM stored JOIN store ON id = store WHERE file IN ${realFiles(file)} AND state = 'whole'
      GROUP BY id HAVING count(*) = (SELECT count(*) FROM ${realFiles(file)}) ORDER BY id`,
  );

/** How many whole copies `file.id` has, as far as is known. */
export const copyCount = sql`(
  (SELECT count(*) FROM copy WHERE copy.file = file.id AND place <> 'offloaded'
    AND copy.file NOT IN (SELECT file FROM checked WHERE state <> 'intact' AND state <> 'unavailable'))
  + (SELECT count(*) FROM stored WHERE stored.file = file.id AND state = 'whole'))`;

/** Paths are as they are stored. */
export function logActivity(db: WriteDb, file: number, entry: Pick<Activity, 'what' | 'from' | 'to' | 'why'>): void {
  db.run(sql`INSERT INTO activity (at, file, what, source, target, why)
    VALUES (${Date.now()}, ${file}, ${entry.what}, ${entry.from}, ${entry.to}, ${entry.why})`);
}

/** The file is whole at this path in the library, from which the mover takes it to its place. */
export function noteCopy(db: WriteDb, file: number, path: string, why: string | null): void {
  db.run(sql`UPDATE copy SET place = 'library', path = ${path}, volume = NULL, stand_in = NULL WHERE file = ${file}`);
  db.run(sql`REPLACE INTO move (file, why) VALUES (${file}, ${why})`);
  db.run(sql`REPLACE INTO checked (file, at, state) VALUES (${file}, ${new Date().toISOString()}, 'intact')`);
}
