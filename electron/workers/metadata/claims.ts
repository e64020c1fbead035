import type { DateSource } from '#shared/item';
import type { Said } from '../tasks.ts';
import { hasTime, toSeconds, yearOf, type WallClock } from './dates.ts';
import { firstDigitisingYear } from './digitised.ts';
import type { Stated } from './stated-dates.ts';
import type { Tags, Witness } from './tags.ts';

export type Why = NonNullable<Said['offered']>['why'];

/** A date that something gives, and why it is not to be taken, if so. */
export interface Claim extends WallClock {
  source: DateSource;
  why: Why | null;
  offsetIsGuess?: boolean;
}

export interface Subject {
  kind: 'photo' | 'video';
  /** Without its extension. */
  name: string;
  /** Sidecars, then the file, then its other companions. */
  witnesses: Witness[];
  file: Tags;
}

export const isNear = (a: string, b: string, hours: number): boolean =>
  a.length >= 10 && b.length >= 10 && Math.abs(toSeconds(a) - toSeconds(b)) <= hours * 3600;

/** No scanner or capture program writes a year alone, a date from before its time, or the stroke of noon. */
export const looksTyped = (date: string): boolean =>
  date.length < 10 || yearOf(date) < firstDigitisingYear || date.endsWith('T12:00:00');

/** Of two ways to write one date, the fuller; but `1987` beats the 1 January that EXIF forces on it. */
function fullest(first: Stated, others: Stated[]): Stated {
  const padded = (short: string, long: string) => short + '-01-01T00:00:00'.slice(short.length - 4) === long;
  const shorter = others.find(({ date }) => date.length < 10 && padded(date, first.date));
  const longer = others.find(({ date }) => date.startsWith(first.date) && hasTime(date) && !padded(first.date, date));
  return shorter ?? (hasTime(first.date) ? first : (longer ?? first));
}

export function claimsOf(
  witnesses: Witness[],
  datesIn: (tags: Tags) => Stated[],
  doubt: (stated: Stated, witness: Witness) => Why | null,
): Claim[] {
  return witnesses.flatMap((witness) =>
    datesIn(witness.tags).map((each, index, all): Claim => {
      const best = fullest(each, all.slice(index + 1));
      const source = witness.role === 'file' && best.byCamera ? 'camera' : witness.role;
      return { ...best, source, why: doubt(best, witness) };
    }),
  );
}
