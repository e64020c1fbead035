import { sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import { looksLikeCompanion } from './companions.ts';
import { planExports } from './exports/plan.ts';
import { looksLikeMedia } from './exports/reading.ts';
import { batchWith } from './rows.ts';
import { type Found, Walk } from './walk.ts';

interface Dropped {
  id: number;
  path: string;
  folder: string | null;
}

/** Turns what was dropped into rows, a few at a time so that the first ones show at once. */
export async function listSources(library: Library, batch: number, signal: AbortSignal, listed: () => void) {
  const walk = new Walk(library.layout);
  const dropped = library.db.all<Dropped>(sql`SELECT * FROM import_source WHERE import = ${batch} ORDER BY id`);
  const fresh: (Found & { folder: string | null })[] = [];
  let stored = 0;
  const store = () => {
    library.gate.note((db) => {
      const { forAll } = batchWith(db, batch);
      for (const { path, state, reason, bytes, folders, companions, folder } of fresh.splice(0)) {
        const edits = JSON.stringify({ ...forAll, folder: folder ?? forAll.folder });
        const isHeld = state === 'waiting' && !looksLikeMedia(path);
        // Dropping a file again gives a failed one another try, and leaves any other as it is.
        db.run(sql`
          INSERT INTO import_row (import, path, state, reason, bytes, source_folders, companions, edits)
          VALUES (${batch}, ${path}, ${isHeld ? 'held' : state}, ${reason}, ${bytes}, ${JSON.stringify(folders)},
            ${JSON.stringify(companions)}, ${edits})
          ON CONFLICT DO UPDATE SET state = excluded.state, reason = excluded.reason, bytes = excluded.bytes,
            source_folders = excluded.source_folders, companions = excluded.companions, entries = NULL, planned = 0
          WHERE state = 'failed'`);
      }
    });
    stored = performance.now();
    listed();
  };

  // A companion that is picked along with its file needs no row of its own, whichever of them comes first.
  const claimed = new Set<string>();
  const companionsLast = dropped.toSorted(
    (a, b) => Number(looksLikeCompanion(a.path)) - Number(looksLikeCompanion(b.path)),
  );
  for (const { path, folder } of companionsLast) {
    if (claimed.has(path)) continue;
    for await (const found of walk.from(path)) {
      if (signal.aborted) return;
      for (const companion of found.companions) claimed.add(companion);
      fresh.push({ ...found, folder });
      if (performance.now() - stored > 30) store();
    }
  }
  store();
  try {
    await planExports(library, batch, signal);
  } catch (error) {
    if (signal.aborted) return;
    throw error;
  }
  const last = dropped.at(-1)?.id ?? 0;
  library.gate.note((db) => db.run(sql`DELETE FROM import_source WHERE import = ${batch} AND id <= ${last}`));
}
