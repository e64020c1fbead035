import type { ReadDb } from '#core/catalogue/connection';
import { factsOf } from '#core/catalogue/facts';
import { sql } from '#core/catalogue/sql';
import type { LibraryView } from '#core/feature';
import { copyCount, whereIs } from '#core/files/copies';
import { statOf } from '#core/files/disk';
import { titlesKeptBy } from '#core/files/reels';
import type { FileProblem, Verified } from '#shared/commands/health';
import { noCopyLeft } from '../items/index.ts';

/** What a check did, besides how it left each file. Strays are relative to the library. */
export type Done = Pick<Verified, 'stray' | 'found' | 'mended' | 'unreached'>;

/** `started` is set for as long as a check is unfinished, and `paused` if the user stopped it. */
export const facts = factsOf<{ started: string; paused: true; last: Done & { at: string } }>('health');

const withItem = sql`JOIN item_file ON item_file.file = file.id JOIN item ON item.id = item_file.item`;

export const problemRows = (db: ReadDb) =>
  db.all<Omit<FileProblem, 'path'> & { file: number }>(sql`
    SELECT item.id, title, role, state, reason, file.id AS file FROM checked JOIN file ON file.id = checked.file ${withItem}
    WHERE state <> 'intact'
    UNION ALL SELECT item.id, title, role, 'missing', ${noCopyLeft}, file.id
    FROM file ${withItem} WHERE file.id IN (SELECT file FROM stored WHERE state = 'bad')
      AND file.id IN (SELECT file FROM copy WHERE place = 'offloaded') AND ${copyCount} = 0
    ORDER BY 1`);

export function reportOn(library: LibraryView, done: Done): Verified {
  const { db, layout } = library;
  const problems = problemRows(db).map(({ file, ...problem }) => ({ ...problem, path: whereIs(library, file).path }));
  // A DVD's titles share its files.
  const sharing = (id: number) => db.column(sql`SELECT ${id} UNION SELECT * FROM ${titlesKeptBy(id)}`);
  const items = (wanted: FileProblem['state']) => [
    ...new Set(
      problems.filter(({ role, state }) => role === 'original' && state === wanted).flatMap(({ id }) => sharing(id)),
    ),
  ];
  const originals = sql`SELECT count(*) FROM item_file JOIN copy USING (file) LEFT JOIN checked USING (file) WHERE role = 'original'`;
  return {
    intact: db.count(sql`${originals} AND state = 'intact'`),
    missing: items('missing'),
    damaged: items('damaged'),
    unavailable: items('unavailable'),
    offloaded: db.count(sql`${originals} AND place = 'offloaded'`),
    ...done,
    stray: done.stray.map(layout.absolute).filter((path) => statOf(path)),
    problems,
    badCopies:
      db.all(sql`SELECT item AS id, name AS store FROM stored JOIN item_file USING (file) JOIN store ON store.id = store
      WHERE state = 'bad' ORDER BY item`),
  };
}
