/** A frame, or one field of it, as it is stored. A list of them is in the order of decoding, not of showing. */
export interface Stored {
  /** Where it starts and ends on the timeline, counted in frames. */
  shown: number;
  until: number;
  key: boolean;
}

/** Places in a list, from the first up to, but not including, the second. */
export type Run = [from: number, to: number];

export interface Groups {
  /** The first keyframe, and the rest. */
  runs: [Run, Run];
  /** On the timeline, in frames. */
  start: number;
  end: number;
}

/**
 * The most whole groups of pictures that show nothing outside the frames from `start` up to `end`. Null if there is
 * none. `toLast` says that the tape ends with the list, and so its last group is whole.
 */
export function wholeGroups(frames: Stored[], start: number, end: number, toLast: boolean): Groups | null {
  const opens = (at: number) => frames[at]?.key && frames[at].shown !== frames[at - 1]?.shown;
  const key = frames.findIndex((frame, at) => opens(at) && frame.shown >= start);
  const first = frames[key];
  if (!first) return null;
  const afterKey = frames[key + 1]?.shown === first.shown ? key + 2 : key + 1;
  // An open group goes on with frames that show before its keyframe, and are made from the group before.
  let next = afterKey;
  while ((frames[next]?.shown ?? Infinity) < first.shown) next++;
  // Such frames are on the timeline at its very start only if they need no group before.
  const opensTape = key === 0 && start === 0 && frames.slice(afterKey, next).every(({ shown }) => shown >= 0);
  const from = opensTape ? Math.min(...frames.slice(0, next).map(({ shown }) => shown)) : first.shown;

  let stop = null;
  let [latest, until, reached] = [first.shown, first.until, 0];
  for (let at = next; at <= frames.length && latest < end; at++) {
    const frame = frames[at];
    if (frame ? opens(at) : toLast) [stop, reached] = [at, Math.min(until, end)];
    if (!frame || frame.shown < start) break;
    [latest, until] = [Math.max(latest, frame.shown), Math.max(until, frame.until)];
  }
  if (stop === null) return null;
  return {
    runs: [
      [key, opensTape ? next : afterKey],
      [next, stop],
    ],
    start: from,
    end: reached,
  };
}
