import { type Box, type Side, beside, grown, isLevel, outwards, sides, tilted } from './box.ts';
import { colourAt, median, unlike } from './colour.ts';
import type { Glass } from './glass.ts';

const stations = 60;
const step = 0.5;
/** Inwards, past a shadow that may have been taken for the edge. */
const [from, to] = [-4.5, 3];
const offsets = Array.from({ length: (to - from) / step + 1 }, (_, at) => from + at * step);

/** Where, at places along a side, the colour changes fastest: how far along from its middle, and how far out. */
function crossings(glass: Glass, box: Box, side: Side) {
  const point = beside(box, side);
  const length = isLevel(side) ? box.right - box.left : box.bottom - box.top;
  const changes = Array.from({ length: stations }, (_, station) => {
    const share = 0.06 + (0.88 * (station + 0.5)) / stations;
    const colours = [from - step, ...offsets, to + step].map((out) => colourAt(glass, ...point(share, out)));
    const change = offsets.map((_out, at) => {
      const [inner, outer] = [colours[at], colours[at + 2]];
      return inner && outer ? unlike(inner, outer) : 0;
    });
    return { along: (share - 0.5) * length, change, offGlass: colours[offsets.indexOf(1) + 1] === null };
  });
  if (changes.filter(({ offGlass }) => offGlass).length > stations / 2) return [];
  const usual = offsets.map((_, at) => median(changes.map(({ change }) => change[at]!)));
  // What still rises at the end of the search is a stronger edge within the picture, such as that of a dark margin.
  const peaks = usual.map((value, at) =>
    value >= (usual[at - 1] ?? Infinity) && value >= (usual[at + 1] ?? 0) ? value : 0,
  );
  const peak = Math.max(...peaks) > 0 ? peaks.indexOf(Math.max(...peaks)) : offsets.indexOf(0);
  return changes.flatMap(({ along, change }) => {
    const near = change.map((value, at) => (Math.abs(at - peak) <= 3 ? value : 0));
    const most = Math.max(...near);
    if (most < 1.5) return [];
    const weights = near.map((value) => Math.max(0, value - most / 2));
    const total = weights.reduce((sum, weight) => sum + weight);
    return { along, out: weights.reduce((sum, weight, at) => sum + weight * offsets[at]!, 0) / total };
  });
}

/** Lays a rectangle on its edges, to a fraction of a pixel. */
export function refined(glass: Glass, box: Box): Box {
  const found = new Map(sides.map((side) => [side, crossings(glass, box, side)]));
  const slopes = [...found].flatMap(([side, points]) => {
    const half = points.length >> 1;
    const turn = outwards[side] * (isLevel(side) ? 1 : -1);
    if (points.length < stations / 2) return [];
    return points
      .slice(0, half)
      .map((a, at) => (turn * (points[at + half]!.out - a.out)) / (points[at + half]!.along - a.along));
  });
  const moved = grown(box, (side) => {
    const points = found.get(side) ?? [];
    return points.length < stations / 4 ? 0 : median(points.map(({ out }) => out));
  });
  return tilted(moved, (Math.atan(median(slopes)) * 180) / Math.PI);
}
