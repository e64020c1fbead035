// A store's copies of the catalogue. Each has a name of its own, since nothing in a store is replaced.
import { createReadStream, createWriteStream, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { isSoundFile } from '#core/catalogue/soundness';
import { sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import { hashOf } from '#core/files/disk';
import type { Going } from '#core/going';
import { Refusal } from '#shared/refusal';
import { type Place, inScratch } from './place.ts';
import type { OpenStore } from './registry.ts';

const folderName = 'Catalogue';

const pathFor = (at: string) => `${folderName}/${at.replaceAll(/[:.]/g, '-')}.sqlite.gz`;
const instantOf = (path: string) => path.replace(/.*\/(.*T\d\d)-(\d\d)-(\d\d)-(\d+Z).*/, '$1:$2:$3.$4');

/** When the newest among a store's files was sent. */
export const newestCatalogue = (paths: Iterable<string>) =>
  [...paths].filter(isCatalogue).map(instantOf).toSorted().at(-1);
export const isCatalogue = (path: string) => path.startsWith(`${folderName}/`) && path.endsWith('Z.sqlite.gz');

/** Gives its path in the store. */
export const sendCatalogue = (library: Library, store: OpenStore, going: Going) =>
  inScratch(library.layout, async (folder) => {
    const [plain, local] = [join(folder, 'catalogue.sqlite'), join(folder, 'catalogue.gz')];
    const at = new Date().toISOString();
    await library.copyCatalogue(plain, going.signal);
    await pipeline(createReadStream(plain), createGzip({ level: 1 }), createWriteStream(local), {
      signal: going.signal,
    });
    const pair = { local, path: pathFor(at), bytes: statSync(local).size };
    await store.check(going.signal);
    const put = (await store.place.put([pair], going)).get(pair.path);
    const result = put && 'failure' in put ? put : (await store.place.hashes([pair], going)).get(pair.path);
    await store.check(going.signal);
    if (result && 'failure' in result) throw new Refusal(result.failure.code, result.failure.message);
    if (result?.value !== (await hashOf(local))) {
      await store.place.discard([pair.path]);
      throw new Refusal('unreadable', `Its copy in “${store.name}” came back wrong, and was not kept.`);
    }
    library.gate.record((db) => db.run(sql`UPDATE store SET catalogue_sent = ${at} WHERE id = ${store.id}`));
    return pair.path;
  });

/** The newest that is sound, as a file in `folder`, and when it was sent. */
export async function getCatalogue(place: Place, folder: string, going: Going) {
  const [local, plain] = [join(folder, 'catalogue.gz'), join(folder, 'catalogue.sqlite')];
  const all = [...(await place.list(folderName))].filter(([path]) => isCatalogue(path));
  for (const [path, bytes] of all.toSorted(([a], [b]) => (a < b ? 1 : -1))) {
    for (const earlier of [local, plain]) rmSync(earlier, { force: true });
    const got = (await place.get([{ local, path, bytes }], going)).get(path);
    // An older one must not pass for the newest because a connection dropped.
    if (got && 'failure' in got)
      throw new Refusal(got.failure.code, `Cannot read ${path} in ${place.name}. ${got.failure.message}`);
    const unpacked = await pipeline(createReadStream(local), createGunzip(), createWriteStream(plain)).then(
      () => true,
      (error: NodeJS.ErrnoException) => (error.code?.startsWith('Z_') ? false : Promise.reject(error)),
    );
    if (unpacked && (await isSoundFile(plain))) return { path: plain, at: instantOf(path) };
  }
  throw new Refusal('not-found', `${place.name} holds no ${all.length > 0 ? 'sound ' : ''}backup of a catalogue.`);
}
