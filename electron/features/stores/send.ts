// Copies files to a store. A path there is written once: nothing is replaced, and nothing that was whole is deleted.
import { basename, dirname } from 'node:path';
import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import { isOffloaded, whereIs } from '#core/files/copies';
import { partialOf, statOf } from '#core/files/disk';
import { examine, noteFinding, outOfReach } from '#core/files/examine';
import type { Going } from '#core/going';
import { ownFolder } from '#core/layout';
import { perLibrary, turns } from '#core/per-library';
import { pathKey, stemOf, typedName } from '#shared/paths/index';
import { type Failures, type StoredFile, download } from './fetch.ts';
import { inScratch } from './place.ts';
import type { OpenStore } from './registry.ts';

interface Outgoing extends StoredFile {
  path: string;
  /** An earlier try wrote to that path, and did not finish. */
  begun: boolean;
}

/** rclone writes these in place of what a disk forbids, and so reads them as something else. */
const rcloneEscapes = /[‛␀-␡＂＊．／：＜＞？＼｜]/g;

/** As in the library on the day that it is sent. */
function readablePath(db: ReadDb, { id, extension }: StoredFile): string {
  const { wanted, path = '' } =
    db.get<{ wanted: string | null; path: string }>(
      sql`SELECT wanted_path AS wanted, path FROM item_file JOIN copy USING (file) WHERE file = ${id}`,
    ) ?? {};
  if (wanted) return wanted.replace(`${ownFolder}/trash/`, 'Trash/').replace(`${ownFolder}/versions/`, 'Versions/');
  const name = extension.split('.').reduce(stemOf, basename(path));
  return `Left in place/${typedName(basename(dirname(path)), 'folder')}/${typedName(name, 'file')}.${extension}`;
}

function numbered(path: string, extension: string, number: number) {
  const stem = path.slice(0, -extension.length - 1);
  return number > 1 ? `${stem}-${number}${path.slice(stem.length)}` : path;
}

const noteStored = (store: OpenStore, { id, path }: Outgoing, state: string) =>
  sql`INSERT INTO stored SELECT id, ${store.id}, ${path}, ${pathKey(path)}, ${state} FROM file WHERE id = ${id}
    ON CONFLICT (file, store) DO UPDATE SET path = excluded.path, path_key = excluded.path_key, state = excluded.state`;

/** Finds each file a path at which the store has either that very file, or nothing of anyone else's. */
async function findPaths(library: Library, store: OpenStore, files: StoredFile[], going: Going, failures: Failures) {
  const { db, gate } = library;
  const tried = new Set<string>();
  function another(file: StoredFile): Outgoing {
    const first = readablePath(db, file).replace(rcloneEscapes, '-');
    for (let number = 1; ; number++) {
      const path = numbered(first, file.extension, number);
      const key = pathKey(path);
      if (tried.has(key) || db.get(sql`SELECT 1 FROM stored WHERE store = ${store.id} AND path_key = ${key}`)) continue;
      tried.add(key);
      return { ...file, path, begun: false };
    }
  }
  let open = files.map((file): Outgoing => {
    const known = db.get<{ path: string; state: string }>(
      sql`SELECT path, state FROM stored WHERE file = ${file.id} AND store = ${store.id}`,
    );
    return known ? { ...file, path: known.path, begun: known.state === 'sending' } : another(file);
  });

  if (store.place.atomic)
    await store.place.discard(open.filter(({ begun }) => begun).map(({ path }) => partialOf(path)));

  const toPut: Outgoing[] = [];
  while (open.length > 0) {
    const sizes = await store.place.sizes(
      open.map(({ path }) => path),
      going.signal,
    );
    const hashes = await store.place.hashes(
      open.filter(({ path, bytes }) => sizes.get(path) === bytes),
      going,
    );
    const looked = open;
    const there = open
      .filter(({ path }) => hashes.has(path))
      .map(({ id, path }) => ({ path, local: whereIs(library, id).path }));
    const same = await store.place.sameAsLocal(there, going);
    open = gate.record((facts) =>
      looked.flatMap((file) => {
        const [size, hash] = [sizes.get(file.path), hashes.get(file.path)];
        if (hash && 'failure' in hash) failures.set(file.id, hash.failure);
        else if (same.has(file.path)) {
          facts.run(sql`DELETE FROM stored WHERE file = ${file.id} AND store = ${store.id}`);
          failures.set(file.id, {
            code: 'impossible',
            message: `What “${store.name}” has is the library’s own file, and no copy of it.`,
          });
        } else if (hash?.value === file.sha256) facts.run(noteStored(store, file, 'whole'));
        else if (size === undefined || (file.begun && size < file.bytes && (size === 0 || !store.place.atomic)))
          toPut.push(file);
        else {
          facts.run(sql`UPDATE stored SET state = 'bad' WHERE file = ${file.id} AND store = ${store.id}`);
          return another(file);
        }
        return [];
      }),
    );
  }
  return toPut;
}

