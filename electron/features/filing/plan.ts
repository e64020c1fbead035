// Works out where files belong. It only reads, so a preview is the very plan that is then carried out.
import { posix } from 'node:path';
import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import { statOf } from '#core/files/disk';
import { type Layout, trashFolder } from '#core/layout';
import type { FilingRules } from '#shared/commands/filing';
import { pathKey, slug, stemOf } from '#shared/paths/index';
import { homeOf } from '../terms/index.ts';
import { unifySpelling } from './spelling.ts';
import { type Filed, pathMaker } from './tokens.ts';

interface FiledFile {
  id: number;
  item: number;
  name: string;
  extension: string;
  /** Its path within the item's own folder, where the item is a tape of many files or a DVD. */
  within: string | null;
  /** Where it lies now. Null while it is offloaded. */
  path: string | null;
  wanted_path: string | null;
  wanted_key: string | null;
  wanted_number: number | null;
}

export interface Placement {
  id: number;
  number: number;
  /** The original comes first. */
  files: (FiledFile & { to: string; key: string })[];
}

/** Where an item's files wait while it is in the trash. The id makes it unique, whatever else is done or undone. */
export const trashedStem = (item: number, title: string, fileName: string) =>
  `${trashFolder}/${item}/${slug(title, stemOf(fileName))}`;

/** Someone who keeps their names expects `IMG_0042.JPG` to stay so, and `IMG_0042.JPG.xmp` beside it. */
function extensionsOf(files: FiledFile[], { names }: FilingRules): string[] {
  return files.map(({ name, extension }) =>
    names === 'typed' && name.toLowerCase().endsWith(`.${extension}`) ? name.slice(-extension.length) : extension,
  );
}

/**
 * The items among `which` whose files are to go somewhere else. `kept` gives a stem to those that are to stay where
 * they are, with other files.
 */
export function planPlaces(
  { db, layout }: { db: ReadDb; layout: Layout },
  which: Sql,
  rules: FilingRules,
  kept = new Map<number, string>(),
): Placement[] {
  const items = db.all<Filed>(
    sql`SELECT id, kind, title, date, trashed, ${homeOf(sql`item.id`)} AS home FROM item WHERE id IN ${which} ORDER BY id`,
  );
  if (items.length === 0) return [];
  const filesOf = Map.groupBy(
    db.all<FiledFile>(sql`
      SELECT id, item, name, extension, within, iif(place = 'library', path, NULL) AS path, wanted_path, wanted_key, wanted_number
      FROM item_file JOIN file ON id = item_file.file JOIN copy ON copy.file = id
      WHERE item IN ${which} AND role <> 'version' AND place <> 'outside' ORDER BY item, role <> 'original', position`),
    ({ item }) => item,
  );
  const pathOf = pathMaker(db, rules);
  const named = items.flatMap((item) => {
    const files = filesOf.get(item.id) ?? [];
    const name = files[0]?.name;
    if (name === undefined) return [];
    const stem = item.trashed ? trashedStem(item.id, item.title, name) : (kept.get(item.id) ?? pathOf(item, name));
    return { id: item.id, stem, files, extensions: extensionsOf(files, rules) };
  });
  if (rules.names === 'typed') unifySpelling(db, named);

  const numbered = (stem: string, number: number) => `${stem}${number > 1 ? `-${number}` : ''}`;
  const pathsOf = ({ stem, files, extensions }: (typeof named)[number], number: number) =>
    files.map(({ within }, at) => numbered(stem, number) + (within ? `/${within}` : `.${extensions[at]}`));
  // A name keeps its number for as long as it is the same name.
  const present = (item: (typeof named)[number]) => pathsOf(item, item.files[0]?.wanted_number ?? 1);
  const moving = named.filter((item) => present(item).some((path, at) => path !== item.files[at]?.wanted_path));
  const sameName = Map.groupBy(moving, (item) => pathKey(present(item)[0] ?? '') === item.files[0]?.wanted_key);
  const isFree = freePlaces(
    db,
    layout,
    new Set(moving.flatMap(({ files }) => files.flatMap((file) => file.wanted_key ?? []))),
  );

  const claimed = new Set<string>();
  // Thousands of scans can share a title, so each search for a free number goes on from the last.
  const lastNumbers = new Map<string, number>();
  function place(item: (typeof named)[number], first?: number): Placement {
    const name = pathKey(`${item.stem}.${item.extensions[0]}`);
    for (let number = first ?? (lastNumbers.get(name) ?? 0) + 1; ; number++) {
      const paths = pathsOf(item, number);
      const files = item.files.map((file, at) => ({ ...file, to: paths[at] ?? '', key: pathKey(paths[at] ?? '') }));
      if (!files.every(({ to, key }) => !claimed.has(key) && isFree(item.id, to, key))) continue;
      if (item.files[0]?.within) {
        const folder = pathKey(numbered(item.stem, number));
        if (claimed.has(folder) || (first === undefined && holdsOthers(db, folder, item.id))) continue;
        claimed.add(folder);
      }
      for (const { key } of files) claimed.add(key);
      if (first === undefined) lastNumbers.set(name, number);
      return { id: item.id, number, files };
    }
  }
  return [
    ...(sameName.get(true) ?? []).map((item) => place(item, item.files[0]?.wanted_number ?? 1)),
    ...(sameName.get(false) ?? []).map((item) => place(item)),
  ];
}

