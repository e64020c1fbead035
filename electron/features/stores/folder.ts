import { execFile } from 'node:child_process';
import { mkdirSync, rmSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import { freeBytes, partialOf, renameWithoutOverwriting, statOf, syncFolder } from '#core/files/disk';
import { isPlaceholder } from '#core/files/volumes';
import { filesBelow } from '#core/files/walk';
import { type Going, eachAtOnce, lanesFor, measured } from '#core/going';
import { layoutOf } from '#core/layout';
import type { Pool } from '#core/pool/index';
import { Refusal } from '#shared/refusal';
import { formatBytes } from '#shared/words';
import { type Place, type Results, settled } from './place.ts';

/** Or reading a file back would only read the computer's memory of it. Other systems offer no way. */
function forgetCached(path: string): Promise<void> {
  if (process.platform !== 'linux') return Promise.resolve();
  return new Promise((resolve) => void execFile('dd', [`if=${path}`, 'iflag=nocache', 'count=0'], () => resolve()));
}

function isOneFile(...paths: [string, string]): boolean {
  const [a, b] = paths.map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return !!a?.ino && a.ino === b?.ino && a.dev === b.dev;
}

export function folderPlace(pool: Pool, name: string, folder: string): Place {
  const at = (path: string) => join(folder, path);
  const copy = async (from: string, to: string | null, going: Going) =>
    (await pool.run('copy', { path: from, to, finished: true }, measured(going))).sha256;

  async function each<File extends { path: string; bytes: number }, Value>(
    files: File[],
    work: (file: File) => Promise<Value>,
  ) {
    const results: Results<Value> = new Map();
    await eachAtOnce(
      files,
      lanesFor(files),
      async (file) => void results.set(file.path, await settled(() => work(file))),
    );
    return results;
  }

  /** Level by level, so that a drive which has gone is never made again as a folder of another disk. */
  function makeFolders(path: string) {
    const inner = posix.dirname(path);
    if (inner === '.' || statOf(at(inner))) return;
    makeFolders(inner);
    mkdirSync(at(inner));
    syncFolder(dirname(at(inner)));
  }

  return {
    name,
    atomic: true,
    read: (path) => readFile(at(path)).catch(() => null),
    sizes: async (paths) =>
      new Map(paths.flatMap((path) => [statOf(at(path))].flatMap((stats) => (stats ? [[path, stats.size]] : [])))),
    async list(inner) {
      const sizes = new Map<string, number>();
      for await (const path of filesBelow(at(inner)))
        sizes.set(layoutOf(folder).relative(path) ?? '', statOf(path)?.size ?? 0);
      return sizes;
    },
    hashes: (files, going) =>
      each(files, async ({ path }) => {
        if (isPlaceholder(at(path))) throw new Refusal('unreadable', 'Only a cloud’s placeholder for it is there.');
        await forgetCached(at(path));
        return copy(at(path), null, going);
      }),
    put: (files, going) =>
      each(files, async ({ local, path, bytes }) => {
        const [to, part] = [at(path), partialOf(at(path))];
        makeFolders(path);
        rmSync(part, { force: true });
        // Or it would fill the drive first, and take the smaller files beside it down too.
        if (bytes > freeBytes(folder))
          throw new Refusal('disk-full', `${name} is too full for its ${formatBytes(bytes)}.`);
        try {
          await copy(local, part, going);
          // Our claim on the name, from before a crash.
          if (statOf(to)?.size === 0) rmSync(to);
          renameWithoutOverwriting(part, to);
        } finally {
          rmSync(part, { force: true });
        }
        syncFolder(dirname(to));
        return null;
      }),
    get: (files, going) => each(files, ({ local, path }) => copy(at(path), local, going)),
    discard: async (paths) => paths.forEach((path) => rmSync(at(path), { force: true })),
    sameAsLocal: async (pairs) =>
      new Set(pairs.filter(({ local, path }) => isOneFile(local, at(path))).map(({ path }) => path)),
  };
}
