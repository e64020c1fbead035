import fc from 'fast-check';
import { expect, test } from 'vitest';
import { photoEdits } from '#shared/photo';
import { largestCrop, movedCrop } from './crop.ts';

test('however a crop is dragged, it stays within the picture and keeps its shape', () => {
  const by = fc.integer({ min: -150, max: 150 }).map((percent) => percent / 100);
  const edges = fc.constantFrom([], ['top', 'left'], ['top', 'right'], ['bottom', 'left'], ['bottom', 'right']);
  const drags = fc.array(fc.tuple(edges, fc.tuple(by, by)));
  fc.assert(
    fc.property(fc.constantFrom(null, 0.4, 1, 1.5), drags, (ratio, all) => {
      const crop = all.reduce((now, [moved, step]) => movedCrop(now, moved, step, ratio), largestCrop(ratio ?? 1));
      expect(photoEdits.shape.crop.safeParse(crop).success).toBe(true);
      if (ratio) expect((1 - crop.left - crop.right) / (1 - crop.top - crop.bottom)).toBeCloseTo(ratio, 5);
    }),
    { seed: 1 },
  );
});
