import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import type { ReadDb } from '#core/catalogue/connection';
import { libraryFacts } from '#core/catalogue/facts';
import { sql } from '#core/catalogue/sql';
import type { Library, LibraryView } from '#core/feature';
import { statOf } from '#core/files/disk';
import { realPlace } from '#core/files/volumes';
import { filesBelow } from '#core/files/walk';
import { type Layout, exportList, ownFolder, storeMarker } from '#core/layout';
import { isRemote } from '#core/rclone';
import type { storePlace } from '#shared/commands/stores';
import { Refusal, toFailure } from '#shared/refusal';
import { foldName } from '#shared/term-path';
import { addressOf, folderOf, handedOut, isOpenToAll, refuseUnsafeFolder } from './address.ts';
import { folderPlace } from './folder.ts';
import { type Place, inScratch, quietly } from './place.ts';
import { remotePlace } from './remote.ts';

export interface StoreRow {
  id: number;
  name: string;
  address: string;
  mark: string;
  backed_up: string | null;
  catalogue_sent: string | null;
}

/** One that was there a moment ago. `check` throws if it no longer is. */
export type OpenStore = StoreRow & { place: Place; check(signal?: AbortSignal): Promise<void> };

type Tools = Pick<LibraryView, 'pool' | 'layout'>;

export const placeAt = (tools: Tools, name: string, address: string) =>
  isRemote(address) ? remotePlace(tools, name, address) : folderPlace(tools.pool, name, address);

export const listStores = (db: ReadDb) => db.all<StoreRow>(sql`SELECT * FROM store ORDER BY id`);

export function requireStore(db: ReadDb, name: string): StoreRow {
  const stores = listStores(db);
  const store = stores.find((each) => foldName(each.name) === foldName(name));
  if (store) return store;
  const others = stores.length > 0 ? `There are: ${stores.map((each) => each.name).join(', ')}.` : 'Add one first.';
  throw new Refusal('not-found', `There is no store called “${name}”. ${others}`);
}

const markerShape = z.object({ library: z.string(), store: z.string() });

export function markerIn(bytes: Buffer | null) {
  try {
    return markerShape.parse(JSON.parse(bytes?.toString() ?? ''));
  } catch {
    return null;
  }
}

/** Null for a remote, which is reached only when the user asks. */
export function isAtHand({ address, mark }: StoreRow): boolean | null {
  if (isRemote(address)) return null;
  const path = join(address, storeMarker);
  return statOf(path)?.isFile() === true && markerIn(readFileSync(path))?.store === mark;
}

export async function openStore(tools: Tools, store: StoreRow, signal?: AbortSignal): Promise<OpenStore> {
  const place = placeAt(tools, `“${store.name}”`, store.address);
  async function check(within?: AbortSignal) {
    const marker = await place.read(storeMarker, within).catch((error: unknown) => {
      const { code, message } = toFailure(error);
      throw code === 'unreadable' ? new Refusal('store-away', message) : error;
    });
    if (markerIn(marker)?.store === store.mark) return;
    throw new Refusal(
      'store-away',
      isRemote(store.address)
        ? `The store “${store.name}” is not at ${store.address}, or does not answer as it should.`
        : `Plug in the drive “${store.name}” (${store.address}).`,
    );
  }
  await check(signal);
  if (!isRemote(store.address)) refuseUnsafeFolder(tools.layout, store.address);
  return { ...store, place, check };
}

const about =
  'Homereel keeps copies of a library here. "Restore from a store" makes the library again from this folder.';

/** Where a remote leads shows only by where its marker turns up. */
async function isInLibrary({ root, originals }: Layout, mark: string, remote: boolean): Promise<boolean> {
  const isMarker = (path: string) => statOf(path)?.isFile() && markerIn(readFileSync(path))?.store === mark;
  if (isMarker(join(dirname(realPlace(originals)), storeMarker))) return true;
  for (const folder of remote ? [originals, root] : []) {
    for await (const path of filesBelow(folder, (name, inner) => name === ownFolder || inner === originals))
      if (basename(path) === storeMarker && isMarker(path)) return true;
  }
  return false;
}

