// Of all the rectangles, those that together cover the most picture, and least of the lid or of each other.
import { type Quad, boundsOf } from '#shared/quad';
import { type Box, areaOf, overlapOf, quadOf, squareOverlapOf } from './box.ts';
import type { Candidate } from './candidates.ts';
import { worthCounter } from './count.ts';
import type { Glass } from './glass.ts';

interface Weighed extends Candidate {
  quad: Quad;
  bounds: ReturnType<typeof boundsOf>;
  worth: number;
}

const mostWeighed = 5_000;
const mostCompared = 300;
const mostAlike = 6;

const within = ({ bounds: a }: Weighed, { bounds: b }: Weighed, reach: number) =>
  Math.abs(a.left - b.left) < reach &&
  Math.abs(a.top - b.top) < reach &&
  Math.abs(a.right - b.right) < reach &&
  Math.abs(a.bottom - b.bottom) < reach;

function weighed(glass: Glass, candidates: Candidate[]): Weighed[] {
  const worthIn = worthCounter(glass);
  const all = candidates
    .toSorted((a, b) => b.fit - a.fit)
    .slice(0, mostWeighed)
    .map((candidate) => {
      const [quad, area] = [quadOf(candidate), areaOf(candidate)];
      const picture = worthIn(quad);
      const worth = picture * candidate.fit - (glass.long * 0.025) ** 2;
      return {
        ...candidate,
        quad,
        bounds: boundsOf(quad),
        worth,
        rank: (candidate.fit * (3 + picture / area)) / 4,
      };
    })
    .filter(({ worth }) => worth > 0);
  const kept: Weighed[] = [];
  for (const each of all.toSorted((a, b) => b.rank - a.rank)) {
    if (kept.length === mostCompared) break;
    // A picture full of straight lines must not crowd out the others.
    const alike = kept.filter((other) => within(each, other, glass.long * 0.04));
    if (alike.length < mostAlike && !alike.some((other) => within(each, other, 3.5))) kept.push(each);
  }
  return kept.toSorted((a, b) => b.worth - a.worth);
}

export function choose(glass: Glass, candidates: Candidate[]): Box[] {
  const all = weighed(glass, candidates);
  const known = new Float32Array(all.length ** 2).fill(-1);
  /** Prints may lie a little over one another, at a price. */
  function clash(a: number, b: number): number {
    const key = Math.min(a, b) * all.length + Math.max(a, b);
    if (known[key]! < 0) {
      const [p, q] = [all[a]!.bounds, all[b]!.bounds];
      const near = p.left < q.right && q.left < p.right && p.top < q.bottom && q.top < p.bottom;
      const shared = !near
        ? 0
        : all[a]!.angle === all[b]!.angle
          ? squareOverlapOf(all[a]!, all[b]!)
          : overlapOf(all[a]!, all[b]!.quad);
      known[key] = shared > 0.15 * Math.min(areaOf(all[a]!), areaOf(all[b]!)) ? Infinity : 2.2 * shared;
    }
    return known[key]!;
  }
  function filled(start: number[], order: number[]) {
    const chosen: number[] = [];
    let worth = 0;
    for (let turn = 0; turn < start.length + all.length; turn++) {
      const next = start[turn] ?? order[turn - start.length]!;
      let gain = all[next]!.worth;
      for (let at = 0; at < chosen.length && gain > 0; at++) gain -= clash(next, chosen[at]!);
      if (gain <= 0) continue;
      chosen.push(next);
      worth += gain;
    }
    return { chosen, worth };
  }

  // Taking the largest first can straddle a seam, and taking the clearest first can take a part for the whole.
  const largest = [...all.keys()];
  const promise = all.map(({ worth, fit }) => worth * fit ** 30);
  const orders = [largest, largest.toSorted((a, b) => promise[b]! - promise[a]!)];
  function improved(start: ReturnType<typeof filled>) {
    let best = start;
    for (let round = 0, better = true; better && round < 4; round++) {
      better = false;
      for (const forced of largest)
        for (const order of orders) {
          const tried = filled(
            [forced, ...best.chosen.filter((other) => clash(forced, other) < 0.03 * all[other]!.worth)],
            order,
          );
          if (tried.worth > best.worth + 1) [best, better] = [tried, true];
        }
    }
    return best;
  }
  const [best] = orders.map((order) => improved(filled([], order))).toSorted((a, b) => b.worth - a.worth);
  return best!.chosen.map((at) => all[at]!);
}
