import { z } from 'zod';
import { Refusal } from './refusal.ts';
import { formatTime } from './words.ts';

export const mostDelay = 1_800;
export const mostSyncPoints = 100;

export const delay = z.number().min(-mostDelay).max(mostDelay);

/** With the picture at `at`, the sound is played `delay` seconds later than it was captured. */
const syncPoint = z.strictObject({ at: z.number().nonnegative(), delay });
export type SyncPoint = z.infer<typeof syncPoint>;

/** The side that is heard from both speakers. */
export const channel = z.enum(['both', 'left', 'right']);
export type Channel = z.infer<typeof channel>;

/** It holds from `from` until the next one. */
export interface Gain {
  from: number;
  decibels: number;
}

/** How the user wants a video heard. */
export interface SoundMends {
  /** In order. */
  sync: SyncPoint[];
  channel: Channel;
  /** Null unless its loudness is levelled. They follow from its clips. */
  gains: Gain[] | null;
}

export const plainSound: SoundMends = { sync: [], channel: 'both', gains: null };

/** Names the mends within file names and addresses. Empty for none. */
export function soundKey({ sync, channel: side, gains }: SoundMends): string {
  if (sync.length === 0 && side === 'both' && !gains) return '';
  const numbers = [sync.map((point) => [point.at, point.delay]), gains?.map(({ from, decibels }) => [from, decibels])];
  let hash = 0xcbf29ce484222325n;
  for (const letter of side + JSON.stringify(numbers)) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(letter.charCodeAt(0))) * 0x100000001b3n);
  }
  return `s${hash.toString(36)}`;
}

/** Those that are heard from `start` up to `end`, of which the first holds from the very beginning. */
export const gainsWithin = (gains: Gain[], { start, end }: { start: number; end: number }): Gain[] =>
  gains
    // Cuts are stored to the millisecond, and frames fall between those.
    .filter(({ from }, i) => from < end - 0.002 && (gains[i + 1]?.from ?? Infinity) > start + 0.002)
    .map((gain, i) => (i === 0 ? { ...gain, from: 0 } : gain));

/** A side that is of no use, where the other is sound. */
export interface BadSide {
  side: 'left' | 'right';
  fault: 'dead' | 'hum';
}

export const otherSide = ({ side }: BadSide) => (side === 'left' ? 'right' : 'left');

export const describeBadSide = ({ side, fault }: BadSide) =>
  `The ${side} side of the sound ${fault === 'dead' ? 'is dead' : 'hums'}`;

export const describeSideMended = (bad: BadSide) =>
  `${describeBadSide(bad)}, so the ${otherSide(bad)} is now used for both.`;

export function describeDelay(seconds: number): string {
  const size = Math.round(Math.abs(seconds) * 1_000);
  if (size === 0) return 'as captured';
  return `${size < 1_000 ? `${size} ms` : `${size / 1_000} s`} ${seconds > 0 ? 'later' : 'earlier'}`;
}

/** A new point takes the place of any that is less than a second away. */
const nearest = 0.9995;

export const pointNear = (points: SyncPoint[], at: number) =>
  points
    .filter((point) => Math.abs(point.at - at) < nearest)
    .toSorted((a, b) => Math.abs(a.at - at) - Math.abs(b.at - at))[0];

/** Refuses a point that would have the sound run backwards. */
export function withPoint(points: SyncPoint[], point: SyncPoint): SyncPoint[] {
  const others = points.filter(({ at }) => Math.abs(at - point.at) >= nearest);
  if (others.length >= mostSyncPoints) throw new Refusal('usage', `A tape has ${mostSyncPoints} sync points at most.`);
  const clash = others.find((other) => (point.delay - other.delay) / (point.at - other.at) >= 1);
  if (clash) {
    throw new Refusal(
      'impossible',
      `With the sync point at ${formatTime(clash.at)}, the sound would have to run backwards. Remove or change that one first.`,
    );
  }
  return [...others, point].toSorted((a, b) => a.at - b.at);
}

/** From the moment `heard` of the captured sound on, it is played `delay` later, and `slope` more each second. */
export interface Leg {
  heard: number;
  delay: number;
  slope: number;
}

/** A wrong sample rate drifts by 9%. Anything faster is a jump, where the capture lost frames. */
export const steepestDrift = 0.1;
/** Two points that are close say little of what lies far from them. */
const reach = 10;

/**
 * How the captured sound is laid along the picture. The drift between two points is even. Beyond the outer two their
 * drift goes on, for `reach` times the distance between them.
 */
export function legsOf(points: SyncPoint[]): Leg[] {
  const knots = points.map((point) => ({ heard: point.at - point.delay, delay: point.delay, at: point.at }));
  const [first, last] = [knots[0], knots.at(-1)];
  if (!first || !last) return [];
  const slopeOf = (from: typeof first, to: typeof first) => (to.delay - from.delay) / (to.heard - from.heard);
  const overall = first === last || Math.abs(slopeOf(first, last)) > steepestDrift ? 0 : slopeOf(first, last);
  const far = (last.heard - first.heard) * reach;
  const between = knots.flatMap((from, i): Leg[] => {
    const to = knots[i + 1];
    if (!to) return [];
    const slope = slopeOf(from, to);
    if (Math.abs(slope) <= steepestDrift) return [{ heard: from.heard, delay: from.delay, slope }];
    const middle = from.heard + Math.min(to.at - from.at, to.heard - from.heard) / 2;
    return [
      { heard: from.heard, delay: from.delay, slope: 0 },
      { heard: middle, delay: to.delay, slope: 0 },
    ];
  });
  return [
    { heard: first.heard - far - 1, delay: first.delay - overall * far, slope: 0 },
    { heard: first.heard - far, delay: first.delay - overall * far, slope: overall },
    ...between,
    { heard: last.heard, delay: last.delay, slope: overall },
    { heard: last.heard + far, delay: last.delay + overall * far, slope: 0 },
  ];
}

/** The moment of the captured sound that is played with the picture at `at`. In a gap, the one that ends the gap. */
export function heardAt(legs: Leg[], at: number): number {
  for (const [i, leg] of legs.entries()) {
    const heard = leg.heard + (at - leg.heard - leg.delay) / (1 + leg.slope);
    if (heard < (legs[i + 1]?.heard ?? Infinity)) return i === 0 ? heard : Math.max(heard, leg.heard);
  }
  return at;
}

/** The delay of the sound that is played with the picture at `at`. */
export const delayAt = (points: SyncPoint[], at: number) => at - heardAt(legsOf(points), at);
