import { randomUUID } from 'node:crypto';
import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { among, sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import { isOffloaded, logActivity, noteCopy, whereIs } from '#core/files/copies';
import { setDamagedAside } from '#core/files/damaged';
import { freeBytes, statOf, syncFolder } from '#core/files/disk';
import { reelsWith } from '#core/files/reels';
import { standInOf } from '#core/files/stand-in';
import type { Going } from '#core/going';
import { fetchedStem } from '#core/layout';
import { isRemote } from '#core/rclone';
import { type Failure, toFailure } from '#shared/refusal';
import { count, formatBytes } from '#shared/words';
import { refile } from '../filing/index.ts';
import { inScratch, settled } from './place.ts';
import { listStores, openStore } from './registry.ts';

export interface StoredFile {
  id: number;
  item: number;
  name: string;
  extension: string;
  /** Null for a sidecar. */
  type: string | null;
  sha256: string;
  bytes: number;
}

/** By file. Those that are not in it went well. */
export type Failures = Map<number, Failure>;

/** The catalogue needs room too. */
const keptFree = 2_000_000;

/** Brings a checked copy of each file into `folder`, from the first store that gives one: drives before remotes. */
export async function download(library: Library, files: StoredFile[], folder: string, going: Going) {
  const { db, gate, layout } = library;
  const arrived = new Map<number, { local: string; store: string }>();
  const troubles = new Map<number, Failure[]>(files.map(({ id }) => [id, []]));
  let room = freeBytes(layout.root) - keptFree;
  const fitting = files.filter(({ id, bytes }) => {
    if (bytes <= room) return ((room -= bytes), true);
    troubles
      .get(id)
      ?.push({ code: 'disk-full', message: `The library’s disk is too full for its ${formatBytes(bytes)}.` });
    return false;
  });

  for (const store of listStores(db).toSorted((a, b) => Number(isRemote(a.address)) - Number(isRemote(b.address)))) {
    // One that came back wrong is tried too: the fault may have been in the cable.
    const pairs = fitting.flatMap((file) => {
      const path = db.value<string>(
        sql`SELECT path FROM stored WHERE file = ${file.id} AND store = ${store.id} AND state <> 'sending'`,
      );
      return path === undefined || arrived.has(file.id)
        ? []
        : { ...file, path, local: join(folder, `${file.id}.${file.extension}`) };
    });
    if (pairs.length === 0) continue;
    const got = await settled(async () => {
      const open = await openStore(library, store, going.signal);
      const results = await open.place.get(pairs, going);
      const isRight = ({ path, sha256 }: (typeof pairs)[number]) =>
        [results.get(path)].some((it) => it && 'value' in it && it.value === sha256);
      // A store that went away midway says nothing about its files.
      const gone = pairs.every(isRight) ? null : await open.check(going.signal).then(() => null, toFailure);
      return pairs.map((pair) => (isRight(pair) || !gone ? results.get(pair.path) : { failure: gone }));
    });
    pairs.forEach(({ id, sha256, local }, at) => {
      const result = 'value' in got ? got.value[at] : got;
      const note = (state: string) =>
        gate.note((facts) =>
          facts.run(
            sql`UPDATE stored SET state = ${state} WHERE file = ${id} AND store = ${store.id} AND state <> ${state}`,
          ),
        );
      if (result && 'value' in result && result.value === sha256) {
        arrived.set(id, { local, store: store.name });
        return void note('whole');
      }
      rmSync(local, { force: true });
      const failure = result && 'failure' in result ? result.failure : null;
      if (failure && failure.code !== 'not-found') return void troubles.get(id)?.push(failure);
      note('bad');
      troubles.get(id)?.push({
        code: 'unreadable',
        message: `Its copy in “${store.name}” ${failure ? 'is gone' : 'came back wrong'}.`,
      });
    });
  }

  const failures: Failures = new Map();
  for (const [id, all] of troubles) {
    if (arrived.has(id)) continue;
    const { code } = all.find((each) => each.code === 'store-away') ?? all[0] ?? { code: 'impossible' };
    failures.set(id, { code, message: all.map(({ message }) => message).join(' ') || 'No store has a copy of it.' });
  }
  return { arrived, failures };
}

/** A video's stand-in is its playable copy too, and takes hours to make. */
function retireStandIn({ db, layout }: Library, { id, sha256, type }: Pick<StoredFile, 'id' | 'sha256' | 'type'>) {
  if (type === null) return;
  const standIn = standInOf(layout, { sha256, type });
  const key = standIn.about()?.key;
  if (key !== undefined && statOf(standIn.path) && !db.value(sql`SELECT native FROM file WHERE id = ${id}`))
    renameSync(standIn.path, layout.playable(sha256, key));
  rmSync(standIn.folder, { recursive: true, force: true });
}

/**
 * Makes checked copies, which lie on the library's disk, the files' own. One that was left in place is never touched:
 * the library has a copy of its own from here on.
 */
export async function takeIn(library: Library, copies: (StoredFile & { local: string; why: string })[]): Promise<void> {
  const { db, gate, layout, mover } = library;
  await mover.alone(() => {
    // The trash may have been emptied meanwhile, or another job may have been quicker.
    const needed = copies.filter(
      ({ id }) =>
        db.get(sql`SELECT 1 FROM file WHERE id = ${id}`) &&
        (!whereIs(library, id).present || db.get(sql`SELECT 1 FROM checked WHERE file = ${id} AND state <> 'intact'`)),
    );
    const staged = needed.map((copy) => ({ ...copy, path: fetchedStem + randomUUID() }));
    for (const { local, path } of staged) renameSync(local, layout.absolute(path));
    syncFolder(layout.staging);
    const inPlace = db.column(
      sql`SELECT DISTINCT item FROM item_file WHERE wanted_path IS NULL AND file IN ${among(needed.map(({ id }) => id))}`,
    );
    const note: Parameters<typeof gate.record>[0] = (facts) => {
      for (const { id, path, why } of staged) {
        setDamagedAside(facts, layout, id);
        noteCopy(facts, id, path, null);
        facts.run(sql`UPDATE tape_work SET prepared_key = NULL
          WHERE file = ${id} OR file IN (SELECT reel FROM reel_part WHERE file = ${id})`);
        facts.run(sql`UPDATE file SET used = ${new Date().toISOString()} WHERE id = ${id}`);
        logActivity(facts, id, {
          what: 'fetched',
          from: null,
          to: facts.value<string>(sql`SELECT wanted_path FROM item_file WHERE file = ${id}`) ?? null,
          why,
        });
      }
    };
    if (inPlace.length === 0) gate.record(note);
    else {
      gate.change(
        (tx) => (note(tx), inPlace.forEach((item) => refile(tx, item))),
        () => `Took ${count(inPlace.length, 'file')} into the library`,
      );
    }
    const reels = new Map(staged.flatMap(({ id }) => reelsWith(db, id)).map((reel) => [reel.id, reel]));
    for (const copy of [...staged, ...reels.values()]) if (!isOffloaded(db, copy.id)) retireStandIn(library, copy);
  });
  await mover.settle();
}

export const fetchFiles = (library: Library, files: StoredFile[], going: Going): Promise<Failures> =>
  inScratch(library.layout, async (folder) => {
    const { arrived, failures } = await download(library, files, folder, going);
    await takeIn(
      library,
      files.flatMap((file) =>
        [arrived.get(file.id)].flatMap((copy) =>
          copy ? { ...file, local: copy.local, why: `From ${copy.store}` } : [],
        ),
      ),
    );
    return failures;
  });
