// How what was found on generated tapes compares with the truth. Everything is in frames.
import { run } from '../support/measure.js';

export const inFrames = (seconds) => Math.round(seconds * 25);

/** Each true place can be found only once. */
export function tally(found, truth, within) {
  const left = new Set(truth);
  for (const frame of found) left.delete([...left].find((other) => Math.abs(other - frame) <= within));
  return { right: truth.length - left.size, found: found.length, truth: truth.length };
}

export function total(tallies) {
  const [right, found, truth] = ['right', 'found', 'truth'].map((key) =>
    tallies.reduce((sum, one) => sum + one[key], 0),
  );
  return { right, found, truth, f1: (2 * right) / (found + truth) };
}

/** The edges of a blank are too easy to count as cuts, for either side. */
export const inFootage = (frames, { blanks }) =>
  frames.filter((frame) => frame > 0 && !blanks.some(({ start, end }) => frame >= start - 2 && frame <= end + 2));

/** The worst edge of what `shots` leave out. A blank that was missed, or is not there, is out by its whole length. */
export function worstBlankError(shots, truth) {
  const found = [0, ...shots.map(({ end }) => inFrames(end))]
    .map((start, n) => ({ start, end: shots[n] ? inFrames(shots[n].start) : truth.frames }))
    .filter(({ start, end }) => start < end);
  const errorOf = (others) => (blank) => {
    const match = others.find(({ start, end }) => start < blank.end && blank.start < end);
    return match
      ? Math.max(Math.abs(match.start - blank.start), Math.abs(match.end - blank.end))
      : blank.end - blank.start;
  };
  return Math.max(0, ...found.map(errorOf(truth.blanks)), ...truth.blanks.map(errorOf(found)));
}

async function scdetScores(path) {
  const filter = 'scdet=threshold=100,metadata=print:key=lavfi.scd.score:file=-';
  const { stdout } = await run('ffmpeg', ['-v', 'error', '-i', path, '-an', '-vf', filter, '-f', 'null', '-']);
  return [...stdout.matchAll(/score=([\d.]+)/g)].map(([, score]) => Number(score));
}

/** ffmpeg's `scdet` at whichever threshold does best on these very tapes. */
export async function bestScdet(tapes) {
  const scores = [];
  for (const { path } of tapes) scores.push(await scdetScores(path));
  const results = Array.from({ length: 120 }, (_, n) => {
    const threshold = (n + 1) / 4;
    const tallies = tapes.map(({ truth }, tape) => {
      const cuts = scores[tape].flatMap((score, frame) => (score >= threshold ? frame : []));
      return tally(inFootage(cuts, truth), truth.cuts, 2);
    });
    return { threshold, ...total(tallies) };
  });
  return results.reduce((best, result) => (result.f1 > best.f1 ? result : best));
}
