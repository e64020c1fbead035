// The seam between two busy pictures may have no run of edge pixels, and so never be tried as a side.
import { type Point, turnedAbout } from '#shared/quad';
import type { Box } from './box.ts';
import { longestUsual, usualSide } from './candidates.ts';
import type { Glass } from './glass.ts';
import { stepsAlong } from './steps.ts';

const leastSeen = 0.75;

/** The two prints of usual shapes that a seam right across a box makes of it, or else the box. */
export function split(glass: Glass, box: Box): Box[] {
  const isTall = box.bottom - box.top > box.right - box.left;
  const [low, high, start, end] = isTall
    ? [box.top, box.bottom, box.left, box.right]
    : [box.left, box.right, box.top, box.bottom];
  const length = Math.round(end - start);
  const turned = (along: number, across: number): Point =>
    turnedAbout(isTall ? [along, across] : [across, along], [0, 0], box.angle);
  const isUsual = (side: number) =>
    Math.min(side, length) > glass.long * usualSide && Math.max(side / length, length / side) < longestUsual;
  let [seam, clearest] = [0, leastSeen];
  for (let at = low; at < high; at += 2) {
    if (!isUsual(at - low) || !isUsual(high - at)) continue;
    const steps = stepsAlong(glass, {
      from: turned(start, at),
      along: turned(1, 0),
      across: turned(0, 1),
      start,
      length,
    });
    const seen = steps.reduce((sum, step) => sum + step, 0) / steps.length;
    if (seen > clearest) [seam, clearest] = [at, seen];
  }
  if (clearest === leastSeen) return [box];
  return isTall
    ? [
        { ...box, bottom: seam },
        { ...box, top: seam },
      ]
    : [
        { ...box, right: seam },
        { ...box, left: seam },
      ];
}
