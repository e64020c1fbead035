import type { Findings } from '#shared/tape';
import { tidyFaults } from '../tape/lay-out.ts';
import { type OpenTape, notes } from '../tape/model.ts';

export interface Read {
  frames: number;
  /** The whole seconds that had been scored when the decoder complained. */
  spoilt: number[];
}

/** The decoder's complaints and its frames come through different pipes, and may be this many seconds apart. */
const apart = 2;

/** The timeline's faults, and those that show only when the pictures are decoded. */
export function faultsOf(
  { survey: { faults, frameRate, duration }, timeline }: OpenTape,
  read: Read,
): Findings['faults'] {
  const end = read.frames / frameRate;
  // Where recordings are joined, or one starts in the middle of a frame, the decoder complains too.
  const explained = [...faults, ...timeline.sections.map(({ start }) => ({ start, end: start }))];
  const damaged = read.spoilt
    .map((at) => ({ start: Math.max(0, at - apart), end: Math.min(end, at + 1 + apart), note: notes.damaged }))
    .filter((one) => one.start < end && !explained.some((other) => other.start <= one.end && one.start <= other.end));
  const unread = end < duration - 0.5 ? [{ start: end, end: duration, note: notes.unreadable }] : [];
  return tidyFaults([...faults, ...damaged, ...unread].sort((a, b) => a.start - b.start));
}
