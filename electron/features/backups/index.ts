// The catalogue's own backups, inside the library.
import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listBackups, outdatedBackups } from '#core/catalogue/backups';
import { libraryFacts } from '#core/catalogue/facts';
import { lockLibrary } from '#core/catalogue/open';
import { catalogueDamaged, installCatalogue, isSound, isSoundFile } from '#core/catalogue/soundness';
import { sql } from '#core/catalogue/sql';
import type { Hooks, Library } from '#core/feature';
import { statOf } from '#core/files/disk';
import type { Layout } from '#core/layout';
import { every, perLibrary, turns } from '#core/per-library';
import { Refusal, toFailure } from '#shared/refusal';

const todays = ({ backups }: Layout) => join(backups, `daily-${new Date().toLocaleDateString('sv')}.sqlite`);

const stateOf = perLibrary(() => ({ inTurn: turns(), changes: 0, closing: new AbortController() }));
const changesSoFar = ({ db }: Library) => db.count(sql`SELECT total_changes()`);

/** Where there is a backup to go back to, no more is written to it, and the next start offers that. */
export async function refuseUnsound(library: Library, signal?: AbortSignal): Promise<void> {
  if (await isSound(library.db, signal)) return;
  if (listBackups(library.layout).length > 0) {
    writeFileSync(library.layout.unsound, '');
    library.emit({ type: 'damaged' });
  }
  throw catalogueDamaged();
}

/** Makes today's backup, or brings it up to date. Only a sound copy ever replaces another. */
export function backUpHere(library: Library, signal?: AbortSignal): Promise<void> {
  const { db, layout } = library;
  const state = stateOf(library);
  return state.inTurn(async () => {
    // An empty one would be offered in place of a day's work, and a recovering one has paths that are wrong.
    if (!db.get(sql`SELECT 1 FROM item`) || libraryFacts.read(db, 'recovering')) return;
    const changes = changesSoFar(library);
    await library.copyCatalogue(todays(layout), signal).catch(async (error: unknown) => {
      if (toFailure(error).code === 'library-damaged') await refuseUnsound(library);
      throw error;
    });
    state.changes = changes;
    for (const name of outdatedBackups(listBackups(layout).map((backup) => backup.name)))
      rmSync(join(layout.backups, name));
  });
}

export const backupHooks: Hooks = {
  recover: (library) => void (stateOf(library).changes = changesSoFar(library)),
  resume: (library) =>
    every(library, { first: 60, seconds: 3_600 }, () => {
      const { changes, closing } = stateOf(library);
      return (
        (!statOf(todays(library.layout)) || changesSoFar(library) > changes) && backUpHere(library, closing.signal)
      );
    }),
  async close(library) {
    const { inTurn, closing } = stateOf(library);
    if (statOf(todays(library.layout))) closing.abort();
    await inTurn(() => {});
    // A full disk must not keep a library from closing.
    if (!statOf(todays(library.layout))) await backUpHere(library).catch(() => {});
  },
};

/** Puts the last good backup in the place of a damaged or missing catalogue. No file moves until all are found again. */
export async function recoverCatalogue(layout: Layout): Promise<void> {
  if (!statOf(layout.own))
    throw new Refusal('no-library', 'There is no library there. If it is on a drive, plug that in.');
  const unlock = lockLibrary(layout);
  const copy = join(layout.own, 'recovered.sqlite');
  try {
    if (await isSoundFile(layout.catalogue)) {
      // The disk's fault may have passed.
      if (statOf(layout.unsound)) return rmSync(layout.unsound);
      throw new Refusal(
        'usage',
        'Its catalogue is not damaged, so no backup is needed. Undo goes back to an earlier state.',
      );
    }
    for (const { path } of listBackups(layout)) {
      for (const end of ['-wal', '-shm', '-journal']) rmSync(copy + end, { force: true });
      copyFileSync(path, copy);
      if (await isSoundFile(copy))
        return installCatalogue(layout, copy, (db) => libraryFacts.write(db, 'recovering', true));
    }
    throw new Refusal(
      'not-found',
      'It has no sound backup of its catalogue. If it was backed up to a store, restore it from there.',
    );
  } finally {
    rmSync(copy, { force: true });
    unlock();
  }
}
