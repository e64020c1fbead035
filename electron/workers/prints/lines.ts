// The straight lines, at one tilt, on which a print's side may lie.
import { type Point, boundsOf, mapQuad, scaled, turnedAbout, unitSquare } from '#shared/quad';
import { type Evidence, evidenceOn } from './evidence.ts';
import type { Glass } from './glass.ts';
import type { Track } from './steps.ts';

export interface Line extends Evidence {
  at: number;
}

/** Of the scan's longer side: on A4, 2 cm. */
export const leastSide = 0.065;
const mostLines = 40;

const markScores = Int8Array.of(-5, 7, 10);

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

let spare = new Uint8Array(0);

/** Fresh memory for each tilt costs more than the marking. */
function blankMarks(size: number): Uint8Array {
  if (spare.length < size) spare = new Uint8Array(size * 2);
  return spare.subarray(0, size).fill(0);
}

/** Lines along which edges run. */
export function linesOf(glass: Glass, angle: number, level: boolean): Line[] {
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
  const marks = blankMarks((count + 3) * length);
  // Edges are also counted by stretches of 32 pixels, so that most lines need no closer look.
  const stretches = (length >> 5) + 2;
  const totals = new Uint8Array((count + 2) * stretches);
  const crowded = new Uint8Array(count + 2);
  const normal = angle + (level ? 90 : 0);
  // A slanting edge has fewer pixels than it is long.
  const spread = Math.abs(angle) > 10 ? 1 : 0;
  for (let turn = -16; turn <= 16; turn++) {
    const places = glass.facing[(Math.round(normal) + turn + 180) % 180]!;
    for (let edge = 0; edge < places.length; edge += 2) {
      const x = places[edge]!;
      const y = places[edge + 1]!;
      const line = (x * acrossX + y * acrossY - first + 0.5) | 0;
      const along = (x * alongX + y * alongY - start + 0.5) | 0;
      const at = (line + 1) * length + along;
      for (let each = at; each <= at + spread; each++) {
        marks[each] = 2;
        marks[each - length] ||= 1;
        marks[each + length] ||= 1;
      }
      const stretch = line * stretches + (along >> 5) + 1;
      if (++totals[stretch]! + Math.max(totals[stretch - 1]!, totals[stretch + 1]!) >= 18) crowded[line] = 1;
    }
  }

  const least = glass.long * leastSide * 0.5;
  const runs: { line: number; from: number; to: number; score: number }[] = [];
  for (let line = 0; line < count; line++) {
    if (!crowded[line]) continue;
    const run = bestRun(marks.subarray((line + 1) * length, (line + 2) * length));
    if (run.score < least) continue;
    // Water and tree trunks make runs everywhere. A side stands out from the lines near it.
    let nearby = 0;
    for (const other of [line - 4, line + 4])
      for (let at = (other + 1) * length + run.from, left = run.to - run.from; left > 0; left--, at++)
        if (marks[at]) nearby++;
    runs.push({ line, ...run, score: run.score - 0.5 * nearby });
  }
  const kept: typeof runs = [];
  for (const run of runs.toSorted((a, b) => b.score - a.score)) {
    const same = (other: typeof run) =>
      Math.abs(other.line - run.line) <= 1 && other.from < run.to && run.from < other.to;
    if (kept.length < mostLines && !kept.some(same)) kept.push(run);
  }

  // A print that lies against the frame has no edge to show there.
  const rims = angle === 0 ? [0, count - 1] : [];
  return [...kept.map(({ line }) => line), ...rims]
    .toSorted((a, b) => a - b)
    .map((line) => {
      const at = first + line;
      const from: Point = [start * alongX + at * acrossX, start * alongY + at * acrossY];
      const track = { from, along: [alongX, alongY], across: [acrossX, acrossY], start, length } satisfies Track;
      return { at, ...evidenceOn(glass, track, marks.subarray((line + 1) * length), rims.includes(line)) };
    });
}
