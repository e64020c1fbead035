import { sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import { syncFolder } from '#core/files/disk';
import { Refusal } from '#shared/refusal';
import { closeBatch } from './adding.ts';
import type { ReadRow } from './files.ts';
import { finishReading } from './finish-reading.ts';
import { findRows } from './rows.ts';

/** Reads one file and its sidecars as an import does, for a caller that takes it into the library in its own way. */
export function withOneFile<Result>(library: Library, path: string, use: (row: ReadRow) => Result): Promise<Result> {
  const { db, gate, jobs, layout } = library;
  const batch = gate.note((facts) => {
    const id = facts.insert(sql`INSERT INTO import (reviewed, adding) VALUES (0, 1)`);
    facts.run(sql`INSERT INTO import_source (import, path) VALUES (${id}, ${path})`);
    return id;
  });
  return jobs
    .run({ kind: 'import.add', label: 'Reading the file', edits: true }, async (job) => {
      await finishReading(library, batch, job);
      if (job.signal.aborted) throw new Refusal('cancelled', 'It was cancelled.');
      const [row, another] = findRows(db, sql`import = ${batch}`);
      if (!row || another || row.path !== path) throw new Refusal('usage', `${path} is not one photo or video.`);
      if (row.state !== 'read') throw new Refusal('unreadable', `${path} cannot be used. ${row.reason ?? ''}`);
      syncFolder(layout.staging);
      return use(row as ReadRow);
    })
    .finally(() => closeBatch(library, batch));
}
