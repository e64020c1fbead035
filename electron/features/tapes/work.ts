import type { WriteDb } from '#core/catalogue/connection';
import { type Sql, sql } from '#core/catalogue/sql';
import type { Library, LibraryView } from '#core/feature';
import { type JobControl, closing } from '#core/jobs';
import { perLibrary } from '#core/per-library';
import type { RunOptions } from '#core/pool/index';
import { toFailure } from '#shared/refusal';
import { type Findings, type Survey, inMilliseconds } from '#shared/tape';
import { findingsOf } from '../clips/index.ts';
import { type Source, keptSurvey, withSource } from '../items/index.ts';

/** Does nothing for a file that was deleted for good while it was being worked on. */
export function noteWork(db: WriteDb, { file }: Source, assignments: Sql): void {
  db.run(sql`INSERT INTO tape_work (file) SELECT id FROM file WHERE id = ${file.id} ON CONFLICT DO NOTHING`);
  db.run(sql`UPDATE tape_work SET ${assignments} WHERE file = ${file.id}`);
}

export const titleOf = ({ db }: LibraryView, item: number) =>
  db.value<string>(sql`SELECT title FROM item WHERE id = ${item}`) || 'a video';

/** Shows a task's seconds as a job's progress. */
export function following({ signal, report }: JobControl, seconds: number | null): RunOptions {
  const total = Math.max(1, Math.ceil(seconds ?? 0));
  const onProgress = (done: number) =>
    report({ done: Math.min(total, Math.floor(done)), total, fraction: Math.min(1, done / total) });
  return { signal, onProgress };
}

/** The length found on import may have been an estimate. */
export async function surveyExactly(library: Library, source: Source, job: JobControl): Promise<Survey> {
  const { file } = source;
  const kept = keptSurvey(library, source);
  if (kept) return kept;
  const survey = await withSource(library, source, (tape) =>
    library.pool.run('survey', { tape, exact: true }, following(job, file.duration)),
  );
  library.gate.note((db) => {
    noteWork(db, source, sql`surveyed = 1`);
    const duration = inMilliseconds(survey.duration);
    db.run(
      sql`UPDATE file SET duration = ${duration} WHERE id = ${file.id} AND abs(ifnull(duration, 0) - ${duration}) > 0.2`,
    );
  });
  library.emit({ type: 'facts' });
  return survey;
}

const scansOf = perLibrary(() => new Map<number, Promise<Findings>>());

/** The one pass over a tape. It is made once, however often and from wherever it is asked for, unless it left out stamps that are now wanted. */
export function scan(library: Library, source: Source, stamps = true): Promise<Findings> {
  const known = findingsOf(library.db, source);
  if (known && (known.stamps || !stamps)) return Promise.resolve(known);
  const running = scansOf(library);
  const { file, tape } = source;
  const job = { kind: 'tape.scenes', label: `Finding scenes in ${titleOf(library, tape)}`, item: tape } as const;
  const found =
    running.get(file.id) ??
    library.jobs.run(job, (control) => pass(library, source, stamps, control)).finally(() => running.delete(file.id));
  running.set(file.id, found);
  return found;
}

async function pass(library: Library, source: Source, stamps: boolean, job: JobControl): Promise<Findings> {
  const { gate, pool } = library;
  try {
    const findings = await withSource(library, source, (tape) =>
      pool.run('scan', { tape, stamps }, following(job, source.file.duration)),
    );
    await surveyExactly(library, source, { ...job, report() {} });
    gate.record((db) => noteWork(db, source, sql`findings = ${JSON.stringify(findings)}, failure = NULL`));
    return findings;
  } catch (error) {
    // Quitting leaves it in the queue; cancelling takes it out.
    if (job.signal.reason !== closing) {
      const failure = job.signal.aborted ? null : toFailure(error).message;
      gate.record((db) => noteWork(db, source, sql`queued = NULL, failure = ${failure}`));
    }
    throw error;
  } finally {
    library.emit({ type: 'facts' });
  }
}
