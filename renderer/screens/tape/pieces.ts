import type { Clip } from '#shared/commands/tapes';
import type { Findings, Stretch } from '#shared/tape';

/** `planned`: a clip that the slider would make. `crowd`: several clips, each too short to be drawn. */
export type Piece = Stretch &
  ({ kind: 'clip'; clip: Clip } | { kind: 'planned' | 'crowd' | 'blank' | 'left-out' | 'uncut'; clip?: undefined });

/** Less than any frame lasts, and more than rounding leaves between two stretches that touch. */
const touching = 0.005;

export const lengthOf = ({ start, end }: Stretch) => end - start;
export const isKept = ({ kind }: Piece) => kind === 'clip' || kind === 'planned' || kind === 'crowd';

interface Parts {
  duration: number;
  clips: readonly Clip[];
  planned?: readonly Stretch[];
  leftOut: readonly Stretch[];
  blanks: Findings['blanks'] | undefined;
}

/** The whole tape from start to end, each moment in one piece. Where two claim it, the one laid first has it. */
export function piecesOf({ duration, clips, planned = [], leftOut, blanks = [] }: Parts): Piece[] {
  const layers: (readonly Piece[])[] = [
    clips.map((clip) => ({ kind: 'clip', clip, start: clip.start, end: clip.end })),
    planned.map(({ start, end }) => ({ kind: 'planned', start, end })),
    leftOut.map(({ start, end }) => ({ kind: 'left-out', start, end })),
    blanks.map(({ start, end }) => ({ kind: 'blank', start, end })),
    [{ kind: 'uncut', start: 0, end: duration }],
  ];
  const pieces: Piece[] = [];
  for (const piece of layers.flat()) {
    let start = piece.start;
    const end = Math.min(piece.end, duration);
    for (let index = indexAt(pieces, start); start < end; index++) {
      const next = pieces[index];
      const room = Math.min(end, next?.start ?? end);
      if (room - start > touching) pieces.splice(index++, 0, { ...piece, start, end: room });
      start = Math.max(start, next?.end ?? end);
    }
  }
  return pieces;
}

/** With each run of clips that are shorter than `shortest` as one piece. */
export function crowded(pieces: readonly Piece[], shortest: number): Piece[] {
  const isSmall = (piece: Piece) => piece.kind === 'crowd' || (isKept(piece) && lengthOf(piece) < shortest);
  const fewer: Piece[] = [];
  for (const piece of pieces) {
    const last = fewer.at(-1);
    if (last && isSmall(last) && isSmall(piece))
      fewer.splice(-1, 1, { kind: 'crowd', start: last.start, end: piece.end });
    else fewer.push(piece);
  }
  return fewer;
}

/** Of the last stretch that starts by this time, or else of the first. */
export function indexAt(stretches: readonly Stretch[], time: number): number {
  let [low, high] = [0, stretches.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if ((stretches[middle]?.start ?? 0) <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A place where a clip starts or ends. */
export interface Cut {
  at: number;
  before: Clip | undefined;
  after: Clip | undefined;
}

export function cutsOf(pieces: readonly Piece[]): Cut[] {
  return [...pieces, undefined].flatMap((next, index) => {
    const last = pieces[index - 1];
    return last?.clip || next?.clip
      ? [{ at: next?.start ?? last?.end ?? 0, before: last?.clip, after: next?.clip }]
      : [];
  });
}

export const nearest = <T extends { at: number }>(places: readonly T[], time: number): T | undefined =>
  places.reduce<T | undefined>(
    (best, place) => (!best || Math.abs(place.at - time) < Math.abs(best.at - time) ? place : best),
    undefined,
  );

/** The two clips that meet nearest to this time, one of them the clip that is there, with any gap between them. */
export function pairAt(pieces: readonly Piece[], time: number): [Clip, Clip] | undefined {
  const index = indexAt(pieces, time);
  const here = pieces[index];
  const before = pieces.findLast((piece, at) => at < index && piece.clip)?.clip;
  const after = pieces.find((piece, at) => at > index && piece.clip)?.clip;
  if (!here?.clip) return before && after && [before, after];
  if (before && (!after || time - here.start <= here.end - time)) return [before, here.clip];
  return after && [here.clip, after];
}

/** The start of the next stretch in that direction, not counting one that starts at this very frame. */
export function nextStart(stretches: readonly Stretch[], time: number, direction: -1 | 1, frame: number) {
  const beyond = ({ start }: Stretch) => (start - time) * direction > frame / 2;
  return (direction > 0 ? stretches.find(beyond) : stretches.findLast(beyond))?.start;
}