/** Notes how the library's own copy is, which may take on a rewritten sidecar. Gives what is wrong with it. */
async function troubleWith(library: Library, file: StoredFile, { signal }: Going) {
  const finding = await examine(library, file, { signal });
  library.gate.record((db) => noteFinding(db, file.id, finding));
  return finding.state === 'intact' ? null : ({ code: 'impossible', message: finding.reason } as const);
}

/** Where each can be read on this computer. One that is offloaded comes from another store, for as long as this takes. */
async function atHand(library: Library, files: StoredFile[], folder: string, going: Going, failures: Failures) {
  const offloaded = files.filter(({ id }) => isOffloaded(library.db, id));
  const fetched = await download(library, offloaded, folder, going);
  for (const [id, failure] of fetched.failures) failures.set(id, failure);
  for (const file of files.filter((each) => !offloaded.includes(each))) {
    const away = outOfReach(library, file.id);
    const hasChanged = () => statOf(whereIs(library, file.id).path)?.size !== file.bytes;
    const trouble = away
      ? ({ code: 'impossible', message: away.reason } as const)
      : hasChanged() && (await troubleWith(library, file, going));
    if (trouble) failures.set(file.id, trouble);
  }
  return (id: number) => fetched.arrived.get(id)?.local ?? whereIs(library, id).path;
}

async function send(library: Library, store: OpenStore, files: StoredFile[], going: Going): Promise<Failures> {
  const { gate, layout } = library;
  const failures: Failures = new Map();
  const lacking = await findPaths(library, store, files, going, failures);
  await inScratch(layout, async (folder) => {
    const localOf = await atHand(library, lacking, folder, going, failures);
    const pairs = lacking.filter(({ id }) => !failures.has(id)).map((file) => ({ ...file, local: localOf(file.id) }));
    if (pairs.length === 0) return;
    await store.check(going.signal);
    gate.record((db) => pairs.forEach((pair) => db.run(noteStored(store, pair, 'sending'))));
    const put = await store.place.put(pairs, going);
    const hashes = await store.place.hashes(
      pairs.filter(({ path }) => 'value' in (put.get(path) ?? {})),
      going,
    );
    // What was written to the folder that an unplugged drive leaves behind is no copy.
    await store.check(going.signal);
    const whole: Outgoing[] = [];
    for (const pair of pairs) {
      const result = hashes.get(pair.path) ?? put.get(pair.path);
      if (result && 'failure' in result) failures.set(pair.id, result.failure);
      else if (result?.value === pair.sha256) whole.push(pair);
      else {
        await store.place.discard([pair.path]);
        gate.record((db) => db.run(sql`DELETE FROM stored WHERE file = ${pair.id} AND store = ${store.id}`));
        const ours = isOffloaded(library.db, pair.id) ? null : await troubleWith(library, pair, going);
        failures.set(
          pair.id,
          ours ?? { code: 'unreadable', message: `Its copy in “${store.name}” came back wrong, and was not kept.` },
        );
      }
    }
    gate.record((db) => whole.forEach((pair) => db.run(noteStored(store, pair, 'whole'))));
  });
  return failures;
}

/** Two jobs must not choose one path. */
const turnsOf = perLibrary(() => new Map<number, ReturnType<typeof turns>>());

/** For each file that does not fail, the store has a copy that was read back just now. */
export function sendFiles(library: Library, store: OpenStore, files: StoredFile[], going: Going): Promise<Failures> {
  const inTurn = turnsOf(library).get(store.id) ?? turns();
  turnsOf(library).set(store.id, inTurn);
  return inTurn(() => send(library, store, files, going));
}