/** The files of two tapes are not mixed in one folder. In the order of keys, a slash is followed by a zero. */
const holdsOthers = (db: ReadDb, folder: string, item: number) =>
  db.get(
    sql`SELECT 1 FROM item_file WHERE wanted_key > ${`${folder}/`} AND wanted_key < ${`${folder}0`} AND item <> ${item}`,
  ) !== undefined;

/** `leaving` are the keys of the paths that this plan gives up. */
function freePlaces(db: ReadDb, layout: Layout, leaving: Set<string>) {
  const folders = new Map<string, boolean>();
  function isOnDisk(path: string) {
    const folder = posix.dirname(path);
    if (!folders.has(folder)) folders.set(folder, statOf(layout.absolute(folder)) !== undefined);
    return folders.get(folder) === true && statOf(layout.absolute(path)) !== undefined;
  }
  return (item: number, path: string, key: string): boolean => {
    if (!leaving.has(key) && db.get(sql`SELECT 1 FROM item_file WHERE wanted_key = ${key}`)) return false;
    const holder = db.value(sql`SELECT file FROM copy WHERE path = ${path} AND place = 'library'`);
    // Something that the user put there is left alone. On a case-blind disk, one of ours answers to other spellings.
    if (holder === undefined) return !isOnDisk(path) || (leaving.has(key) && isSpeltOtherwise(db, layout, path, key));
    // One of ours gives way, unless it is stuck.
    return !!db.get(sql`SELECT 1 FROM item_file LEFT JOIN move USING (file)
      WHERE file = ${holder} AND wanted_path IS NOT NULL AND (item = ${item} OR problem IS NULL)`);
  };
}

function isSpeltOtherwise(db: ReadDb, layout: Layout, path: string, key: string): boolean {
  const ours = db.value<string>(
    sql`SELECT path FROM item_file JOIN copy USING (file) WHERE wanted_key = ${key} AND place = 'library'`,
  );
  return ours !== undefined && statOf(layout.absolute(ours))?.ino === statOf(layout.absolute(path))?.ino;
}

export function storePlaces(tx: Tx, placements: Placement[]): void {
  const files = placements.flatMap((placement) => placement.files);
  const takers = new Map(files.map(({ key, id }) => [key, id]));
  // No two files may want one path even for a moment, so those that swap let go first.
  for (const { id, wanted_key } of files) {
    if (wanted_key !== null && (takers.get(wanted_key) ?? id) !== id)
      tx.run(sql`UPDATE item_file SET wanted_key = NULL WHERE file = ${id}`);
  }
  for (const { number, files: own } of placements) {
    for (const { id, to, key } of own)
      tx.run(
        sql`UPDATE item_file SET wanted_path = ${to}, wanted_key = ${key}, wanted_number = ${number} WHERE file = ${id}`,
      );
  }
}
