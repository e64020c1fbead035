import { dirname, isAbsolute, resolve } from 'node:path';
import { sql } from '#core/catalogue/sql';
import type { LibraryView } from '#core/feature';
import { titlesKeptBy } from '#core/files/reels';
import { quoted } from '#shared/fields/clean';
import type { Item, Kind } from '#shared/item';
import { Refusal } from '#shared/refusal';
import { linkedItem } from '#shared/story/embeds';
import { foldName } from '#shared/term-path';
import { itemsAt, readItems } from '../items/index.ts';
import { plainSpaces } from './cells.ts';
import { kindOf } from './export.ts';

/** The cells that say which item a row is about. */
export type Naming = Record<'id' | 'sha256' | 'path' | 'file', string>;

const lastName = (path: string) => path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
const nameKey = (name: string) => foldName(plainSpaces(name));
const stem = (name: string) => name.replace(/(?<=.)\.[^.]{1,5}$/, '');
/** `Tape 7`, `tape-007` and a bare 7 in a log are one name. */
const loosely = (name: string) =>
  `/${name
    .replaceAll(/(?<!\d)0+(?=\d)/g, '')
    .replaceAll(/(?<!\d)[\s_#.-]|[\s_#.-](?!\d)/g, '')
    .replace(/^(?=\d+$)/, 'tape')}`;
