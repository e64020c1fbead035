import { type Command, InvalidArgumentError } from 'commander';
import { count, formatBytes, formatInstant } from '#shared/words';
import type { Plan } from '../arguments.ts';
import { said, table } from '../output.ts';
import { transferred } from './transfers.ts';

export function storeAddress(text: string): string {
  if (text.trim()) return text;
  throw new InvalidArgumentError('A path cannot be empty.');
}

const roomWords = {
  photos: 'Photos',
  videos: 'Videos',
  versions: 'Earlier versions',
  trash: 'Trash',
  standIns: 'Stand-ins',
  catalogue: 'Catalogue and backups',
  cache: 'Previews',
};

export function addStores(program: Command, plan: Plan): void {
  const store = program.command('store').description('other homes for originals: drives, and rclone’s remotes');
  const about = (name: string, description: string) =>
    store.command(name).description(description).argument('<name>', 'the store');
  const withPlace = (command: Command) =>
    command.argument(
      '<dir-or-remote>',
      'a folder on another drive, or a remote such as backblaze:photos',
      storeAddress,
    );

  withPlace(about('add', 'add a store')).action((name: string, place: string) =>
    plan('write', async (call) => {
      const result = await call('stores.add', { name, place });
      return {
        ...said(result, `Added the store ${name}, at ${result.address}.`),
        notes: result.warning ? [result.warning] : [],
      };
    }),
  );
  withPlace(about('move', 'say where a store is now, as when its drive has a new letter')).action(
    (name: string, place: string) =>
      plan('write', async (call) => said(await call('stores.move', { name, place }), `Found ${name}.`)),
  );
  about('remove', 'forget a store; nothing in it is deleted').action((name: string) =>
    plan('write', async (call) =>
      said(await call('stores.remove', { name }), `Forgot ${name}. Its files are still there.`),
    ),
  );
  store
    .command('list')
    .description('list the stores')
    .action(() =>
      plan('read', async (call) => {
        const stores = await call('stores.list', {});
        const rows = stores.map(({ name, files, bytes, backedUp, address, atHand }) => [
          name,
          `${count(files, 'file')}, ${formatBytes(bytes)}`,
          backedUp ? `backed up ${formatInstant(backedUp)}` : 'no whole backup',
          address + (atHand === false ? ' (not plugged in)' : ''),
        ]);
        return { json: stores, lines: () => table(rows) };
      }),
    );

  const storage = program
    .command('storage')
    .description('say what takes the room, what has only one copy, and what waits to be sent')
    .action(() =>
      plan('read', async (call) => {
        const usage = await call('storage.usage', {});
        const here = { ...usage.here, cache: await call('storage.cache', {}) };
        const pending = await call('transfers.pending', {});
        const items = ({ items: number, bytes }: typeof usage.oneCopy) =>
          `${count(number, 'item')}, ${formatBytes(bytes)}`;
        const rows = [
          ...Object.entries(roomWords).map(([key, words]) => [words, formatBytes(here[key as keyof typeof here])]),
          ['Free', formatBytes(usage.freeBytes)],
          ['Offloaded', items(usage.offloaded)],
          ['Left in place', items(usage.inPlace)],
          ['Only one copy', items(usage.oneCopy)],
          ...pending.map(({ action, files, problem }) => [`To ${action}`, `${count(files, 'file')}. ${problem ?? ''}`]),
        ];
        return { json: { ...usage, here, pending }, lines: () => table(rows) };
      }),
    );
  storage
    .command('apply')
    .description('bring the previews under cache.limit, and the library under storage.rule')
    .action(() =>
      plan('write', async (call) => {
        const result = await call('storage.apply', {});
        const over = result.overBy > 0 ? ` The library is still ${formatBytes(result.overBy)} over its limit.` : '';
        return transferred(result, 'Offloaded', `Cleared ${formatBytes(result.cacheFreed)} of previews.${over}`);
      }),
    );
  storage
    .command('retry')
    .description('carry on with what waits to be sent or fetched')
    .action(() => plan('write', async (call) => transferred(await call('transfers.retry', {}), 'Transferred')));
  storage
    .command('forget')
    .description('call off what waits to be sent or fetched')
    .action(() => plan('write', async (call) => said(await call('transfers.forget', {}), 'Nothing is waiting now.')));
}
