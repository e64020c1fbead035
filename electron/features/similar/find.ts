// Hashes the photos that are new or changed, and gives each a leader: an earlier photo with the same picture, or itself.
// Every member of a family has been compared with its leader, so no chain of small differences can join unlike pictures.
import { setImmediate } from 'node:timers/promises';
import type { ReadDb, WriteDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { LibraryView } from '#core/feature';
import { eachAtOnce } from '#core/going';
import type { JobControl } from '#core/jobs';
import type { LookAlikes } from '#shared/commands/similar';
import { Refusal, toFailure } from '#shared/refusal';
import { locate } from '../media/index.ts';
import { partFamilies } from './groups.ts';

interface Search extends LibraryView, JobControl {
  /** Null where the catalogue cannot be written. */
  note: ((work: (db: WriteDb) => unknown) => void) | null;
}

const page = 5_000;
const hashedAtOnce = 32;
/** How many families a photo is compared with. */
const mostCompared = 3;

/** Changes whenever a photo's thumbnail does. */
const shows = sql`(SELECT source.file || ifnull(corners, '') || ifnull(edits, '') FROM (
    SELECT file, corners FROM (SELECT 1) LEFT JOIN print ON print.item = item.id AND on_scan
    JOIN item_file ON item_file.item = ifnull(scan, item.id) AND role = 'original' ORDER BY position LIMIT 1) AS source
  LEFT JOIN photo_edit ON photo_edit.item = item.id AND photo_edit.file = iif(corners IS NULL, source.file, 0))`;

/** Reads a page at a time, so that edits are not held up. */
async function takeStock({ db, signal }: Search) {
  const leaders = new Map<number, number>();
  const [unhashed, fresh, outdated]: [number[], number[], number[]] = [[], [], []];
  const last = db.count(sql`SELECT max(id) FROM item`);
  for (let from = 0; from <= last; from += page) {
    const rows = db.all<{ id: number; trashed: number; hashed: number | null; leader: number | null }>(sql`
      SELECT id, trashed, shows = ${shows} AS hashed, leader FROM item LEFT JOIN likeness ON likeness.item = id
      WHERE id >= ${from} AND id < ${from + page} AND kind = 'photo' ORDER BY id`);
    for (const { id, trashed, hashed, leader } of rows) {
      if (!trashed && hashed && leader !== null) leaders.set(id, leader);
      else {
        if (leader !== null) outdated.push(id);
        if (!trashed) fresh.push(id);
        if (!trashed && !hashed) unhashed.push(id);
      }
    }
    await setImmediate();
    signal.throwIfAborted();
  }
  const leaderless = [...leaders].flatMap(([id, leader]) => (leaders.get(leader) === leader ? [] : id));
  for (const id of leaderless) leaders.delete(id);
  return { leaders, unhashed, fresh: [...fresh, ...leaderless], outdated: [...outdated, ...leaderless] };
}

const inLanes = <Each>({ pool, signal }: Search, all: Each[], work: (each: Each) => Promise<void>) =>
  eachAtOnce(all, pool.size + 1, async (each) => {
    signal.throwIfAborted();
    await work(each);
  });

const inPieces = (ids: number[], size: number) =>
  Array.from({ length: Math.ceil(ids.length / size) }, (_, at) => ids.slice(at * size, (at + 1) * size));

const showing = (db: ReadDb, ids: number[]) =>
  db.all<{ id: number; shows: string }>(sql`SELECT id, ${shows} AS shows FROM item WHERE id IN ${among(ids)}`);

/** An offloaded photo's comes from its stand-in, so nothing is fetched. */
const thumbnailOf = async (library: LibraryView, id: number) => (await locate(library, id, 'thumbnail')).path;

type Fail = (id: number, reason: string) => void;

/** Gives the hashes that could not be noted. */
async function hashAll(search: Search, ids: number[], fail: Fail): Promise<Map<number, string>> {
  const { db, pool, signal, report, note } = search;
  const unnoted = new Map<number, string>();
  let done = 0;
  await inLanes(search, inPieces(ids, hashedAtOnce), async (some) => {
    const photos = [];
    for (const photo of showing(db, some)) {
      signal.throwIfAborted();
      const path = await thumbnailOf(search, photo.id).catch((error: unknown) =>
        fail(photo.id, toFailure(error).message),
      );
      if (path) photos.push({ ...photo, path });
    }
    const results = await pool.run('hashPictures', { paths: photos.map(({ path }) => path) }, { signal });
    const rows = photos.flatMap(({ id, shows: shown }, at) => {
      const result = results[at];
      if (result && 'problem' in result) fail(id, result.problem);
      else if (result) return { id, shown, ...result };
      return [];
    });
    if (!note) for (const { id, hashes } of rows) unnoted.set(id, hashes);
    note?.((tx) =>
      tx.run(sql`REPLACE INTO likeness SELECT item.id, value ->> 'shown', NULL, value ->> 'filled', value ->> 'hashes'
        FROM json_each(${JSON.stringify(rows)}) CROSS JOIN item ON item.id = value ->> 'id'`),
    );
    done += some.length;
    report({ label: 'Looking at photos', done, total: ids.length, fraction: done / ids.length });
  });
  return unnoted;
}

/** By each fresh photo, the earlier ones whose hashes are near its own. */
async function candidatesOf(search: Search, settled: number[], fresh: number[], unnoted: Map<number, string>) {
  const { db, pool, signal, report } = search;
  const ids = [...settled, ...fresh];
  const hashes: string[] = [];
  for (const some of inPieces(ids, page)) {
    const stored = db.column<string>(sql`SELECT ifnull(hashes, '') FROM json_each(${JSON.stringify(some)})
      LEFT JOIN likeness ON item = value ORDER BY key`);
    hashes.push(...some.map((id, at) => unnoted.get(id) ?? stored[at] ?? ''));
    await setImmediate();
  }
  const onProgress = (done: number) =>
    report({ label: 'Sorting photos by their looks', done, total: fresh.length, fraction: done / fresh.length });
  const found = await pool.run('nearHashes', { hashes, first: settled.length }, { signal, onProgress });
  const idAt = (place = 0) => ids[place] ?? 0;
  return new Map(found.map(([place, ...others]) => [idAt(place), others.map(idAt)]));
}

async function placeAll(
  search: Search,
  fresh: number[],
  near: Map<number, number[]>,
  leaders: Map<number, number>,
  fail: Fail,
) {
  const { pool, signal, report, note } = search;
  const unnoted: number[][] = [];
  function noteLeaders() {
    const pairs = JSON.stringify(unnoted.splice(0));
    note?.((tx) =>
      tx.run(sql`UPDATE likeness SET leader = value ->> 1 FROM json_each(${pairs}) WHERE item = value ->> 0`),
    );
  }
  const underWay = new Map<number, Promise<void>>();
  async function leaderAmong(id: number, candidates: number[]) {
    for (const other of candidates) await underWay.get(other);
    const families = [...new Set(candidates.flatMap((other) => leaders.get(other) ?? []))].slice(0, mostCompared);
    const [path = '', ...others] = await Promise.all([id, ...families].map((each) => thumbnailOf(search, each)));
    return families[(await pool.run('samePicture', { path, others }, { signal })) ?? -1] ?? id;
  }
  let done = 0;
  async function place(id: number) {
    const candidates = near.get(id);
    try {
      const leader = candidates ? await leaderAmong(id, candidates) : id;
      leaders.set(id, leader);
      unnoted.push([id, leader]);
    } catch (error) {
      if (!signal.aborted) fail(id, toFailure(error).message);
    }
    if (candidates) report({ label: 'Comparing photos', done: ++done, total: near.size, fraction: done / near.size });
    if (unnoted.length < 1_000) return;
    noteLeaders();
    await setImmediate();
  }
  try {
    await inLanes(search, fresh, (id) => {
      const placing = place(id).finally(() => underWay.delete(id));
      underWay.set(id, placing);
      return placing;
    });
    signal.throwIfAborted();
  } finally {
    noteLeaders();
  }
}

export async function findLookAlikes(search: Search): Promise<LookAlikes> {
  const failed = new Map<number, string>();
  const fail: Fail = (id, reason) => void failed.set(id, reason);
  try {
    const { leaders, unhashed, fresh, outdated } = await takeStock(search);
    search.note?.((tx) => tx.run(sql`UPDATE likeness SET leader = NULL WHERE item IN ${among(outdated)}`));
    const unnoted = await hashAll(search, unhashed, fail);
    const hashed = fresh.filter((id) => !failed.has(id));
    if (hashed.length > 0) {
      const settled = [...leaders.keys()].filter((id) => leaders.get(id) === id);
      await placeAll(search, hashed, await candidatesOf(search, settled, hashed, unnoted), leaders, fail);
    }
    const followers = [...leaders.keys()].filter((id) => leaders.get(id) !== id);
    const families = [...Map.groupBy(followers, (id) => leaders.get(id) ?? id)].map(([id, rest]) => [id, ...rest]);
    return { groups: partFamilies(search.db, families), failed: [...failed].map(([id, reason]) => ({ id, reason })) };
  } catch (error) {
    throw search.signal.aborted ? new Refusal('cancelled', 'Looking for look-alikes was stopped.') : error;
  }
}
