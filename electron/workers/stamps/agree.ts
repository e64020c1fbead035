// Decides which of the dates that were read are sure enough to offer. A wrong date is worse than none.
import { type DateStamp, type StampDay, keyOf } from '#shared/stamps';
import { type Stretch, inMilliseconds } from '#shared/tape';
import type { Dimensions } from '../view.ts';
import type { Sighting } from './watcher.ts';

interface Candidate extends Stretch {
  day: StampDay;
  /** The looks at it, and how many of them read this day first. */
  looks: Sighting[];
  agreeing: number;
  /** Its share of all the dates that the looks allow, and its mean chance in those that agree. */
  share: number;
  chance: number;
}

const chanceIn = ({ guesses }: Sighting, key: string) => guesses.find((each) => keyOf(each) === key)?.chance ?? 0;
const leader = ({ guesses }: Sighting) => keyOf(guesses[0]!);
const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);

function candidateOf(looks: Sighting[]): Candidate {
  const days = new Map(looks.map(({ guesses }) => [keyOf(guesses[0]!), guesses[0]!]));
  const total = (key: string) => sum(looks.map((look) => chanceIn(look, key)));
  const [key, { dayFirst, monthFirst }] = [...days].sort(([a], [b]) => total(b) - total(a))[0]!;
  const agreeing = looks.filter((look) => leader(look) === key);
  return {
    start: agreeing[0]!.start,
    end: agreeing.at(-1)!.end,
    day: { dayFirst, monthFirst },
    looks,
    agreeing: agreeing.length,
    share: total(key) / sum(looks.flatMap(({ guesses }) => guesses.map(({ chance }) => chance))),
    chance: sum(agreeing.map((look) => chanceIn(look, key))) / agreeing.length,
  };
}

/** A shot's looks, parted where the date plainly changes for good: at midnight, or at a cut that was not found. */
function byDay(looks: Sighting[]): Sighting[][] {
  const clear = looks.filter(({ guesses }) => guesses[0]!.chance > 0.9);
  const steady = clear.filter((look, n) =>
    [1, 2].every((on) => clear[n + on] && leader(clear[n + on]!) === leader(look)),
  );
  const change = steady.find((look) => leader(look) !== leader(steady[0]!));
  // A date that comes back was only misread meanwhile.
  if (!change || steady.some((look) => look.start > change.start && leader(look) === leader(steady[0]!)))
    return [looks];
  const lastOld = looks.findLastIndex((look) => look.start < change.start && leader(look) === leader(steady[0]!));
  const at = looks.findIndex((look, n) => n > lastOld && leader(look) === leader(change));
  return [looks.slice(0, at), ...byDay(looks.slice(at))];
}

const isSure = ({ agreeing, share, chance }: Candidate) => agreeing >= 2 && share >= 0.9 && chance >= 0.6;
const isBeyondDoubt = ({ agreeing, share, chance }: Candidate) => agreeing >= 2 && share >= 0.99 && chance >= 0.9;
const isLikely = ({ share, chance }: Candidate) => share >= 0.6 && chance >= 0.2;

const year = 366 * 86_400_000;

/** Whether, in one order of day and month, the days run forward with no more than `most` between each two. */
function runsForward(days: StampDay[], most: number) {
  return (['dayFirst', 'monthFirst'] as const).some((order) => {
    const times = days.map((day) => Date.parse(day[order] ?? ''));
    return times.every((time, n) => n === 0 || (time >= times[n - 1]! && time - times[n - 1]! <= most));
  });
}

/** In the midst of one day, a date that differs from it by one figure is a misreading, however sure. */
function isSlip({ day }: Candidate, before?: Candidate, after?: Candidate) {
  if (!before || !after || keyOf(before.day) !== keyOf(after.day)) return false;
  return (['dayFirst', 'monthFirst'] as const).some((order) => {
    const [one, other] = [day[order], before.day[order]];
    return one && other && one.split('').filter((figure, n) => figure !== other[n]).length === 1;
  });
}

/** The candidates that pass a test against the witnesses on each side of them. */
const judged = (candidates: Candidate[], witnesses: Candidate[], passes: typeof isSlip) =>
  candidates.filter((candidate) =>
    passes(
      candidate,
      witnesses.findLast(({ start }) => start < candidate.start),
      witnesses.find(({ start }) => start > candidate.start),
    ),
  );

/** A tape's dates mostly go forward, so one that is out of step has to be read beyond doubt. */
function isTrusted(candidate: Candidate, before?: Candidate, after?: Candidate) {
  const isSameDay = (other?: Candidate) => other !== undefined && keyOf(other.day) === keyOf(candidate.day);
  if (isSameDay(before) || isSameDay(after)) return isLikely(candidate);
  const days = [before, candidate, after].flatMap((each) => each?.day ?? []);
  if (!runsForward(days, before && after ? Infinity : 2 * year)) return isBeyondDoubt(candidate);
  const isBoxedIn = before && after && runsForward(days, year);
  return (
    isSure(candidate) || Boolean(isBoxedIn && candidate.agreeing >= 2 && candidate.share >= 0.8 && isLikely(candidate))
  );
}

function stampOf({ start, end, day, looks }: Candidate, { width, height }: Dimensions): DateStamp {
  const clearest = looks.toSorted((a, b) => chanceIn(b, keyOf(day)) - chanceIn(a, keyOf(day)))[0]!;
  const { left, top, right, bottom } = clearest.box;
  const share = (pixels: number, side: number) => Math.round((pixels / side) * 1000) / 1000;
  return {
    ...day,
    start: inMilliseconds(start),
    end: inMilliseconds(end),
    at: inMilliseconds((clearest.start + clearest.end) / 2),
    box: {
      left: share(left, width),
      top: share(top, height),
      width: share(right - left, width),
      height: share(bottom - top, height),
    },
  };
}

/** The stamps of a tape, in order. `size` is that of the frames in which they were seen. */
export function agreedStamps(sightings: Sighting[], shots: Stretch[], size: Dimensions): DateStamp[] {
  const candidates = shots.flatMap(({ start, end }) => {
    // A look across a cut may have blended two dates into a third.
    const looks = sightings.filter((look) => look.start >= start && look.end < end);
    return looks.length > 0 ? byDay(looks).map(candidateOf) : [];
  });
  const isWitness = (each: Candidate) => each.agreeing >= 2 && isLikely(each);
  const left = judged(candidates, candidates.filter(isWitness), (...three) => !isSlip(...three));
  return judged(left, left.filter(isWitness), isTrusted).map((candidate) => stampOf(candidate, size));
}
