import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editsText, flipped, placement, turned, unedited } from './photo.ts';

const edge = fc.integer({ min: 0, max: 45 }).map((percent) => percent / 100);
const anyEdits = fc.record({
  mirrored: fc.boolean(),
  rotation: fc.constantFrom(0, 90, 180, 270),
  straighten: fc.integer({ min: -450, max: 450 }).map((tenths) => tenths / 10),
  crop: fc.record({ top: edge, right: edge, bottom: edge, left: edge }),
  restored: fc.boolean(),
});
const side = fc.integer({ min: 50, max: 9000 });
const anyFile = fc.record({ width: side, height: side });
const check = (holds) => fc.assert(fc.property(anyFile, anyEdits, holds), { seed: 1, numRuns: 300 });
const cornersOf = (file, edits) => placement(file, { corners: null, edits }).quad;

test('a straightened or cropped photo never reaches beyond its file', () =>
  check((file, edits) =>
    cornersOf(file, edits).every(([x, y]) => x > -1 && y > -1 && x < file.width + 1 && y < file.height + 1),
  ));

test('turning and flipping keep the same part of the picture', () =>
  check((file, edits) => {
    const was = cornersOf(file, edits);
    const same = (now, order) =>
      cornersOf(file, now).every(([x, y], at) => Math.hypot(x - was[order[at]][0], y - was[order[at]][1]) < 3);
    return (
      same(turned(edits, 90), [3, 0, 1, 2]) &&
      same(flipped(edits, 'horizontal'), [1, 0, 3, 2]) &&
      same(flipped(edits, 'vertical'), [3, 2, 1, 0])
    );
  }));

test('turning back, or flipping again, leaves no edit', () => {
  expect(editsText(turned(turned(unedited, -90), 90))).toBe(editsText(unedited));
  expect(editsText(flipped(flipped(unedited, 'vertical'), 'vertical'))).toBe(editsText(unedited));
});
