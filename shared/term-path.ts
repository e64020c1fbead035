import { limits } from './item.ts';
import { Refusal } from './refusal.ts';
import { cutText } from './words.ts';

/** One level as it is stored. Line breaks and tabs become a space, so that words stay apart. */
export const cleanName = (name: string): string =>
  name
    .replace(/[\t-\r\u0085\u2028\u2029]+/g, ' ')
    .replace(/[\p{Cc}\p{Cs}]/gu, '')
    .normalize('NFC')
    .trim();

/** The levels of a path, with no check of their number or length. */
export const levelsOf = (path: string): string[] =>
  (path.match(/(?:\\[\\/]|[^/])+/g) ?? []).map((level) => cleanName(level.replace(/\\([\\/])/g, '$1'))).filter(Boolean);

/** `Family/Holidays` has two levels. `\/` is a slash, `\\` a backslash, and any other backslash is itself. */
export function splitTermPath(path: string): string[] {
  if (path.length > (2 * limits.name + 1) * limits.termDepth) throw new Refusal('usage', 'That name is far too long.');
  const levels = levelsOf(path);
  if (levels.length === 0) throw new Refusal('usage', 'A name cannot be empty.');
  if (levels.length > limits.termDepth) {
    throw new Refusal('usage', `Names can be nested ${limits.termDepth} deep at most.`);
  }
  const long = levels.find((level) => level.length > limits.name);
  if (long)
    throw new Refusal('usage', `“${cutText(long, 30)}…” is too long: a name has ${limits.name} letters at most.`);
  return levels;
}

export const joinTermPath = (levels: readonly string[]): string =>
  levels.map((level) => level.replace(/[\\/]/g, '\\$&')).join('/');

export const showTermPath = (path: string): string => levelsOf(path).join(' / ');

/**
 * Two names with the same key are the same name. Going through upper case joins ß with ss; the Turkish ı is kept out
 * of that, as it is a letter of its own.
 */
export const foldName = (name: string): string =>
  name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^ı]+/g, (run) => run.toUpperCase().toLowerCase())
    .replaceAll('ς', 'σ')
    .normalize('NFC');
