/** A frame as it is stored. A list of them is in the order of decoding, which is not the order of showing. */
export interface Stored {
  /** Where it starts and ends on the timeline, counted in frames. */
  shown: number;
  until: number;
  key: boolean;
}

export interface Groups {
  /** The places in the list of the first keyframe, of the next frame to keep, and of the first after the last. */
  key: number;
  next: number;
  stop: number;
  /** On the timeline, in frames. */
  start: number;
  end: number;
}

/**
 * The most whole groups of pictures that show nothing outside the frames from `start` up to `end`. Null if there is
 * none. `toLast` says that the tape ends with the list, and so its last group is whole.
 */
export function wholeGroups(frames: Stored[], start: number, end: number, toLast: boolean): Groups | null {
  const key = frames.findIndex((frame) => frame.key && frame.shown >= start);
  const first = frames[key];
  if (!first) return null;
  // An open group goes on with frames that show before its keyframe, and are made from the group before.
  let next = key + 1;
  while ((frames[next]?.shown ?? Infinity) < first.shown) next++;

  let found: Groups | null = null;
  let until = first.until;
  let latest = first.shown;
  for (let at = next; at <= frames.length && latest < end; at++) {
    const frame = frames[at];
    if (frame ? frame.key : toLast) found = { key, next, stop: at, start: first.shown, end: Math.min(until, end) };
    if (frame && frame.shown < start) break;
    if (frame) [latest, until] = [Math.max(latest, frame.shown), Math.max(until, frame.until)];
  }
  return found;
}
