import { type Command, Option } from 'commander';
import type { FilingRules } from '#shared/commands/filing';
import { namings } from '#shared/paths/index';
import { count, formatInstant } from '#shared/words';
import { type Plan, type SelectionOptions, itemId, selectionOf, wholeNumber, withSelection } from '../arguments.ts';
import { table } from '../output.ts';

type TidyOptions = SelectionOptions & Partial<FilingRules> & { dryRun?: boolean };

export function addFiling(program: Command, plan: Plan): void {
  withSelection(
    program.command('tidy').description('move files to where the path templates say; all, if none is named'),
  )
    .option('--dry-run', 'only list the moves')
    .option('--template <template>', 'and set filing.template, in the same step')
    .option('--unfiled <template>', 'and set filing.unfiled')
    .addOption(new Option('--names <names>', 'and set filing.names').choices(namings))
    .action((ids: string[], { where, all, stacks, dryRun, ...rules }: TidyOptions) => {
      const named = ids.length > 0 || where !== undefined || all;
      const input = { selection: named ? selectionOf(ids, { where, all, stacks }) : undefined, ...rules };
      plan(dryRun ? 'read' : 'write', async (call) => {
        const result = dryRun
          ? { ...(await call('filing.preview', input)), blocked: undefined }
          : await call('filing.tidy', input);
        const { moves, blocked = [] } = result;
        const sum = `${dryRun ? 'Would move' : 'Moved'} ${count(moves.length, 'file')}.`;
        return {
          json: result,
          lines: () => [...moves.map(({ from, to }) => `${from} → ${to}`), sum],
          failed: blocked.length > 0,
        };
      });
    });

  program
    .command('activity')
    .description('list what has happened to files, and why, newest first')
    .argument('[id]', 'only this item’s', itemId)
    .option('--limit <n>', 'only the newest n', wholeNumber)
    .action((id: number | undefined, { limit = Number.MAX_SAFE_INTEGER }: { limit?: number }) =>
      plan('read', async (call) => {
        const entries = await call('filing.activity', { id, limit });
        const rows = entries.map(({ at, what, from, to, why }) => [
          formatInstant(at),
          what,
          `${[from, to].filter(Boolean).join(' → ')} (${why})`,
        ]);
        return { json: entries, lines: () => table(rows) };
      }),
    );
}
