// Names that Windows, macOS and exFAT all accept.
import anyAscii from 'any-ascii';
import { cleanName } from '../term-path.ts';
import { cutText } from '../words.ts';

export const namings = ['slug', 'typed'] as const;
export type Naming = (typeof namings)[number];

/** In UTF-16 units, each of which takes three bytes at most. */
export const longestName = 60;

/** Windows reserves these whatever follows a dot. */
const reserved = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³])(?= *(\.|$))/i;

const asciiWords = (text: string) =>
  anyAscii(text.normalize('NFC'))
    .toLowerCase()
    .replace(/['`]/g, '')
    .replace(/[^a-z0-9]+/g, '-')
    .replace(/^-|-$/g, '');

/** A leading dot would hide it, and Windows drops dots and spaces from the end. */
const trimmed = (text: string) => text.replace(/^[\s.]+/, '').replace(/(?<![\s.])[\s.]+$/, '');

const asTyped = (text: string) =>
  trimmed(
    cleanName(text)
      // They make a name read as another.
      .replace(/[\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff\p{Noncharacter_Code_Point}]/gu, '')
      .replace(/[?*<>]/g, '')
      .replaceAll('"', "'")
      .replace(/: /g, ' - ')
      .replace(/[:/\\|]/g, '-')
      .replace(/\s+/g, ' '),
  ).normalize('NFC');

/** Cuts between words, unless that loses more than half. */
function shorten(words: string, length: number, space: string): string {
  const gap = words.lastIndexOf(space, length);
  const short = words.length <= length ? words : trimmed(cutText(words, gap >= length / 2 ? gap : length));
  return short.replace(reserved, '$&-1');
}

/** Lower-case ASCII. `fallback` stands in where the text has nothing to spell. */
export const slug = (text: string, fallback: string, length = longestName): string =>
  shorten(asciiWords(text) || asciiWords(fallback) || 'untitled', length, '-');

/** As near to the text as every disk allows. */
export function typedName(text: string, fallback: string, length = longestName): string {
  const name = shorten(asTyped(text) || asTyped(fallback) || 'untitled', length, ' ');
  return name.length > length ? shorten(name, length, ' ') : name;
}

export const nameIn = (naming: Naming) => (naming === 'slug' ? slug : typedName);
