import { randomUUID } from 'node:crypto';
import { linkSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { statOf, syncFile } from '#core/files/disk';
import { type Going, measured } from '#core/going';
import type { Layout } from '#core/layout';
import type { Pool, RunOptions } from '#core/pool/index';
import { runRclone, within } from '#core/rclone';
import { pathKey } from '#shared/paths/index';
import { Refusal } from '#shared/refusal';
import { type Pair, type Place, type Results, inScratch, settled } from './place.ts';

const listing = ['lsjson', '--recursive', '--files-only', '--no-modtime', '--no-mimetype'];
const notThere = () => new Refusal('not-found', 'It is not there.');

function sizesIn(printed: Buffer | null, prefix = '') {
  const entries = JSON.parse(printed?.toString() || '[]') as { Path: string; Size: number }[];
  return new Map(entries.map(({ Path, Size }) => [prefix + Path, Size]));
}

function linked(from: string, to: string): boolean {
  try {
    mkdirSync(dirname(to), { recursive: true });
    linkSync(from, to);
    return true;
  } catch {
    // It is on another disk, or on one that has no links.
    return false;
  }
}

/** Starting rclone and signing in takes longer than a photo does, so one run takes a whole batch where it can. */
export function remotePlace({ pool, layout }: { pool: Pool; layout: Layout }, name: string, address: string): Place {
  const rclone = (args: string[], options?: RunOptions) => runRclone(pool, { name }, args, options);
  const onAll = (paths: string[], args: string[], options?: RunOptions) =>
    inScratch(layout, (folder) => {
      writeFileSync(join(folder, 'paths'), paths.join('\n'));
      return rclone(['--files-from-raw', join(folder, 'paths'), '--no-traverse', ...args], options);
    });

  /** If the batch fails, each file is tried by itself, and so gets its own reason. A store that has gone ends that. */
  async function together<File extends { path: string }, Value>(
    files: File[],
    work: (some: File[]) => Promise<(file: File) => Promise<Value>>,
  ): Promise<Results<Value>> {
    const results: Results<Value> = new Map();
    if (files.length === 0) return results;
    const batch = await settled(() => work(files));
    const answers =
      'value' in batch || (files.length > 1 && 'value' in (await settled(() => rclone(['lsf', '--', address]))));
    for (const file of files) {
      const finish = async () => ('value' in batch ? batch.value : await work([file]))(file);
      results.set(file.path, 'value' in batch || answers ? await settled(finish) : batch);
    }
    return results;
  }

  const copying = ['--transfers', '4', '--no-check-dest', '--'];
  const put = (files: Pair[], going: Going) =>
    inScratch(layout, async (folder) => {
      const apart = new Set(files.filter(({ local, path }) => !linked(local, join(folder, path))));
      const paths = files.filter((file) => !apart.has(file)).map(({ path }) => path);
      if (paths.length > 0) await onAll(paths, ['copy', ...copying, folder, address], measured(going));
      return async (file: Pair) => {
        const args = ['copyto', '--copy-links', ...copying, file.local, within(address, file.path)];
        if (apart.has(file) && !(await rclone(args, measured(going)))) throw notThere();
        return null;
      };
    });

  const get = (files: Pair[], going: Going) =>
    inScratch(layout, async (folder) => {
      const paths = files.map(({ path }) => path);
      await onAll(paths, ['copy', ...copying, address, folder], measured(going));
      for (const { local, path } of files) if (statOf(join(folder, path))) renameSync(join(folder, path), local);
      return async ({ local }: Pair) => {
        if (!statOf(local)) throw notThere();
        syncFile(local);
        return (await pool.run('copy', { path: local, to: null, finished: true }, { signal: going.signal })).sha256;
      };
    });

  const sizes: Place['sizes'] = async (paths, signal) =>
    paths.length === 0 ? new Map() : sizesIn(await onAll(paths, [...listing, '--', address], { signal }));

  const discard = async (paths: string[]) => void (paths.length > 0 && (await onAll(paths, ['delete', '--', address])));

  /** A server tells nothing of its disks. So a note is left beside its file, and looked for beside ours. */
  const sameAsLocal: Place['sameAsLocal'] = (pairs, going) =>
    inScratch(layout, async (folder) => {
      const note = `homereel-probe-${randomUUID()}`;
      const local = join(folder, note);
      writeFileSync(local, note);
      const alike = pairs.filter(
        (pair) => statOf(pair.local) && pathKey(basename(pair.local)) === pathKey(posix.basename(pair.path)),
      );
      const paths = [...new Set(alike.map(({ path }) => posix.join(posix.dirname(path), note)))];
      try {
        const left = await together(
          paths.map((path) => ({ local, path, bytes: note.length })),
          (some) => put(some, going),
        );
        for (const result of left.values())
          if ('failure' in result) throw new Refusal(result.failure.code, result.failure.message);
        return new Set(alike.filter((pair) => statOf(join(dirname(pair.local), note))).map(({ path }) => path));
      } finally {
        await discard(paths).catch(() => {});
      }
    });

  return {
    name,
    atomic: false,
    sizes,
    // Asked for a file that is not there, a bucket prints nothing and succeeds.
    read: async (path, signal) =>
      rclone(['cat', '--', within(address, path)], { signal }).then((bytes) => (bytes?.length ? bytes : null)),
    list: async (folder, signal) =>
      sizesIn(
        await rclone([...listing, '--fast-list', '--', within(address, folder)], { signal }),
        folder && `${folder}/`,
      ),
    hashes: (files, going) =>
      together(files, async (some) => {
        const paths = some.map(({ path }) => path);
        // Without --download it would take the store's word.
        const printed = await onAll(paths, ['hashsum', 'sha256', '--download', '--', address], measured(going));
        const lines = [...(printed?.toString() ?? '').matchAll(/^([\da-f]{64}) {2}(.+?)\r?$/gm)];
        const hashes = new Map(lines.map(([, hash, path]) => [path, hash]));
        return async ({ path }) => hashes.get(path) ?? Promise.reject(notThere());
      }),
    put: (files, going) => together(files, (some) => put(some, going)),
    get: (files, going) => together(files, (some) => get(some, going)),
    discard,
    sameAsLocal,
  };
}
