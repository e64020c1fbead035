// Finds the files of the records: where their sidecars lie, where they lay, or by their content.
import { sql } from '#core/catalogue/sql';
import { statOf } from '#core/files/disk';
import { isPlaceholder } from '#core/files/volumes';
import { eachAtOnce } from '#core/going';
import { ownFolder } from '#core/layout';
import { pathKey } from '#shared/paths/index';
import { standInBytes } from '../../transfers/index.ts';
import { noteSidecar } from '../place.ts';
import { firstOriginal } from '../record.ts';
import type { Loaded, Rebuilding } from './load.ts';

interface Sought {
  id: number;
  item: number;
  role: string;
  type: string | null;
  sha256: string;
  bytes: number;
  extension: string;
  wanted: string;
  /** Of the item's first original. */
  first: number;
}

/** Reading every tape through would take days. Beyond this, a file in its place is known by its size. */
const largestHashed = 256e6;

/** Gives the path of each that is there, as paths are stored, and which of those are not as they were. */
async function search(
  { layout, pool, report }: Rebuilding,
  files: Sought[],
  loaded: Map<number, Loaded>,
  paths: string[],
) {
  const byId = new Map(files.map((file) => [file.id, file]));
  const found = new Map<number, string>();
  const taken = new Set([...loaded.values()].flatMap(({ sidecar }) => sidecar?.path ?? []));
  const hashes = new Map<string, Promise<string | null>>();
  function hashOf(path: string) {
    const read = () => pool.run('copy', { path, to: null, finished: true }, {});
    const hash =
      hashes.get(path) ??
      read()
        .then(({ sha256 }) => sha256)
        .catch(() => null);
    hashes.set(path, hash);
    return hash;
  }
  function claim({ id }: Sought, path: string) {
    if (found.has(id) || taken.has(path)) return false;
    taken.add(path);
    found.set(id, layout.relative(path) ?? path);
    return true;
  }
  /** It will have moved along with the sidecar. */
  function likelyPaths({ item, first, wanted }: Sought): string[] {
    const original = byId.get(first);
    const now = loaded.get(item)?.sidecar?.path.slice(0, -'.xmp'.length);
    if (!original || !now) return [layout.absolute(wanted)];
    const stem = (path: string) => path.slice(0, -original.extension.length - 1);
    const old = stem(original.wanted);
    return [...(wanted.startsWith(old) ? [stem(now) + wanted.slice(old.length)] : []), layout.absolute(wanted)];
  }
  const left = () => files.filter(({ id }) => !found.has(id));

  let done = 0;
  await eachAtOnce(files, 4, async (file) => {
    report({ label: 'Checking the originals', done, total: files.length, fraction: done++ / files.length });
    for (const path of likelyPaths(file)) {
      const stats = statOf(path);
      if (stats?.size !== file.bytes) continue;
      const isIt = file.bytes > largestHashed || isPlaceholder(path, stats) || (await hashOf(path)) === file.sha256;
      if (isIt && claim(file, path)) return;
    }
  });
  const free = left().length > 0 ? paths.filter((path) => !taken.has(path) && !isPlaceholder(path)) : [];
  const bySize = Map.groupBy(free, (path) => statOf(path)?.size);
  for (const file of left()) {
    for (const path of bySize.get(file.bytes) ?? [])
      if (!taken.has(path) && (await hashOf(path)) === file.sha256 && claim(file, path)) break;
  }
  const changed = left().filter((file) => {
    const [path = ''] = likelyPaths(file);
    return statOf(path)?.isFile() && claim(file, path);
  });
  return { found, changed: new Set(changed), taken };
}

