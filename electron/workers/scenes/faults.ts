import type { Findings } from '#shared/tape';
import { tidyFaults } from '../tape/lay-out.ts';
import { type OpenTape, notes } from '../tape/model.ts';

export interface Read {
  frames: number;
  /** The start of each second in which the decoder complained. */
  spoilt: number[];
}

/** A second, and the few frames that the decoder runs ahead. */
const lasting = 2;

/** The timeline's faults, and those that show only when the pictures are decoded. */
export function faultsOf(
  { survey: { faults, frameRate, duration }, timeline }: OpenTape,
  read: Read,
): Findings['faults'] {
  const end = read.frames / frameRate;
  // Where recordings are joined, or one starts in the middle of a frame, the decoder complains too.
  const explained = [...faults, ...timeline.sections.map(({ start }) => ({ start, end: start }))];
  const damaged = read.spoilt
    .map((start) => ({ start, end: Math.min(end, start + lasting), note: notes.damaged }))
    .filter((one) => one.start < end && !explained.some((other) => other.start <= one.end && one.start <= other.end));
  const unread = end < duration - 0.5 ? [{ start: end, end: duration, note: notes.unreadable }] : [];
  return tidyFaults([...faults, ...damaged, ...unread].sort((a, b) => a.start - b.start));
}
