import type { ReadDb } from '#core/catalogue/connection';
import { libraryFacts } from '#core/catalogue/facts';
import { type Sql, among, sql } from '#core/catalogue/sql';
import type { Handlers, Hooks, Library } from '#core/feature';
import { isOffloaded, whereIs } from '#core/files/copies';
import { examine, noteFinding } from '#core/files/examine';
import { keepersOf } from '#core/files/reels';
import { inBatches, measured } from '#core/going';
import { every } from '#core/per-library';
import type { Selection } from '#shared/commands/define';
import type { PendingTransfer, Transferred, transferCommands } from '#shared/commands/stores';
import { Refusal } from '#shared/refusal';
import { count, formatInstant } from '#shared/words';
import { backUpHere } from '../backups/index.ts';
import { holdersOf, selectItems } from '../search/index.ts';
import {
  type StoreRow,
  type StoredFile,
  filesWhere,
  isAtHand,
  listStores,
  newestCatalogue,
  openStore,
  quietly,
  requireStore,
  sendCatalogue,
  settled,
} from '../stores/index.ts';
import { type Errand, carryOut, enqueue, nothing, run, together } from './queue.ts';

export { nothing, run, together } from './queue.ts';
export { restoreCatalogue, restoredFrom } from './restore.ts';
export { standInBytes } from './stand-ins.ts';

const idsOf = (files: StoredFile[]) => files.map(({ id }) => id);

const ofItems = (db: ReadDb, selection: Selection): Sql => {
  const ids = among(selectItems(db, selection));
  const tapes = sql`(SELECT value FROM ${ids} UNION SELECT * FROM ${holdersOf(ids)})`;
  return sql`(item IN ${tapes} OR item IN ${keepersOf(tapes)})`;
};

const lackedBy = ({ id }: StoreRow) =>
  sql`file.id NOT IN (SELECT file FROM stored WHERE store = ${id} AND state = 'whole')`;

function refuseRecovering(db: ReadDb) {
  if (libraryFacts.read(db, 'recovering'))
    throw new Refusal(
      'busy',
      'The library’s files have to be found again first. Check them, or run "homereel verify".',
    );
}

/** Gives its path in the store, or adds why there is none to `result`. */
async function catalogueTo(library: Library, store: StoreRow, result: Transferred): Promise<string | null> {
  const job = { kind: 'transfer', label: `Copying the catalogue to ${store.name}` } as const;
  const sent = await library.jobs.run(job, ({ signal }) =>
    settled(async () => sendCatalogue(library, await openStore(library, store, signal), quietly(signal))),
  );
  if ('value' in sent) return sent.value;
  result.failed.push({ id: 0, file: library.layout.catalogue, reason: sent.failure.message });
  return null;
}

async function backUp(library: Library, store: StoreRow) {
  const { db, gate } = library;
  await library.mover.settle();
  const there = await (await openStore(library, store)).place.list('');
  const whole = db.all<{ file: number; path: string; bytes: number }>(
    sql`SELECT file, path, bytes FROM stored JOIN file ON id = file WHERE store = ${store.id} AND state = 'whole'`,
  );
  // Sending looks at each of these again, so a name that the store spells otherwise costs no upload.
  const gone = among(whole.filter(({ path, bytes }) => there.get(path) !== bytes).map(({ file }) => file));
  gate.record((facts) => facts.run(sql`UPDATE stored SET state = 'bad' WHERE store = ${store.id} AND file IN ${gone}`));
  const newest = newestCatalogue(there.keys());
  const warning =
    newest && newest > (store.catalogue_sent ?? '')
      ? `Another copy of this library backed up to “${store.name}” on ${formatInstant(newest)}. A restore now gives this one.`
      : null;
  const result = await run(library, { action: 'send', store, files: idsOf(filesWhere(db, lackedBy(store))) });
  const catalogue = await catalogueTo(library, store, result);
  if (result.failed.length === 0)
    gate.record((facts) =>
      facts.run(sql`UPDATE store SET backed_up = ${new Date().toISOString()} WHERE id = ${store.id}`),
    );
  library.emit({ type: 'facts' });
  return { ...result, catalogue, warning };
}

/** Only the catalogue knows where these files are now, so it is copied too. */
async function afterOffloading(library: Library, store: StoreRow, result: Transferred) {
  if (result.changed === 0) return result;
  await backUpHere(library).catch(() => {});
  await catalogueTo(library, store, result);
  return result;
}

