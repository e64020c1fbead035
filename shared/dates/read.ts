import { Refusal } from '../refusal.ts';
import { type When, isRange, writeEdtf } from './edtf.ts';
import { readPoint } from './read-point.ts';
import { readRange } from './read-range.ts';
import { takeClock } from './read-time.ts';

export type DateReading =
  | { kind: 'empty' }
  | { kind: 'date'; date: string; offset: string | null }
  /** Each choice is EDTF, which reads back as itself. */
  | { kind: 'ambiguous'; choices: string[] }
  | { kind: 'unreadable'; message: string };

const longest = 200;
const examples = 'Try 1987, June 1987, summer 92, about 1975, 1980s or 14 July 1992.';
const undated = /^(|none|unknown|undated|no date|n\.? ?d\.?)$/;

/** Lower case without accents, and one spelling for each kind of space, dash and apostrophe. */
const tidy = (text: string) =>
  text
    .replace(/[‘’`´ʼ]/g, "'")
    .normalize('NFKD')
    .replace(/[\p{M}\p{Cf}]/gu, '')
    .toLowerCase()
    .replace(/[\p{Pd}−]+/gu, '-')
    .replace(/[\s"“”()[\]年月日]+/g, ' ')
    .trim()
    .replace(/(?<=\w)'(?!\d)/g, '')
    .replace(/(?<=\d)(st|nd|rd|th|er|o)\b/g, '');

/** Rarer ways to write a date, each turned into a common one. */
const respell = (text: string) =>
  text
    .replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')
    .replace(/(-xx)+(?=[~?%]?(\/|$))/g, '')
    .replace(/^(\d{3})\?$/, '$1x')
    .replace(/\b(winter(?: of)? )(\d\d|\d{4}) ?[-/] ?(\d\d|\d{4})$/, (whole, winter: string, first: string, next) =>
      (Number(next) - Number(first) + 10_000) % 100 === 1 ? winter + first : whole,
    );

function readWhens(text: string, thisYear: number): When[] {
  // `June 14-16` is some days with no year, not a day in 2016.
  if (/^[a-z]+\.? \d\d? ?- ?([0-2]?\d|3[01])$/.test(text)) return [];
  const point = readPoint(text, thisYear);
  // To `readPoint` the marks of a range, as in `1987/..`, are mere punctuation.
  const isMarked = /^\/|\.\.|\/$/.test(text);
  return (point.length > 0 && !isMarked ? point : readRange(text, thisYear)).map(({ when }) => when);
}

/** With a hyphen `2001-05` is EDTF for May. With a longer dash or with spaces it may as well be 2001 to 2005. */
function shortRange(typed: string, thisYear: number): When[] {
  const [, century, first = '', last = ''] = /^(\d\d)(\d\d)(?:\s*[–—]\s*|\s+-\s+)(\d\d)$/.exec(typed.trim()) ?? [];
  return last > first ? readWhens(`${century}${first} to ${century}${last}`, thisYear) : [];
}

/** A time may be a guess, as when dates were spread across a day, but then it has no offset. */
function atTime(when: When, time: string | undefined, offset: string | null): When {
  if (!time) return when;
  if (!isRange(when) && when.day && !(when.qualifier && offset)) return { ...when, time };
  throw new Refusal('bad-date', 'A time needs one exact day, as in 14 July 1992 18:30.');
}

function read(typed: string, thisYear: number): DateReading {
  // Cameras and scanners write zeros for what they do not know.
  const text = tidy(typed).replace(/^(\d{4}(?::(?!00)\d\d)?)(?::00)+(?: 00:00:00)?$/, '$1');
  if (undated.test(text)) return { kind: 'empty' };
  const { rest, time, offset } = takeClock(text);
  const whens = [...readWhens(respell(rest), thisYear), ...shortRange(typed, thisYear)];
  const choices = [...new Set(whens.map((when) => writeEdtf(atTime(when, time, offset))))];
  const [date] = choices;
  if (!date) throw new Refusal('bad-date', /\d{4}/.test(rest) ? examples : `It needs a year. ${examples}`);
  if (choices.length === 1) return { kind: 'date', date, offset };
  return { kind: 'ambiguous', choices: choices.map((choice) => choice + (offset ?? '')) };
}

/** Reads EDTF, and dates as people type them. `today` only settles the century of a year with two digits. */
export function readDate(text: string, today: Date = new Date()): DateReading {
  if (text.length > longest) return { kind: 'unreadable', message: `That is too long for a date. ${examples}` };
  try {
    return read(text, today.getUTCFullYear());
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { kind: 'unreadable', message: `“${text.trim()}” cannot be read as a date. ${error.message}` };
  }
}
