import { rmSync } from 'node:fs';
import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, sql } from '#core/catalogue/sql';
import type { Handlers, Hooks, Library } from '#core/feature';
import { copyCount, isOffloaded } from '#core/files/copies';
import { realFiles } from '#core/files/reels';
import { inBatches } from '#core/going';
import { isRemote, runRclone } from '#core/rclone';
import type { Store, storeCommands } from '#shared/commands/stores';
import { Refusal } from '#shared/refusal';
import { foldName } from '#shared/term-path';
import { count } from '#shared/words';
import { type Source, withSource } from '../items/index.ts';
import { readSetting, storeSetting } from '../settings/index.ts';
import { type StoredFile, fetchFiles } from './fetch.ts';
import { addStore, isAtHand, listStores, moveStore, requireStore } from './registry.ts';

export { addressOf, refuseNearStore } from './address.ts';
export { getCatalogue, isCatalogue, newestCatalogue, sendCatalogue } from './catalogue.ts';
export { type Failures, type StoredFile, download, fetchFiles, takeIn } from './fetch.ts';
export { inScratch, quietly, settled } from './place.ts';
export {
  type OpenStore,
  type StoreRow,
  isAtHand,
  listStores,
  markerIn,
  openStore,
  placeAt,
  requireStore,
} from './registry.ts';
export { sendFiles } from './send.ts';

/** `which` is a condition on `file`, `item_file` and `copy`. */
export const filesWhere = (db: ReadDb, which: Sql) =>
  db.all<StoredFile>(sql`SELECT file.id, item, name, extension, type, sha256, bytes
    FROM file JOIN item_file ON item_file.file = file.id JOIN copy ON copy.file = file.id WHERE ${which} ORDER BY file.id`);

/** For what no stand-in can do. An offloaded original is fetched first, or the drive to plug in is named. */
export async function withOriginal<Result>(
  library: Library,
  source: Source,
  signal: AbortSignal | undefined,
  task: Parameters<typeof withSource<Result>>[2],
  failed = `${source.file.name}:`,
): Promise<Result> {
  const { id, name } = source.file;
  if (isOffloaded(library.db, id)) {
    await library.jobs.run({ kind: 'transfer', label: `Fetching ${name}` }, async (job) => {
      const control = { ...job, signal: signal ? AbortSignal.any([signal, job.signal]) : job.signal };
      const away = filesWhere(library.db, sql`file.id IN ${realFiles(id)} AND place = 'offloaded'`);
      await inBatches(control, away, 1, async (files, going) => {
        const [failure] = (await fetchFiles(library, files, going)).values();
        if (failure) throw new Refusal(failure.code, `${failed} It needs the original. ${failure.message}`);
      });
    });
  }
  return withSource(library, source, task, failed);
}

const wholeIn = (store: number) => sql`file.id IN (SELECT file FROM stored WHERE store = ${store} AND state = 'whole')`;

function changed<Result>(library: Library, result: Result): Result {
  library.emit({ type: 'facts' });
  return result;
}

export const storeHandlers: Handlers<typeof storeCommands> = {
  'stores.list': ({ db }) =>
    listStores(db).map((store): Store => {
      const {
        files = 0,
        bytes = 0,
        onlyHere = 0,
      } = db.get<Record<string, number>>(sql`SELECT count(*) AS files, total(bytes) AS bytes,
          count(*) FILTER (WHERE ${copyCount} = 1) AS onlyHere FROM file WHERE ${wholeIn(store.id)}`) ?? {};
      const { id, name, address, backed_up: backedUp } = store;
      const lacks = db.count(sql`SELECT count(*) FROM copy`) - files;
      return {
        id,
        name,
        address,
        remote: isRemote(address),
        atHand: isAtHand(store),
        files,
        bytes,
        lacks,
        onlyHere,
        backedUp,
      };
    }),
  async 'stores.remotes'({ pool }) {
    const printed = await runRclone(pool, { name: 'rclone' }, ['listremotes']);
    return printed?.toString().split(/\r?\n/).filter(Boolean) ?? [];
  },
  'stores.add': async (library, { name, place }) => changed(library, await addStore(library, name, place)),
  'stores.move': async (library, { name, place }) => changed(library, await moveStore(library, name, place)),
  'stores.remove'(library, { name }) {
    const { db, gate, jobs } = library;
    const { id } = requireStore(db, name);
    if (jobs.list().some(({ kind }) => kind === 'transfer' || kind === 'verify'))
      throw new Refusal('busy', 'Files are being copied or checked. Wait for that, or stop it.');
    const only = db.count(sql`SELECT count(*) FROM stored AS here JOIN file ON file.id = here.file
      WHERE store = ${id} AND state <> 'sending' AND ${copyCount} = (state = 'whole')`);
    if (only > 0)
      throw new Refusal('would-lose', `“${name}” has the only copy of ${count(only, 'file')}. Bring that back first.`);
    if (foldName(readSetting(db, 'storage.rule')?.store ?? '') === foldName(name))
      gate.change(
        (tx) => storeSetting(tx, 'storage.rule', null),
        () => 'Switched off the limit on the library’s size',
      );
    gate.record((facts) => {
      facts.run(sql`DELETE FROM transfer WHERE store = ${id}`);
      facts.run(sql`DELETE FROM store WHERE id = ${id}`);
    });
    return changed(library, { id });
  },
};

export const storeHooks: Hooks = {
  recover: ({ layout }) => rmSync(layout.transfers, { recursive: true, force: true }),
};
