import { foldName } from '../term-path.ts';
import { type Filter, type Token, quote, tokenise } from './tokens.ts';

/** One of the things that a query asks all at once. It has `filters` if it is only a choice among filters of one key. */
interface Clause {
  text: string;
  filters?: { filter: Filter; text: string }[];
}

const keyOf = ({ key }: Filter) => key.toLowerCase();
const sameFilter = (a: Filter, b: Filter) =>
  keyOf(a) === keyOf(b) && a.op === b.op && foldName(a.value) === foldName(b.value);

function clauseOf(text: string, tokens: Token[]): Clause {
  const whole = { text: text.slice(tokens[0]?.at, tokens.at(-1)?.end) };
  const inner = tokens[0]?.type === '(' ? tokens.slice(1, -1) : tokens;
  const filters = inner.flatMap((token) =>
    token.type === 'term' && token.term.type === 'filter'
      ? { filter: token.term, text: text.slice(token.at, token.end) }
      : [],
  );
  const isChoice =
    inner.length === 2 * filters.length - 1 &&
    inner.every(({ type }, at) => type === (at % 2 ? 'OR' : 'term')) &&
    new Set(filters.map(({ filter }) => keyOf(filter))).size === 1;
  return isChoice ? { ...whole, filters } : whole;
}

function clausesOf(text: string): Clause[] {
  const tokens = tokenise(text);
  const runs: Token[][] = [];
  let run: Token[] = [];
  let depth = 0;
  for (const token of tokens) {
    if (depth === 0 && token.type === 'OR') return clausesOf(`(${text})`);
    if (depth === 0 && token.type === 'AND') continue;
    depth += token.type === '(' ? 1 : token.type === ')' ? -1 : 0;
    run.push(token);
    if (depth > 0 || token.type === '-') continue;
    runs.push(run);
    run = [];
  }
  return runs.map((each) => clauseOf(text, each));
}

function filterIn(text: string): Filter {
  const filter = clausesOf(text)[0]?.filters?.[0]?.filter;
  if (!filter) throw new Error(`${text} is not a filter.`);
  return filter;
}

const written = (clauses: Clause[]) => clauses.map(({ text }) => text).join(' ');
const isAbout = (key: string) => (clause: Clause) => clause.filters?.some(({ filter }) => keyOf(filter) === key);

// These take a query that parses.

/** Tells whether the query has this filter, alone or in a choice. */
export function filtersIn(query: string): (text: string) => boolean {
  const held = clausesOf(query).flatMap(({ filters = [] }) => filters);
  return (text) => held.some(({ filter }) => sameFilter(filter, filterIn(text)));
}

/** Takes the filter out, or puts it in. Filters of one key become a choice, and the rest stays as it was typed. */
export function toggleFilter(query: string, text: string): string {
  const filter = filterIn(text);
  const clauses = clausesOf(query);
  const holder = clauses.findIndex(({ filters }) => filters?.some((each) => sameFilter(each.filter, filter)));
  const at = holder >= 0 ? holder : clauses.findIndex(isAbout(keyOf(filter)));
  if (at < 0) return written([...clauses, { text }]);
  const others = (clauses[at]?.filters ?? [])
    .filter((each) => !sameFilter(each.filter, filter))
    .map((each) => each.text);
  const choice = holder >= 0 ? others : [...others, text];
  const clause = choice.length > 1 ? [`(${choice.join(' OR ')})`] : choice;
  return written(clauses.toSpliced(at, 1, ...clause.map((each) => ({ text: each }))));
}

/** Without the choice that `toggleFilter` would widen, so that each of a key's options can be counted. */
export function withoutChoice(query: string, key: string): string {
  const clauses = clausesOf(query);
  const at = clauses.findIndex(isAbout(key.toLowerCase()));
  return written(clauses.filter((_, index) => index !== at));
}

/** `field.KEY` or `file.LABEL` as a query spells it. */
export const keyText = (group: 'field' | 'file', name: string) =>
  `${group}.${/^[\p{L}\p{N}_.-]+$/u.test(name) ? name : quote(name)}`;

/** With quotes only where they are needed. */
export const valueText = (value: string) =>
  /^[\p{L}\p{N}][\p{L}\p{N}_/.-]*$/u.test(value) && !/^(any|none)$|\.\./i.test(value) ? value : quote(value);

/** The part that is being typed at the end of `text`, which need not parse. */
export function typedPart(text: string): { from: number; key: string | null; value: string } {
  let from = 0;
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    const char = text.charAt(at);
    if (/["“”„«»]/.test(char) && text[at - 1] !== '\\') quoted = !quoted;
    else if (!quoted && (/[\s()]/.test(char) || (char === '-' && at === from))) from = at + 1;
  }
  const [, key = null, value = ''] = /^(?:([^:="]+)[:=])?["“„«]?(.*)$/s.exec(text.slice(from)) ?? [];
  return { from, key, value };
}

/** One query for what both find. */
export const bothQueries = (first: string, second: string) => written([first, second].flatMap(clausesOf));