/** Files stay where they are found. `unclaimed` are the others in Originals. */
export async function locateFiles(rebuilding: Rebuilding, loaded: Map<number, Loaded>, paths: string[]) {
  const { db, gate, layout, problems } = rebuilding;
  const files = db.all<Sought>(sql`
    SELECT id, item, role, type, sha256, bytes, extension, ifnull(wanted_path, path) AS wanted,
      ${firstOriginal(sql`item_file.item`)} AS first
    FROM file JOIN item_file ON item_file.file = id JOIN copy ON copy.file = id WHERE place <> 'outside' ORDER BY id`);
  const { found, changed, taken } = await search(rebuilding, files, loaded, paths);
  const missing = new Set<number>();
  const versionsGone = new Set<number>();

  gate.changeForGood((tx) => {
    const note = ({ id, item, role }: Pick<Sought, 'id' | 'item' | 'role'>, state: string, reason: string) => {
      tx.run(
        sql`REPLACE INTO checked (file, at, state, reason) VALUES (${id}, ${new Date().toISOString()}, ${state}, ${reason})`,
      );
      if (role === 'original') missing.add(item);
    };
    const isFree = (path: string) => !tx.get(sql`SELECT 1 FROM item_file WHERE wanted_key = ${pathKey(path)}`);
    const want = (id: number, path: string) =>
      tx.run(sql`UPDATE item_file SET wanted_number = iif(wanted_path = ${path}, wanted_number, NULL), wanted_path = ${path},
        wanted_key = ${isFree(path) ? pathKey(path) : null} WHERE file = ${id}`);
    const lies = (id: number, path: string) =>
      tx.run(sql`UPDATE copy SET place = 'library', path = ${path} WHERE file = ${id}`);

    for (const [id, path] of found) {
      lies(id, path);
      want(id, path);
    }
    for (const file of changed)
      if (!/(xmp|aae)$/.test(file.extension)) note(file, 'damaged', 'It is no longer the file that was imported.');

    for (const file of files.filter(({ id }) => !found.has(id))) {
      const { id, item, role, type, first } = file;
      const isStored = tx.get(sql`SELECT 1 FROM stored WHERE file = ${id}`);
      if (role !== 'original' && !isStored) {
        if (role === 'version') versionsGone.add(item);
        else
          problems.push({ file: layout.absolute(file.wanted), reason: `It was kept with item ${item}, and is gone.` });
        for (const table of [sql`file_value WHERE file`, sql`file WHERE id`]) tx.run(sql`DELETE FROM ${table} = ${id}`);
        continue;
      }
      const sidecar = id === first && layout.relative(loaded.get(item)?.sidecar?.path ?? '');
      const last = sidecar && sidecar.startsWith('Originals/') ? sidecar.slice(0, -'.xmp'.length) : file.wanted;
      const path =
        isFree(last) && !statOf(layout.absolute(last)) ? last : `${ownFolder}/missing/${id}.${file.extension}`;
      want(id, path);
      if (isStored && type !== null) {
        tx.run(sql`UPDATE copy SET stand_in = ${standInBytes(rebuilding, { ...file, type })} WHERE file = ${id}`);
      } else {
        lies(id, path);
        note(file, 'missing', 'It is not there.');
      }
    }

    const inPlace = tx.all<Sought & { path: string }>(
      sql`SELECT file AS id, item, role, path FROM copy JOIN item_file USING (file) WHERE place = 'outside'`,
    );
    for (const file of inPlace) if (!statOf(file.path) && file.role === 'original') missing.add(file.item);

    for (const [item, { sidecar }] of loaded) {
      const original = tx.value<number | null>(sql`SELECT ${firstOriginal(sql`${item}`)}`);
      if (!sidecar || !original) continue;
      try {
        const path = layout.relative(sidecar.path) ?? sidecar.path;
        tx.atomically(() => noteSidecar(tx, { ...sidecar, original, path }));
      } catch {
        problems.push({
          file: sidecar.path,
          reason: 'It was read, but another file has its place beside the original.',
        });
      }
    }
  });
  const unclaimed = paths.filter((path) => !taken.has(path) && !/\.(xmp|aae|moi|homereel-partial)$/i.test(path));
  return {
    missing: [...missing].toSorted((a, b) => a - b),
    versionsGone: [...versionsGone],
    unclaimed: unclaimed.map((path) => layout.relative(path) ?? path),
  };
}
