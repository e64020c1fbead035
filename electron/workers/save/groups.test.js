import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../../test/saving.js';
import { wholeGroups } from './groups.ts';

/** Each group is its keyframe, the `leading` frames that show before it, and runs that are stored last frame first. */
function store(groups) {
  const frames = [];
  for (const { leading, runs } of groups) {
    for (const [at, length] of [leading + 1, ...runs].entries()) {
      const [from, last] = [frames.length, frames.length + length - 1];
      for (const shown of [last, ...range(from, last)]) {
        frames.push({ shown, until: shown + 1, key: at === 0 && shown === last });
      }
    }
  }
  return frames;
}

test('what is kept is an unbroken run inside the clip, and no whole group is left out', () => {
  const group = fc.record({ leading: fc.nat(2), runs: fc.array(fc.integer({ min: 1, max: 4 }), { maxLength: 4 }) });
  const tapes = fc.tuple(fc.array(group, { minLength: 1 }), fc.nat(30), fc.nat(60), fc.boolean());
  const property = fc.property(tapes, ([groups, start, length, inFields]) => {
    const frames = store(groups);
    const end = start + length;
    const keys = frames.flatMap(({ key }, at) => (key ? at : []));
    // A group shows from its keyframe up to the place where the next one is stored.
    const inside = keys
      .map((at, i) => [at === 0 && start === 0 ? 0 : frames[at].shown, keys[i + 1] ?? frames.length])
      .filter(([from, to]) => from >= start && to <= end);
    const stored = (list) => (inFields ? list.flatMap((frame) => [frame, frame]) : list);
    const found = wholeGroups(stored(frames), start, end, true);
    expect(found === null).toBe(inside.length === 0);
    if (!found) return;
    expect([found.start, found.end]).toEqual([inside[0][0], inside.at(-1)[1]]);
    const kept = found.runs.flatMap((run) => stored(frames).slice(...run)).map(({ shown }) => shown);
    expect(kept.toSorted((a, b) => a - b)).toEqual(stored(range(found.start, found.end)));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
