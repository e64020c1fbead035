import { resolve } from 'node:path';
import type { ReadDb, WriteDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Handlers, Hooks, Library } from '#core/feature';
import { statOf } from '#core/files/disk';
import type { ExportKind, ImportMode, ImportReport, RowChanges, importCommands } from '#shared/commands/import';
import { Refusal } from '#shared/refusal';
import { type Outcome, addBatch, closeBatch } from './adding.ts';
import { type Arrival, addArrivals, recallUnseen } from './arrivals.ts';
import { drafter, noteDraft } from './draft.ts';
import { checkedEdits, editRows } from './edit.ts';
import { removeMovedSources } from './moved-sources.ts';
import { readerOf } from './reader.ts';
import { describeReview, describeRows, rowIdsIn } from './review.ts';
import { type Batch, batchWith, eachRow, openReview, stagedThumbnail } from './rows.ts';
import { describeRuns, joinRows, partRows } from './runs.ts';
import { sweepStaging } from './staging.ts';

export { type ReadRow, keepThumbnail, mendFiles, recordFiles, storeMetadata } from './files.ts';
export { type Arrival, stampOf, stampOfAll } from './arrivals.ts';
export { offer, recall } from './offer.ts';
export { describeAside } from './review.ts';
export { Walk } from './walk.ts';
export { withOldAddresses } from './exports/addresses.ts';
export { withOneFile } from './one-file.ts';

function editableReview(db: ReadDb): Batch {
  const batch = openReview(db);
  if (!batch) throw new Refusal('not-found', 'No files are waiting for review.');
  if (batch.adding) throw new Refusal('busy', 'Files are being added. Wait for that to finish, or cancel it.');
  return batch;
}

/** Changes the open review, and has it read whatever is now waiting. */
function changeReview(library: Library, change: (db: WriteDb, batch: Batch) => void) {
  const batch = editableReview(library.db);
  library.gate.record((db) => change(db, batch));
  library.emit({ type: 'review' });
  const reader = readerOf(library, batch.id);
  reader.dropUnticked();
  reader.wake();
}

function addSources(db: WriteDb, batch: number, paths: string[], folder: string | null = null) {
  for (const path of paths) {
    db.run(sql`INSERT INTO import_source (import, path, folder) VALUES (${batch}, ${resolve(path)}, ${folder})`);
  }
}

function setOptions(db: WriteDb, batch: Batch, { mode, keepFolders }: { mode?: ImportMode; keepFolders?: boolean }) {
  db.run(sql`UPDATE import SET mode = ${mode ?? batch.mode}, keep_folders = ${keepFolders ?? batch.keepFolders}
    WHERE id = ${batch.id}`);
}

const setAside = (db: WriteDb, batch: Batch, aside: boolean) =>
  void db.run(sql`UPDATE import SET aside = ${aside} WHERE id = ${batch.id}`);

/** Both steps in one. */
export async function importFiles(
  library: Library,
  {
    paths,
    arrivals = [],
    changes,
    from,
    asTape,
    ...options
  }: {
    paths: string[];
    arrivals?: Arrival[];
    from?: ExportKind;
    asTape?: boolean;
    changes: RowChanges;
    mode?: ImportMode;
    keepFolders?: boolean;
  },
): Promise<ImportReport> {
  const id = library.gate.note((db) => {
    const batch = batchWith(db, db.insert(sql`INSERT INTO import (reviewed, from_export) VALUES (0, ${from ?? null})`));
    setOptions(db, batch, options);
    editRows(db, batch, 'all', checkedEdits(db, changes));
    addSources(db, batch.id, paths);
    addArrivals(db, library.layout, batchWith(db, batch.id), arrivals);
    return batch.id;
  });
  try {
    const { cancelled, ...report } = await addBatch(library, id, asTape);
    if (cancelled) throw new Refusal('cancelled', 'The import was cancelled. Run it again to add the rest.');
    return report;
  } catch (error) {
    closeBatch(library, id);
    throw error;
  }
}

const resumed = new WeakMap<Library, Promise<Outcome | null>>();

