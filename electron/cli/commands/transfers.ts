import type { Command } from 'commander';
import type { Transferred } from '#shared/commands/stores';
import { count, formatBytes } from '#shared/words';
import { type Plan, type SelectionOptions, selectionOf, withSelection } from '../arguments.ts';
import type { Outcome } from '../output.ts';

export const transferred = (
  json: Transferred & { warning?: string | null },
  verb: string,
  ...more: string[]
): Outcome => ({
  json,
  lines: () => [`${verb} ${count(json.changed, 'file')}, ${formatBytes(json.bytes)}.`, ...more],
  notes: [
    ...(json.warning ? [json.warning] : []),
    ...json.skipped.map(({ id, reason }) => `Skipped item ${id}: ${reason}`),
    ...json.failed.map(({ file, reason }) => `Failed ${file}: ${reason}`),
  ],
  failed: json.failed.length > 0,
});

export function addTransfers(program: Command, plan: Plan): void {
  const toStore = (command: Command) => command.requiredOption('--to <store>', 'the store, by name');

  toStore(program.command('backup').description('copy to a store the files that it lacks, and the catalogue')).action(
    ({ to }: { to: string }) =>
      plan('write', async (call) => transferred(await call('transfers.backUp', { store: to }), 'Backed up')),
  );

  toStore(
    withSelection(
      program.command('offload').description('move originals to a store, and keep a smaller stand-in here'),
    ),
  ).action((ids: string[], { to, ...options }: SelectionOptions & { to: string }) => {
    const selection = selectionOf(ids, options);
    plan('write', async (call) => transferred(await call('transfers.offload', { selection, store: to }), 'Offloaded'));
  });

  withSelection(
    program.command('fetch').description('bring back originals that are offloaded, missing or damaged'),
  ).action((ids: string[], options: SelectionOptions) => {
    const selection = selectionOf(ids, options);
    plan('write', async (call) => transferred(await call('transfers.fetch', { selection }), 'Fetched'));
  });
}
