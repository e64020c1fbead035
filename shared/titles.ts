// New titles for many items: from a pattern, or by replacing text.
import { datePart, formatDate, withoutTime } from './dates/index.ts';
import { limits } from './item.ts';
import { Refusal } from './refusal.ts';

export const titleTokens = ['n', 'title', 'date', 'year', 'month', 'day', 'folder', 'name'] as const;
export type TitleToken = (typeof titleTokens)[number];

/** What the tokens are filled from. What an item lacks is empty. */
export interface Titled {
  n: string;
  title: string;
  date: string | null;
  folder: string;
  name: string;
}

type Part = { text: string } | { token: TitleToken };

const refuse = (why: string) => new Refusal('usage', `That pattern cannot be used. ${why}`);
const oneLine = (text: string) => text.replaceAll(/\s*[\r\n]\s*/g, ' ');

function parsePattern(pattern: string): Part[] {
  const parts: Part[] = [];
  for (const [piece, word] of oneLine(pattern).matchAll(/\{\{|\}\}|\{([^{}]*)\}|[{}]|[^{}]+/g)) {
    if (piece === '{' || piece === '}') throw refuse(`One ${piece} has no partner. Type it twice to keep it.`);
    const token = titleTokens.find((each) => each === word?.trim().toLowerCase());
    if (word !== undefined && !token) {
      throw refuse(`${piece} means nothing. There are ${titleTokens.map((each) => `{${each}}`).join(', ')}.`);
    }
    parts.push(token ? { token } : { text: piece.replace(/^([{}])\1$/, '$1') });
  }
  return parts;
}

function valueOf(token: TitleToken, item: Titled): string {
  if (token === 'date') return item.date ? formatDate(withoutTime(item.date)) : '';
  if (token === 'year' || token === 'month' || token === 'day') return item.date ? datePart(item.date, token) : '';
  return oneLine(item[token]);
}

const joint = String.raw`[\s\p{Pd}_.,:;/|·]`;
const [jointAtStart, jointAtEnd] = [new RegExp(`^${joint}+`, 'u'), new RegExp(`${joint}{1,5}$`, 'u')];

/** An empty token takes with it its brackets, and the punctuation of the pattern that joins it on. */
export function titleMaker(pattern: string): { uses: Set<TitleToken>; titleOf: (item: Titled) => string } {
  const parts = parsePattern(pattern);
  function titleOf(item: Titled) {
    const values = parts.map((part) => ('token' in part ? valueOf(part.token, item) : part.text));
    const typed = (at: number) => (parts[at] && 'text' in parts[at] ? (values[at] ?? '') : '');
    const trim = (at: number, what: RegExp) => typed(at) && (values[at] = typed(at).replace(what, ''));
    parts.forEach((part, at) => {
      if ('text' in part || values[at] !== '') return;
      if (/[([]$/.test(typed(at - 1)) && /^[)\]]/.test(typed(at + 1))) {
        trim(at - 1, /.$/);
        trim(at + 1, /^./);
      }
      if (typed(at - 1) && jointAtEnd.test(typed(at - 1))) trim(at - 1, jointAtEnd);
      else if (values.slice(0, at).every((value) => value === '')) trim(at + 1, jointAtStart);
    });
    return values.join('').trim();
  }
  return { uses: new Set(parts.flatMap((part) => ('token' in part ? part.token : []))), titleOf };
}

/** Neither text has any syntax. An accent matches however it is encoded. Null where the title would grow too long. */
export function replacer(find: string, replacement: string, matchCase: boolean): (title: string) => string | null {
  const sought = new RegExp(find.normalize().replaceAll(/[\\^$.*+?()[\]{}|/]/g, '\\$&'), matchCase ? 'u' : 'iu');
  const put = oneLine(replacement);
  return (title) => {
    const rest = title.normalize().split(sought);
    if (rest.length === 1) return title;
    return (rest.length - 1) * put.length > limits.title ? null : rest.join(put).trim();
  };
}
