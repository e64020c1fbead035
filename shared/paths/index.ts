import anyAscii from 'any-ascii';
import { foldName } from '../term-path.ts';

const longestSlug = 60;
/** With `Originals/` and a title this makes 180, which leaves room for the library's own path in Windows' 260. */
const longestFolders = 109;
const shortestCutFolder = 8;
const reservedOnWindows = /^(con|prn|aux|nul|com\d|lpt\d)$/;

const asciiWords = (text: string) =>
  anyAscii(text.normalize('NFC'))
    .toLowerCase()
    .replace(/['`]/g, '')
    .replace(/[^a-z0-9]+/g, '-')
    .replace(/^-|-$/g, '');

/** Cuts between words, unless that loses more than half. */
function shorten(words: string, length: number): string {
  const gap = words.lastIndexOf('-', length);
  const short = words.length <= length ? words : words.slice(0, gap >= length / 2 ? gap : length);
  return reservedOnWindows.test(short) ? `${short}-1` : short;
}

/** A name that every disk accepts. `fallback` stands in where the text has nothing to spell. */
export const slug = (text: string, fallback: string): string =>
  shorten(asciiWords(text) || asciiWords(fallback) || 'untitled', longestSlug);

/**
 * A level's name depends only on the levels above it, so a folder has one place whatever is in it. Levels past the
 * bound share the deepest one that fits.
 */
function folderPath(folders: readonly string[]): string {
  const levels: string[] = [];
  let room = longestFolders;
  for (const folder of folders) {
    const whole = slug(folder, 'folder');
    if (whole.length > room && room < shortestCutFolder) break;
    const level = shorten(whole, room);
    levels.push(level);
    room -= level.length + 1;
  }
  return levels.join('/');
}

export interface Filing {
  /** The levels of the home folder; none for an unfiled item. */
  folders: readonly string[];
  year: string | null;
  title: string;
  fallback: string;
}

/** Where an original belongs in the library, without its extension. */
export function filedPath({ folders, year, title, fallback }: Filing): string {
  const place = folders.length > 0 ? folderPath(folders) : `unfiled/${slug(year ?? '', 'undated')}`;
  return `Originals/${place}/${slug(title, fallback)}`;
}

/** Paths with the same key are one file on some disk. Windows takes ı for i. */
export const pathKey = (path: string): string => foldName(path.replaceAll('ı', 'i'));

/** A file's name without its last extension. */
export const stemOf = (name: string): string => name.replace(/(?<=.)\.[^.]*$/s, '');
