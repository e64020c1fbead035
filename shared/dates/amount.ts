// By how much dates move, as people type it.
import { Refusal } from '../refusal.ts';
import { count } from '../words.ts';
import { firstYear, lastYear } from './edtf.ts';

/** Months differ in length, so they are counted apart, and applied first. */
export interface Amount {
  months: number;
  seconds: number;
}

export const secondsIn = { minute: 60, hour: 3_600, day: 86_400 };
const longestAmount = 200;

/** Largest first. */
const units = [
  { name: 'decade', spelt: /^decades?$/, of: 'months', size: 120 },
  { name: 'year', spelt: /^(y|yrs?|years?)$/, of: 'months', size: 12 },
  { name: 'month', spelt: /^(mos?|mons?|mths?|months?)$/, of: 'months', size: 1 },
  { name: 'week', spelt: /^(w|wks?|weeks?)$/, of: 'seconds', size: 7 * secondsIn.day },
  { name: 'day', spelt: /^(d|days?)$/, of: 'seconds', size: secondsIn.day },
  { name: 'hour', spelt: /^(h|hrs?|hours?)$/, of: 'seconds', size: secondsIn.hour },
  { name: 'minute', spelt: /^(mins?|minutes?)$/, of: 'seconds', size: secondsIn.minute },
  { name: 'second', spelt: /^(s|secs?|seconds?)$/, of: 'seconds', size: 1 },
] as const;

const numberWords = 'one two three four five six seven eight nine ten eleven twelve'.split(' ');
const signs = new Map([
  ...'+ plus add forward forwards later'.split(' ').map((word) => [word, 1] as const),
  ...'- minus less subtract back backward backwards earlier'.split(' ').map((word) => [word, -1] as const),
]);
const examples = 'Try +1 year 2 months, -3h, or back 2 days.';
const unreadable = (why: string) => new Refusal('bad-value', why);

const tidy = (typed: string) =>
  typed
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\p{Cf}/gu, '')
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/\.$/, '');

/** Rarer ways to write an amount, each turned into numbers with units. */
const respell = (text: string) =>
  text
    .replace(
      /^([+-]?)p((?:[\d.]+[ymwd])*)(?:t((?:[\d.]+[hms])+))?$/,
      (_, sign: string, days: string, time: string = '') => sign + days.replace('m', 'mo') + time.replace('m', 'min'),
    )
    .replace(
      /(?<![\d:.,])(\d+):([0-5]\d)(?::([0-5]\d))?(?![\d:])(?: ?(?:h|hrs?|hours?)\b)?/g,
      (_, hours: string, minutes: string, seconds: string = '0') => `${hours}h ${minutes}min ${seconds}s`,
    )
    .replace(/(?<=\d ?h ?)[0-5]\d(?=$| (?:later|earlier|back|forward))/, '$&min')
    .replace(/\bhalf an?\b/g, '0.5')
    .replace(/\ban? (?=[a-z])/g, '1 ')
    .replace(/\b[a-z]+\b/g, (word) => (numberWords.includes(word) ? String(numberWords.indexOf(word) + 1) : word))
    .replace(/\b(and|by)\b/g, ' ');

function readNumber(word: string): number {
  if (/^[1-9]\d{0,2}(,\d{3})+$/.test(word)) return Number(word.replaceAll(',', ''));
  if (/^[1-9]\d{0,2}\.\d{3}$/.test(word)) throw unreadable(`${word} may mean thousands. Leave out the point if so.`);
  const number = Number(word.replace(',', '.'));
  if (Number.isNaN(number)) throw unreadable(`${word} is not a number.`);
  return number;
}

const unitSpelt = (word = '') => units.find(({ spelt }) => spelt.test(word));

/** Units are written largest first, so those beside a bare `m` tell months from minutes. */
function meaningOfM(before?: string, after?: string): string {
  const [larger, smaller] = [unitSpelt(before), unitSpelt(after)];
  if (larger?.of === 'seconds') return 'minute';
  if (smaller?.of === 'seconds' && smaller.name !== 'second') return 'month';
  if (larger?.name === 'year' && !smaller) return 'month';
  if (larger?.name === 'month' || (!larger && smaller?.name === 'second')) return 'minute';
  throw unreadable('“m” may be months or minutes. Write mo or min.');
}

/** A sign holds for all that follows it, up to the next. One at the end, as in `2 days earlier`, holds for all. */
function addClause(amount: Amount, clause: string) {
  const words: string[] = clause.match(/\.?\d+(?:[.,]\d+)*|[a-z]+|[^\s,]/g) ?? [];
  const closing = /^(later|earlier|back|forward)/.test(words.at(-1) ?? '') ? signs.get(words.pop() ?? '') : undefined;
  const said = words.flatMap((word) => signs.get(word) ?? []);
  if (closing && said.some((each) => each !== closing)) throw unreadable('It says both earlier and later.');
  if (words.length === 0) throw unreadable(examples);
  let sign = closing ?? 1;
  for (let at = 0; at < words.length; at += 2) {
    const own = signs.get(words[at] ?? '');
    if (own) [sign, at] = [own, at + 1];
    const [number = '', word] = [words[at], words[at + 1]];
    if (!/\d/.test(number)) throw unreadable(examples);
    const unit = unitSpelt(word === 'm' ? meaningOfM(words[at - 1], words[at + 3]) : word);
    if (!unit) throw unreadable(`${number} needs a unit: years, months, weeks, days, hours, minutes or seconds.`);
    const size = readNumber(number) * unit.size;
    if (Math.abs(size - Math.round(size)) > 1e-6) throw unreadable(`It must come to whole ${unit.of}.`);
    amount[unit.of] += sign * Math.round(size);
  }
}

export function readAmount(typed: string): Amount {
  if (typed.length > longestAmount) throw unreadable(`That is too long for an amount of time. ${examples}`);
  const amount = { months: 0, seconds: 0 };
  try {
    for (const clause of respell(tidy(typed)).split(/\bthen\b/)) addClause(amount, clause);
    const years = Math.max(Math.abs(amount.months) / 12, Math.abs(amount.seconds) / secondsIn.day / 366);
    if (years > lastYear - firstYear + 1) throw unreadable('No date can move that far.');
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw unreadable(`“${typed.trim()}” cannot be read as an amount of time. ${error.message}`);
  }
  return amount;
}

/** "1 year 2 months later". `readAmount` reads it back. */
export function describeAmount(amount: Amount): string {
  function spell(of: keyof Amount) {
    let rest = Math.abs(amount[of]);
    return units.flatMap((unit) => {
      if (unit.of !== of || unit.name === 'decade' || unit.name === 'week' || rest < unit.size) return [];
      const whole = Math.floor(rest / unit.size);
      rest %= unit.size;
      return count(whole, unit.name);
    });
  }
  const way = (size: number) => (size < 0 ? 'earlier' : 'later');
  const { months, seconds } = amount;
  const turn = months * seconds < 0 ? [`${way(months)}, then`] : [];
  const parts = [...spell('months'), ...turn, ...spell('seconds')];
  return `${parts.join(' ') || '0 seconds'} ${way(seconds || months)}`;
}
