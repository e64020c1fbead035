import { resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Selection, TermRef } from '#shared/commands/define';
import { type Json, audiences } from '#shared/item';
import { Refusal } from '#shared/refusal';
import type { Task } from './library.ts';

/** How a command hands over its work. It is done once all the arguments are known to be right. */
export type Plan = (access: Task['access'], work: Task['work']) => void;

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

export const audienceOption = (description: string) =>
  new Option('--audience <audience>', description).choices(audiences);

export interface SelectionOptions {
  where?: string;
  all?: boolean;
}

export const withSelection = (command: Command): Command =>
  command
    .argument('[id...]', 'the items, by id')
    .option('--where <query>', 'the items that a search finds')
    .option('--all', 'every item');

/** Everything is only ever selected by asking for it: an empty `--where` is more likely a slip. */
export function selectionOf(ids: string[], { where, all }: SelectionOptions): Selection {
  if ([ids.length > 0, where !== undefined, all].filter(Boolean).length !== 1 || where?.trim() === '') {
    throw new Refusal('usage', 'Say which items in one way: by their ids, with --where QUERY, or with --all.');
  }
  return ids.length > 0 ? { ids: ids.map(itemId) } : { where: where ?? '' };
}
