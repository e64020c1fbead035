import type { ReadDb, WriteDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { RowChanges } from '#shared/commands/import';
import { requireDate } from '#shared/dates/index';
import { splitTermPath } from '#shared/term-path';
import { requireTaxonomy } from '../terms/index.ts';
import { distinctTerms, drafter, noteDraft, withoutTerms } from './draft.ts';
import { type Batch, type RowEdits, eachRow } from './rows.ts';

/** Refuses now what would otherwise fail every row when it is added. */
export function checkedEdits(db: ReadDb, changes: RowChanges): RowEdits {
  for (const { taxonomy, path } of changes.add ?? []) {
    requireTaxonomy(db, taxonomy);
    splitTermPath(path);
  }
  if (changes.folder) splitTermPath(changes.folder);
  const given = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
  return { ...given, ...(changes.date === undefined ? {} : requireDate(changes.date)) };
}

function merged(earlier: RowEdits, later: RowEdits): RowEdits {
  // Saying what the file's date means takes back a cleared date, but not a typed one.
  const reopened = later.fileDates !== undefined && earlier.date === null ? { date: undefined } : {};
  return {
    ...earlier,
    ...reopened,
    ...later,
    add: distinctTerms([...withoutTerms(earlier.add ?? [], later.remove), ...(later.add ?? [])]),
    remove: distinctTerms([...withoutTerms(earlier.remove ?? [], later.add), ...(later.remove ?? [])]),
  };
}

export function editRows(db: WriteDb, batch: Batch, rows: 'all' | number[], edits: RowEdits): void {
  if (rows === 'all') {
    db.run(sql`UPDATE import SET for_all = ${JSON.stringify(merged(batch.forAll, edits))} WHERE id = ${batch.id}`);
  }
  const draft = drafter(db, batch);
  for (const row of eachRow(db, rows === 'all' ? sql`import = ${batch.id}` : sql`id IN ${among(rows)}`)) {
    const edited = { ...row, edits: merged(row.edits, edits) };
    db.run(sql`UPDATE import_row SET keep = ${edits.keep ?? row.keep}, edits = ${JSON.stringify(edited.edits)}
      WHERE id = ${row.id}`);
    noteDraft(db, row.id, draft(edited));
  }
}
