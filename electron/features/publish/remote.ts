import { randomUUID } from 'node:crypto';
import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { LibraryView } from '#core/feature';
import { storeMarker } from '#core/layout';
import { runRclone, s3Settings, within } from '#core/rclone';
import type { Bucket } from '#shared/commands/publish';
import { Refusal } from '#shared/refusal';
import { type Destination, writeInto } from '../export/index.ts';
import { refuseNearStore } from '../stores/index.ts';

/** Somewhere that rclone reaches. */
export interface Remote {
  name: string;
  address: string;
  env: Record<string, string>;
}

/** Through the environment, since any program on the computer can read another's arguments. */
export function bucketRemote({ bucket, ...keys }: Required<Bucket>): Remote {
  const config = { type: 's3', ...s3Settings(keys) };
  const env = Object.fromEntries(
    Object.entries(config).map(([name, value]) => [`RCLONE_CONFIG_HOMEREELBUCKET_${name.toUpperCase()}`, value]),
  );
  return { name: `the bucket ${bucket}`, address: `homereelbucket:${bucket}`, env };
}

export async function remoteDestination(
  library: LibraryView,
  { name, address, env }: Remote,
  signal?: AbortSignal,
): Promise<Destination> {
  refuseNearStore(library.db, address);
  const own = join(library.layout.outgoing, randomUUID());
  const [waiting, list] = [join(own, 'waiting'), join(own, 'paths')];
  mkdirSync(waiting, { recursive: true });
  const rclone = (...args: string[]) => runRclone(library.pool, { name, env }, args, { signal });
  async function onEach(paths: string[], ...args: string[]) {
    if (paths.length === 0) return;
    writeFileSync(list, paths.join('\n'));
    if (!(await rclone('--files-from-raw', list, '--transfers', '8', ...args)))
      throw new Refusal('not-found', `Cannot find ${name}.`);
  }

  const listing = await rclone(
    'lsjson',
    '--recursive',
    '--files-only',
    '--no-modtime',
    '--no-mimetype',
    '--fast-list',
    '--',
    address,
  );
  const listed = JSON.parse(listing?.toString() ?? '[]') as { Path: string; Size: number }[];
  if (listed.some(({ Path }) => posix.basename(Path) === storeMarker))
    throw new Refusal('usage', `There is a store in ${name}, and it holds private things. Choose another place.`);
  const sizes = new Map(listed.map(({ Path, Size }) => [Path, Size]));
  return {
    name,
    waiting,
    sizeOf: (path) => sizes.get(path),
    read: async (path) => (sizes.has(path) ? rclone('cat', '--', within(address, path)) : null),
    async put(paths) {
      const sent = paths.map((path) => [path, statSync(join(waiting, path)).size] as const);
      // A page keeps its name when it changes, so browsers must ask each time. Every other name changes with its file.
      await onEach(
        paths,
        'move',
        '--no-check-dest',
        '--no-traverse',
        '--header-upload',
        'Cache-Control: no-cache',
        '--',
        waiting,
        address,
      );
      for (const [path, size] of sent) sizes.set(path, size);
    },
    async remove(paths) {
      await onEach(paths, 'delete', '--', address);
      for (const path of paths) sizes.delete(path);
    },
  };
}

/** Writes a small file, reads it back and removes it. Says what is wrong if guests could not get it at `site`. */
export async function tryBucket(library: LibraryView, bucket: Required<Bucket>, site: string): Promise<string | null> {
  const to = await remoteDestination(library, bucketRemote(bucket));
  const [path, words] = [`homereel-check-${randomUUID()}.txt`, 'Homereel can write here.'];
  writeInto(to.waiting, path, words);
  await to.put([path]);
  try {
    if ((await to.read(path))?.toString() !== words)
      throw new Refusal('unreadable', `A file that was written to ${to.name} did not come back.`);
    if (!site) return 'Homereel can write to it. Give its public address too, so that guests’ links are whole.';
    const answer = await fetch(new URL(path, site), { signal: AbortSignal.timeout(15_000) })
      .then((response) => response.text())
      .catch(() => null);
    if (answer !== words)
      return `Homereel can write to it, but nobody can read it at ${site} yet. Switch on the bucket’s public access.`;
    return site.startsWith('https:') ? null : 'Guests’ links work only at an address that starts with https.';
  } finally {
    await to.remove([path]);
  }
}