/** Sidecars stay, and the store gets a copy. */
export async function offload(library: Library, store: StoreRow, asked: Sql): Promise<Transferred> {
  const { db } = library;
  // The files of one tape go together, since one stand-in serves for them all.
  const reels = filesWhere(db, sql`${asked} AND role = 'original' AND item IN (SELECT item FROM item_reel)`);
  const which = sql`(${asked} OR (role = 'original' AND item IN ${among(reels.map(({ item }) => item))}))`;
  refuseRecovering(db);
  await openStore(library, store);
  await library.mover.settle();
  const originals = filesWhere(
    db,
    sql`${which} AND type IS NOT NULL AND (place = 'library' OR (place = 'offloaded' AND ${lackedBy(store)}))`,
  );
  const sidecars = filesWhere(db, sql`beside IN ${among(idsOf(originals))} AND ${lackedBy(store)}`);
  const errand = { action: 'offload', store, files: idsOf(originals) } as const;
  enqueue(library, errand);
  const result = together(
    await run(library, { action: 'send', store, files: idsOf(sidecars) }),
    await carryOut(library, errand),
  );
  const inPlace = filesWhere(db, sql`${which} AND role = 'original' AND place = 'outside'`);
  for (const item of new Set(inPlace.map((file) => file.item)))
    result.skipped.push({ id: item, reason: 'It was left in place, and Homereel never removes such a file.' });
  return afterOffloading(library, store, result);
}

/** Those that are here are read first: only that tells whether they need mending. */
async function fetchSelection(library: Library, selection: Selection): Promise<Transferred> {
  const { db, gate, jobs } = library;
  const files = filesWhere(db, ofItems(db, selection));
  const stored = new Set(db.column(sql`SELECT file FROM stored WHERE file IN ${among(idsOf(files))}`));
  const needed = new Set(idsOf(files.filter(({ id }) => isOffloaded(db, id))));
  const here = files.filter(({ id }) => !needed.has(id) && (stored.has(id) || !whereIs(library, id).present));
  gate.record((facts) =>
    facts.run(sql`DELETE FROM transfer WHERE action = 'offload' AND file IN ${among(idsOf(files))}`),
  );
  await jobs.run({ kind: 'transfer', label: `Checking ${count(here.length, 'file')}` }, (job) =>
    inBatches(job, here, 1, async (batch, going) => {
      for (const file of batch) {
        const finding = await examine(library, file, measured(going));
        gate.note((facts) => noteFinding(facts, file.id, finding));
        if (db.get(sql`SELECT 1 FROM checked WHERE file = ${file.id} AND state <> 'intact'`)) needed.add(file.id);
      }
    }),
  );
  const result = await run(library, { action: 'fetch', store: null, files: [...needed] });
  // Where no store has one, there is nothing to wait for.
  gate.record((facts) =>
    facts.run(sql`DELETE FROM transfer WHERE action = 'fetch' AND file NOT IN (SELECT file FROM stored)`),
  );
  return result;
}

/** Carries on with the queue: all of it if `asked`, or else what only waited for a restart or a store. */
async function carryOn(library: Library, asked: boolean): Promise<Transferred> {
  const { db, jobs } = library;
  let result = nothing();
  if (libraryFacts.read(db, 'recovering') || jobs.list().some(({ kind }) => kind === 'transfer')) return result;
  const stores = listStores(db);
  const isWorthTrying = (store: StoreRow) => asked || isAtHand(store) !== false;
  const waiting = (action: Errand['action'], store: number, also = sql`true`) =>
    db.column(
      sql`SELECT file FROM transfer WHERE action = ${action} AND store = ${store} AND (${asked} OR NOT failed) AND ${also}`,
    );
  const reachable = among(stores.filter(isWorthTrying).map(({ id }) => id));
  const fetchable = sql`(${asked} OR file IN (SELECT file FROM stored WHERE store IN ${reachable}))`;
  result = await carryOut(library, { action: 'fetch', store: null, files: waiting('fetch', 0, fetchable) });
  for (const store of stores.filter(isWorthTrying)) {
    const sent = await carryOut(library, { action: 'send', store, files: waiting('send', store.id) });
    if (sent.changed > 0 && sent.failed.length === 0) await backUp(library, store);
    const offloaded = await carryOut(library, { action: 'offload', store, files: waiting('offload', store.id) });
    result = [result, sent, await afterOffloading(library, store, offloaded)].reduce(together);
  }
  return result;
}

export const transferHandlers: Handlers<typeof transferCommands> = {
  async 'transfers.backUp'(library, { store }) {
    refuseRecovering(library.db);
    return backUp(library, requireStore(library.db, store));
  },
  'transfers.offload': (library, { selection, store }) =>
    offload(library, requireStore(library.db, store), ofItems(library.db, selection)),
  'transfers.fetch': (library, { selection }) => fetchSelection(library, selection),
  'transfers.pending': ({ db }) =>
    db.all<PendingTransfer>(sql`SELECT action, store.name AS store, count(*) AS files, total(bytes) AS bytes, problem
      FROM transfer JOIN file ON file.id = file LEFT JOIN store ON store.id = store GROUP BY action, transfer.store, problem`),
  'transfers.retry': (library) => carryOn(library, true),
  async 'transfers.forget'(library) {
    await library.jobs.cancel(({ kind }) => kind === 'transfer');
    library.gate.record((db) => db.run(sql`DELETE FROM transfer`));
    library.emit({ type: 'facts' });
  },
};

export const transferHooks: Hooks = {
  resume: (library) =>
    every(
      library,
      { first: 0, seconds: 30 },
      () => library.db.get(sql`SELECT 1 FROM transfer WHERE NOT failed`) && carryOn(library, false),
    ),
};
