import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IdSet } from './id-set.ts';

const ids = fc.uniqueArray(fc.oneof(fc.nat(70), fc.nat(600_000)));
const rising = (list) => list.toSorted((a, b) => a - b);

test('it agrees with plain lists', () => {
  fc.assert(
    fc.property(ids, ids, (a, b) => {
      const [first, second] = [IdSet.of(a), IdSet.of(b)];
      expect([...first.and(second).toArray()]).toEqual(rising(a.filter((id) => b.includes(id))));
      expect([...first.or(second).toArray()]).toEqual(rising([...new Set([...a, ...b])]));
      expect([...first.without(second).toArray()]).toEqual(rising(a.filter((id) => !b.includes(id))));
      expect([...first.pick(Int32Array.from(b))]).toEqual(b.filter((id) => a.includes(id)));
      expect(first.toList()).toEqual(rising(a));
      expect(first.size).toBe(a.length);
    }),
    { seed: 3, numRuns: 100 },
  );
});
