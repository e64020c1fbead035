import { clamp } from '#shared/numbers';
import type { Stretch } from '#shared/tape';
import { secondsOf } from './clock.ts';
import { type Palette, unlikeness } from './palette.ts';

export interface Take extends Stretch {
  date: string | null;
  palette: Palette;
}

/** The cost of joining at which an event starts, on a tape of few shots and on one of many. */
const apart = { few: 0.03, many: 0.35 };

const hour = 3600;
/** The most events that likeness makes of a tape with many shots. The rest are a nudge of the slider away. */
const mostEvents = 16;

/** How much a shot starts an event by the clock and the blanks, or null where they do not tell. */
function byRecord(before: Take | undefined, take: Take): number | null {
  if (!before) return 1;
  const afterBlank = take.start > before.end;
  if (!before.date || !take.date) return afterBlank ? 0.8 : before.date === take.date ? null : 0.7;
  const pause = secondsOf(take.date) - secondsOf(before.date) - (take.start - before.start);
  // A clock that runs on through a cut is that of a copy, and says nothing of the events.
  if (Math.abs(pause) < 2) return afterBlank ? 0.8 : null;
  const sameDay = take.date.slice(0, 10) === before.date.slice(0, 10);
  // A party goes on past midnight.
  const sameNight = pause > 0 && pause < 2 * hour;
  if (sameDay || sameNight) return 0.49 * Math.min(1, Math.log1p(Math.abs(pause)) / Math.log(12 * hour));
  const days = Math.abs(pause) / (24 * hour);
  return 0.75 + (0.25 * days) / (days + 7);
}

/**
 * Joins neighbouring groups of shots, the most alike first (Ward's method), and gives what it cost to join across the
 * start of each shot. A lasting change of colours costs most.
 */
function joiningCosts(takes: Take[], open: boolean[], crowded: boolean): number[] {
  const weightOf = ({ start, end }: Take) => clamp(Math.sqrt((end - start) / 15), 1, 4);
  const groups = takes.map((take, first) => ({ first, weight: weightOf(take), palette: take.palette, cost: Infinity }));
  function price(n: number) {
    const [a, b] = [groups[n - 1], groups[n]];
    if (!a || !b || !open[b.first]) return;
    b.cost = (unlikeness(a.palette, b.palette) * a.weight * b.weight) / (a.weight + b.weight);
  }
  groups.forEach((_, n) => price(n));
  const costs = takes.map(() => 0);
  for (;;) {
    const n = groups.reduce((best, { cost }, at) => (cost < groups[best]!.cost ? at : best), 0);
    const [a, b] = [groups[n - 1], groups[n]];
    if (!a || !b) return costs;
    costs[b.first] = b.cost;
    // An odd shot was dear to take in, but it starts nothing if the shots after it are like those before.
    const end = groups[n + 1]?.first ?? takes.length;
    if (crowded) for (let inner = a.first + 1; inner < end; inner++) costs[inner] = Math.min(costs[inner]!, b.cost);
    a.palette = a.palette.map((value, bin) => (value * a.weight + b.palette[bin]! * b.weight) / (a.weight + b.weight));
    a.weight += b.weight;
    groups.splice(n, 1);
    price(n - 1);
    price(n);
  }
}

/** From 0 to 1 for each shot: how much it starts a new event. */
export function eventStrengths(takes: Take[]): number[] {
  const known = takes.map((take, n) => byRecord(takes[n - 1], take));
  // Among a few shots each may be an event of its own. Among many, an event is a run of them.
  const crowd = clamp((takes.length - 12) / 36, 0, 1);
  const open = known.map((strength) => strength === null);
  const costs = joiningCosts(takes, open, crowd > 0.5);
  const room = Math.max(mostEvents / 2, mostEvents - known.filter((strength) => (strength ?? 0) >= 0.5).length);
  const tooMany = crowd === 1 ? (costs.toSorted((a, b) => b - a)[room] ?? 0) * 1.001 : 0;
  const enough = Math.max(apart.few + crowd * (apart.many - apart.few), tooMany);
  return costs.map((cost, n) => known[n] ?? cost / (cost + enough));
}
