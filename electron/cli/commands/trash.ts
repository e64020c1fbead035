import type { Command } from 'commander';
import { Refusal } from '#shared/refusal';
import { count } from '#shared/words';
import { type Plan, type SelectionOptions, selectionOf, withSelection } from '../arguments.ts';
import { said } from '../output.ts';
import { addList } from './find.ts';

export function addTrash(program: Command, plan: Plan): void {
  const trash = program.command('trash').description('put items in the trash, bring them back, or empty it');

  const moves = [
    ['put', 'put items in the trash', (items: string) => `Put ${items} in the trash.`],
    ['restore', 'bring items back from the trash', (items: string) => `Restored ${items}.`],
  ] as const;
  for (const [name, description, sentence] of moves) {
    withSelection(trash.command(name).description(description)).action((ids: string[], options: SelectionOptions) => {
      const selection = selectionOf(ids, options);
      plan('write', async (call) => {
        const result = await call(`trash.${name}`, { selection });
        return said(result, sentence(count(result.changed, 'item')));
      });
    });
  }

  addList(trash, plan, true);

  trash
    .command('empty')
    .description('delete what is in the trash for good')
    .option('--yes', 'confirm it: neither this nor any earlier step can be undone')
    .action(({ yes }: { yes?: boolean }) => {
      if (!yes)
        throw new Refusal(
          'usage',
          'Emptying the trash deletes its files for good, and no earlier step can be undone after it. Add --yes to go ahead.',
        );
      plan('write', async (call) => {
        const result = await call('trash.empty', {});
        return said(result, `Deleted ${count(result.changed, 'item')} for good.`);
      });
    });
}
