import type { Findings, Stretch } from '#shared/tape';
import type { FrameScore } from './scores.ts';

type Blank = Findings['blanks'][number];

/** In seconds. Less blank than this is a dropout, and less picture than this is the machine finding its place. */
export const shortest = 0.4;

const framesOf = ({ start, end }: Stretch) => end - start;

/** Leaves out a dropout in the footage just before or after a blank, lest that footage be lost with it. */
function withoutStrays(runs: Blank[], least: number): Blank[] {
  const kept = [...runs];
  const isStray = (run: Blank, gap: number) => framesOf(run) < least && gap >= least / 4;
  while (kept.length > 1 && isStray(kept[0]!, kept[1]!.start - kept[0]!.end)) kept.shift();
  while (kept.length > 1 && isStray(kept.at(-1)!, kept.at(-1)!.start - kept.at(-2)!.end)) kept.pop();
  return kept;
}

/** Runs of blank frames with only flickers between them, as one blank for each kind that lasts. */
function settle(all: Blank[], least: number, total: number): Blank[] {
  const runs = withoutStrays(all, least);
  const lasting = runs.filter((run) => framesOf(run) >= least);
  const [start, end] = [runs[0]?.start ?? 0, runs.at(-1)?.end ?? 0];
  const blank = runs.reduce((sum, run) => sum + framesOf(run), 0);
  const atAnEnd = start <= 1 || end === total;
  if (blank < (atAnEnd ? least / 2 : least) || blank < 0.7 * (end - start)) return lasting;
  const leading = lasting.length > 0 ? lasting : runs.toSorted((a, b) => framesOf(b) - framesOf(a)).slice(0, 1);
  const changes = leading.filter((run, n) => run.kind !== leading[n - 1]?.kind);
  const [from, to] = [start < least ? 0 : start, total - end < least ? total : end];
  return changes.map((run, n) => ({ kind: run.kind, start: n ? run.start : from, end: changes[n + 1]?.start ?? to }));
}

/** The blank stretches, in frames. */
export function blanksIn(scores: Iterable<FrameScore>, frameRate: number): Blank[] {
  const least = Math.max(1, Math.round(shortest * frameRate));
  const blanks: Blank[] = [];
  let runs: Blank[] = [];
  let frame = 0;
  for (const { blank: kind } of scores) {
    const last = runs.at(-1);
    if (last && frame - last.end >= least) {
      blanks.push(...settle(runs, least, Infinity));
      runs = [];
    }
    if (kind && last?.end === frame && last.kind === kind) last.end++;
    else if (kind) runs.push({ kind, start: frame, end: frame + 1 });
    frame++;
  }
  return [...blanks, ...settle(runs, least, frame)];
}
