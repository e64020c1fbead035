import type { ReadDb } from '../catalogue/connection.ts';
import { sql } from '../catalogue/sql.ts';
import type { Layout } from '../layout.ts';
import { statOf } from './disk.ts';

export interface Whereabouts {
  /** Absolute. Where it should be, if it is missing. */
  path: string;
  inPlace: boolean;
  present: boolean;
}

export function whereIs({ db, layout }: { db: ReadDb; layout: Layout }, file: number): Whereabouts {
  const copy = db.get<{ place: string; path: string; going_to: string | null }>(sql`
    SELECT place, path, going_to FROM copy LEFT JOIN move USING (file) WHERE file = ${file}
    ORDER BY place <> 'library'`);
  if (!copy) throw new Error(`File ${file} has no copy.`);
  // A reader can look between a rename and its commit.
  const candidates = [copy.path, ...(copy.going_to === null ? [] : [copy.going_to])].map(layout.absolute);
  const found = candidates.find((path) => statOf(path)?.isFile());
  return { path: found ?? layout.absolute(copy.path), inPlace: copy.place === 'outside', present: found !== undefined };
}

/** The file that lies at an absolute path, as far as the catalogue knows. */
export function fileAt({ db, layout }: { db: ReadDb; layout: Layout }, path: string): number | undefined {
  return db.value(sql`SELECT file FROM copy WHERE path IN (${path}, ${layout.relative(path)})`);
}