const idIn = (text: string) => linkedItem(text) ?? Number(/^#?(\d{1,15})(?:[.,]0+)?$/.exec(text)?.[1] ?? 0);
const unmatched = (why: string) => new Refusal('not-found', why);

const keysOf = (text: string) => new Set([text, lastName(text), loosely(text)].map(nameKey));

interface Named {
  kind: Kind;
  title: string;
  name: string | null;
  path: string | null;
}

/** Surest first: the name that it came with or has now, that without its ending, its title, and a tape's name loosely. */
function namesOf({ kind, title, name, path }: Named): string[][] {
  const names = name === null ? [] : [name, lastName(path ?? name)];
  const loose = kind === 'video' ? [...names.slice(0, 1).map(stem), title].map(loosely) : [];
  return [names, names.map(stem), [title], loose].map((keys) => keys.map(nameKey));
}

/** Rows of `item` and `file`. All of a DVD's titles have its files, whichever of them keeps those. */
const shown = sql`(SELECT item, file FROM item_file WHERE role = 'original'
  UNION SELECT item, file FROM item_reel JOIN reel_part USING (reel))`;

function nameIndexes({ db }: LibraryView): Map<string, Set<number>>[] {
  const indexes = [0, 1, 2, 3].map(() => new Map<string, Set<number>>());
  const files = db.all<Named & { id: number }>(sql`
    SELECT item.id, kind, title, name, wanted_path AS path FROM ${shown} AS shown JOIN item ON item.id = shown.item
      JOIN file ON file.id = shown.file JOIN item_file ON item_file.file = file.id WHERE NOT trashed
    UNION ALL SELECT id, kind, title, NULL, NULL FROM print JOIN item ON id = item WHERE on_scan AND NOT trashed`);
  for (const file of files) {
    namesOf(file).forEach((keys, at) => {
      for (const key of keys) indexes[at]?.set(key, (indexes[at].get(key) ?? new Set<number>()).add(file.id));
    });
  }
  return indexes;
}

/** Its times would count from the wrong start, and its audience would be given to all the other files. */
function refuseLaterFile({ db }: LibraryView, tape: Item, { sha256, path, file }: Naming) {
  const keys = new Set([path, file].filter(Boolean).flatMap((text) => [...keysOf(text)]));
  const parts = db.all<{ name: string; path: string | null; sha256: string }>(
    sql`SELECT name, wanted_path AS path, sha256 FROM item_file JOIN file ON id = file
      WHERE item = ${tape.id} AND role = 'original' ORDER BY position`,
  );
  const fits = (part: (typeof parts)[number]) =>
    namesOf({ ...tape, ...part }).some((names) => names.some((name) => keys.has(name)));
  const part = parts.find((each) => each.sha256 === sha256) ?? parts.find(fits);
  if (part && part !== parts[0]) {
    throw unmatched(
      `${part.name} is only part of the tape ${quoted(tape.title)}. Name the tape, and count times from its start.`,
    );
  }
}

/** Clips and prints share their source's checksum. An export's row for one that is gone must not fall to that source. */
export function refuseOtherKind(item: Item, said: string, isTimed: boolean): void {
  const [kind, is] = [said.toLowerCase(), kindOf(item)];
  if (!/^(photo|video|clip|print)$/.test(kind) || kind === is) return;
  if (kind === 'print' ? item.print : kind === 'clip' && is === 'video' && isTimed) return;
  throw unmatched(`It is about a ${kind} that is not in the library. ${quoted(item.title)} is a ${is}.`);
}

/** Finds the item of each row, or refuses with the reason. `ids` are the cells that are likely to be asked for. */
export function matcher(library: LibraryView, sheet: string, ids: string[]): (naming: Naming) => Item {
  const { db } = library;
  const items = new Map(readItems(library, [...new Set(ids.map(idIn))]).map((item) => [item.id, item]));
  let indexes: Map<string, Set<number>>[] | undefined;

  function itemOf(id: number): Item | undefined {
    const item = items.get(id) ?? readItems(library, [id])[0];
    if (item) items.set(id, item);
    return item;
  }

  const withTitles = (keepers: number[]) => [
    ...new Set(
      keepers.flatMap((id) => [
        id,
        ...db.column(sql`SELECT id FROM item WHERE id IN ${titlesKeptBy(id)} AND NOT trashed`),
      ]),
    ),
  ];

  function named(text: string): number[] {
    const paths = /[\\/]/.test(text) ? [text, text.replaceAll('\\', '/')] : [];
    for (const path of paths.flatMap((each) => (isAbsolute(each) ? each : [each, resolve(dirname(sheet), each)]))) {
      const found = itemsAt(library, path);
      if (found.length > 0) return withTitles(found);
    }
    indexes ??= nameIndexes(library);
    for (const key of keysOf(text)) {
      const found = indexes.find((index) => index.has(key))?.get(key);
      if (found) return [...found];
    }
    return [];
  }

  const holding = (sha256: string) =>
    withTitles(
      db.column(sql`SELECT item FROM item_file JOIN file ON id = file WHERE sha256 = ${sha256} AND type IS NOT NULL`),
    );

  function match({ id, sha256, path, file }: Naming): Item {
    const byId = id ? itemOf(idIn(id)) : undefined;
    if (byId && sha256 === byId.sha256) return byId;
    const names = [path, file].filter(Boolean);
    // Ids mean nothing in another library, where the checksum still does.
    const holders = sha256 ? holding(sha256.toLowerCase()) : [];
    const found = holders.length > 0 ? holders : (names.map(named).find((each) => each.length > 0) ?? []);
    const owners = byId ? [byId.id, byId.clip?.of, byId.print?.of] : [];
    if (byId && (found.some((each) => owners.includes(each)) || (names.length === 0 && !sha256))) return byId;
    if (byId && !sha256) {
      throw unmatched(
        `Item ${byId.id} is ${byId.originalName}, not ${quoted(names[0] ?? '')}. If the ids are not Homereel’s, leave that column out.`,
      );
    }
    if (found.length > 1) {
      const some = found.slice(0, 5).join(', ') + (found.length > 5 ? ', …' : '');
      throw unmatched(
        `${quoted(names.at(-1) ?? sha256)} fits several items (${some}). Give its id, its title or its path.`,
      );
    }
    const item = found[0] === undefined ? undefined : itemOf(found[0]);
    if (item) return item;
    if (names.length > 0) throw unmatched(`Nothing in the library is called ${quoted(lastName(names.at(-1) ?? ''))}.`);
    throw unmatched(id || sha256 ? `There is no item ${quoted(id || sha256)}.` : 'It names no photo or video.');
  }

  return (naming) => {
    const item = match(naming);
    if (item.madeOf?.kind === 'joined' && !item.clip && naming.sha256 !== item.sha256)
      refuseLaterFile(library, item, naming);
    return item;
  };
}
