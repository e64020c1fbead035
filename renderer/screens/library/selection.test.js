import { expect, test } from 'vitest';
import { nothing, only, ranged, surviving, toggled } from './selection.ts';

const ids = Int32Array.of(50, 10, 40, 20, 30);
const sorted = ({ selected }) => [...selected].toSorted((a, b) => a - b);

test('a range follows the order on screen, and swings round its pivot', () => {
  const forward = ranged(only(40), ids, 30, false);
  expect(sorted(forward)).toEqual([20, 30, 40]);
  expect(sorted(ranged(forward, ids, 50, false))).toEqual([10, 40, 50]);
  expect(sorted(ranged(nothing, ids, 20, false))).toEqual([20]);
});

test('a range can be added to what was picked', () => {
  expect(sorted(ranged(toggled(only(50), 20), ids, 30, true))).toEqual([20, 30, 50]);
  expect(sorted(toggled(toggled(only(50), 20), 50))).toEqual([20]);
});

test('items that leave the view leave the selection, and the cursor moves to a neighbour', () => {
  const picked = toggled(only(50), 40);
  expect(surviving(picked, ids, [50, 10, 30])).toEqual({ selected: new Set([50]), cursor: 30, pivot: 30 });
  expect(surviving(only(30), ids, [50, 10]).cursor).toBe(10);
  expect(surviving(picked, ids, [])).toEqual(nothing);
  expect(surviving(picked, ids, ids.toReversed()).selected).toBe(picked.selected);
});
