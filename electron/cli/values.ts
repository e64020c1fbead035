import { type Command, InvalidArgumentError } from 'commander';
import type { ValueEdits } from '#shared/commands/fields';
import type { Call } from '#shared/commands/index';
import { type Field, type ObjectType, fieldKey } from '#shared/fields/definition';
import type { Json } from '#shared/item';
import { Refusal } from '#shared/refusal';
import { each, jsonOrText, pair } from './arguments.ts';

type Pair = [key: string, value: string];

export interface ValueOptions {
  set?: Pair[];
  unset?: string[];
  include?: Pair[];
  exclude?: Pair[];
}

function keyAndValue(text: string): Pair {
  const [key, value] = pair(text);
  const fault = fieldKey.safeParse(key).error?.issues[0];
  if (fault) throw new InvalidArgumentError(fault.message);
  return [key, value];
}

export const withSetOption = (command: Command): Command =>
  command.option('--set <field=value>', 'such as tape_no=7; repeat it for a field with many values', each(keyAndValue));

export const withValueOptions = (command: Command): Command =>
  withSetOption(command)
    .option('--unset <field>', 'remove a field’s values (may be repeated)', each(String))
    .option('--include <field=value>', 'add one more value to a field with many (may be repeated)', each(keyAndValue))
    .option('--exclude <field=value>', 'take one value out of a field with many (may be repeated)', each(keyAndValue));

/** A field reads its own text, so that `true` or `007` in a text field stays as it was typed. */
export function typedValues(field: Pick<Field, 'type' | 'many'> | undefined, text: string): Json[] {
  const value = jsonOrText(text);
  if (field?.many && Array.isArray(value)) return value;
  return [!field || field.type === 'json' ? value : text];
}

/** The options with their values read by the library's fields. */
export async function withValues<Options extends ValueOptions>(
  call: Call,
  on: ObjectType,
  { set = [], include = [], exclude = [], ...rest }: Options,
): Promise<Omit<Options, 'set' | 'include' | 'exclude'> & ValueEdits> {
  const fields = await call('fields.list', { on });
  const fieldOf = (key: string) => fields.find((field) => field.key.toLowerCase() === key.toLowerCase());
  const byKey = (pairs: Pair[]) =>
    [...Map.groupBy(pairs, ([key]) => fieldOf(key)?.key ?? key)].map(([key, given]): [string, Json[]] => [
      key,
      given.flatMap(([, text]) => typedValues(fieldOf(key), text)),
    ]);
  const asField = ([key, values]: [string, Json[]]): [string, Json] => {
    if (fieldOf(key)?.many) return [key, values];
    if (values.length > 1) throw new Refusal('usage', `${key} holds one value, and was given ${values.length}.`);
    return [key, values[0] ?? null];
  };
  return {
    ...rest,
    ...(set.length > 0 && { set: Object.fromEntries(byKey(set).map(asField)) }),
    ...(include.length > 0 && { include: Object.fromEntries(byKey(include)) }),
    ...(exclude.length > 0 && { exclude: Object.fromEntries(byKey(exclude)) }),
  };
}
