import type { Command } from 'commander';
import type { Call } from '#shared/commands/index';
import { Refusal } from '#shared/refusal';
import { count, formatBytes } from '#shared/words';
import { type Plan, type SelectionOptions, selectionOf, withSelection } from '../arguments.ts';
import { said } from '../output.ts';
import { addList } from './find.ts';

export function addTrash(program: Command, plan: Plan): void {
  const trash = program.command('trash').description('put items in the trash, bring them back, or empty it');

  withSelection(trash.command('put').description('put items in the trash'))
    .option('--with-clips', 'let a tape’s clips go with it')
    .action((ids: string[], { withClips, ...options }: SelectionOptions & { withClips?: boolean }) => {
      const selection = selectionOf(ids, options);
      plan('write', async (call) => {
        const result = await call('trash.put', { selection, withClips }).catch((error: unknown) => {
          if (!(error instanceof Refusal) || error.code !== 'has-clips') throw error;
          throw new Refusal(error.code, `${error.message} Add --with-clips to go ahead.`);
        });
        return said(result, `Put ${count(result.changed, 'item')} in the trash.`);
      });
    });

  withSelection(trash.command('restore').description('bring items back from the trash')).action(
    (ids: string[], options: SelectionOptions) => {
      const selection = selectionOf(ids, options);
      plan('write', async (call) => {
        const result = await call('trash.restore', { selection });
        return said(result, `Restored ${count(result.changed, 'item')}.`);
      });
    },
  );

  addList(trash, plan, true);

  trash
    .command('empty')
    .description('delete what is in the trash for good')
    .option('--yes', 'confirm it: neither this nor any earlier step can be undone')
    .action(({ yes }: { yes?: boolean }) => {
      const unconfirmed = (what: string) =>
        new Refusal(
          'usage',
          `Emptying the trash deletes ${what} for good, and no earlier step can be undone after it. Add --yes to go ahead.`,
        );
      async function empty(call: Call) {
        const { items, files, bytes, inStores, sharedTapes } = await call('trash.size', {});
        const what = `${count(items, 'item')} and ${count(files, 'file')} (${formatBytes(bytes)})`;
        if (!yes) throw unconfirmed(what);
        const { changed } = await call('trash.empty', {});
        const kept = inStores > 0 ? ` Stores keep their copies of ${count(inStores, 'file')}.` : '';
        const tapes =
          sharedTapes > 0
            ? ` ${count(sharedTapes, 'shared tape or scan', 'shared tapes or scans')} became private, still showing a deleted clip or print.`
            : '';
        return said({ changed }, `Deleted ${what} for good.${kept}${tapes}`);
      }
      if (yes) plan('write', empty);
      else plan('read', empty, unconfirmed('its files'));
    });
}
