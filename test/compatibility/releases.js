// What each release left behind: a drive with its library, and what its command line said.
import { createHash } from 'node:crypto';
import { cpSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { volumeOf } from '#core/files/volumes';
import { withCatalogue } from '../library.js';
import { aged, filesIn, tempFolder } from '../media.js';

export const releasesFolder = fileURLToPath(new URL('releases', import.meta.url));

/** Where a stored drive says that it is mounted. */
export const mountPoint = '/media/family';

export const releases = () =>
  readdirSync(releasesFolder)
    .filter((name) => /^\d/.test(name))
    .toSorted((a, b) => a.localeCompare(b, 'en', { numeric: true }));

export const recorded = (release, name) =>
  JSON.parse(readFileSync(join(releasesFolder, release, `${name}.json`), 'utf8'));

export const tablesOf = (db) =>
  db
    .pragma('main.table_list')
    .filter(({ type, name }) => (type === 'table' || type === 'virtual') && !name.startsWith('sqlite_'));

const hash = (text) => createHash('sha256').update(text).digest('hex');

/**
 * A library holds absolute paths for what lies outside it: a file left in place, a store, a watched folder and a
 * review's sources. This makes those below `from` lie below `to`.
 */
export function remount(drive, from, to) {
  const swaps = [[from, to]];
  withCatalogue(join(drive, 'library'), (db) => {
    for (const name of filesIn(drive).filter((path) => /\.(xmp|json)$/.test(path))) {
      const before = readFileSync(join(drive, name), 'utf8');
      const after = before.replaceAll(from, to);
      if (after === before) continue;
      // Only the sidecar of a file left in place names a path. An original's hash is never touched.
      writeFileSync(join(drive, name), after);
      db.prepare('UPDATE file SET bytes = ? WHERE sha256 = ?').run(Buffer.byteLength(after), hash(before));
      swaps.push([hash(before), hash(after)]);
    }
    const swapped = (text) => swaps.reduce((all, [old, anew]) => all.replaceAll(old, anew), text);
    db.function('swapped', (text) => (text.startsWith(from) ? resolve(swapped(text)) : swapped(text)));
    for (const { name: table } of tablesOf(db).filter(({ type }) => type === 'table')) {
      for (const { name } of db.pragma(`table_info("${table}")`).filter(({ type }) => /TEXT|ANY/.test(type))) {
        db.exec(`UPDATE "${table}" SET "${name}" = swapped("${name}")
          WHERE iif(typeof("${name}") = 'text', "${name}" <> swapped("${name}"), 0)`);
      }
    }
    db.prepare('UPDATE copy SET volume = ? WHERE volume IS NOT NULL').run(volumeOf(join(to, 'library')));
  });
}

/** A copy of a release's drive, not yet opened by this version. */
export function copyOf(release) {
  const drive = join(tempFolder(), 'drive');
  const stored = join(releasesFolder, release, 'drive');
  for (const name of filesIn(stored)) cpSync(join(stored, name), join(drive, decodeURI(name)));
  remount(drive, mountPoint, drive.replaceAll(sep, '/'));
  // Git keeps no times.
  for (const name of filesIn(drive)) aged(join(drive, name));
  return drive;
}