export const importHandlers: Handlers<typeof importCommands> = {
  'import.review': describeReview,
  'import.rowIds': ({ db }, { tab }) => rowIdsIn(db, tab),
  'import.rows': (library, { ids }) => describeRows(library, ids),
  'import.thumbnail': ({ layout }, { id }) => ({ path: stagedThumbnail(layout, id), type: 'image/jpeg' }),
  'import.prepare': ({ pool }) => pool.warm(),
  'import.start'(library, { paths, folder }) {
    const edits = checkedEdits(library.db, { folder });
    if (!openReview(library.db)) {
      library.gate.record((db) =>
        db.run(sql`INSERT INTO import (reviewed, for_all) VALUES (1, ${JSON.stringify(edits)})`),
      );
    }
    changeReview(library, (db, batch) => {
      setAside(db, batch, false);
      addSources(db, batch.id, paths, folder);
    });
  },
  'import.putAside': (library, { aside }) => changeReview(library, (db, batch) => setAside(db, batch, aside)),
  'import.hurry'(library, { ids }) {
    const batch = openReview(library.db);
    if (batch) readerOf(library, batch.id).hurry(ids);
  },
  'import.edit': (library, { rows, changes }) =>
    changeReview(library, (db, batch) => editRows(db, batch, rows, checkedEdits(db, changes))),
  'import.options': (library, options) => changeReview(library, (db, batch) => setOptions(db, batch, options)),
  // Through the listing, since what failed may be a whole folder.
  'import.retry': (library) =>
    changeReview(library, (db, { id }) => {
      const failed = sql`import = ${id} AND state = 'failed'`;
      // A file in a zip is listed again with its zip, and a missing part is looked for where it would be.
      const again = db.all<{ path: string; isGap: number }>(sql`
        SELECT DISTINCT ifnull(entries ->> '$[0].zip', path) AS path, entries IS '[]' AS isGap
        FROM import_row WHERE ${failed} AND (bytes = 0 OR planned OR entries IS NOT NULL)`);
      addSources(
        db,
        id,
        again.flatMap(({ path, isGap }) => (isGap && !statOf(path) ? [] : path)),
      );
      db.run(sql`DELETE FROM import_row WHERE ${failed} AND bytes = 0 AND entries IS NULL AND NOT planned`);
      db.run(
        sql`UPDATE import_row SET state = 'waiting', reason = NULL WHERE ${failed} AND entries IS NULL AND NOT planned`,
      );
    }),
  'import.runs'({ db }) {
    const batch = openReview(db);
    return batch ? describeRuns(db, batch) : [];
  },
  'import.join': (library, { rows }) => changeReview(library, (db, batch) => joinRows(db, batch, rows)),
  'import.part': (library, { row }) => changeReview(library, (db) => partRows(db, row)),
  'import.confirm'(library, { newest }) {
    const { id } = editableReview(library.db);
    if (newest !== undefined) recallUnseen(library, id, newest);
    return addBatch(library, id);
  },
  async 'import.resumedReport'(library) {
    const adding = resumed.get(library);
    const outcome = await adding;
    // A page that was reloaded meanwhile is waiting too, so it is forgotten only now.
    resumed.delete(library);
    return outcome && !outcome.cancelled ? outcome : null;
  },
  async 'import.discard'(library, { newest }) {
    const { id } = editableReview(library.db);
    await readerOf(library, id).stop();
    // Only now, since files may arrive while it stops.
    if (newest !== undefined) recallUnseen(library, id, newest);
    closeBatch(library, id);
  },
  'import.run': importFiles,
};

export const importHooks: Hooks = {
  // The form counts the rows that a tag makes public, and the rules decide that.
  triggers: `CREATE TEMP TABLE stale_rules (stale);
    ${['INSERT', 'UPDATE', 'DELETE']
      .map(
        (event) =>
          `CREATE TEMP TRIGGER rules_${event} AFTER ${event} ON setting BEGIN INSERT INTO stale_rules VALUES (1); END;`,
      )
      .join('')}`,
  derive(db) {
    const batch = db.run(sql`DELETE FROM stale_rules`) > 0 && openReview(db);
    if (!batch) return;
    const draft = drafter(db, batch);
    for (const row of eachRow(db, sql`import = ${batch.id}`)) noteDraft(db, row.id, draft(row));
  },
  recover(library) {
    // A command that was killed is simply run again.
    library.gate.note((db) => db.run(sql`DELETE FROM import WHERE NOT reviewed`));
    sweepStaging(library);
  },
  resume(library) {
    const batch = openReview(library.db);
    // A failure leaves the review open, where the user confirms again and is told why.
    if (batch?.adding)
      resumed.set(
        library,
        addBatch(library, batch.id).catch(() => null),
      );
    else if (library.db.get(sql`SELECT 1 FROM moved_source`)) {
      const job = { kind: 'import.add', label: 'Finishing a move', edits: true } as const;
      library.jobs.run(job, (control) => removeMovedSources(library, control)).catch(() => {});
    }
    if (batch && !batch.adding) readerOf(library, batch.id).wake();
  },
};
