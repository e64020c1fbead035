// Of all the rectangles, those that together cover the most picture, and least of the lid or of each other.
import { type Quad, boundsOf, distance } from '#shared/quad';
import { type Box, areaOf, overlapOf, quadOf } from './box.ts';
import type { Candidate } from './candidates.ts';
import type { Glass } from './glass.ts';

interface Weighed extends Candidate {
  quad: Quad;
  bounds: ReturnType<typeof boundsOf>;
  worth: number;
}

const mostWeighed = 2_500;
const mostCompared = 300;
/** Of the scan's longer side: on A4, 4 cm. Anything smaller that touches another is more likely a part of it. */
export const usualSide = 0.135;

/** Counts the pixels within corners that are neither lid nor bare paper. */
export function pictureCounter({ blank, width, height }: Glass): (quad: Quad) => number {
  const sums = new Uint16Array((width + 1) * height);
  for (let y = 0; y < height; y++)
    for (let x = 0, at = y * (width + 1); x < width; x++, at++) sums[at + 1] = sums[at]! + 1 - blank[y * width + x]!;
  return (quad) => {
    const { top, bottom } = boundsOf(quad);
    const [from, to] = [Math.max(0, top), Math.min(height, bottom)];
    const rows = 64;
    let total = 0;
    for (let row = 0; row < rows; row++) {
      const y = from + ((row + 0.5) * (to - from)) / rows;
      let left = width;
      let right = 0;
      for (let corner = 0; corner < 4; corner++) {
        const a = quad[corner]!;
        const b = quad[(corner + 1) % 4]!;
        if (a[1] < y === b[1] < y) continue;
        const x = Math.round(a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1]));
        left = Math.min(left, Math.max(0, x));
        right = Math.max(right, Math.min(width, x));
      }
      if (right > left) total += sums[Math.floor(y) * (width + 1) + right]! - sums[Math.floor(y) * (width + 1) + left]!;
    }
    return (total * (to - from)) / rows;
  };
}

function weighed(glass: Glass, candidates: Candidate[]): Weighed[] {
  const pictureIn = pictureCounter(glass);
  const promise = ({ fit, undivided }: Candidate) => fit + (undivided ? 0.1 : 0);
  const all = candidates
    .toSorted((a, b) => promise(b) - promise(a))
    .slice(0, mostWeighed)
    .map((candidate) => {
      const [quad, area] = [quadOf(candidate), areaOf(candidate)];
      const short = Math.min(candidate.right - candidate.left, candidate.bottom - candidate.top);
      const shape = 1 - Math.min(0.2, 0.15 * Math.max(0, area / short ** 2 - 1.7));
      const single = candidate.undivided && short > glass.long * usualSide ? 1.04 : 1;
      const picture = pictureIn(quad);
      const worth = (picture - 0.15 * (area - picture)) * candidate.fit * shape * single - (glass.long * 0.025) ** 2;
      return {
        ...candidate,
        quad,
        bounds: boundsOf(quad),
        worth,
        rank: (promise(candidate) * shape * (3 + picture / area)) / 4,
      };
    })
    .filter(({ worth }) => worth > 0);
  const kept: Weighed[] = [];
  for (const each of all.toSorted((a, b) => b.rank - a.rank)) {
    const same = ({ quad }: Weighed) => quad.every((corner, at) => distance(corner, each.quad[at]!) < 5);
    if (kept.length < mostCompared && !kept.some(same)) kept.push(each);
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
      const shared = near ? overlapOf(all[a]!, all[b]!.quad) : 0;
      known[key] = shared > 0.15 * Math.min(areaOf(all[a]!), areaOf(all[b]!)) ? Infinity : 2.2 * shared;
    }
    return known[key]!;
  }
  function filled(start: number[]) {
    const chosen: number[] = [];
    let worth = 0;
    for (let turn = 0; turn < start.length + all.length; turn++) {
      const next = start[turn] ?? turn - start.length;
      let gain = all[next]!.worth;
      for (let at = 0; at < chosen.length && gain > 0; at++) gain -= clash(next, chosen[at]!);
      if (gain <= 0) continue;
      chosen.push(next);
      worth += gain;
    }
    return { chosen, worth };
  }

  let best = filled([]);
  for (let round = 0, better = true; better && round < 4; round++) {
    better = false;
    for (const forced of all.keys()) {
      const tried = filled([forced, ...best.chosen.filter((other) => clash(forced, other) < 0.03 * all[other]!.worth)]);
      if (tried.worth > best.worth + 1) [best, better] = [tried, true];
    }
  }
  return best.chosen.map((at) => all[at]!);
}
