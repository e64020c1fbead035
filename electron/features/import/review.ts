import { basename } from 'node:path';
import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, sql } from '#core/catalogue/sql';
import type { LibraryView } from '#core/feature';
import type { Review, ReviewRow, ReviewTab } from '#shared/commands/import';
import { homeOf, taxonomyKeys, termNames } from '../terms/index.ts';
import { byTaxonomy } from './add-row.ts';
import { arrivedIn } from './arrivals.ts';
import { asDiscRow } from './discs.ts';
import { drafter } from './draft.ts';
import { describeRelated } from './related.ts';
import { wasRemoved } from './exports/ledger.ts';
import { summariesOf } from './exports/plan.ts';
import {
  type Row,
  findRows,
  firstTwin,
  isDuplicate,
  fileWithContent,
  itemWithContent,
  openReview,
  sameItem,
} from './rows.ts';
import { asTapeRow, followsOn } from './runs.ts';
import { roomFor, stateOfCopy } from './staging.ts';

/** Null for a row that has been added already, and for an export's zips and records. */
const tabOfRow = sql`CASE WHEN r.state IN ('failed', 'skipped') THEN r.state WHEN r.item IS NOT NULL OR r.state = 'held' THEN NULL
  WHEN ${isDuplicate} THEN 'duplicate' ELSE 'new' END`;

export function describeReview({ db, layout }: LibraryView): Review | null {
  const batch = openReview(db);
  if (!batch || batch.aside) return null;
  const groups = db.all<{ tab: ReviewTab | null; keep: number } & Record<Tallied, number>>(sql`
    SELECT ${tabOfRow} AS tab, keep, count(*) FILTER (WHERE NOT ${followsOn}) AS "rows", total(public_by_tag) AS publicByTag,
      total(offers_date) AS offeredDates, total(bytes) FILTER (WHERE ${sameItem} IS NULL AND (entries IS NOT NULL OR ${batch.mode} <> 'in-place')) AS bytes,
      total(entries IS NOT NULL) AS zipped,
      total(bytes * staged) AS staged, total(state = 'waiting' OR (state = 'looked' AND keep)) AS unread
    FROM import_row AS r WHERE import = ${batch.id} GROUP BY 1, 2`);
  const total = (what: Tallied, tab: ReviewTab, ticked = false) =>
    groups.filter((group) => group.tab === tab && (group.keep || !ticked)).reduce((sum, group) => sum + group[what], 0);
  const kept = total('rows', 'new', true);
  const listing = db.get(sql`SELECT 1 FROM import_source WHERE import = ${batch.id}`);
  // A folder alone comes from where the files were dropped: every edit also leaves its lists of terms.
  const edited = db.get(
    sql`SELECT 1 FROM import_row WHERE import = ${batch.id} AND json_remove(edits, '$.folder') <> '{}'`,
  );
  const { offset: _, ...forAll } = batch.forAll;
  return {
    id: batch.id,
    stage: batch.adding ? 'adding' : listing ? 'listing' : total('unread', 'new') > 0 ? 'reading' : 'ready',
    mode: batch.mode,
    keepFolders: batch.keepFolders,
    forAll,
    edited: edited !== undefined,
    counts: {
      new: total('rows', 'new'),
      duplicate: total('rows', 'duplicate'),
      failed: total('rows', 'failed'),
      skipped: total('rows', 'skipped'),
    },
    kept,
    keptDuplicates: total('rows', 'duplicate', true),
    publicByTag: total('publicByTag', 'new', true),
    stacks: db.count(sql`SELECT count(DISTINCT stack_top) FROM import_row AS r
      WHERE import = ${batch.id} AND stack_top IS NOT NULL AND ${tabOfRow} = 'new'`),
    offeredDates: total('offeredDates', 'new', true),
    bytesNeeded: total('bytes', 'new', true),
    bytesFree: roomFor(layout, kept) + total('staged', 'new'),
    exports: summariesOf(db, batch.id),
    zipped: total('zipped', 'new') > 0,
    newest: db.count(sql`SELECT max(id) FROM import_row`),
    arrived: db.count(sql`SELECT count(*) FROM arrival WHERE ${arrivedIn(batch.id)}`),
    replaced: db.count(sql`SELECT count(*) FROM import_row WHERE import = ${batch.id} AND replaced AND item IS NULL`),
  };
}

