import { type Command, InvalidArgumentError } from 'commander';
import type { TermRef } from '#shared/commands/define';
import { Refusal } from '#shared/refusal';
import { count } from '#shared/words';
import {
  type AudienceOptions,
  type Plan,
  type SelectionOptions,
  audienceOf,
  each,
  selectionOf,
  termRef,
  withAudience,
  withSelection,
} from '../arguments.ts';
import { said } from '../output.ts';
import { type ValueOptions, withValueOptions, withValues } from '../values.ts';

interface EditOptions extends SelectionOptions, AudienceOptions, ValueOptions {
  title?: string;
  description?: string;
  date?: string;
  rating?: number;
  folder?: string;
  add?: TermRef[];
  remove?: TermRef[];
  force?: boolean;
}

function rating(text: string): number {
  const number = text === 'none' || text === '' ? '0' : text === 'rejected' ? '-1' : text.replace('−', '-');
  if (/^(-1|[0-5])$/.test(number)) return Number(number);
  throw new InvalidArgumentError('A rating is 1 to 5, -1 for rejected, or 0 for none.');
}

export function addEdit(program: Command, plan: Plan): void {
  const edit = withSelection(program.command('edit').description('change one item or thousands, as one step'))
    .option('--title <title>', 'their title')
    .option('--description <text>', 'their description; "" removes it')
    .option('--date <date>', 'such as 1987, "summer 92" or "14 July 1992"; "" makes them undated')
    .option('--rating <n>', '1 to 5, -1 for rejected, or 0 for none', rating)
    .option('--folder <folder>', 'move them to this home folder')
    .option('--add <taxonomy=term>', 'such as tag=beach or folder=Family/Holidays (may be repeated)', each(termRef))
    .option('--remove <taxonomy=term>', 'take a term off them (may be repeated)', each(termRef));
  withValueOptions(withAudience(edit))
    .option('--force', 'write to read-only fields too')
    .action((ids: string[], { where, all, stacks, ...changes }: EditOptions) => {
      const selection = selectionOf(ids, { where, all, stacks });
      if (Object.keys(changes).length === 0) throw new Refusal('usage', 'Say what to change, as in --title "Seaside".');
      plan('write', async (call) => {
        const result = await call('items.edit', {
          ...(await withValues(call, 'item', audienceOf(changes))),
          selection,
        });
        return said(result, `Changed ${count(result.changed, 'item')}.`);
      });
    });
}
