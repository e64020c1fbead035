// Every rectangle, at one tilt, whose four sides lie on edges.
import { clamp } from '#shared/numbers';
import type { Box } from './box.ts';
import type { Glass } from './glass.ts';
import { type Line, leastSide, linesOf } from './lines.ts';

export interface Candidate extends Box {
  /** From 0 to 1: how well its sides are seen, and how like one print it is. */
  fit: number;
}

/** Of the scan's longer side: on A4, 4 cm. Anything smaller that touches another is more likely a part of it. */
export const usualSide = 0.135;
/** Prints run from square to 3 by 2, and a little over within a border. */
export const longestUsual = 1.6;
const leastSeen = 0.55;

const fitOf = (seen: number) => 1 - 0.12 * (1 - seen) - 1.2 * Math.max(0, 0.92 - seen) ** 2;

/** A print of an unusual shape or size is found only for want of a better. */
function shapeFit(a: number, b: number, usual: number): number {
  const short = Math.min(a, b);
  const long = Math.min(0.2, 0.35 * Math.max(0, Math.max(a, b) / short - longestUsual));
  return 1 - long - Math.min(0.15, 0.5 * Math.max(0, 1 - short / usual));
}

export function candidatesAt(glass: Glass, angle: number): Candidate[] {
  const [rows, columns] = [linesOf(glass, angle, true), linesOf(glass, angle, false)];
  const [least, usual] = [glass.long * leastSide, glass.long * usualSide];
  /** How clearly a line runs right across, with room for a print on each side of it. */
  function seam(lines: Line[], low: number, high: number, from: number, to: number, framed: boolean): number {
    let clearest = 0;
    const room = clamp((to - from) * 0.55, usual * 0.85, usual * 1.9);
    for (const { at, parts, paperBefore, paperAfter } of lines) {
      if (at <= low + room || at >= high - room) continue;
      // Within a border, only more border parts two prints.
      if (!framed || Math.max(paperBefore(from, to), paperAfter(from, to)) > 0.95)
        clearest = Math.max(clearest, parts(from, to));
    }
    return clearest;
  }
  const found: Candidate[] = [];
  for (const upper of rows)
    for (const lower of rows) {
      const [top, bottom] = [upper.at, lower.at];
      if (bottom - top < least) continue;
      const lefts = columns.filter(({ opens }) => opens(top, bottom) >= leastSeen);
      if (lefts.length === 0) continue;
      const rights = columns.filter(({ closes }) => closes(top, bottom) >= leastSeen);
      for (const before of lefts)
        for (const after of rights) {
          const left = before.at;
          const right = after.at;
          if (right - left < least) continue;
          const above = upper.opens(left, right);
          if (above < leastSeen) continue;
          const below = lower.closes(left, right);
          if (below < leastSeen) continue;
          const seen =
            fitOf(above) * fitOf(below) * fitOf(before.opens(top, bottom)) * fitOf(after.closes(top, bottom));
          if (seen < 0.66) continue;
          const framed =
            upper.paperBefore(left, right) > 0.9 &&
            lower.paperAfter(left, right) > 0.9 &&
            before.paperBefore(top, bottom) > 0.9 &&
            after.paperAfter(top, bottom) > 0.9;
          const divided = Math.max(
            seam(lefts, left, right, top, bottom, framed),
            seam(rows, top, bottom, left, right, framed),
          );
          const single = (framed ? 1.03 : 1) - Math.min(0.14, Math.max(0, divided - 0.81));
          found.push({
            angle,
            left,
            top,
            right,
            bottom,
            fit: seen * single * shapeFit(right - left, bottom - top, usual),
          });
        }
    }
  return found;
}
