import { Refusal } from '../refusal.ts';

export type Operator = ':' | '=' | '>' | '>=' | '<' | '<=';

export interface Words {
  type: 'words';
  text: string;
  quoted: boolean;
}

export interface Filter {
  type: 'filter';
  key: string;
  op: Operator;
  value: string;
  /** The whole value was in quotes, so it is no keyword and no pattern. */
  quoted: boolean;
  /** Where its key starts, from 0. */
  at: number;
}

export type Token = { at: number; end: number } & (
  { type: '(' | ')' | '-' | 'OR' | 'AND' } | { type: 'term'; term: Words | Filter }
);

export const badQuery = (why: string, at: number) =>
  new Refusal('bad-query', `The search cannot be read at character ${at + 1}: ${why}.`);

const quotes = '"“”„«»';
// A comparison may have spaces round it, or a colon before it: `rating >= 4`, `rating:>=4`.
// Other programs' keys hold spaces and colons, and are quoted: `field."wp:post id"`.
const filterStart =
  /((?:field|file)\."(?:[^"\\]|\\.)+"|(?:\d[\d-]*)?\p{L}[\p{L}\p{M}\p{N}_.-]*)(?:(?::|\s*)(>=|<=|>|<|=)\s*|:)/uy;
const bareWord = /[^\s()]+/y;
// Brackets that open and close within a value are part of it, as in `folder:Trip(2)`.
const bareValue = new RegExp(String.raw`(?:[^\s()${quotes}]|\([^\s()]*\))+`, 'y');

function matchAt(pattern: RegExp, text: string, at: number) {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

const isQuote = (char: string | undefined) => char !== undefined && quotes.includes(char);

/**
 * Backslashes are themselves, so a term's path is typed as it is anywhere else. Only just before a closing quote do
 * they escape: an odd one keeps the quote as text, and each pair stands for one.
 */
function closeQuote(text: string, open: number, closers: string): { value: string; end: number } | null {
  let value = '';
  let backslashes = 0;
  for (let at = open + 1; at < text.length; at++) {
    const char = text.charAt(at);
    if (char === '\\') {
      backslashes++;
      continue;
    }
    const closes = closers.includes(char);
    value += '\\'.repeat(closes ? backslashes >> 1 : backslashes);
    if (closes && backslashes % 2 === 0) return { value, end: at + 1 };
    value += char;
    backslashes = 0;
  }
  return null;
}

/** Curly quotes are text between straight ones. */
function readQuoted(text: string, open: number) {
  const quoted = (text[open] === '"' ? closeQuote(text, open, '"') : null) ?? closeQuote(text, open, quotes);
  if (!quoted) throw badQuery('this quote is never closed', open);
  return quoted;
}

export const quote = (value: string): string => `"${value.replace(/\\+(?="|$)/g, '$&$&').replaceAll('"', '\\"')}"`;

/** Part of a value may be quoted, as in `tag:tape:label="reel 2"`. */
function readValue(text: string, start: number) {
  if (isQuote(text[start])) return { ...readQuoted(text, start), quoted: true };
  const bare = matchAt(bareValue, text, start)?.[0] ?? '';
  const end = start + bare.length;
  if (!isQuote(text[end])) return { value: bare, end, quoted: false };
  const rest = readQuoted(text, end);
  return { value: bare + rest.value, end: rest.end, quoted: false };
}

function readTerm(text: string, at: number): { term: Words | Filter; end: number } {
  if (isQuote(text[at])) {
    const { value, end } = readQuoted(text, at);
    return { term: { type: 'words', text: value, quoted: true }, end };
  }
  const filter = matchAt(filterStart, text, at);
  if (!filter) {
    const word = matchAt(bareWord, text, at)?.[0] ?? '';
    return { term: { type: 'words', text: word, quoted: false }, end: at + word.length };
  }
  const [start, spelt = '', op = ':'] = filter;
  const open = spelt.indexOf('"');
  const key = open < 0 ? spelt : spelt.slice(0, open) + readQuoted(spelt, open).value;
  const { value, quoted, end } = readValue(text, at + start.length);
  if (value === '' && !quoted) {
    throw badQuery(
      `“${start.trim()}” needs a value straight after it. To look for these words, put them in quotes`,
      at,
    );
  }
  return { term: { type: 'filter', key, op: op as Operator, value, quoted, at }, end };
}

export function tokenise(text: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    const char = text.charAt(at);
    // A dash that stands alone, as in "Anna - wedding", leaves nothing out.
    const loneDashes = matchAt(/-+(?=[\s)]|$)/y, text, at)?.[0];
    const joiner = matchAt(/(OR|AND)(?=[\s()"“„«]|$)/y, text, at)?.[0];
    if (/\s/.test(char) || loneDashes) at += loneDashes?.length ?? 1;
    else if (char === '(' || char === ')' || char === '-') tokens.push({ type: char, at, end: ++at });
    else if (joiner === 'OR' || joiner === 'AND') {
      tokens.push({ type: joiner, at, end: at + joiner.length });
      at += joiner.length;
    } else {
      const { term, end } = readTerm(text, at);
      tokens.push({ type: 'term', at, end, term });
      at = end;
    }
  }
  return tokens;
}
