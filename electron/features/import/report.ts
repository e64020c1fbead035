// What became of a batch's rows.
import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, sql } from '#core/catalogue/sql';
import type { ImportReport } from '#shared/commands/import';
import { byTitles } from './discs.ts';
import type { Row } from './rows.ts';

export function reportOn(db: ReadDb, batch: number): ImportReport {
  const rows = (which: Sql) => sql`FROM import_row WHERE import = ${batch} AND ${which} ORDER BY import_row.id`;
  const items = (state: Row['state']) =>
    db.all<{ file: string; id: number }>(sql`SELECT path AS file, item AS id ${rows(sql`state = ${state}`)}`);
  const reasons = (which: Sql) =>
    db.all<{ file: string; reason: string }>(sql`SELECT path AS file, reason ${rows(which)}`);
  return {
    added: byTitles(db, items('added')),
    duplicates: byTitles(db, items('duplicate')),
    skipped: reasons(sql`state = 'skipped'`),
    failed: reasons(sql`state = 'failed'`),
    warnings: reasons(sql`item IS NOT NULL AND reason IS NOT NULL`),
  };
}

export const unplaced = (db: ReadDb, batch: number) =>
  db.all<{ file: string; reason: string }>(sql`
    SELECT path AS file, 'It is in the library, but could not be put in its folder yet. ' || problem AS reason
    FROM import_row JOIN item_file USING (item) JOIN move USING (file)
    WHERE import = ${batch} AND state = 'added' AND role = 'original' AND problem IS NOT NULL`);
