/** Where every cell of a grid or list lies. Cells share one size, so all of it is arithmetic on the runs. */
export interface Metrics {
  columns: number;
  cellWidth: number;
  cellHeight: number;
  gap: number;
  /** Left and right of the cells, and below the last row. */
  margin: number;
  /** Above each run. */
  headingHeight: number;
}

/** Neighbours under one heading. `top` is that of the heading. */
export interface Run {
  first: number;
  count: number;
  top: number;
}

export interface Layout extends Metrics {
  runs: Run[];
  count: number;
  height: number;
}

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(most, value));

/** Cells near `size` wide that fill `width` exactly. */
export function gridMetrics(width: number, size: number, headings: boolean): Metrics {
  const gap = 6;
  const margin = 16;
  const room = Math.max(1, width - 2 * margin);
  const columns = Math.max(1, Math.round((room + gap) / (size + gap)));
  const cellWidth = (room + gap) / columns - gap;
  const cellHeight = Math.max(1, Math.round(cellWidth * 0.75));
  return { columns, cellWidth, cellHeight, gap, margin, headingHeight: headings ? 44 : margin };
}

export const listMetrics = (width: number): Metrics => ({
  columns: 1,
  cellWidth: Math.max(1, width - 24),
  cellHeight: 44,
  gap: 0,
  margin: 12,
  headingHeight: 36,
});

const rowHeight = (metrics: Metrics) => metrics.cellHeight + metrics.gap;
const rowsIn = (metrics: Metrics, count: number) => Math.ceil(count / metrics.columns);

export function layOut(metrics: Metrics, counts: number[]): Layout {
  const runs: Run[] = [];
  let first = 0;
  let top = 0;
  for (const count of counts) {
    if (count === 0) continue;
    runs.push({ first, count, top });
    first += count;
    top += metrics.headingHeight + rowsIn(metrics, count) * rowHeight(metrics);
  }
  return { ...metrics, runs, count: first, height: top + metrics.margin };
}

/** The place in `runs` of the last one whose `key` is at most `value`. */
function search(runs: Run[], key: 'first' | 'top', value: number): number {
  let low = 0;
  let high = runs.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((runs[middle]?.[key] ?? Infinity) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

const noRun: Run = { first: 0, count: 0, top: 0 };
const runOf = (layout: Layout, index: number) => layout.runs[search(layout.runs, 'first', index)] ?? noRun;
const columnOf = (layout: Layout, index: number) => (index - runOf(layout, index).first) % layout.columns;

export function cellBox(layout: Layout, index: number): Box {
  const run = runOf(layout, index);
  const row = Math.floor((index - run.first) / layout.columns);
  return {
    left: layout.margin + columnOf(layout, index) * (layout.cellWidth + layout.gap),
    top: run.top + layout.headingHeight + row * rowHeight(layout),
    width: layout.cellWidth,
    height: layout.cellHeight,
  };
}

/** The cells of the row at `y`, `end` excluded. A heading counts with the row below it. */
function rowAt(layout: Layout, y: number) {
  const run = layout.runs[search(layout.runs, 'top', y)] ?? noRun;
  const row = Math.floor((y - run.top - layout.headingHeight) / rowHeight(layout));
  const start = run.first + clamp(row, 0, rowsIn(layout, run.count) - 1) * layout.columns;
  return { start, end: Math.min(start + layout.columns, run.first + run.count) };
}

/** The cells to draw between two heights, `end` excluded. */
export const cellsBetween = (layout: Layout, top: number, bottom: number) => ({
  start: rowAt(layout, top).start,
  end: rowAt(layout, bottom).end,
});

/** The runs to draw between two heights, each with its place among all runs. */
export function runsBetween(layout: Layout, top: number, bottom: number) {
  const start = search(layout.runs, 'top', top);
  return layout.runs.slice(start, search(layout.runs, 'top', bottom) + 1).map((run, i) => ({ ...run, at: start + i }));
}

export function cellsTouching(layout: Layout, box: Box): number[] {
  const { start, end } = cellsBetween(layout, box.top, box.top + box.height);
  const touched: number[] = [];
  for (let index = start; index < end; index++) {
    const cell = cellBox(layout, index);
    const across = cell.left < box.left + box.width && box.left < cell.left + cell.width;
    const down = cell.top < box.top + box.height && box.top < cell.top + cell.height;
    if (across && down) touched.push(index);
  }
  return touched;
}

export type Move = 'left' | 'right' | 'up' | 'down' | 'pageUp' | 'pageDown' | 'first' | 'last';

/** The cell that a key leads to. Up and down keep the column where the row is long enough. */
export function moveFrom(layout: Layout, index: number, move: Move, page: number): number {
  const last = layout.count - 1;
  const { top } = cellBox(layout, index);
  const inRowAt = (y: number) => {
    const { start, end } = rowAt(layout, y);
    return Math.min(start + columnOf(layout, index), end - 1);
  };
  const above = top - 1 - (index - runOf(layout, index).first < layout.columns ? layout.headingHeight : 0);
  const below = top + rowHeight(layout);
  const targets: Record<Move, () => number> = {
    left: () => Math.max(0, index - 1),
    right: () => Math.min(last, index + 1),
    up: () => inRowAt(above),
    down: () => inRowAt(below),
    pageUp: () => inRowAt(Math.min(above, top + layout.cellHeight - page)),
    pageDown: () => inRowAt(Math.max(below, top + page - layout.cellHeight)),
    first: () => 0,
    last: () => last,
  };
  return targets[move]();
}

/** The nearest offset at which a cell is wholly in view, with room above it for a heading. */
export function offsetShowing(layout: Layout, index: number, offset: number, viewHeight: number): number {
  const { top, height } = cellBox(layout, index);
  const least = top + height + layout.gap + layout.margin - viewHeight;
  return Math.min(Math.max(offset, least), top - layout.headingHeight);
}
