import { clamp } from '#shared/numbers';
import type { Stretch } from '#shared/tape';

/** The part of the tape that the filmstrip shows. */
export interface View {
  start: number;
  span: number;
}

/** About a picture for every few frames. */
const shortestSpan = 1;

export function within({ start, span: wanted }: View, duration: number): View {
  const span = Math.min(duration, Math.max(shortestSpan, wanted));
  return { start: clamp(start, 0, duration - span), span };
}

export const isClosest = ({ span }: View) => span <= shortestSpan;

/** The moment `about` stays where it is on screen. */
export function zoomed(view: View, factor: number, about: number, duration: number): View {
  const { span } = within({ start: 0, span: view.span / factor }, duration);
  return within({ start: about - ((about - view.start) / view.span) * span, span }, duration);
}

/** The same view if it shows this moment, or else one that does, with room to play on. */
export function showing(view: View, time: number, duration: number): View {
  if (time >= view.start && time <= view.start + view.span) return view;
  return within({ start: time - view.span * (time < view.start ? 0.5 : 0.1), span: view.span }, duration);
}

const tickSteps = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1_200, 1_800, 3_600];
const tickRoom = 84;

export function ticksOf({ start, span }: View, width: number): number[] {
  const wanted = (span / width) * tickRoom;
  const step = tickSteps.find((each) => each >= wanted) ?? Math.ceil(wanted / 3_600) * 3_600;
  const first = Math.ceil(start / step);
  return Array.from({ length: Math.floor((start + span) / step) - first + 1 }, (_, index) => (first + index) * step);
}

/**
 * The frame in a stretch whose number is the roundest in binary. Stretches that overlap tend to share it, so zooming
 * and moving cuts mostly ask for pictures that are already made.
 */
export function roundestFrame({ start, end }: Stretch, frameRate: number): number {
  const first = Math.round(start * frameRate);
  const last = Math.round(end * frameRate) - 1;
  for (let step = 2 ** 24; step > 1; step /= 2) {
    const frame = Math.max(1, Math.ceil(first / step)) * step;
    if (frame <= last) return frame;
  }
  return first;
}

/** The pictures of a piece that are in view, each `length` seconds wide. */
export function tilesOf(piece: Stretch, view: View, length: number): (Stretch & { index: number })[] {
  const first = Math.max(0, Math.floor((view.start - piece.start) / length));
  const end = Math.ceil((Math.min(piece.end, view.start + view.span) - piece.start) / length);
  return Array.from({ length: Math.max(0, end - first) }, (_, offset) => {
    const start = piece.start + (first + offset) * length;
    return { index: first + offset, start, end: Math.min(piece.end, start + length) };
  });
}
