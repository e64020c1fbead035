import { type Command, InvalidArgumentError } from 'commander';
import type { TermRef } from '#shared/commands/define';
import { fieldKey } from '#shared/fields/definition';
import type { Audience } from '#shared/item';
import { Refusal } from '#shared/refusal';
import { count } from '#shared/words';
import {
  type Plan,
  type SelectionOptions,
  audienceOption,
  each,
  jsonOrText,
  pair,
  selectionOf,
  termRef,
  withSelection,
} from '../arguments.ts';
import { said } from '../output.ts';

interface EditOptions extends SelectionOptions {
  title?: string;
  description?: string;
  date?: string;
  rating?: number;
  audience?: Audience;
  folder?: string;
  add?: TermRef[];
  remove?: TermRef[];
  set?: [string, string][];
  unset?: string[];
}

function rating(text: string): number {
  const number = text === 'none' || text === '' ? '0' : text === 'rejected' ? '-1' : text.replace('−', '-');
  if (/^(-1|[0-5])$/.test(number)) return Number(number);
  throw new InvalidArgumentError('A rating is 1 to 5, -1 for rejected, or 0 for none.');
}

function fieldValue(text: string): [string, string] {
  const [key, value] = pair(text);
  const fault = fieldKey.safeParse(key).error?.issues[0];
  if (fault) throw new InvalidArgumentError(fault.message);
  return [key, value];
}

export function addEdit(program: Command, plan: Plan): void {
  withSelection(program.command('edit').description('change one item or thousands, as one step'))
    .option('--title <title>', 'their title')
    .option('--description <text>', 'their description; "" removes it')
    .option('--date <date>', 'such as 1987, "summer 92" or "14 July 1992"; "" makes them undated')
    .option('--rating <n>', '1 to 5, -1 for rejected, or 0 for none', rating)
    .addOption(audienceOption('who may see them'))
    .option('--folder <folder>', 'move them to this home folder')
    .option('--add <taxonomy=term>', 'such as tag=beach or folder=Family/Holidays (may be repeated)', each(termRef))
    .option('--remove <taxonomy=term>', 'take a term off them (may be repeated)', each(termRef))
    .option('--set <field=value>', 'such as tape_no=7 (may be repeated)', each(fieldValue))
    .option('--unset <field>', 'remove a field’s value (may be repeated)', each(String))
    .action((ids: string[], { where, all, ...changes }: EditOptions) => {
      const selection = selectionOf(ids, { where, all });
      if (Object.keys(changes).length === 0) throw new Refusal('usage', 'Say what to change, as in --title "Seaside".');
      const set = Object.fromEntries((changes.set ?? []).map(([key, value]) => [key, jsonOrText(value)]));
      plan('write', async (call) => {
        const result = await call('items.edit', { ...changes, set, selection });
        return said(result, `Changed ${count(result.changed, 'item')}.`);
      });
    });
}
