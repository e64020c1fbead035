// All that can be made again from what is on this computer. A stand-in for an offloaded original cannot.
import { rm, stat } from 'node:fs/promises';
import { basename, dirname, join, relative, sep } from 'node:path';
import { libraryFacts } from '#core/catalogue/facts';
import { sql } from '#core/catalogue/sql';
import type { Library, LibraryView } from '#core/feature';
import { realFiles } from '#core/files/reels';
import { standInFolder } from '#core/files/stand-in';
import { filesBelow } from '#core/files/walk';
import { readSetting } from '../settings/index.ts';

interface Cached {
  path: string;
  bytes: number;
  used: number;
}

/** One that an offload left behind when it failed is of no use. */
const standsIn = ({ db }: LibraryView, sha256: string) =>
  libraryFacts.read(db, 'recovering') !== null ||
  db.get(sql`SELECT 1 FROM copy
    WHERE file IN ${realFiles(sql`(SELECT id FROM file WHERE sha256 = ${sha256} AND type IS NOT NULL)`)}
    AND (place = 'offloaded' OR file IN (SELECT file FROM transfer))`) !== undefined;

function isCache(library: LibraryView, path: string): boolean {
  const [top, sha256 = '', name = ''] = relative(library.layout.own, path).split(sep);
  if (top === 'previews') return true;
  return name === standInFolder ? !standsIn(library, sha256) : /^(playable-|sound\.)/.test(name);
}

export async function cachedFiles(library: LibraryView): Promise<Cached[]> {
  const files: Cached[] = [];
  for (const folder of ['previews', 'proxies']) {
    for await (const path of filesBelow(join(library.layout.own, folder))) {
      const stats = isCache(library, path) ? await stat(path).catch(() => null) : null;
      if (stats) files.push({ path, bytes: stats.size, used: Math.max(stats.atimeMs, stats.mtimeMs) });
    }
  }
  return files;
}

export const bytesOf = (files: Cached[]) => files.reduce((sum, { bytes }) => sum + bytes, 0);

/** The longest unused go first, and thumbnails last. Gives how many bytes went. */
export async function trimCache(library: Library): Promise<number> {
  // These are making such files, and are about to use them.
  const isBusy = () =>
    library.jobs.list().some(({ kind }) => /^(export|publish|transfer|tape\.)/.test(kind)) || library.jobs.closed;
  if (isBusy()) return 0;
  const files = await cachedFiles(library);
  const excess = bytesOf(files) - readSetting(library.db, 'cache.limit') * 1e9;
  const rank = ({ path }: Cached) => Number(path.endsWith('.thumbnail.jpg'));
  let freed = 0;
  for (const { path, bytes } of files.toSorted((a, b) => rank(a) - rank(b) || a.used - b.used)) {
    if (freed >= excess || isBusy()) break;
    if (!isCache(library, path)) continue;
    // Half a stand-in would pass for a whole one.
    await rm(basename(dirname(path)) === standInFolder ? dirname(path) : path, { force: true, recursive: true }).then(
      () => (freed += bytes),
      () => {},
    );
  }
  return freed;
}
