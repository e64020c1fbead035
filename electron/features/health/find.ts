// Finds files again by their content.
import { mkdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { libraryFacts } from '#core/catalogue/facts';
import { sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import { fileAt, logActivity, noteCopy, storesWith, whereIs } from '#core/files/copies';
import { setDamagedAside } from '#core/files/damaged';
import { freePath, renameWithoutOverwriting, statOf } from '#core/files/disk';
import { isUnchanged, noteFinding } from '#core/files/examine';
import { isPlaceholder, volumeOf } from '#core/files/volumes';
import { filesBelow } from '#core/files/walk';
import { isStagedThumbnail, ownFolder, storeMarker } from '#core/layout';
import { isClutter } from '#core/location';
import { pathKey } from '#shared/paths/index';
import type { Stamp } from '../../workers/tasks.ts';
import { type StoredFile, filesWhere, inScratch, settled, takeIn } from '../stores/index.ts';

/** Of the files near one that was left in place. */
const mostLookedAt = 100_000;

/** On a disk that is blind to case or Unicode form, a file of ours may be listed under another spelling. */
function isOurs(library: Library, path: string): boolean {
  if (fileAt(library, path) !== undefined) return true;
  const file = library.db.value(
    sql`SELECT file FROM item_file WHERE wanted_key = ${pathKey(library.layout.relative(path) ?? '')}`,
  );
  const ours = file === undefined ? undefined : whereIs(library, file);
  return !!ours?.present && statOf(ours.path)?.ino === statOf(path)?.ino;
}

/** Files in these folders that are no item's. */
export async function unknownIn(
  library: Library,
  folders: string[],
  signal: AbortSignal,
  most = Infinity,
): Promise<string[]> {
  const skip = (name: string, path: string) =>
    name === ownFolder || isClutter(name) || /^\..*\.icloud$/.test(name) || !!statOf(join(path, storeMarker));
  const found: string[] = [];
  for (const folder of folders) {
    let seen = 0;
    for await (const path of filesBelow(folder, skip)) {
      signal.throwIfAborted();
      if (++seen > most) break;
      if (!isOurs(library, path)) found.push(path);
    }
  }
  // One of ours may have been on its way at that moment.
  return library.mover.alone(() =>
    [...new Set(found)].filter((path) => statOf(path) && !isOurs(library, path)).toSorted(),
  );
}

/** The folder above its own, or the nearest above that which is still there. A whole disk is not searched. */
function around(path: string): string[] {
  let folder = dirname(dirname(path));
  while (!statOf(folder) && folder !== dirname(folder)) folder = dirname(folder);
  return [dirname(path), ...(folder === dirname(folder) ? [] : [folder])];
}

type Match = StoredFile & { path: string; stamp: Stamp | null };

/** Those that were found inside the library take their paths all at once, since some may have swapped. */
function adopt(library: Library, matches: Match[]) {
  const { gate, layout } = library;
  gate.record((db) => {
    const taken = new Set(matches.map(({ path }) => path));
    for (const { id } of matches) if (!taken.has(whereIs(library, id).path)) setDamagedAside(db, layout, id);
    const before = new Map(matches.map(({ id }) => [id, layout.relative(whereIs(library, id).path)]));
    const nowhere = sql`${`${ownFolder}/missing/`} || file`;
    for (const { id, path } of matches) {
      const displaced = fileAt(library, path);
      if (displaced !== undefined)
        noteFinding(db, displaced, { state: 'missing', path, reason: 'Another item’s file is in its place.' });
      db.run(sql`UPDATE copy SET path = ${nowhere} WHERE file IN (${id}, ${displaced ?? id})`);
    }
    for (const { id, path } of matches) {
      noteCopy(db, id, layout.relative(path) ?? path, 'Put back in its place');
      logActivity(db, id, {
        what: 'found',
        from: before.get(id) ?? null,
        to: layout.relative(path),
        why: 'Found by its content',
      });
    }
  });
}

function repoint(library: Library, { id, path }: Match) {
  library.gate.record((db) => {
    logActivity(db, id, { what: 'found', from: whereIs(library, id).path, to: path, why: 'Found by its content' });
    db.run(sql`UPDATE copy SET path = ${path}, volume = ${volumeOf(path)} WHERE file = ${id}`);
    db.run(sql`UPDATE checked SET state = 'intact', reason = NULL, found = NULL WHERE file = ${id}`);
  });
}

/** What lies outside the library is someone's, so it is copied and left. */
const copyIn = (library: Library, match: Match, signal: AbortSignal) =>
  inScratch(library.layout, async (folder) => {
    const local = join(folder, 'copy');
    const { sha256 } = await library.pool.run('copy', { path: match.path, to: local }, { signal });
    if (sha256 === match.sha256) await takeIn(library, [{ ...match, local, why: `Copied from ${match.path}` }]);
  });

/** What came after the backup is in no catalogue, and must not stay hidden among the library's own files. */
async function bringToLight(library: Library, hidden: string[], signal: AbortSignal) {
  const folder = join(library.layout.originals, 'recovered');
  for (const path of await unknownIn(library, hidden, signal)) {
    if (isStagedThumbnail(library.layout, path)) continue;
    mkdirSync(folder, { recursive: true });
    renameWithoutOverwriting(path, freePath(join(folder, basename(path))));
  }
}

/** Looks for the files that are missing or damaged. Gives those that it found, with where they were. */
export async function findAgain(library: Library, lookIn: string[], signal: AbortSignal): Promise<Match[]> {
  const { db, layout, mover, pool } = library;
  const lost = filesWhere(
    db,
    sql`file.id IN (SELECT file FROM checked WHERE state <> 'intact' AND (state <> 'unavailable' OR ${lookIn.length > 0}))`,
  );
  const inPlace = new Set(lost.filter(({ id }) => whereIs(library, id).inPlace));
  const offloaded = new Set(filesWhere(db, sql`place = 'offloaded'`));
  const sought = Map.groupBy([...lost, ...offloaded], ({ sha256 }) => sha256);
  const sizes = new Set([...lost, ...offloaded].map(({ bytes }) => bytes));
  const hidden = libraryFacts.read(db, 'recovering') ? [layout.trash, layout.versions, layout.staging] : [];
  const matches: Match[] = [];
  function offer(path: string, sha256: string, stamp: Stamp | null, suits: (file: StoredFile) => boolean) {
    const waiting = sought.get(sha256) ?? [];
    const at = waiting.findIndex(suits);
    if (at >= 0) matches.push(...waiting.splice(at, 1).map((file) => ({ ...file, path, stamp })));
  }
  async function search(paths: string[], suits: (file: StoredFile) => boolean) {
    for (const path of paths) {
      const stats = statOf(path);
      if (!sizes.has(stats?.size ?? -1) || isPlaceholder(path, stats) || matches.some((match) => match.path === path))
        continue;
      const read = await settled(() => pool.run('copy', { path, to: null }, { signal }));
      if ('value' in read) offer(path, read.value.sha256, read.value, suits);
    }
  }

  // What lies in one file's place may be another.
  const misplaced = db.all<{ path: string; found: string }>(
    sql`SELECT path, found FROM checked JOIN copy USING (file) WHERE state <> 'intact' AND found IS NOT NULL AND place = 'library'`,
  );
  for (const { path, found } of misplaced) offer(layout.absolute(path), found, null, (file) => !inPlace.has(file));
  if (sizes.size > 0) await search(await unknownIn(library, [layout.root, ...hidden], signal), () => true);
  const isLost = (file: StoredFile) => !matches.some(({ id }) => id === file.id);
  const near = new Set([...inPlace].filter(isLost).flatMap(({ id }) => around(whereIs(library, id).path)));
  await search(await unknownIn(library, [...near], signal, mostLookedAt), (file) => inPlace.has(file));
  await search(
    await unknownIn(library, lookIn, signal),
    (file) => !offloaded.has(file) || storesWith(db, file.id).length === 0,
  );

  const outside = ({ path }: Match) => layout.relative(path) === null;
  const wasInPlace = new Set([...inPlace].map(({ id }) => id));
  const [left, own] = [matches.filter(({ id }) => wasInPlace.has(id)), matches.filter(({ id }) => !wasInPlace.has(id))];
  const isAsRead = ({ id, path, stamp }: Match) =>
    db.get(sql`SELECT 1 FROM file WHERE id = ${id}`) &&
    (!stamp || (isUnchanged(path, stamp) && !isOurs(library, path)));
  await mover.alone(() => {
    adopt(
      library,
      own.filter((match) => !outside(match) && isAsRead(match)),
    );
    for (const match of left.filter(isAsRead)) repoint(library, match);
  });
  for (const match of own.filter(outside)) await settled(() => copyIn(library, match, signal));
  await bringToLight(library, hidden, signal);
  return matches.filter(({ id }) => db.get(sql`SELECT 1 FROM checked WHERE file = ${id} AND state = 'intact'`));
}
