import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { sql } from '#core/catalogue/sql';
import type { LibraryView } from '#core/feature';
import { itemsAt } from '../items/index.ts';

export function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Where a path that was typed into a story may be, likeliest first. Another computer's is nowhere: reaching it signs in to it. */
export function localPaths({ layout }: LibraryView, address: string, base?: string): string[] {
  if (/^([\\/]{2}|file:\/\/(?!\/(?![\\/])|localhost\/))/i.test(address)) return [];
  let typed = [address, decoded(address), address.replaceAll(/\\([ ()])/g, '$1'), address.replaceAll('\\', '/')];
  try {
    if (/^file:/i.test(address)) typed = [fileURLToPath(address)];
  } catch {
    return [];
  }
  const folders = [...(base ? [base] : []), layout.root, layout.originals];
  const paths = typed
    .filter((path) => !/^[\\/]{2}|\0/.test(path))
    .map((path) => (/^~[\\/]/.test(path) ? join(homedir(), path.slice(2)) : path));
  return [...new Set(paths.flatMap((path) => folders.map((folder) => resolve(folder, path))))];
}

/** The items that an address on the owner's own site may show: by Homereel's own names, by its path, or by its file's name. */
export function itemsAtHome(library: LibraryView, { pathname }: URL): number[] {
  const { db, layout } = library;
  const own = /\/(?:pages\/item-(\d{1,15})\.html|media\/\d+\/(\d{1,15})-[\da-f]{10}[^/]*)$/.exec(pathname);
  if (own) return db.column(sql`SELECT id FROM item WHERE id = ${Number(own[1] ?? own[2])}`);
  const levels = pathname.split('/').filter(Boolean).map(decoded);
  for (let from = 0; from < levels.length; from++) {
    const found = itemsAt(library, join(layout.originals, ...levels.slice(from)));
    if (found.length > 0) return found;
  }
  const name = levels.at(-1) ?? '';
  // WordPress serves `picnic-300x200.jpg` for `picnic.jpg`.
  for (const each of [name, name.replace(/-(\d+x\d+|scaled)(?=\.\w+$)/, '')]) {
    const found = db.column(sql`SELECT item FROM item_file JOIN file ON file.id = file JOIN item ON item.id = item
      WHERE role = 'original' AND NOT trashed AND name = ${each} COLLATE NOCASE`);
    if (found.length > 0) return found;
  }
  return [];
}
