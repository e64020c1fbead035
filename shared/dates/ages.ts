// How old somebody was at a date, and when somebody was of an age.
import { plain } from '../plain.ts';
import { levelsOf, showTermPath } from '../term-path.ts';
import { count } from '../words.ts';
import { type Point, type When, daysIn, isRange, lastYear, monthAt, parseEdtf, spanOf, writeEdtf } from './edtf.ts';
import { type DateReading, readDate } from './read.ts';

export interface Person {
  path: string;
  /** EDTF. */
  born: string | null;
}

const monthsOf = ({ year, month = 1 }: Point) => year * 12 + month - 1;
const pointAt = (months: number): Point => ({ year: Math.floor(months / 12), month: (months % 12) + 1 });
const endsOf = (when: When) => (isRange(when) ? [when.from, when.to] : [when, when]);
const isRough = (when: When) => endsOf(when).some((end) => end?.qualifier);

/** Whole months, by the calendar. */
function monthsBetween(from: number, to: number): number {
  const dayOf = (seconds: number) => new Date(seconds * 1_000).getUTCDate();
  return monthsOf(monthAt(to)) - monthsOf(monthAt(from)) - Number(dayOf(to) < dayOf(from));
}

/** "5", "4–6", "about 5", "7 months", "newborn" or "not yet born". Null where nothing can be said. */
export function ageAt(birth: string, date: string): string | null {
  const [born, when] = [parseEdtf(birth), parseEdtf(date)];
  const [b, d] = [spanOf(born), spanOf(when)];
  const [[bornFrom, bornTo], [from, to]] = [endsOf(born), endsOf(when)];
  let least = from && bornTo ? Math.max(0, monthsBetween(b.latest, d.earliest)) : 0;
  let most = to && bornFrom ? monthsBetween(b.earliest, d.latest) : Infinity;
  if (most < 0) return isRough(born) || isRough(when) ? null : 'not yet born';

  // From one birthday's month to another's is how a date that was given as an age is kept.
  const birthMonth = isRange(born) ? undefined : born.month;
  const [first, last] = [from, to].map((end) => (end?.month === birthMonth && end?.month && !end.day ? end.year : NaN));
  if (!isRange(born) && Number(last) > Number(first) && Number(first) >= born.year) {
    [least, most] = [(Number(first) - born.year) * 12, (Number(last) - born.year) * 12 - 1];
  }

  const about = isRough(born) || isRough(when) ? 'about ' : '';
  const [young, old] = [Math.floor(least / 12), Math.floor(most / 12)];
  if (most === Infinity) return young > 0 ? `${about}${young} or older` : null;
  if (most === 0) return 'newborn';
  if (most >= 24) return `${about}${young === old ? young : `${young}–${old}`}`;
  if (most - least >= 11 && young === old) return young === 0 ? 'under 1' : `${about}1`;
  return about + (least === most ? count(least, 'month') : `${least}–${most} months`);
}

export const ageIn = (ages: Record<string, string>, path: string) =>
  Object.hasOwn(ages, path) ? ages[path] : undefined;

/** "Anna (5)". */
export const withAge = (name: string, age: string | undefined) => (age ? `${name} (${age})` : name);

/** In months: from `least` up to, but not including, `below`. */
interface Age {
  least: number;
  below: number;
  rough: boolean;
  birthday: boolean;
}

const numberWords =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty'.split(
    ' ',
  );
const ordinalWords = 'zeroth first second third fourth fifth sixth seventh eighth ninth tenth'.split(' ');
const amount = `\\d{1,3}|${numberWords.join('|')}`;
const numberIn = (word: string) =>
  /^\d/.test(word) ? Number.parseInt(word, 10) : Math.max(numberWords.indexOf(word), ordinalWords.indexOf(word));

const monthsPer: Record<string, number | undefined> = { y: 12, m: 1, w: 7 / 30.44, d: 1 / 30.44 };

const ofAge = new RegExp(
  '^(?:when )?(?<name>.+?) (?<marker>(?:(?:was|is|at|the|aged?|of) )*)(?<rough>(?:about|around|roughly|circa|ca?\\.?) |~ ?)?' +
    `(?<from>${amount})(?<half>\\.5| ?1/2| and a half)?(?:(?: ?- ?| to | or )(?<to>${amount}))?` +
    '(?: ?(?<unit>y|yo|yrs?|years?|mos?|months?|weeks?|days?)(?: old)?)?$',
);
const atBirthday = new RegExp(
  `^(?<name>.+?)(?:'s?)? (?<nth>\\d{1,3}(?:st|nd|rd|th)|${ordinalWords.join('|')}) birthday$`,
);
const asBaby = /^(?<name>.+?) (?:as an? )?(?<stage>newborn|baby)$/;

