import { limits } from '../item.ts';
import { Refusal } from '../refusal.ts';
import { formatNumber } from '../words.ts';
import { type Filter, type Token, type Words, badQuery, quote, tokenise } from './tokens.ts';

export type { Filter } from './tokens.ts';

export type Query =
  { type: 'all' } | { type: 'and' | 'or'; parts: Query[] } | { type: 'not'; part: Query } | Words | Filter;

/** The tokens still to read, last first. */
type Rest = Token[];

const take = (rest: Rest, type: Token['type']) => (rest.at(-1)?.type === type ? rest.pop() : undefined);
const joined = (type: 'and' | 'or', parts: Query[]): Query => (parts.length === 1 && parts[0]) || { type, parts };
const startsPart = (token: Token | undefined) => token?.type === 'term' || token?.type === '(' || token?.type === '-';

/** `after` is the token that asks for this part, and takes the blame if there is none. */
function parsePart(rest: Rest, depth: number, after: Token): Query {
  const token = rest.pop();
  if (token?.type === 'term') return token.term;
  if (token?.type === 'OR' || token?.type === 'AND')
    throw badQuery(`${token.type} needs something before it`, token.at);
  if (token === after && token.type === ')') throw badQuery('this bracket was never opened', token.at);
  if (!token || token.type === ')') throw badQuery(`“${after.type}” needs something after it`, after.at);
  if (depth >= limits.queryDepth) throw badQuery(`it is nested more than ${limits.queryDepth} deep`, token.at);
  if (token.type === '-') return { type: 'not', part: parsePart(rest, depth + 1, token) };
  const inner = parseAny(rest, depth + 1, token);
  if (!take(rest, ')')) throw badQuery('this bracket is never closed', token.at);
  return inner;
}

function parseAll(rest: Rest, depth: number, after: Token): Query {
  const parts = [parsePart(rest, depth, after)];
  for (;;) {
    const and = take(rest, 'AND');
    if (!and && !startsPart(rest.at(-1))) return joined('and', parts);
    parts.push(parsePart(rest, depth, and ?? after));
  }
}

function parseAny(rest: Rest, depth: number, after: Token): Query {
  const parts: Query[] = [];
  for (let token: Token | undefined = after; token; token = take(rest, 'OR')) parts.push(parseAll(rest, depth, token));
  return joined('or', parts);
}

/** `a b OR c` is `(a b) OR c`. Keys mean nothing here: the search gives them their meaning. */
export function parseQuery(text: string): Query {
  if (text.length > limits.query) {
    throw new Refusal('bad-query', `A search has ${formatNumber(limits.query)} characters at most.`);
  }
  const rest = tokenise(text).reverse();
  const first = rest.at(-1);
  if (text.trim() === '') return { type: 'all' };
  if (!first) throw badQuery('“-” needs something after it', text.indexOf('-'));
  const query = parseAny(rest, 0, first);
  const stray = rest.pop();
  if (stray) throw badQuery('this bracket was never opened', stray.at);
  return query;
}

/** A filter for exactly this value, whatever it holds. */
export const filterText = (key: string, value: string): string => `${key}:${quote(value)}`;
