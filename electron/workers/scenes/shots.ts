import type { Findings, Stretch } from '#shared/tape';
import { blanksIn, shortest } from './blanks.ts';
import { type ClockRun, dateAt } from './clock.ts';
import { type Take, eventStrengths } from './events.ts';
import { paletteSize } from './palette.ts';
import type { FrameScore } from './scores.ts';

interface Cut {
  frame: number;
  score: number;
}

/** Of cuts that come too close together for a shot, the surest. */
function pictureCuts(scores: Iterable<FrameScore>, least: number) {
  const cuts: Cut[] = [];
  let frame = 0;
  for (const { cut: score } of scores) {
    const last = cuts.at(-1);
    if (score >= 0.5 && (!last || frame - last.frame >= least)) cuts.push({ frame, score });
    else if (last && score > last.score && frame - last.frame < least) cuts[cuts.length - 1] = { frame, score };
    frame++;
  }
  return { cuts, frames: frame };
}

function between(blanks: Stretch[], frames: number): Stretch[] {
  const starts = [0, ...blanks.map(({ end }) => end)];
  return starts.map((start, n) => ({ start, end: blanks[n]?.start ?? frames })).filter(({ start, end }) => start < end);
}

/** Each shot's mean palette. */
function palettesOf(scores: Iterable<FrameScore>, shots: Stretch[]) {
  const sums = shots.map(() => new Float32Array(paletteSize));
  let [frame, shot] = [0, 0];
  for (const { palette } of scores) {
    if (frame >= (shots[shot]?.end ?? Infinity)) shot++;
    if (frame++ >= (shots[shot]?.start ?? Infinity))
      palette?.forEach((root, bin) => (sums[shot]![bin]! += root * root));
  }
  return sums.map((sum) => {
    const total = sum.reduce((a, b) => a + b) || 1;
    return sum.map((share) => Math.sqrt(share / total));
  });
}

/** `scores` is gone through several times, so that it need never be held. */
export function shotsAndBlanks(
  scores: () => Iterable<FrameScore>,
  frameRate: number,
  clock: ClockRun[],
): Pick<Findings, 'shots' | 'blanks'> {
  const least = Math.max(1, Math.round(shortest * frameRate));
  const blanks = blanksIn(scores(), frameRate);
  const { cuts, frames } = pictureCuts(scores(), least);
  // The date may come a few frames after the picture that it belongs to.
  const jumps = clock.slice(1).map(({ start }) => {
    const jump = Math.round(start * frameRate);
    return cuts.find(({ frame }) => frame <= jump && jump - frame < least / 2)?.frame ?? jump;
  });

  const shots = between(blanks, frames).flatMap(({ start, end }) => {
    const inside = (frame: number) => frame - start >= (start ? least : 1) && end - frame >= (end < frames ? least : 1);
    const sure = [start, ...new Set(jumps.filter(inside))];
    const isApart = ({ frame }: Cut) =>
      inside(frame) && [...sure, end].every((other) => Math.abs(other - frame) >= least);
    const starts = [...sure.map((frame) => ({ frame, score: 1 })), ...cuts.filter(isApart)].sort(
      (a, b) => a.frame - b.frame,
    );
    return starts.map(({ frame, score }, n) => ({ start: frame, end: starts[n + 1]?.frame ?? end, cut: score }));
  });

  const inSeconds = ({ start, end }: Stretch) => ({ start: start / frameRate, end: end / frameRate });
  const palettes = palettesOf(scores(), shots);
  const takes = shots.map((shot, n): Take => {
    const stretch = inSeconds(shot);
    // Its own date may come a moment after its start.
    const settled = Math.min(shot.start + least, shot.end - 1) / frameRate;
    return { ...stretch, date: dateAt(clock, stretch.start, settled), palette: palettes[n]! };
  });
  const events = eventStrengths(takes);
  return {
    shots: takes.map(({ start, end, date }, n) => ({ start, end, date, cut: shots[n]!.cut, event: events[n]! })),
    blanks: blanks.map((blank) => ({ ...blank, ...inSeconds(blank) })),
  };
}
