import { setImmediate } from 'node:timers/promises';
import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Library } from '#core/feature';
import { syncFolder } from '#core/files/disk';
import { type JobControl, closing } from '#core/jobs';
import type { ImportReport } from '#shared/commands/import';
import { systemCode } from '#shared/refusal';
import { count } from '#shared/words';
import { locate } from '../media/index.ts';
import { addRow } from './add-row.ts';
import { arrivedIn, recallChanged, recallUnfinished, settleArrivals } from './arrivals.ts';
import { drafter } from './draft.ts';
import { MovingIn } from './exports/finish.ts';
import { gainRecord } from './exports/gain.ts';
import type { ReadRow } from './files.ts';
import { finishReading, readyIn } from './finish-reading.ts';
import { removeMovedSources } from './moved-sources.ts';
import { failing } from './read-row.ts';
import { readerOf } from './reader.ts';
import { reportOn, unplaced } from './report.ts';
import { type Row, batchWith, eachRow, isDuplicate } from './rows.ts';
import { joinAdded, joinAllRows } from './runs.ts';
import { sweepStaging } from './staging.ts';

const chunkSize = 200;

export type Outcome = ImportReport & { cancelled: boolean };

/** Adds a batch's ticked rows as one step, and closes it. `asTape` makes one tape of its videos. */
export function addBatch(library: Library, batch: number, asTape = false): Promise<Outcome> {
  const { db, gate, jobs, mover } = library;
  const setAdding = (adding: boolean) => {
    gate.record((facts) => facts.run(sql`UPDATE import SET adding = ${adding} WHERE id = ${batch}`));
    library.emit({ type: 'review' });
  };
  setAdding(true);
  return jobs.run({ kind: 'import.add', label: 'Adding files', edits: true }, async (job) => {
    try {
      const recalled = await readWhatIsFinished(library, batch, job);
      if (asTape) gate.note((facts) => joinAllRows(facts, batch));
      const movingIn = new MovingIn(db, batchWith(db, batch), (work) => inStep(library, batch, work));
      if (!job.signal.aborted) movingIn.begin();
      await addInChunks(library, batch, job);
      gate.note((facts) => settleArrivals(facts, batch));
      if (!job.signal.aborted) await movingIn.finish(job);
      if (!job.signal.aborted) await joinAdded(library, batch, job, (work) => inStep(library, batch, work));
      await mover.settle();
      const unremoved = await removeMovedSources(library, job);
      const report = reportOn(db, batch);
      await makeReelThumbnails(library, report, job);
      movingIn.account(report);
      report.skipped.push(...recalled.map((file) => ({ file, reason: offeredLater })));
      report.warnings.push(...unremoved, ...unplaced(db, batch));
      const cancelled = job.signal.aborted;
      if (!cancelled) closeBatch(library, batch);
      else if (job.signal.reason !== closing) {
        // Whoever cancels a move expects no more files to go.
        gate.record((facts) => facts.run(sql`DELETE FROM moved_source`));
        setAdding(false);
        if (batchWith(db, batch).reviewed) readerOf(library, batch).wake();
      }
      return { ...report, cancelled };
    } catch (error) {
      setAdding(false);
      throw error;
    }
  });
}

export function closeBatch(library: Library, batch: number): void {
  library.gate.record((db) => db.run(sql`DELETE FROM import WHERE id = ${batch}`));
  sweepStaging(library);
  library.emit({ type: 'review' });
}

const offeredLater = 'It has changed or gone since it arrived. It will be offered again when it is finished.';

/** A file from a watched folder that has changed is not read again, since its writer may only have paused. */
async function readWhatIsFinished(library: Library, batch: number, job: JobControl): Promise<string[]> {
  const recalled = recallChanged(library, arrivedIn(batch));
  readerOf(library, batch).dropUnticked();
  for (;;) {
    await finishReading(library, batch, job);
    const more = job.signal.aborted ? [] : await recallUnfinished(library, batch);
    if (more.length === 0) return recalled;
    recalled.push(...more);
  }
}

/** Makes edits as part of the batch's one step. */
function inStep({ db, gate }: Library, id: number, work: (tx: Tx) => void) {
  const tally = (state: Row['state']) =>
    db.count(sql`SELECT count(DISTINCT item) FROM import_row WHERE import = ${id} AND state = ${state}`);
  gate.change(
    (tx) => {
      work(tx);
      // A chunk that changed nothing makes no step, and its number may go to someone else's.
      if (tx.get(sql`SELECT 1 FROM change WHERE step = ${tx.step}`)) {
        tx.run(sql`UPDATE import SET step = ${tx.step} WHERE id = ${id}`);
      }
    },
    () =>
      tally('added') > 0
        ? `Added ${count(tally('added'), 'item')}`
        : `Filed ${count(tally('duplicate'), 'item')} again`,
    batchWith(db, id).step,
  );
}

async function addInChunks(library: Library, id: number, { signal, report }: JobControl) {
  const { db, layout, mover } = library;
  // A duplicate within the batch needs the item that its twin becomes.
  const ids = db.column(sql`SELECT id FROM import_row AS r WHERE ${readyIn(id)} ORDER BY ${isDuplicate}, id`);
  syncFolder(layout.staging);

  for (let done = 0; done < ids.length && !signal.aborted; done += chunkSize) {
    report({ label: `Adding ${count(ids.length, 'file')}`, done, total: ids.length, fraction: done / ids.length });
    const batch = batchWith(db, id);
    inStep(library, id, (tx) => {
      const draft = drafter(tx, batch);
      for (const rowId of ids.slice(done, done + chunkSize)) {
        for (const row of eachRow(tx, sql`id = ${rowId}`)) {
          try {
            tx.atomically(() => {
              addRow(tx, library, batch, row as ReadRow, draft(row));
              gainRecord(tx, row as ReadRow, draft);
            });
          } catch (error) {
            // Trouble with the catalogue is no fault of one file, and may have ended the transaction.
            if (/^SQLITE_(?!CONSTRAINT)/.test(systemCode(error) ?? '')) throw error;
            tx.run(failing(row.id, error));
          }
        }
      }
    });
    await mover.settle();
    await setImmediate();
  }
}

/** A tape of many files and a DVD's title have no file whose thumbnail would do. One that fails is tried when it is shown. */
async function makeReelThumbnails(library: Library, { added }: ImportReport, { signal }: JobControl) {
  for (const id of library.db.column(
    sql`SELECT item FROM item_reel WHERE item IN ${among(added.map((each) => each.id))}`,
  )) {
    if (!signal.aborted) await locate(library, id, 'thumbnail').catch(() => {});
  }
}