/** Gives the store's mark, which it has already if this library has used it before. */
async function claim(library: Library, place: Place, address: string): Promise<string> {
  const { db, gate, layout } = library;
  const ours = libraryFacts.read(db, 'id') ?? gate.record((facts) => libraryFacts.write(facts, 'id', randomUUID()));
  const there = await place.sizes([storeMarker, exportList, `${ownFolder}/catalogue.sqlite`]);
  if (there.has(exportList)) throw handedOut(address);
  // It might be this very library, reached by another way.
  if (there.has(`${ownFolder}/catalogue.sqlite`))
    throw new Refusal('usage', `${address} is a library, and cannot be a store.`);
  if (there.get(storeMarker)) {
    const marker = markerIn(await place.read(storeMarker));
    if (marker?.library === ours) return marker.store;
    throw new Refusal('exists', `${address} is the store of another library. Choose another folder for this one.`);
  }
  const mark = randomUUID();
  await inScratch(layout, async (folder) => {
    const local = join(folder, storeMarker);
    writeFileSync(local, JSON.stringify({ about, library: ours, store: mark }, null, 2));
    const result = (await place.put([{ local, path: storeMarker, bytes: 0 }], quietly())).get(storeMarker);
    if (result && 'failure' in result)
      throw new Refusal(result.failure.code, `Cannot write to ${address}. ${result.failure.message}`);
  });
  const cameBack = markerIn(await place.read(storeMarker))?.store === mark;
  const inside = await isInLibrary(layout, mark, isRemote(address));
  if (cameBack && !inside) return mark;
  await place.discard([storeMarker]);
  if (inside)
    throw new Refusal(
      'usage',
      `${address} is inside the library, or holds its very files. A store belongs somewhere else.`,
    );
  throw new Refusal('unreadable', `A file that was written to ${address} did not come back as it was.`);
}

/** Runs `work` on an address that is no danger to the library. */
async function atSafeAddress<Result>(
  { pool, layout }: Library,
  given: z.output<typeof storePlace>,
  work: (address: string, folder: string | null) => Promise<Result>,
) {
  const { address, forget } = await addressOf(pool, given);
  try {
    const folder = await folderOf(pool, address);
    if (folder) refuseUnsafeFolder(layout, folder);
    return await work(address, folder);
  } catch (error) {
    await forget();
    const { code, message } = toFailure(error);
    throw error instanceof Refusal ? error : new Refusal(code, `Cannot use ${address}. ${message}`);
  }
}

export async function addStore(library: Library, name: string, given: z.output<typeof storePlace>) {
  const { db, gate, layout } = library;
  if (db.get(sql`SELECT 1 FROM store WHERE folded = ${foldName(name)}`))
    throw new Refusal('exists', `There is a store called “${name}” already.`);
  return atSafeAddress(library, given, async (address, folder) => {
    if (folder) mkdirSync(folder, { recursive: true });
    const place = placeAt(library, address, address);
    const mark = await claim(library, place, address);
    const twin = listStores(db).find((store) => store.mark === mark);
    if (twin) throw new Refusal('exists', `${address} is the store “${twin.name}” already.`);
    if (await isOpenToAll(given)) {
      await place.discard([storeMarker]);
      throw new Refusal('no-permission', 'Anyone on the web can read that bucket. A store needs a private one.');
    }
    const id = gate.record((facts) =>
      facts.insert(
        sql`INSERT INTO store (name, folded, address, mark) VALUES (${name}, ${foldName(name)}, ${address}, ${mark})`,
      ),
    );
    const sameDisk = folder !== null && statOf(folder)?.dev === statOf(layout.root)?.dev;
    return {
      id,
      address,
      warning: sameDisk ? 'It is on the library’s own disk, so it frees no room, and would be lost with it.' : null,
    };
  });
}

export function moveStore(library: Library, name: string, given: z.output<typeof storePlace>) {
  const store = requireStore(library.db, name);
  return atSafeAddress(library, given, async (address) => {
    if (markerIn(await placeAt(library, address, address).read(storeMarker))?.store !== store.mark)
      throw new Refusal('not-found', `${address} is not the store “${store.name}”.`);
    library.gate.record((db) => db.run(sql`UPDATE store SET address = ${address} WHERE id = ${store.id}`));
    return { id: store.id };
  });
}
