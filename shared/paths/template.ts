// A path template says where an original lies below Originals, without its extension.
import { Refusal } from '../refusal.ts';
import { type Naming, longestName, nameIn } from './names.ts';

const plainTokens = ['folder', 'kind', 'year', 'month', 'day', 'title', 'name', 'owner', 'album'] as const;
const keyedTokens = ['term', 'field', 'album.term'] as const;

export interface Token {
  name: (typeof plainTokens)[number] | (typeof keyedTokens)[number];
  /** The taxonomy or the field. */
  key: string;
}

/** Its segments, of which the last names the file. */
export type Template = (string | Token)[][];

/** A token's value has a level for each folder that it makes, and none if it is empty. */
export type TokenValues = (token: Token) => readonly string[];

const longestTemplate = 500;
/** With `Originals/` and a name this makes 180, which leaves room for the library's own path in Windows' 260. */
const longestFolders = 109;
const shortestCutFolder = 8;

const refuse = (why: string) => new Refusal('usage', `That template cannot be used. ${why}`);

function readToken(text: string): Token {
  const [, word = '', key] = /^([^:]*)(?::(.*))?$/s.exec(text) ?? [];
  const typed = word.trim().toLowerCase();
  const name = (key === undefined ? plainTokens : keyedTokens).find((each) => each === typed);
  if (name && key?.trim() !== '') return { name, key: key?.trim() ?? '' };
  if (/^ext(ension)?$/.test(typed)) throw refuse(`Leave out {${text}}: each file keeps its own extension.`);
  const known = [...plainTokens, 'term:TAXONOMY', 'field:KEY', 'album.term:TAXONOMY'].map((each) => `{${each}}`);
  throw refuse(`{${text}} means nothing. There are ${known.join(', ')}.`);
}

export function parseTemplate(typed: string): Template {
  if (typed.length > longestTemplate) throw refuse(`It has ${longestTemplate} characters at most.`);
  const text = typed.trim();
  if (text === '') throw refuse('It is empty.');
  if (/^([\\/]|~[\\/]|[a-z]:[\\/])/i.test(text))
    throw refuse('It starts inside Originals, so leave out what is above.');
  const segments: Template = [[]];
  for (const [piece, token] of text.matchAll(/\{([^{}]*)\}|\s*[\\/]\s*|[{}]|[^{}\\/]+/g)) {
    if (token !== undefined) segments.at(-1)?.push(readToken(token));
    else if (piece === '{' || piece === '}') throw refuse(`One ${piece} has no partner.`);
    else if (/[\\/]/.test(piece)) segments.push([]);
    else segments.at(-1)?.push(piece);
  }
  const literally = (parts: Template[number]) => parts.map((part) => (typeof part === 'string' ? part : '{}')).join('');
  if (segments.some((parts) => literally(parts).trim() === '..')) throw refuse('It cannot lead upwards with “..”.');
  const last = segments.at(-1) ?? [];
  if (last.every((part) => typeof part === 'string')) {
    throw refuse('Its last part names the file, so end it with a token such as {title} or {name}.');
  }
  if (/\.(jpe?g|png|tiff?|mp4|mov|avi|ext)$/i.test(literally(last)))
    throw refuse('Leave out the extension: each file keeps its own.');
  return segments.filter((parts) => !/^[\s.]*$/.test(literally(parts)));
}

export const tokensOf = (template: Template): Token[] => template.flat().filter((part) => typeof part !== 'string');

// No value holds a control character by the time that these are put in.
const [gap, nextLevel] = ['\u0001', '\u0002'];
const bracketedGap = new RegExp(String.raw`[(\[]${gap}[)\]]`, 'g');
const leadingGaps = new RegExp(`^${gap}[-_.,\\s${gap}]*`);
const gapAndJoint = new RegExp(`[-_.,\\s]{0,5}${gap}`, 'g');

/** A segment whose tokens are all empty is dropped. Otherwise an empty one goes with what joins it on. */
function levelsOf(parts: Template[number], valueOf: TokenValues): string[] {
  const spaced = (text: string) => text.replace(/\p{Cc}/gu, ' ');
  const values = parts.map((part) =>
    typeof part === 'string'
      ? spaced(part)
      : valueOf(part)
          .map(spaced)
          .filter((level) => level.trim() !== ''),
  );
  const tokens = values.filter((value) => typeof value !== 'string');
  if (tokens.length > 0 && tokens.every((levels) => levels.length === 0)) return [];
  const text = values.map((value) => (typeof value === 'string' ? value : value.join(nextLevel) || gap)).join('');
  return text.replace(bracketedGap, gap).replace(leadingGaps, '').replace(gapAndJoint, '').split(nextLevel);
}

/**
 * A level's name depends only on the levels above it, so a folder has one place whatever is in it. Levels past the
 * bound share the deepest one that fits.
 */
function folderNames(levels: string[], naming: Naming): string[] {
  // A folder that looked like a file could stand in one's way.
  const name = (level: string, length: number) =>
    nameIn(naming)(level, 'folder', length).replace(/\.(?=([a-z][a-z\d]{1,3}|3gp|3g2)$)/i, '-');
  const names: string[] = [];
  let room = longestFolders;
  for (const level of levels) {
    const whole = name(level, longestName);
    if (whole.length > room && room < shortestCutFolder) break;
    const fitting = whole.length > room ? name(level, room) : whole;
    names.push(fitting);
    room -= fitting.length + 1;
  }
  return names;
}

/** Relative to the library, and without an extension. A name that comes out empty is the file's own. */
export function fillTemplate(template: Template, valueOf: TokenValues, naming: Naming): string {
  const levels = template.map((parts) => levelsOf(parts, valueOf));
  const name = nameIn(naming)(levels.pop()?.join(' ') ?? '', valueOf({ name: 'name', key: '' }).join(''));
  return ['Originals', ...folderNames(levels.flat(), naming), name].join('/');
}
