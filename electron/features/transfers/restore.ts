// Makes a library again from a store. This lays its catalogue in place; the originals then come as any fetch does.
import { mkdirSync } from 'node:fs';
import { posix } from 'node:path';
import { Connection, type ReadDb, type WriteDb } from '#core/catalogue/connection';
import { factsOf, libraryFacts } from '#core/catalogue/facts';
import { lockLibrary } from '#core/catalogue/open';
import { installCatalogue, isSoundFile } from '#core/catalogue/soundness';
import { sql } from '#core/catalogue/sql';
import { invalid } from '#core/dispatch';
import { statOf } from '#core/files/disk';
import { realPlace } from '#core/files/volumes';
import { type Layout, layoutOf, storeMarker } from '#core/layout';
import { holdsNothing, isClutter } from '#core/location';
import { createPool } from '#core/pool/index';
import { isRemote, within } from '#core/rclone';
import type { Restored } from '#shared/commands/health';
import { type Rescue, storePlace } from '#shared/commands/stores';
import { pathKey } from '#shared/paths/index';
import { Refusal } from '#shared/refusal';
import {
  addressOf,
  getCatalogue,
  inScratch,
  isCatalogue,
  markerIn,
  newestCatalogue,
  placeAt,
  quietly,
} from '../stores/index.ts';

const facts = factsOf<{ from: string; about: Restored }>('restore');

export const restoredFrom = (db: ReadDb) => facts.read(db, 'about');

/** All that a store has is now offloaded, and asked back. A file that was left in place stays so if it is still there. */
function expectFiles(db: WriteDb, store: number, leaveOffloaded: boolean) {
  const stored = sql`file IN (SELECT file FROM stored WHERE state = 'whole')`;
  const outside = db.all<{ file: number; path: string; bytes: number }>(
    sql`SELECT file, path, bytes FROM copy JOIN file ON id = file WHERE place = 'outside' AND ${stored}`,
  );
  if (leaveOffloaded)
    db.run(
      sql`INSERT INTO transfer (action, store, file) SELECT 'offload', ${store}, file FROM copy WHERE place = 'offloaded'`,
    );
  db.run(sql`INSERT INTO transfer (action, store, file) SELECT 'fetch', 0, file FROM copy
    WHERE ${stored} AND (place = 'library' OR (place = 'offloaded' AND NOT ${leaveOffloaded}))`);
  for (const { file, path, bytes } of outside)
    if (statOf(path)?.size !== bytes)
      db.run(sql`INSERT INTO transfer (action, store, file) VALUES ('fetch', 0, ${file})`);
  db.run(sql`UPDATE copy SET place = 'offloaded', stand_in = 0 WHERE place <> 'outside' AND ${stored}`);
  db.run(sql`INSERT INTO checked (file, at, state, reason) SELECT file, ${new Date().toISOString()}, 'missing', 'No store has a copy of it.'
    FROM copy WHERE place = 'library'`);
  db.run(sql`UPDATE tape_work SET surveyed = 0, prepared_key = NULL`);
}

function isHalfRestored(layout: Layout, mark: string): boolean {
  const db = new Connection(layout.catalogue, { readonly: true });
  try {
    return facts.read(db, 'from') === mark && db.get(sql`SELECT 1 FROM transfer`) !== undefined;
  } finally {
    db.sqlite.close();
  }
}

/** Into a new or empty folder, or into a library whose own catalogue is lost. */
export async function restoreCatalogue(layout: Layout, rescue: Extract<Rescue, { from: 'store' }>): Promise<void> {
  const given = storePlace.safeParse(rescue.place);
  if (!given.success) throw invalid(given.error);
  if (!statOf(layout.own) && !holdsNothing(layout.root))
    throw new Refusal('no-library', 'It holds other files. A restored library needs a new or empty folder.');
  const pool = createPool();
  let unlock: (() => void) | undefined;
  let forget: (() => unknown) | undefined;
  try {
    const found = await addressOf(pool, given.data);
    const { address } = found;
    forget = found.forget;
    if (!isRemote(address) && layoutOf(realPlace(layout.root)).relative(realPlace(address)) !== null)
      throw new Refusal('usage', 'The store cannot be inside the library.');
    const place = placeAt({ pool, layout }, address, address);
    const marker = markerIn(await place.read(storeMarker));
    if (!marker) throw new Refusal('not-found', `There is no store at ${address}. If it is on a drive, plug that in.`);
    mkdirSync(layout.own, { recursive: true });
    unlock = lockLibrary(layout);
    if (await isSoundFile(layout.catalogue)) {
      if (isHalfRestored(layout, marker.store)) return;
      throw new Refusal('exists', 'There is a library there already. Restore into a new or empty folder.');
    }
    const hasFiles = !holdsNothing(layout.originals);
    const there = [...(await place.list('')).keys()];
    await inScratch(layout, async (folder) => {
      const { path, at } = await getCatalogue(place, folder, quietly());
      installCatalogue(layout, path, (db) => {
        const store =
          db.value(
            sql`UPDATE store SET address = ${address}, catalogue_sent = ${at} WHERE mark = ${marker.store} RETURNING id`,
          ) ?? 0;
        const known = new Set(db.column<string>(sql`SELECT path_key FROM stored WHERE store = ${store}`));
        const unknown = there.filter(
          (each) =>
            each.includes('/') && !isCatalogue(each) && !isClutter(posix.basename(each)) && !known.has(pathKey(each)),
        );
        facts.write(db, 'from', marker.store);
        facts.write(db, 'about', {
          at,
          newerDamaged: newestCatalogue(there) !== at,
          unknown: unknown.map((each) => within(address, each)).toSorted(),
        });
        if (hasFiles) libraryFacts.write(db, 'recovering', true);
        else expectFiles(db, store, rescue.leaveOffloaded ?? false);
      });
    });
    forget = undefined;
  } finally {
    unlock?.();
    await forget?.();
    await pool.close();
  }
}
