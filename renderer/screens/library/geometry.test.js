import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellBox, cellsBetween, cellsTouching, gridMetrics, layOut, listMetrics } from './geometry.ts';
import { moveFrom, offsetShowing, headingsBetween } from './geometry.ts';
import { anchorsInView, offsetKeeping, tallestTrack, track } from './scroll.ts';

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1992, numRuns: 200 });
const upTo = (count) => Array.from({ length: count }, (_, i) => i);
const between = (min, max) => fc.integer({ min, max });
const layouts = fc
  .tuple(between(300, 2400), between(96, 400), fc.array(between(1, 40), { minLength: 1, maxLength: 8 }), fc.boolean())
  .map(([width, size, counts, list]) => layOut(list ? listMetrics(width) : gridMetrics(width, size, true), counts));

// Four columns: a run of 6 (rows 0–3 and 4–5), then a run of 9 (rows 6–9, 10–13 and 14).
const small = layOut({ columns: 4, cellWidth: 100, cellHeight: 75, gap: 5, margin: 10, headingHeight: 40 }, [6, 9]);

test('each run starts a new row under its heading', () => {
  expect(cellBox(small, 5)).toEqual({ left: 115, top: 120, width: 100, height: 75 });
  expect(cellBox(small, 6)).toEqual({ left: 10, top: 240, width: 100, height: 75 });
  expect(small.height).toBe(490);
  expect(headingsBetween(small, 210, 300)).toEqual([{ at: 1, first: 6, count: 9, left: 10, top: 200, width: 415 }]);
});

test('short groups share a row where each has room for its heading', () => {
  const corners = (cellWidth) =>
    headingsBetween(layOut({ ...small, cellWidth }, [1, 2, 2, 5, 1]), 0, 9999).map(({ left, top }) => [left, top]);
  expect(corners(150)).toEqual([
    [10, 0],
    [165, 0],
    [10, 120],
    [10, 240],
    [10, 440],
  ]);
  expect(corners(100)).toEqual([
    [10, 0],
    [10, 120],
    [220, 120],
    [10, 240],
    [10, 440],
  ]);
});

test('cells fill the width exactly', () =>
  check(between(300, 4000), between(96, 400), (width, size) => {
    const layout = layOut(gridMetrics(width, size, true), [100]);
    const { left, width: cell } = cellBox(layout, layout.columns - 1);
    expect(left + cell + layout.margin).toBeCloseTo(width);
  }));

test('with no items there is nothing to draw', () => {
  const empty = layOut(listMetrics(500), [0]);
  expect(cellsBetween(empty, 0, 500)).toEqual({ start: 0, end: 0 });
  expect(headingsBetween(empty, 0, 500)).toEqual([]);
});

test('a box touches exactly the cells that it overlaps', () =>
  check(
    layouts,
    fc.tuple(fc.nat(900), fc.nat(3000), fc.nat(900), fc.nat(900)),
    (layout, [left, top, width, height]) => {
      const overlapped = upTo(layout.count).filter((index) => {
        const cell = cellBox(layout, index);
        const apart = cell.left >= left + width || cell.left + cell.width <= left;
        return !(apart || cell.top >= top + height || cell.top + cell.height <= top);
      });
      expect(cellsTouching(layout, { left, top, width, height })).toEqual(overlapped);
    },
  ));

test.each([
  [1, 'down', 5],
  [3, 'down', 5],
  [5, 'down', 7],
  [9, 'up', 5],
  [11, 'up', 7],
  [2, 'up', 2],
  [14, 'down', 14],
  [0, 'left', 0],
  [5, 'right', 6],
  [14, 'right', 14],
  [1, 'pageDown', 7],
  [14, 'pageUp', 4],
])('from cell %i, %s leads to %i', (from, move, to) => expect(moveFrom(small, from, move, 300)).toBe(to));

test('any cell can be brought wholly into view', () =>
  check(layouts, fc.nat(), fc.nat(9000), (layout, pick, from) => {
    const index = pick % layout.count;
    const offset = track(layout.height, 600).within(offsetShowing(layout, index, from, 600));
    const { top, height } = cellBox(layout, index);
    expect(top).toBeGreaterThanOrEqual(offset);
    expect(top + height).toBeLessThanOrEqual(offset + 600);
  }));

test('the first and last of 500,000 items are reachable at the largest size', () => {
  const layout = layOut(gridMetrics(480, 400, true), Array(1000).fill(500));
  const { height, offsetAt, scrollTopAt } = track(layout.height, 600);
  expect(layout.height).toBeGreaterThan(100_000_000);
  expect(height).toBe(tallestTrack);
  expect(offsetAt(0)).toBe(0);
  const end = offsetAt(height - 600.4);
  expect(cellsBetween(layout, end, end + 600).end).toBe(500_000);
  expect(cellBox(layout, 499_999).top + layout.cellHeight).toBeLessThan(end + 600);
  expect(offsetAt(scrollTopAt(77_000_000))).toBeCloseTo(77_000_000);
});

test('the item at the top stays there when the columns change, and its neighbour when it leaves', () => {
  const ids = upTo(900).map((i) => i + 1);
  const wide = layOut(gridMetrics(1200, 160, true), [900]);
  const anchors = anchorsInView(wide, ids, cellBox(wide, 350).top, 600);
  expect(anchors[0]).toEqual({ id: 351, y: 0 });

  const narrow = layOut(gridMetrics(500, 160, true), [900]);
  expect(offsetKeeping(narrow, ids, anchors)).toBe(cellBox(narrow, 350).top);
  const rest = ids.slice(351);
  expect(offsetKeeping(layOut(wide, [rest.length]), rest, anchors)).toBe(wide.headingHeight);
  expect(offsetKeeping(layOut(wide, [1]), [1], anchors)).toBeNull();
});

test('on a shortened track the wheel moves the content as far as it would on any other, right to either end', () => {
  const { scrollTopAt, scrollTopFor, offsetFor, height } = track(100_000_000, 600);
  for (const [start, notch, end] of [
    [400_000, -120, 0],
    [100_000_000 - 400_600, 120, 100_000_000 - 600],
  ]) {
    let at = { offset: start, scrollTop: scrollTopAt(start) };
    let redrawn = 0;
    while (at.offset !== end) {
      const scrolled = Math.max(0, Math.min(height - 600, at.scrollTop + notch));
      const offset = offsetFor(at, scrolled);
      expect(Math.abs(offset - at.offset)).toBeCloseTo(Math.min(120, Math.abs(end - at.offset)));
      at = { offset, scrollTop: scrollTopFor(at, offset) };
      if (Math.abs(at.scrollTop - scrolled) > 0.5) redrawn++;
    }
    expect(redrawn).toBeLessThan(10);
  }
});
