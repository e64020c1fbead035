import { resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Selection, TermRef } from '#shared/commands/define';
import { type Json, audiences, type Audience, type Kind, kinds } from '#shared/item';
import { Refusal } from '#shared/refusal';
import type { Task } from './library.ts';

/** How a command hands over its work. It is done once all the arguments are known to be right. `misuse` is for one that
 * is wrong, and opens the library only to say more: it is the answer where there is none. */
export type Plan = (access: Task['access'], work: Task['work'], misuse?: Refusal) => void;

/** For an option that may be given many times. */
export const each =
  <T>(read: (text: string) => T) =>
  (text: string, earlier: T[] = []): T[] => [...earlier, read(text)];

export function wholeNumber(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number.');
}

export function itemId(text: string): number {
  if (/^\d{1,15}$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError(`“${text}” is not an id. An id is a number, as "homereel list" shows it.`);
}

/** An empty path would stand for the current folder, and is more likely a variable that was never set. */
export function absolutePath(text: string): string {
  if (text) return resolve(text);
  throw new InvalidArgumentError('A path cannot be empty.');
}

export function pair(text: string): [key: string, value: string] {
  const at = text.indexOf('=');
  if (at > 0) return [text.slice(0, at).trim(), text.slice(at + 1)];
  throw new InvalidArgumentError('It needs a name, then =, then a value.');
}

export function termRef(text: string): TermRef {
  const [taxonomy, path] = pair(text);
  return { taxonomy, path };
}

/** JSON where it is JSON, and text otherwise. A number that would lose digits, such as 1.10, stays text. */
export function jsonOrText(text: string): Json {
  try {
    const value: Json = JSON.parse(text);
    return typeof value === 'number' && String(value) !== text.trim() ? text : value;
  } catch {
    return text;
  }
}

/** Text that is no JSON is text, unless it starts as JSON does. A number is refused if it would not come back. */
export function strictJson(text: string): Json {
  const exact = (_: string, value: Json, { source }: { source?: string } = {}) => {
    if (typeof value !== 'number' || source === undefined) return value;
    if (Number.isFinite(value) && (!/^-?\d+$/.test(source) || BigInt(source) === BigInt(value))) return value;
    throw new Refusal(
      'bad-value',
      `${source} has more digits than a number can keep. Put it in quotes to keep it as text.`,
    );
  };
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''), exact) as Json;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    if (/^\s*["[{“]/.test(text)) throw new Refusal('usage', `That value is not JSON: ${error.message}.`);
    return text;
  }
}

/** `--name` and `--no-name`. With neither, it stays as it is. */
export const withSwitch = (command: Command, name: string, description: string): Command =>
  command.option(`--${name}`, description).option(`--no-${name}`, 'the opposite');

export const kindsOption = () =>
  new Option('--kinds <kinds>', 'only for these kinds of item, such as video,clip; or all').argParser(
    (text): Kind[] => {
      const named = text
        .toLowerCase()
        .split(/[\s,]+/)
        .filter(Boolean)
        .map((word) => word.replace(/s$/, ''));
      const known = kinds.filter((kind) => named.includes(kind));
      if (named.join() === 'all' || (known.length > 0 && known.length === new Set(named).size)) return known;
      throw new InvalidArgumentError(`The kinds are ${kinds.join(', ')}.`);
    },
  );

/** An option that limits something lifts the limit with an empty list. */
export const orAll = <T>(list: T[] | undefined) => (list?.length === 0 ? null : list);

export const audienceOption = (description: string) =>
  new Option('--audience <audience>', description).choices(audiences);

export interface AudienceOptions {
  audience?: Audience;
  guest?: string[];
  removeGuest?: string[];
}

export const withAudience = (command: Command): Command =>
  command
    .addOption(audienceOption('who may see it'))
    .option(
      '--guest <name>',
      'give it to this guest or group; implies --audience guests (may be repeated)',
      each(String),
    )
    .option('--remove-guest <name>', 'take it from this guest or group (may be repeated)', each(String));

export const audienceOf = <Options extends AudienceOptions>({ guest, removeGuest, ...rest }: Options) => ({
  ...rest,
  guests: guest,
  removeGuests: removeGuest,
});

export interface SelectionOptions {
  where?: string;
  all?: boolean;
  stacks?: boolean;
}

export const withSelection = (command: Command): Command =>
  command
    .argument('[id...]', 'the items, by id')
    .option('--where <query>', 'the items that a search finds')
    .option('--all', 'every item')
    .option('--stacks', 'let the top of a stack stand for all of it');

/** Everything is only ever selected by asking for it: an empty `--where` is more likely a slip. */
export function selectionOf(ids: string[], { where, all, stacks }: SelectionOptions): Selection {
  if ([ids.length > 0, where !== undefined, all].filter(Boolean).length !== 1 || where?.trim() === '') {
    throw new Refusal('usage', 'Say which items in one way: by their ids, with --where QUERY, or with --all.');
  }
  return ids.length > 0 ? { ids: ids.map(itemId), stacks } : { where: where ?? '', stacks };
}
