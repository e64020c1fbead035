import { dirname } from 'node:path';
import type { ReadDb, WriteDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import type { ExportKind, ExportSummary } from '#shared/commands/import';
import { drafter, noteDraft } from '../draft.ts';
import { noteRelated } from '../related.ts';
import { type Batch, batchWith, eachRow } from '../rows.ts';
import type { ExportContents, ExportFile, ExportRecord } from './adapter.ts';
import { Source } from './files.ts';
import { itemGiven, untickRemoved } from './ledger.ts';
import { type Recognised, missingParts, recognise } from './recognise.ts';

/** What is left to do for an export once its rows have been added. */
export interface Plan extends Pick<ExportContents, 'albums' | 'taxonomies' | 'terms' | 'fields' | 'notes'> {
  kind: ExportKind;
  source: string;
  /** `earlier`: its photo came in with an earlier import. */
  missing: { file: string; key: string; title?: string; address?: string; reason?: string; earlier: boolean }[];
}

export const plansOf = (db: ReadDb, batch: number): Plan[] =>
  db
    .column<string>(sql`SELECT plan FROM import_export WHERE import = ${batch}`)
    .map((json) => JSON.parse(json) as Plan);

export const summariesOf = (db: ReadDb, batch: number): ExportSummary[] =>
  db
    .column<string>(sql`SELECT summary FROM import_export WHERE import = ${batch}`)
    .map((json) => JSON.parse(json) as ExportSummary);

/** Looks for exports among all that a batch has been given. Each later drop starts it afresh, as it may be a part. */
export async function planExports(library: Library, id: number, signal: AbortSignal): Promise<void> {
  const { db, gate } = library;
  const { from } = batchWith(db, id);
  if (!from && !db.get(sql`SELECT 1 FROM import_row WHERE import = ${id} AND (state = 'held' OR planned)`)) return;
  const loose = db
    .all<{ path: string; source_folders: string; bytes: number }>(
      sql`SELECT path, source_folders, bytes FROM import_row WHERE import = ${id} AND entries IS NULL
        AND (bytes > 0 OR planned OR state NOT IN ('failed', 'skipped')) ORDER BY id`,
    )
    .map(({ path, source_folders, bytes }) => new Source(path, JSON.parse(source_folders) as string[], bytes));
  const found = await recognise(loose, from, signal);
  gate.note((facts) => storePlan(facts, batchWith(facts, id), loose, found));
}

function storePlan(db: WriteDb, batch: Batch, loose: Source[], found: Recognised) {
  const mine = sql`import = ${batch.id}`;
  db.run(sql`DELETE FROM import_export WHERE ${mine}`);
  db.run(sql`DELETE FROM import_row WHERE ${mine} AND planned AND entries IS NOT NULL`);
  db.run(sql`UPDATE import_row SET state = 'held', planned = 0, reason = NULL WHERE ${mine} AND planned`);
  const rows = rowWriter(db, batch);
  const isExport = found.exports.length > 0;

  for (const { file, reason } of found.damaged) {
    // Any folder may hold an old broken zip, which is nothing to do with its photos.
    if (isExport || batch.from || file.folders.length === 0) rows.decide(file, 'failed', reason);
  }
  if (isExport) for (const zip of found.zips) rows.decide(zip, 'held');
  found.exports.forEach(({ adapter: { kind, part }, contents }, index) => {
    const { media, missing, used, leftOut, broken, account = '', ...rest } = contents;
    const source = `${kind}:${account}`;
    for (const file of used) if (!file.zipped) rows.decide(file, 'held');
    for (const { file } of missing) if (!file.zipped) rows.decide(file, 'held');
    for (const { file, reason } of leftOut) rows.decide(file, 'skipped', reason);
    for (const { file, reason } of broken) rows.decide(file, 'failed', reason);
    for (const { file, record, unrecorded } of media) rows.describe(file, kind, source, record, !unrecorded);
    const others = index === 0 ? found.others : [];
    for (const file of others) rows.describe(file, kind, source, { key: '' }, false);

    const plan: Plan = {
      ...rest,
      kind,
      source,
      missing: missing.map(({ file, record: { key, title, addresses }, reason }) => ({
        file: file.path,
        key,
        title,
        address: addresses?.[0],
        reason,
        earlier: itemGiven(db, source, key) !== undefined,
      })),
    };
    const summary: ExportSummary = {
      kind,
      records: new Set([...media.filter((each) => !each.unrecorded), ...missing].map(({ record }) => record.key)).size,
      withoutMedia: plan.missing.filter(({ earlier }) => !earlier).length,
      albums: contents.albums.length,
    };
    db.run(sql`INSERT INTO import_export VALUES (${batch.id}, ${JSON.stringify(summary)}, ${JSON.stringify(plan)})`);
    // Parts may be given a few at a time, so a gap matters only while something is wanting.
    if (!part || (summary.withoutMedia === 0 && others.length === 0 && !media.some((each) => each.unrecorded))) return;
    const parts = new Set(loose.flatMap(({ path, folders }) => [path, ...foldersAbove(path, folders.length)]));
    for (const path of missingParts([...parts], part)) rows.lacking(path, 'This part of the export is missing.');
  });

  db.run(sql`UPDATE import_row SET state = 'waiting' WHERE ${mine} AND state = 'held' AND NOT planned`);
  if (!isExport) return;
  untickRemoved(db, mine);
  const draft = drafter(db, batch);
  for (const row of eachRow(db, sql`${mine} AND state IN ('looked', 'read')`)) {
    noteDraft(db, row.id, draft(row));
    noteRelated(db, row);
  }
}

const foldersAbove = (path: string, levels: number): string[] =>
  levels === 0 ? [] : [dirname(path), ...foldersAbove(dirname(path), levels - 1)];

function rowWriter(db: WriteDb, batch: Batch) {
  const rowAt = (path: string) =>
    db.value(sql`SELECT id FROM import_row WHERE import = ${batch.id} AND path = ${path}`);
  // A file in a zip takes what was said for the zip, such as the folder that it was dropped on.
  const editsOf = (zip: string | null) =>
    db.value<string>(sql`SELECT edits FROM import_row WHERE import = ${batch.id} AND path = ${zip}`) ??
    JSON.stringify(batch.forAll);

  function ensure(file: ExportFile): number {
    const { path, bytes, folders, entry, companions } = file as Source;
    const entries = entry ? [entry, ...companions.map((companion) => companion.entry)] : [];
    const known = rowAt(path);
    if (known === undefined) {
      return db.insert(sql`INSERT INTO import_row (import, path, state, bytes, source_folders, companions, edits, entries)
        VALUES (${batch.id}, ${path}, 'waiting', ${bytes}, ${JSON.stringify(folders)},
          ${JSON.stringify(companions.map((companion) => companion.path))}, ${editsOf(entry?.zip ?? null)},
          ${JSON.stringify(entries)})`);
    }
    // Its zip may have been downloaded again.
    if (entry) {
      db.run(sql`UPDATE import_row SET entries = ${JSON.stringify(entries)}, bytes = ${bytes}, state = 'waiting', reason = NULL
        WHERE id = ${known} AND state = 'failed'`);
    }
    return known;
  }

  const decide = (file: ExportFile, state: 'held' | 'skipped' | 'failed', reason: string | null = null) =>
    void db.run(sql`UPDATE import_row SET state = ${state}, reason = ${reason}, planned = 1, staged = 0, sha256 = NULL
      WHERE id = ${ensure(file)} AND item IS NULL`);

  return {
    decide,
    lacking: (path: string, reason: string) => decide(new Source(path, [], 0), 'failed', reason),
    describe(file: ExportFile, kind: ExportKind, source: string, record: ExportRecord, recorded: boolean) {
      db.run(sql`REPLACE INTO import_record VALUES (${ensure(file)}, ${kind}, ${source}, ${record.key}, ${recorded},
        ${record.audience ?? null}, ${JSON.stringify(record)})`);
    },
  };
}
