import { dirname, isAbsolute, resolve } from 'node:path';
import { sql } from '#core/catalogue/sql';
import type { LibraryView } from '#core/feature';
import { quoted } from '#shared/fields/clean';
import type { Item, Kind } from '#shared/item';
import { Refusal } from '#shared/refusal';
import { linkedItem } from '#shared/story/embeds';
import { foldName } from '#shared/term-path';
import { itemsAt, readItems } from '../items/index.ts';
import { plainSpaces } from './cells.ts';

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

/** Surest first: the name that it came with or has now, that without its ending, its title, and a tape's name loosely. */
function nameIndexes({ db }: LibraryView): Map<string, Set<number>>[] {
  const indexes = [0, 1, 2, 3].map(() => new Map<string, Set<number>>());
  const files = db.all<{ id: number; kind: Kind; title: string; name: string; path: string | null }>(
    sql`SELECT item.id, kind, title, name, wanted_path AS path FROM item JOIN item_file ON item_file.item = item.id
      JOIN file ON file.id = item_file.file WHERE role = 'original' AND NOT trashed`,
  );
  for (const { id, kind, title, name, path } of files) {
    const names = [name, lastName(path ?? name)];
    [names, names.map(stem), [title], kind === 'video' ? [stem(name), title].map(loosely) : []].forEach((keys, at) => {
      for (const key of keys.map(nameKey)) indexes[at]?.set(key, (indexes[at].get(key) ?? new Set<number>()).add(id));
    });
  }
  return indexes;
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

  function named(text: string): number[] {
    const paths = /[\\/]/.test(text) ? [text, text.replaceAll('\\', '/')] : [];
    for (const path of paths.flatMap((each) => (isAbsolute(each) ? each : [each, resolve(dirname(sheet), each)]))) {
      const found = itemsAt(library, path);
      if (found.length > 0) return found;
    }
    indexes ??= nameIndexes(library);
    for (const key of new Set([text, lastName(text), loosely(text)].map(nameKey))) {
      const found = indexes.find((index) => index.has(key))?.get(key);
      if (found) return [...found];
    }
    return [];
  }

  const holding = (sha256: string) =>
    db.value(sql`SELECT item FROM item_file JOIN file ON id = file WHERE sha256 = ${sha256} AND type IS NOT NULL`);

  return ({ id, sha256, path, file }) => {
    const byId = id ? itemOf(idIn(id)) : undefined;
    if (byId && sha256 === byId.sha256) return byId;
    // Ids mean nothing in another library, where the checksum still does.
    const holder = sha256 ? itemOf(holding(sha256.toLowerCase()) ?? 0) : undefined;
    const owner = byId && (byId.clip?.of ?? byId.print?.of ?? byId.id);
    if (holder) return byId && owner === holder.id ? byId : holder;
    const names = [path, file].filter(Boolean);
    const found = names.map(named).find((each) => each.length > 0) ?? [];
    if (byId && owner && (found.includes(owner) || (names.length === 0 && !sha256))) return byId;
    if (byId && !sha256) {
      throw unmatched(
        `Item ${byId.id} is ${byId.originalName}, not ${quoted(names[0] ?? '')}. If the ids are not Homereel’s, leave that column out.`,
      );
    }
    if (found.length > 1) {
      const some = found.slice(0, 5).join(', ') + (found.length > 5 ? ', …' : '');
      throw unmatched(`${quoted(names.at(-1) ?? '')} fits several items (${some}). Give its id or its path.`);
    }
    const item = found[0] === undefined ? undefined : itemOf(found[0]);
    if (item) return item;
    if (names.length > 0) throw unmatched(`Nothing in the library is called ${quoted(lastName(names.at(-1) ?? ''))}.`);
    throw unmatched(id || sha256 ? `There is no item ${quoted(id || sha256)}.` : 'It names no photo or video.');
  };
}
