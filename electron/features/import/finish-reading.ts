import { among, sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import { statOf } from '#core/files/disk';
import type { JobControl } from '#core/jobs';
import { Refusal } from '#shared/refusal';
import { formatBytes } from '#shared/words';
import { readerOf } from './reader.ts';
import { type Row, batchWith, eachRow } from './rows.ts';
import { isStaged, needsCopy, roomFor } from './staging.ts';

export const readyIn = (batch: number) => sql`import = ${batch} AND state = 'read' AND keep`;

/** A review can wait for days, and the mode can change, so what was read is checked and made up for. */
export async function finishReading(library: Library, id: number, { signal, report }: JobControl) {
  const { db, gate, layout } = library;
  const reader = readerOf(library, id);
  signal.addEventListener('abort', () => void reader.stop());
  const sendBack = (ids: number[], state: Row['state']) => {
    const hash = state === 'waiting' ? sql`NULL` : sql`sha256`;
    gate.note((facts) =>
      facts.run(sql`UPDATE import_row SET state = ${state}, sha256 = ${hash}, staged = 0 WHERE id IN ${among(ids)}`),
    );
  };
  const readyRows = (test: (row: Row) => boolean) => {
    const found: { id: number; bytes: number }[] = [];
    for (const row of eachRow(db, readyIn(id))) if (test(row)) found.push({ id: row.id, bytes: row.bytes });
    return found;
  };

  const { mode, reviewed } = batchWith(db, id);
  const changed = readyRows(
    ({ look, entries, replaced }) =>
      !entries &&
      !replaced &&
      (look?.sources ?? []).some(({ path, bytes, modified }) => {
        const now = statOf(path);
        // A card may be ejected once it has been copied.
        return now ? now.size !== bytes || Math.abs(now.mtimeMs - modified) > 1 : mode === 'in-place';
      }),
  );
  sendBack(
    changed.map((row) => row.id),
    'waiting',
  );
  const unread = sql`SELECT 1 FROM import_row WHERE import = ${id} AND state IN ('waiting', 'looked') AND keep
    UNION ALL SELECT 1 FROM import_source WHERE import = ${id}`;
  while (!signal.aborted) {
    if (db.get(unread)) {
      await reader.read(report);
      continue;
    }
    const batch = batchWith(db, id);
    const uncopied = readyRows((row) => !isStaged(layout, row) && needsCopy(library, batch, row));
    if (uncopied.length === 0) break;
    const needed = uncopied.reduce((total, { bytes }) => total + bytes, 0);
    const room = roomFor(layout, uncopied.length);
    // The form can offer a way out. The command line adds what fits, and names the rest.
    if (reviewed && needed > room) {
      throw new Refusal(
        'disk-full',
        `The library’s disk needs ${formatBytes(needed - room)} more room. Make some, untick a few files, or leave them in place.`,
      );
    }
    sendBack(
      uncopied.map((row) => row.id),
      'looked',
    );
  }
  await reader.stop();
}
