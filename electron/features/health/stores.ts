// The part of a check that concerns stores. One that is away is passed over.
import { libraryFacts } from '#core/catalogue/facts';
import { type Sql, sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import { inBatches } from '#core/going';
import type { JobControl } from '#core/jobs';
import { pathKey } from '#shared/paths/index';
import {
  type OpenStore,
  type StoreRow,
  type StoredFile,
  fetchFiles,
  filesWhere,
  isAtHand,
  listStores,
  openStore,
  quietly,
  settled,
} from '../stores/index.ts';
import { run, standInBytes } from '../transfers/index.ts';

async function inEach(
  library: Library,
  stores: StoreRow[],
  signal: AbortSignal,
  work: (store: OpenStore) => Promise<void>,
) {
  const unreached: string[] = [];
  for (const store of stores) {
    const result = await settled(async () => work(await openStore(library, store, signal)));
    signal.throwIfAborted();
    if ('failure' in result) unreached.push(result.failure.message);
  }
  return unreached;
}

/** A drive that is plugged in is asked for its files' sizes. With `read`, every store is asked for every byte. */
export function checkCopies(library: Library, read: boolean, job: JobControl): Promise<string[]> {
  const { db, gate } = library;
  const stores = listStores(db).filter((store) => read || isAtHand(store));
  return inEach(library, stores, job.signal, (store) => {
    const copies = db.all<{ id: number; path: string; bytes: number; sha256: string }>(sql`
      SELECT id, path, bytes, sha256 FROM stored JOIN file ON id = file WHERE store = ${store.id} AND state <> 'sending' ORDER BY id`);
    const report: JobControl['report'] = (progress) => job.report({ ...progress, label: `Checking ${store.name}` });
    return inBatches({ ...job, report }, copies, 1, async (batch, going) => {
      const sizes = await store.place.sizes(
        batch.map(({ path }) => path),
        job.signal,
      );
      const hashes = await store.place.hashes(
        read ? batch.filter(({ path, bytes }) => sizes.get(path) === bytes) : [],
        going,
      );
      await store.check(job.signal);
      gate.note((facts) => {
        for (const { id, path, bytes, sha256 } of batch) {
          const hash = hashes.get(path);
          const state =
            sizes.get(path) !== bytes ? 'bad' : hash && 'value' in hash && (hash.value === sha256 ? 'whole' : 'bad');
          if (state)
            facts.run(
              sql`UPDATE stored SET state = ${state} WHERE file = ${id} AND store = ${store.id} AND path = ${path}`,
            );
        }
      });
    });
  });
}

/** A file that was left in place and is only missing may well turn up, and could fill the disk: that is fetched when asked. */
const mendable = sql`file.id IN (SELECT file FROM checked WHERE state <> 'intact' AND (state = 'damaged' OR (state = 'missing' AND place = 'library')))`;
const inAStore = sql`file.id IN (SELECT file FROM stored WHERE state <> 'sending')`;

/** For copies that were moved there, or that the catalogue has forgotten. `thorough` looks for every offloaded original. */
async function searchStores(library: Library, thorough: boolean, signal: AbortSignal) {
  const { db, gate } = library;
  const wholeIn = (which: Sql) => sql`file.id IN (SELECT file FROM stored WHERE state = 'whole' AND ${which})`;
  const nowhere = sql`(${mendable} OR place = 'offloaded') AND NOT ${wholeIn(sql`true`)}`;
  const sought = ({ id }: StoreRow) =>
    filesWhere(db, sql`((${nowhere}) OR (${thorough} AND place = 'offloaded' AND NOT ${wholeIn(sql`store = ${id}`)}))`);
  const stores = listStores(db).filter((store) => sought(store).length > 0);
  await inEach(library, stores, signal, async (store) => {
    const files = sought(store);
    const sizes = new Set(files.map(({ bytes }) => bytes));
    const unknown = [...(await store.place.list('', signal))]
      .filter(
        ([path, bytes]) =>
          sizes.has(bytes) &&
          !db.get(sql`SELECT 1 FROM stored WHERE store = ${store.id} AND path_key = ${pathKey(path)}`),
      )
      .map(([path, bytes]) => ({ path, bytes }));
    const byContent = new Map(files.map((file) => [file.sha256, file]));
    for (const [path, hash] of await store.place.hashes(unknown, quietly(signal))) {
      const file = 'value' in hash && byContent.get(hash.value);
      if (file)
        gate.record((facts) =>
          facts.run(sql`REPLACE INTO stored VALUES (${file.id}, ${store.id}, ${path}, ${pathKey(path)}, 'whole')`),
        );
    }
  });
}

const standInSize = (library: Library, { type, ...file }: StoredFile) =>
  type === null ? 0 : standInBytes(library, { ...file, type });

/** Gives the files that it mended. */
export async function mendFromStores(library: Library, thorough: boolean, job: JobControl): Promise<StoredFile[]> {
  const { db, gate } = library;
  await searchStores(library, thorough, job.signal);
  if (libraryFacts.read(db, 'recovering')) {
    // These were offloaded since the backup.
    for (const file of filesWhere(
      db,
      sql`${inAStore} AND place = 'library' AND file.id IN (SELECT file FROM checked WHERE state = 'missing')`,
    )) {
      const bytes = standInSize(library, file);
      if (bytes === 0) continue;
      gate.record((facts) => {
        facts.run(sql`UPDATE copy SET place = 'offloaded', stand_in = ${bytes} WHERE file = ${file.id}`);
        facts.run(sql`DELETE FROM checked WHERE file = ${file.id}`);
      });
    }
  }
  const mended: StoredFile[] = [];
  const report: JobControl['report'] = (progress) => job.report({ ...progress, label: 'Mending files' });
  await inBatches({ ...job, report }, filesWhere(db, sql`${mendable} AND ${inAStore}`), 1, async (batch, going) => {
    const failures = await fetchFiles(library, batch, going);
    mended.push(...batch.filter(({ id }) => !failures.has(id)));
    gate.note((facts) =>
      failures.forEach(({ message }, id) =>
        facts.run(sql`UPDATE checked SET reason = reason || ' ' || ${message} WHERE file = ${id}`),
      ),
    );
  });
  return mended;
}

/** Makes those again that have been deleted. They wait in the queue for a store that is away. */
export async function mendStandIns(library: Library): Promise<void> {
  const { db } = library;
  const bare = filesWhere(
    db,
    sql`place = 'offloaded' AND type IS NOT NULL AND file.id NOT IN (SELECT file FROM transfer)`,
  ).filter((file) => standInSize(library, file) === 0);
  const holder = ({ id }: StoredFile) => db.value(sql`SELECT store FROM stored WHERE file = ${id} AND state = 'whole'`);
  const byStore = Map.groupBy(bare, holder);
  for (const store of listStores(db))
    await run(library, { action: 'offload', store, files: byStore.get(store.id)?.map(({ id }) => id) ?? [] });
}