/** How many files wait in a review that is put aside. Null if there are none. */
export function describeAside(db: ReadDb): { new: number; files: number } | null {
  const batch = openReview(db);
  if (!batch?.aside) return null;
  const counts = db.get<{ new: number; files: number }>(sql`
    SELECT count(*) FILTER (WHERE tab = 'new') AS new, count(tab) AS files
    FROM (SELECT ${tabOfRow} AS tab FROM import_row AS r WHERE import = ${batch.id})`);
  return counts?.files ? counts : null;
}

type Tallied = 'rows' | 'publicByTag' | 'offeredDates' | 'bytes' | 'staged' | 'zipped' | 'unread';

export const rowIdsIn = (db: ReadDb, tab: ReviewTab) =>
  db.column(sql`SELECT id FROM import_row AS r
    WHERE import = ${openReview(db)?.id ?? null} AND ${tabOfRow} = ${tab} AND NOT ${followsOn} ORDER BY id`);

/** In the order asked, leaving out rows that are gone. */
export function describeRows(library: LibraryView, ids: number[]): ReviewRow[] {
  const { db } = library;
  const batch = openReview(db);
  if (!batch) return [];
  const draftOf = drafter(db, batch);
  const noTerms = Object.fromEntries(taxonomyKeys(db).map((key) => [key, []]));
  return ids
    .flatMap((id) => findRows(db, sql`id = ${id} AND import = ${batch.id}`))
    .flatMap((row) => {
      const ask = <Value>(what: Sql) => db.value<Value>(sql`SELECT ${what} FROM import_row AS r WHERE id = ${row.id}`);
      const tab = ask<ReviewTab | null>(tabOfRow);
      if (!tab) return [];
      const draft = draftOf(row);
      const { look } = row;
      const { folder: _, ...terms } = {
        ...noTerms,
        ...byTaxonomy(tab === 'duplicate' ? draft.typedTerms : draft.terms),
      };
      return {
        id: row.id,
        tab,
        loaded: row.state !== 'waiting',
        thumbnail: look && ['looked', 'read'].includes(row.state) ? `${look.stamp.bytes}-${look.stamp.modified}` : null,
        file: row.path,
        name: row.name,
        bytes: row.bytes,
        kind: look?.picture.kind ?? null,
        duration: look?.picture.duration ?? null,
        companions: row.companions.map((path) => basename(path)),
        stack: describeRelated(db, row),
        keep: row.keep,
        title: draft.title,
        description: draft.description,
        date: draft.when.date,
        dateSource: draft.when.source,
        offeredDate: draft.offeredDate,
        audience: draft.audience,
        publicByTag: draft.publicByTag,
        folder: draft.folder,
        album: draft.album,
        terms,
        fields: tab === 'duplicate' ? {} : draft.fields,
        reason: row.reason,
        warning: (tab === 'duplicate' && missingNote(library, row)) || warningsOf(db, row).join(' ') || null,
        duplicateOf: tab === 'duplicate' ? duplicateOf(db, row, ask<number>(firstTwin)) : null,
        export: db.value<ReviewRow['export']>(sql`SELECT kind FROM import_record WHERE row = ${row.id}`) ?? null,
        removed: db.value(sql`SELECT ${wasRemoved} FROM import_row WHERE id = ${row.id}`) === 1,
        fromTrash: tab === 'new' && itemWithContent(db, row.sha256) !== null,
        ...asDiscRow(row),
        ...asTapeRow(db, row, draft.title),
      };
    });
}

const warningsOf = (db: ReadDb, { id, replaced, look }: Row) => [
  ...(replaced ? ['The only copy: its file has been written over.'] : []),
  ...db.column<string>(sql`SELECT caution FROM arrival WHERE row = ${id} AND caution IS NOT NULL`),
  ...(look?.warnings ?? []),
];

/** Without this, "Already here" would tell someone that they can wipe the card with the only copy on it. */
function missingNote(library: LibraryView, row: Row): string | null {
  const file = fileWithContent(library.db, row.sha256);
  const missing = file !== undefined && stateOfCopy(library, file).lost;
  return missing ? 'The library has lost track of its file. Keep this ticked and confirm, to put it back.' : null;
}

function duplicateOf(db: ReadDb, row: Row, twinId = 0): ReviewRow['duplicateOf'] {
  const item = db.get<{ id: number; title: string; home: number | null }>(sql`
    SELECT id, title, ${homeOf(sql`item.id`)} AS home FROM item WHERE id = ${itemWithContent(db, row.sha256)} AND NOT trashed`);
  if (item)
    return { item: item.id, title: item.title, folder: item.home === null ? null : termNames(db).path(item.home) };
  const [twin] = findRows(db, sql`id = ${twinId}`);
  return twin ? { row: twin.id, name: twin.name } : null;
}
