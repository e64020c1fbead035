import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lengthOf, overlap, planClips, without } from './clips.ts';

const between = (times) => times.slice(1).map((end, index) => ({ start: times[index], end, date: null }));
const bounds = (scenes) => scenes.map(({ start, end }) => [start, end]);
const clip = (start, end, flags) => ({ start, end, edited: false, pinned: false, ...flags });

test('scenes are fitted around edited clips and what was left out, with no slivers', () => {
  const clips = [clip(0, 5), clip(10.4, 25, { edited: true })];
  expect(bounds(planClips(between([0, 10, 20, 30, 40, 40.5]), { clips, leftOut: [{ start: 30, end: 40 }] }))).toEqual([
    [0, 10],
    [25, 30],
    [40, 40.5],
  ]);
});

test('a cut made by hand stays, and a found one right beside it gives way', () => {
  const clips = [clip(4, 9.8, { pinned: true }), clip(9.8, 20, { pinned: true })];
  expect(bounds(planClips(between([0, 10, 20]), { clips, leftOut: [] }))).toEqual([
    [0, 4],
    [4, 9.8],
    [9.8, 20],
  ]);
});

test('planned clips are in order, lie within the scenes, and touch nothing that the user decided', () => {
  const stretches = fc
    .uniqueArray(fc.integer({ min: 0, max: 100 }), { maxLength: 12 })
    .map((times) => between(times.map((time) => time / 4).toSorted((a, b) => a - b)));
  const flags = fc.infiniteStream(fc.record({ edited: fc.boolean(), pinned: fc.boolean() }));
  fc.assert(
    fc.property(stretches, stretches, flags, (scenes, old, next) => {
      const clips = old.map((stretch) => ({ ...stretch, ...next.next().value }));
      const planned = planClips(scenes, { clips, leftOut: [] });
      planned.forEach((each, index) => {
        expect(each.end).toBeGreaterThan(each.start);
        expect(each.start).toBeGreaterThanOrEqual(planned[index - 1]?.end ?? 0);
        expect(without(each, scenes)).toEqual([]);
        expect(clips.filter((other) => other.edited && overlap(each, other) > 0)).toEqual([]);
      });
      if (!clips.some(({ edited }) => edited)) expect(lengthOf(planned)).toBe(lengthOf(scenes));
    }),
    { seed: 5, numRuns: 500 },
  );
});
