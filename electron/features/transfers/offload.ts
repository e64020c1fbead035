import { rmSync } from 'node:fs';
import { among, sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import { isOffloaded, logActivity, whereIs } from '#core/files/copies';
import { examine, isUnchanged, noteFinding } from '#core/files/examine';
import { reelsWith } from '#core/files/reels';
import { standInOf } from '#core/files/stand-in';
import { type Going, eachAtOnce, lanesFor, measured } from '#core/going';
import { Refusal } from '#shared/refusal';
import type { Stamp } from '../../workers/tasks.ts';
import {
  type Failures,
  type OpenStore,
  type StoredFile,
  download,
  filesWhere,
  inScratch,
  sendFiles,
  settled,
} from '../stores/index.ts';
import { type Original, makeStandIn, standInBytes } from './stand-ins.ts';

/** For one that is offloaded already, after a restore or where its stand-in was deleted. */
const remakeStandIn = (library: Library, file: Original, going: Going) =>
  inScratch(library.layout, async (folder) => {
    const withIt = sql`(SELECT file FROM reel_part WHERE reel IN ${among(reelsWith(library.db, file.id).map(({ id }) => id))})`;
    const files = filesWhere(library.db, sql`file.id = ${file.id} OR (file.id IN ${withIt} AND place = 'offloaded')`);
    const { arrived, failures } = await download(library, files, folder, going);
    const [failure] = failures.values();
    if (failure) throw new Refusal(failure.code, failure.message);
    await makeStandIn(library, file, new Map([...arrived].map(([id, { local }]) => [id, local])), going);
    library.gate.record((db) => {
      for (const each of files as Original[])
        db.run(sql`UPDATE copy SET stand_in = ${standInBytes(library, each)} WHERE file = ${each.id}`);
    });
  });

/** Gives how the original was when it matched its hash: what differs from that may be someone's only copy of an edit. */
async function prepare(library: Library, file: Original, going: Going): Promise<Stamp> {
  const finding = await examine(library, file, measured(going));
  library.gate.note((db) => noteFinding(db, file.id, finding));
  if (finding.state !== 'intact') throw new Refusal('impossible', finding.reason);
  // One that is there is from a try that was broken off, and a picture's may not have reached the disk.
  if (file.type.startsWith('image/')) rmSync(standInOf(library.layout, file).folder, { recursive: true, force: true });
  if (standInBytes(library, file) === 0) await makeStandIn(library, file, new Map([[file.id, finding.path]]), going);
  return finding.stamp;
}

/** The catalogue says so first, and the mover removes the files: a crash in between leaves them for the next start. */
function letGo(library: Library, store: OpenStore, ready: (Original & { stamp: Stamp })[], failures: Failures) {
  library.gate.record((db) => {
    for (const file of ready) {
      const { id, stamp } = file;
      const path =
        db.value<string>(sql`SELECT copy.path FROM copy JOIN stored USING (file) JOIN transfer USING (file, store)
        WHERE file = ${id} AND store = ${store.id} AND place = 'library' AND state = 'whole' AND action = 'offload'`);
      // It has been asked back meanwhile, or deleted for good.
      if (path === undefined) continue;
      const standIn = standInBytes(library, file);
      if (!isUnchanged(whereIs(library, id).path, stamp) || standIn === 0) {
        failures.set(id, { code: 'busy', message: 'It changed while it was being copied.' });
        continue;
      }
      db.run(sql`UPDATE copy SET place = 'offloaded', stand_in = ${standIn} WHERE file = ${id}`);
      db.run(sql`REPLACE INTO removal VALUES (${path}, ${stamp.bytes}, ${stamp.modified})`);
      db.run(sql`DELETE FROM checked WHERE file = ${id}`);
      logActivity(db, id, { what: 'offloaded', from: path, to: null, why: `To ${store.name}` });
    }
  });
}

/** An original goes only once it has a stand-in, and both it and the store's copy have just matched its hash. */
export async function offloadFiles(
  library: Library,
  store: OpenStore,
  files: StoredFile[],
  going: Going,
): Promise<Failures> {
  const failures: Failures = new Map();
  const ready: (Original & { stamp: Stamp })[] = [];
  const originals = files.filter((file): file is Original => file.type !== null);
  const lanes = originals.every(({ type }) => type.startsWith('image/')) ? lanesFor(files) : 1;
  await eachAtOnce(originals, lanes, async (file) => {
    const result = await settled(async () => {
      if (!isOffloaded(library.db, file.id)) ready.push({ ...file, stamp: await prepare(library, file, going) });
      else if (standInBytes(library, file) === 0) await remakeStandIn(library, file, going);
    });
    if ('failure' in result) failures.set(file.id, result.failure);
  });
  const sent = await sendFiles(
    library,
    store,
    files.filter(({ id }) => !failures.has(id)),
    going,
  );
  for (const [id, failure] of sent) failures.set(id, failure);
  going.signal.throwIfAborted();
  await library.mover.alone(() =>
    letGo(
      library,
      store,
      ready.filter(({ id }) => !failures.has(id)),
      failures,
    ),
  );
  await library.mover.settle();
  return failures;
}
