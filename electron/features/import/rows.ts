import { basename, join } from 'node:path';
import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, sql } from '#core/catalogue/sql';
import { type Layout, stagedThumbnailEnd } from '#core/layout';
import type { ExportKind, ImportMode, RowChanges } from '#shared/commands/import';
import type { Content, Look } from '../../workers/tasks.ts';
import type { ZipEntry } from '../../zip/entry.ts';

export interface Batch {
  id: number;
  /** It is the window's review. */
  reviewed: boolean;
  aside: boolean;
  mode: ImportMode;
  keepFolders: boolean;
  forAll: RowEdits;
  from: ExportKind | null;
  adding: boolean;
  step: number | null;
}

/** What the user has said about a row. Its date is EDTF by now. */
export type RowEdits = RowChanges & { offset?: string | null };

/** `held`: it may be part of an export, or was read as one. `looked`: it has its thumbnail, and is still to be hashed and copied. */
export type RowState = 'held' | 'waiting' | 'looked' | 'read' | 'failed' | 'skipped' | 'added' | 'duplicate';

export interface Source extends Content {
  path: string;
}

export interface Row {
  id: number;
  state: RowState;
  keep: boolean;
  staged: boolean;
  /** Another file has taken its path. */
  replaced: boolean;
  path: string;
  name: string;
  bytes: number;
  sha256: string | null;
  reason: string | null;
  sourceFolders: string[];
  companions: string[];
  /** Where it and its companions lie in a zip. */
  entries: ZipEntry[] | null;
  edits: RowEdits;
  /** `sources` is the file and then its companions, once they are hashed. */
  look: (Omit<Look, 'metadata' | 'content'> & { sources: Source[] }) | null;
}

function findBatch(db: ReadDb, which: Sql): Batch | undefined {
  const stored = db.get<
    Pick<Batch, 'id' | 'mode' | 'step'> & {
      reviewed: number;
      aside: number;
      keep_folders: number;
      for_all: string;
      from_export: ExportKind | null;
      adding: number;
    }
  >(sql`SELECT * FROM import WHERE ${which}`);
  return (
    stored && {
      id: stored.id,
      reviewed: stored.reviewed === 1,
      aside: stored.aside === 1,
      mode: stored.mode,
      keepFolders: stored.keep_folders === 1,
      forAll: JSON.parse(stored.for_all) as RowEdits,
      from: stored.from_export,
      adding: stored.adding === 1,
      step: stored.step,
    }
  );
}

/** A zip is never changed, and nothing in one can be used where it is. */
export const modeOf = (batch: Batch, row: Row): ImportMode => (row.entries || row.replaced ? 'copy' : batch.mode);

export const openReview = (db: ReadDb) => findBatch(db, sql`reviewed`);

export function batchWith(db: ReadDb, id: number): Batch {
  const batch = findBatch(db, sql`id = ${id}`);
  if (!batch) throw new Error(`Import ${id} is gone.`);
  return batch;
}

type StoredRow = Pick<Row, 'id' | 'state' | 'path' | 'bytes' | 'sha256' | 'reason'> &
  Record<'keep' | 'staged' | 'replaced', number> &
  Record<'source_folders' | 'companions' | 'edits', string> &
  Record<'look' | 'entries', string | null>;

export function findRows(db: ReadDb, which: Sql): Row[] {
  return db.all<StoredRow>(sql`SELECT * FROM import_row AS r WHERE ${which}`).map((stored) => ({
    id: stored.id,
    state: stored.state,
    keep: stored.keep === 1,
    staged: stored.staged === 1,
    replaced: stored.replaced > 0,
    path: stored.path,
    name: basename(stored.path),
    bytes: stored.bytes,
    sha256: stored.sha256,
    reason: stored.reason,
    sourceFolders: JSON.parse(stored.source_folders) as string[],
    companions: JSON.parse(stored.companions) as string[],
    entries: JSON.parse(stored.entries ?? 'null') as Row['entries'],
    edits: JSON.parse(stored.edits) as RowEdits,
    look: JSON.parse(stored.look ?? 'null') as Row['look'],
  }));
}

/** A page at a time, so that memory does not grow with the batch. */
export function* eachRow(db: ReadDb, which: Sql): Generator<Row> {
  const ids = db.column(sql`SELECT id FROM import_row AS r WHERE ${which} ORDER BY id`);
  for (const id of ids) yield* findRows(db, sql`id = ${id}`);
}

// Whether a row is a duplicate is worked out when asked, since the library can change while a review waits.

/** The item with row `r`'s content, in the trash or not. */
export const sameItem = sql`(SELECT item FROM file JOIN item_file ON item_file.file = file.id
  WHERE file.sha256 = r.sha256 AND file.type IS NOT NULL)`;

/** Of the rows with row `r`'s content, the one to add: the first, but one with a sidecar before one without. */
export const firstTwin = sql`(SELECT twin.id FROM import_row AS twin INDEXED BY import_row_by_content
  WHERE twin.sha256 = r.sha256 AND twin.import = r.import AND twin.state = 'read'
  ORDER BY twin.companions = '[]', twin.id LIMIT 1)`;

export const isDuplicate = sql`(r.state = 'read' AND
  (r.id <> ${firstTwin} OR EXISTS (SELECT 1 FROM item WHERE item.id = ${sameItem} AND NOT trashed)))`;

export const isNew = sql`(r.state IN ('waiting', 'looked', 'read') AND NOT ${isDuplicate})`;

export const fileWithContent = (db: ReadDb, sha256: string | null) =>
  db.value(sql`SELECT id FROM file WHERE sha256 = ${sha256} AND type IS NOT NULL`);

export const itemWithContent = (db: ReadDb, sha256: string | null) =>
  db.value<number | null>(sql`SELECT ${sameItem} FROM (SELECT ${sha256} AS sha256) AS r`) ?? null;

/** Every name in staging starts with its row's id. */
export const stagedName = (row: number, index: number) => `${row}.${index}`;
export const stagedPath = (layout: Layout, row: number, index: number) => join(layout.staging, stagedName(row, index));
export const stagedThumbnail = (layout: Layout, row: number) => join(layout.staging, `${row}${stagedThumbnailEnd}`);
