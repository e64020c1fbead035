// Every rectangle, at one tilt, whose four sides lie on edges.
import { boundsOf, mapQuad, scaled, turnedAbout, unitSquare } from '#shared/quad';
import type { Box } from './box.ts';
import type { Glass } from './glass.ts';

export interface Candidate extends Box {
  /** From 0 to 1: how well its sides are seen. */
  fit: number;
  /** No straight edge runs right across it, as one does between two prints. */
  undivided: boolean;
}

interface Line {
  at: number;
  /** The share of a stretch along it that is on an edge. */
  seen(from: number, to: number): number;
}

/** Of the scan's longer side: on A4, 2 cm. */
export const leastSide = 0.065;
const mostLines = 40;
const leastSeen = 0.58;
/** White sky against a white lid shows no edge, but does not speak against one. */
const unseen = 0.45;

const markScores = Int8Array.of(-8, 7, 10);

/** The stretch of a line that is most nearly one edge. Its score is about its length, less its gaps. */
function bestRun(marks: Uint8Array) {
  let best = 0;
  let from = 0;
  let to = 0;
  for (let at = 0, start = 0, score = 0; at < marks.length; at++) {
    score = Math.max(0, score + markScores[marks[at]!]!);
    if (score === 0) start = at;
    else if (score > best) {
      best = score;
      from = start;
      to = at;
    }
  }
  return { from, to, score: best / 10 };
}

/** Lines along which edges run. */
function linesOf(glass: Glass, angle: number, level: boolean): Line[] {
  const { width, height, blank } = glass;
  const [sin, cos] = [Math.sin((angle * Math.PI) / 180), Math.cos((angle * Math.PI) / 180)];
  const [alongX, alongY, acrossX, acrossY] = level ? [cos, sin, -sin, cos] : [-sin, cos, cos, sin];
  const bounds = boundsOf(mapQuad(scaled(unitSquare, glass), (point) => turnedAbout(point, [0, 0], -angle)));
  const [first = 0, last = 0, start = 0, end = 0] = (
    level
      ? [bounds.top, bounds.bottom, bounds.left, bounds.right]
      : [bounds.left, bounds.right, bounds.top, bounds.bottom]
  ).map(Math.round);
  const [count, length] = [last - first + 1, end - start + 1];

  // 2 where an edge is on the line, and 1 where it is just beside it.
  const marks = new Uint8Array((count + 3) * length);
  const totals = new Uint16Array(count + 2);
  const normal = angle + (level ? 90 : 0);
  for (let turn = -16; turn <= 16; turn++)
    for (const edge of glass.facing[(Math.round(normal) + turn + 180) % 180]!) {
      const line = Math.round(edge.x * acrossX + edge.y * acrossY) - first;
      const at = (line + 1) * length + Math.round(edge.x * alongX + edge.y * alongY) - start;
      // A slanting edge has fewer pixels than it is long.
      for (let each = at; each <= at + (Math.abs(angle) > 10 ? 1 : 0); each++) {
        marks[each] = 2;
        marks[each - length] ||= 1;
        marks[each + length] ||= 1;
      }
      totals[line]!++;
    }

  const least = glass.long * leastSide * 0.5;
  const runs: { line: number; from: number; to: number; score: number }[] = [];
  for (let line = 0; line < count; line++) {
    if (totals[line]! < least * 0.8) continue;
    const run = bestRun(marks.subarray((line + 1) * length, (line + 2) * length));
    if (run.score >= least) runs.push({ line, ...run });
  }
  const kept: typeof runs = [];
  for (const run of runs.toSorted((a, b) => b.score - a.score)) {
    const same = (other: typeof run) =>
      Math.abs(other.line - run.line) <= 1 && other.from < run.to && run.from < other.to;
    if (kept.length < mostLines && !kept.some(same)) kept.push(run);
  }

  const isBlank = (along: number, across: number) => {
    const x = Math.floor(along * alongX + across * acrossX);
    const y = Math.floor(along * alongY + across * acrossY);
    return x < 0 || y < 0 || x >= width || y >= height || blank[y * width + x] === 1;
  };
  // A print that lies against the frame has no edge to show there.
  const rims = angle === 0 ? [0, count - 1] : [];
  return [...kept.map(({ line }) => line), ...rims]
    .toSorted((a, b) => a - b)
    .map((line) => {
      const sums = new Float32Array(length + 1);
      const isRim = rims.includes(line);
      for (let at = 0; at < length; at++) {
        const bare = isBlank(start + at, first + line - 2) && isBlank(start + at, first + line + 2);
        sums[at + 1] = sums[at]! + (marks[(line + 1) * length + at] ? 1 : bare ? unseen : isRim ? 1 : 0);
      }
      const upTo = (along: number) => sums[Math.max(0, Math.min(length, along - start))]!;
      return { at: first + line, seen: (from, to) => (upTo(to - 2) - upTo(from + 2)) / (to - from - 4) };
    });
}

const fitOf = (seen: number) => 1 - 0.08 * (1 - seen) - 1.2 * Math.max(0, 0.92 - seen) ** 2;

export function candidatesAt(glass: Glass, angle: number): Candidate[] {
  const [rows, columns] = [linesOf(glass, angle, true), linesOf(glass, angle, false)];
  const least = glass.long * leastSide;
  const divides = (lines: Line[], low: number, high: number, from: number, to: number) =>
    lines.some((line) => line.at > low + least && line.at < high - least && line.seen(from, to) > 0.82);
  const found: Candidate[] = [];
  for (const upper of rows)
    for (const lower of rows) {
      const [top, bottom] = [upper.at, lower.at];
      if (bottom - top < least) continue;
      const uprights = columns.filter((column) => column.seen(top, bottom) >= leastSeen);
      for (const before of uprights)
        for (const after of uprights) {
          const left = before.at;
          const right = after.at;
          if (right - left < least) continue;
          const above = upper.seen(left, right);
          const below = lower.seen(left, right);
          if (above < leastSeen || below < leastSeen) continue;
          const fit = fitOf(above) * fitOf(below) * fitOf(before.seen(top, bottom)) * fitOf(after.seen(top, bottom));
          if (fit < 0.74) continue;
          const undivided = !divides(uprights, left, right, top, bottom) && !divides(rows, top, bottom, left, right);
          found.push({ angle, left, top, right, bottom, fit, undivided });
        }
    }
  return found;
}
