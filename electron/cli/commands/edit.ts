import { type Command, InvalidArgumentError } from 'commander';
import type { TermRef } from '#shared/commands/define';
import { type Copiable, copiable, sameTerm, usuallyCopied, valuesOf } from '#shared/copy-values';
import { Refusal } from '#shared/refusal';
import { count } from '#shared/words';
import {
  type AudienceOptions,
  type Plan,
  type SelectionOptions,
  audienceOf,
  each,
  itemId,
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
  like?: number;
  copy?: Copiable[];
}

function rating(text: string): number {
  const number = text === 'none' || text === '' ? '0' : text === 'rejected' ? '-1' : text.replace('−', '-');
  if (/^(-1|[0-5])$/.test(number)) return Number(number);
  throw new InvalidArgumentError('A rating is 1 to 5, -1 for rejected, or 0 for none.');
}

function parts(text: string): readonly Copiable[] {
  if (text === 'all') return copiable;
  return text.split(',').map((typed) => {
    const part = copiable.find((known) => known === typed.trim());
    if (!part) throw new InvalidArgumentError(`Choose from ${copiable.join(', ')}, or all.`);
    return part;
  });
}

export function addEdit(program: Command, plan: Plan): void {
  const edit = withSelection(program.command('edit').description('change one item or thousands, as one step'))
    .option('--title <title>', 'their title')
    .option('--description <text>', 'their description; "" removes it')
    .option('--date <date>', 'such as 1987, "summer 92" or "14 July 1992"; "" makes them undated')
    .option('--rating <n>', '1 to 5, -1 for rejected, or 0 for none', rating)
    .option('--folder <folder>', 'move them to this home folder')
    .option('--add <taxonomy=term>', 'such as tag=beach or folder=Family/Holidays (may be repeated)', each(termRef))
    .option('--remove <taxonomy=term>', 'take a term off them (may be repeated)', each(termRef))
    .option('--like <id>', 'copy that item’s date and terms; other options go on top', itemId)
    .option('--copy <parts>', `with --like, what to copy: ${copiable.join(',')} or all`, parts);
  withValueOptions(withAudience(edit))
    .option('--force', 'write to read-only fields too')
    .action((ids: string[], { where, all, stacks, like, copy, ...changes }: EditOptions) => {
      const selection = selectionOf(ids, { where, all, stacks });
      if (copy && !like) throw new Refusal('usage', 'Say which item to copy from, as in --like 12.');
      if (!like && Object.keys(changes).length === 0)
        throw new Refusal('usage', 'Say what to change, as in --title "Seaside".');
      plan('write', async (call) => {
        const copied = like ? await valuesOf(call, like, selection, copy ?? usuallyCopied) : {};
        const given = await withValues(call, 'item', audienceOf(changes));
        const dropped = (term: TermRef) => given.remove?.some((gone) => sameTerm(gone, term));
        const result = await call('items.edit', {
          ...copied,
          ...given,
          add: [...(copied.add ?? []).filter((term) => !dropped(term)), ...(given.add ?? [])],
          set: { ...copied.set, ...given.set },
          selection,
        });
        return said(result, `Changed ${count(result.changed, 'item')}.`);
      });
    });
}
