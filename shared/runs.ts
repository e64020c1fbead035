// Capture programs split a tape at every shot or size limit, and number or date the files.
import { alphabetically } from './order.ts';
import { stemOf } from './paths/index.ts';
import { foldName } from './term-path.ts';
import { count } from './words.ts';

/** As many as a tape can be made of. */
export const mostParts = 5_000;

/** Some camcorders count in hexadecimal. */
const plainStem = (name: string) =>
  foldName(stemOf(name)).replace(/^(mov)([\da-f]{3})$/, (_, word: string, hex: string) => word + parseInt(hex, 16));

/** `clip2` before `clip10`, and `tape` before `tape 1`. */
export const naturally = (a: string, b: string) => alphabetically(plainStem(a), plainStem(b)) || alphabetically(a, b);

const numbersIn = (name: string) => plainStem(name).match(/\d+/g) ?? [];
const patternOf = (name: string) => plainStem(name).replaceAll(/\d+/g, '#');
const endingOf = (name: string) => name.slice(stemOf(name).length).toLowerCase();

/** A date, or one with a time of day. The numbers in such names count nothing. */
const timed = /\d{6}[\s_t-]*\d\d|\d\d[\s_.;:-]\d\d[\s_.;:-]\d\d[\s_.;:t-]+\d\d|(19|20)\d\d[_.-]\d\d[_.-]\d\d$/;

/** Phones and still cameras number clips that have nothing to do with each other. */
const ofCamera = /^(img|mvi|vid|video|pxl|dsc[fn_]?|dji|mah|p|pict|cimg|sam|wp|trim|gopr)[_-]?\d{4,}/;

/** Which of the numbers in these names counts the files: the only one that changes. */
function counterOf(names: string[]): number | null {
  const all = names.map(numbersIn);
  const changing = (all[0] ?? []).flatMap((first, at) => (all.some((numbers) => numbers[at] !== first) ? [at] : []));
  return changing.length === 1 ? (changing[0] ?? null) : null;
}

function isRun(names: string[]): boolean {
  const stems = names.map(plainStem);
  if (names.length < 2 || stems.some((stem) => ofCamera.test(stem))) return false;
  // "Christmas 1992" and "Christmas 1993" are two tapes.
  return (
    stems.every((stem) => timed.test(stem)) ||
    !names.every((name) => /^(19|20)\d\d$/.test(numbersIn(name).at(-1) ?? ''))
  );
}

/** The name without the number that counts the files, which is the last. Dated files have all their numbers taken out. */
function seriesOf(name: string): string {
  const stem = plainStem(name);
  return (timed.test(stem) ? patternOf(name) : stem.replace(/\d+(?=\D*$)/, '#')) + endingOf(name);
}

/** Some programs number only from the second file on. */
function unnumbered(name: string): string | null {
  const [, bare, number] = /^(.+?)[\s._(-]*(\d+)\)?$/.exec(plainStem(name)) ?? [];
  return bare && Number(number) <= 2 ? bare + endingOf(name) : null;
}

/** The runs among the videos of one folder, each in order. */
export function findRuns<File extends { name: string }>(files: File[]): File[][] {
  const series = Map.groupBy(
    files.toSorted((a, b) => naturally(a.name, b.name)),
    ({ name }) => seriesOf(name),
  );
  const runs = [...series.values()].filter((run) => isRun(run.map(({ name }) => name)));
  const inRuns = new Set(runs.flat());
  const alone = new Map(
    files.filter((file) => !inRuns.has(file)).map((file) => [plainStem(file.name) + endingOf(file.name), file]),
  );
  for (const run of series.values()) {
    const { name } = run[0] as File;
    const key = unnumbered(name) ?? '';
    const first = alone.get(key);
    if (!first || ofCamera.test(key) || (run.length === 1 && !alone.delete(plainStem(name) + endingOf(name)))) continue;
    if (run.length > 1 && !runs.includes(run)) continue;
    alone.delete(key);
    run.unshift(first);
    if (!runs.includes(run)) runs.push(run);
  }
  return runs.filter((run) => run.length <= mostParts);
}

/** Says where a number is missing from names that are in order. */
export function gapsIn(names: string[]): { before: number; note: string }[] {
  return names.flatMap((name, at) => {
    const earlier = names[at - 1];
    if (earlier === undefined || patternOf(earlier) !== patternOf(name) || timed.test(plainStem(name))) return [];
    const counter = counterOf([earlier, name]);
    if (counter === null) return [];
    const [from = 0, to = 0] = [earlier, name].map((each) => Number(numbersIn(each)[counter]));
    // A number as long as that is a date.
    if (to - from < 2 || to > 99_999) return [];
    const what = to - from === 2 ? `Number ${from + 1} is` : `${count(to - from - 1, 'number')} are`;
    return [{ before: at, note: `${what} missing between ${earlier} and ${name}.` }];
  });
}

export const formatChange = (name: string, was: string, is: string) =>
  `The format changes at ${name}, from ${was} to ${is}.`;

/** What the names share, without the numbers that tell them apart. Empty if that says nothing. */
export function titleOfRun(names: string[]): string {
  const [first = '', ...rest] = names.map(stemOf);
  const words = first.match(/\d+|\D/g) ?? [];
  const others = rest.map((stem) => stem.match(/\d+|\D/g) ?? []);
  const differs = words.findIndex((word, at) => others.some((other) => other[at] !== word));
  const shared = (differs < 0 ? words : words.slice(0, differs)).join('');
  const title = (timed.test(first.toLowerCase()) ? shared.replace(/[\d\s_.;:-]*$/, '') : shared)
    .replaceAll(/[_\s]+/g, ' ')
    .replace(/[\s.,;'(#-]*(\b(part|pt|clip|scene|file)\b)?[\s.,;'(#-]*$/i, '');
  return /^(|dvgrab|capture|mov|m2u|untitled)$/i.test(title) ? '' : title;
}