/** Names and what is typed are compared in this form. */
const tidy = (text: string) =>
  plain(text.replace('½', ' 1/2'))
    .replace(/[‘’`´ʼ]/g, "'")
    .replace(/\p{Pd}/gu, '-')
    .replace(/[\s\p{Cf},:()"“”]+/gu, ' ')
    .replace(/ \/ /g, '/')
    .trim();

/** `sure` is false for a bare name and number, which may as well be something else. */
function readPhrase(typed: string): { name: string; age: Age; sure: boolean } | null {
  const text = typed.length > 200 ? '' : tidy(typed);
  const found = (atBirthday.exec(text) ?? asBaby.exec(text) ?? ofAge.exec(text))?.groups;
  const { name = '', nth, stage, marker, rough, from = '', half, to = from, unit } = found ?? {};
  if (!/\p{L}/u.test(name)) return null;
  const plainly = { rough: false, birthday: false };
  if (nth) {
    const least = numberIn(nth) * 12;
    return { name, age: { least, below: least, rough: false, birthday: true }, sure: true };
  }
  if (stage) return { name, age: { ...plainly, least: 0, below: stage === 'baby' ? 12 : 1 }, sure: true };
  const each = monthsPer[unit?.[0] ?? 'y'] ?? 12;
  const least = Math.floor((numberIn(from) + (half ? 0.5 : 0)) * each);
  const age = { ...plainly, least, below: Math.ceil((numberIn(to) + 1) * each), rough: Boolean(rough) };
  return { name, age, sure: Boolean(marker || unit) };
}

/** Whether it is worth asking who is in the library. */
export const mayBeAge = (typed: string): boolean => readPhrase(typed) !== null;

/** In whole months, so that a date in an export does not give a birthday away. */
function dateAtAge(birth: string, { least, below, rough, birthday }: Age): When | null {
  const born = parseEdtf(birth);
  const qualifier = rough || isRough(born) ? '~' : '';
  if (birthday && !isRange(born) && born.day) {
    const year = born.year + least / 12;
    // Somebody born on 29 February is a year older on 1 March.
    const day = born.day > daysIn(year, born.month ?? 1) ? { month: 3, day: 1 } : { month: born.month, day: born.day };
    return year > lastYear ? null : { year, ...day, qualifier };
  }
  const { earliest, latest } = spanOf(born);
  const [first, last] = [monthsOf(monthAt(earliest)) + least, monthsOf(monthAt(latest)) + below];
  const inYears = first % 12 === 0 && last % 12 === 11 && latest - earliest > 360 * 86_400;
  const end = (months: number): Point => ({ ...pointAt(months), ...(inYears && { month: undefined }), qualifier });
  const [bornFrom, bornTo] = endsOf(born);
  const [from, to] = [bornFrom && end(first), bornTo && end(last)];
  if (Math.max(from?.year ?? 0, to?.year ?? 0) > lastYear) return null;
  if (from && to && writeEdtf(from) === writeEdtf(to)) return from;
  return from ? { from, to: to ?? null } : to ? { from: null, to } : null;
}

/** By the whole path, or else the name, or else a word of it. */
function peopleCalled(name: string, people: readonly Person[]): Person[] {
  const named = people.map((person) => ({ person, levels: levelsOf(person.path).map(tidy) }));
  const tests = [
    (levels: string[]) => levels.join('/') === name,
    (levels: string[]) => levels.at(-1) === name,
    (levels: string[]) => ` ${levels.at(-1)} `.includes(` ${name} `),
  ];
  const found = tests.map((fits) => named.filter(({ levels }) => fits(levels))).find((some) => some.length > 0);
  return found?.map(({ person }) => person) ?? [];
}

/** Reads "Anna aged 5" and the like. Null for what is not meant as a person and an age. */
export function readAge(
  typed: string,
  people: readonly Person[],
): Extract<DateReading, { kind: 'date' | 'unreadable' }> | null {
  const phrase = readPhrase(typed);
  if (!phrase) return null;
  const { name, age, sure } = phrase;
  const refuse = (why: string) =>
    ({ kind: 'unreadable', message: `“${typed.trim()}” cannot be dated. ${why}` }) as const;
  const called = peopleCalled(name, people);
  const isDate = (text: string) => readDate(text).kind !== 'unreadable';
  // "June 14" lacks its year, whoever is called June.
  const dateLike = isDate(typed) || isDate(`${name} 1990`) || isDate(name);
  if (called.length === 0) return sure && !dateLike ? refuse('Nobody of that name is among the People.') : null;
  if (!sure && dateLike) return null;
  const [person, ...others] = called;
  if (!person || others.length > 0) {
    return refuse(
      `Say which is meant: ${called
        .slice(0, 5)
        .map(({ path }) => showTermPath(path))
        .join(', or ')}.`,
    );
  }
  if (!person.born) return refuse(`${showTermPath(person.path)} has no birth date yet.`);
  if (age.below <= age.least && !age.birthday) return refuse('The ages run backwards.');
  const when = age.least > 130 * 12 ? null : dateAtAge(person.born, age);
  return when ? { kind: 'date', date: writeEdtf(when), offset: null } : refuse('Nobody is that old.');
}

export const readDateOrAge = (typed: string, people: readonly Person[]): DateReading =>
  readAge(typed, people) ?? readDate(typed);
