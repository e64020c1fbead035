// What is to be sent or fetched is a table, so it outlives a restart and an unplugged drive.
import { setTimeout as sleep } from 'node:timers/promises';
import { among, sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import { whereIs } from '#core/files/copies';
import { type Going, inBatches } from '#core/going';
import { closing } from '#core/jobs';
import type { PendingTransfer, Transferred } from '#shared/commands/stores';
import { type Failure, Refusal, type RefusalCode, toFailure } from '#shared/refusal';
import { count } from '#shared/words';
import {
  type Failures,
  type StoreRow,
  type StoredFile,
  fetchFiles,
  filesWhere,
  openStore,
  sendFiles,
} from '../stores/index.ts';
import { offloadFiles } from './offload.ts';

export type Errand = { files: number[] } & (
  { action: 'fetch'; store: null } | { action: 'send' | 'offload'; store: StoreRow }
);

const ways: Record<PendingTransfer['action'], { verb: string; passes: number }> = {
  send: { verb: 'Backing up', passes: 2 },
  offload: { verb: 'Offloading', passes: 4 },
  fetch: { verb: 'Fetching', passes: 1 },
};

/** Before each further try. rclone has tried several times by then. */
const pauses = [300, 1_500];
const hopeless = new Set<RefusalCode>(['impossible', 'disk-full', 'no-permission', 'missing-program', 'store-away']);

export const nothing = (): Transferred => ({ changed: 0, bytes: 0, skipped: [], failed: [] });

export const together = (a: Transferred, b: Transferred): Transferred => ({
  changed: a.changed + b.changed,
  bytes: a.bytes + b.bytes,
  skipped: [...a.skipped, ...b.skipped],
  failed: [...a.failed, ...b.failed],
});

const rowsOf = ({ action, store }: Errand, files: number[]) =>
  sql`action = ${action} AND store = ${store?.id ?? 0} AND transfer.file IN ${among(files)}`;

/** Fetching and offloading each call off the other. */
export function enqueue({ gate }: Library, { action, store, files }: Errand): void {
  const opposite = { send: '', offload: 'fetch', fetch: 'offload' }[action];
  gate.record((db) => {
    db.run(sql`DELETE FROM transfer WHERE action = ${opposite} AND file IN ${among(files)}`);
    db.run(
      sql`REPLACE INTO transfer (action, store, file) SELECT ${action}, ${store?.id ?? 0}, value FROM ${among(files)}`,
    );
  });
}

async function attempt(library: Library, errand: Errand, files: StoredFile[], going: Going): Promise<Failures> {
  if (errand.action === 'fetch') return fetchFiles(library, files, going);
  const store = await openStore(library, errand.store, going.signal);
  try {
    const failures = await (errand.action === 'send' ? sendFiles : offloadFiles)(library, store, files, going);
    if (failures.size > 0) await store.check(going.signal);
    return failures;
  } catch (error) {
    await store.check(going.signal);
    throw error;
  }
}

/** `changed` counts files, sidecars aside. Whatever fails stays in the queue with its reason. */
export function carryOut(library: Library, errand: Errand): Promise<Transferred> {
  const { db, gate, jobs } = library;
  const { verb, passes } = ways[errand.action];
  // Asked again for each try, since the trash may be emptied, or a sidecar rewritten.
  const queued = (ids: number[]) =>
    filesWhere(db, sql`file.id IN (SELECT file FROM transfer WHERE ${rowsOf(errand, ids)})`);
  const all = queued(errand.files);
  const result = nothing();
  if (all.length === 0) return Promise.resolve(result);

  function conclude(files: StoredFile[], failureOf: (file: number) => Failure | undefined) {
    gate.record((facts) => {
      for (const { id, item, type, bytes } of files) {
        const failure = failureOf(id);
        if (!failure) {
          facts.run(sql`DELETE FROM transfer WHERE ${rowsOf(errand, [id])}`);
          result.changed += Number(type !== null);
          result.bytes += bytes;
        } else if (
          facts.run(
            sql`UPDATE transfer SET problem = ${failure.message}, failed = ${failure.code !== 'store-away'} WHERE ${rowsOf(errand, [id])}`,
          )
        )
          result.failed.push({ id: item, file: whereIs(library, id).path, reason: failure.message });
      }
    });
    library.emit({ type: 'facts' });
  }

  /** A store that has gone is not asked again for every batch. */
  let away: Failure | undefined;
  async function batch(files: StoredFile[], going: Going) {
    let left = queued(files.map(({ id }) => id));
    for (const pause of [...pauses, null]) {
      const failures = away
        ? null
        : await attempt(library, errand, left, going).catch((error: unknown) => toFailure(error));
      going.signal.throwIfAborted();
      if (failures && !(failures instanceof Map) && failures.code === 'store-away') away = failures;
      const failureOf = (id: number) => (failures instanceof Map ? failures.get(id) : (failures ?? away));
      const isWorthAnother = ({ id, type }: StoredFile) =>
        pause !== null &&
        [failureOf(id)].some((failure) => failure && (!hopeless.has(failure.code) || (type === null && !away)));
      conclude(
        left.filter((file) => !isWorthAnother(file)),
        failureOf,
      );
      left = queued(left.filter(isWorthAnother).map(({ id }) => id));
      if (left.length === 0) return;
      await sleep(pause ?? 0, undefined, { signal: going.signal });
    }
  }

  const label = `${verb} ${count(all.length, 'file')}${errand.store ? ` to ${errand.store.name}` : ''}`;
  return jobs.run({ kind: 'transfer', label }, async (job) => {
    gate.note((facts) =>
      facts.run(sql`UPDATE transfer SET problem = NULL, failed = 0 WHERE ${rowsOf(errand, errand.files)}`),
    );
    try {
      await inBatches(job, all, passes, batch);
      return result;
    } catch (error) {
      if (!job.signal.aborted) throw error;
      // Quitting leaves the rest in the queue; cancelling takes it out.
      if (job.signal.reason !== closing)
        gate.record((facts) => facts.run(sql`DELETE FROM transfer WHERE ${rowsOf(errand, errand.files)}`));
      library.emit({ type: 'facts' });
      throw new Refusal('cancelled', `It was stopped after ${count(result.changed, 'file')}. Nothing is lost.`);
    }
  });
}

export function run(library: Library, errand: Errand): Promise<Transferred> {
  enqueue(library, errand);
  return carryOut(library, errand);
}
