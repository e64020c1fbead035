import { clamp } from '#shared/numbers';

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

/** The cells under one heading. `at` is its place among the counts that were laid out. */
export interface Group {
  at: number;
  first: number;
  count: number;
}

/** Rows under one line of headings: one group, or several short ones side by side. `top` is that of the line. */
interface Run {
  first: number;
  count: number;
  top: number;
  groups: Group[];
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

/** Cells near `size` wide that fill `width` exactly. */
export function gridMetrics(width: number, size: number, headings: boolean): Metrics {
  const gap = 6;
  const margin = 16;
  const room = Math.max(1, width - 2 * margin);
  // Cells shrink sooner than they grow, or the smallest window would have two columns beside the years.
  const columns = Math.max(1, Math.round((room + gap) / (size + gap) + 0.2));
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

const widthOf = (metrics: Metrics, cells: number) => cells * (metrics.cellWidth + metrics.gap) - metrics.gap;

/** Room for "September 1992". */
const narrowestHeading = 124;

/** Short groups share a row, or an archive with a photo a year would be one long column. */
function sharesRow(metrics: Metrics, run: Run, count: number) {
  const narrowest = Math.min(count, run.groups[0]?.count ?? 0);
  return run.count + count <= metrics.columns && widthOf(metrics, narrowest) >= narrowestHeading;
}

export function layOut(metrics: Metrics, counts: number[]): Layout {
  const runs: Run[] = [];
  let first = 0;
  let top = 0;
  for (const [at, count] of counts.entries()) {
    if (count === 0) continue;
    const last = runs.at(-1);
    if (last && sharesRow(metrics, last, count)) {
      last.count += count;
      last.groups.push({ at, first, count });
    } else {
      runs.push({ first, count, top, groups: [{ at, first, count }] });
      top += metrics.headingHeight + rowsIn(metrics, count) * rowHeight(metrics);
    }
    first += count;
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

const noRun: Run = { first: 0, count: 0, top: 0, groups: [] };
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

/** The headings to draw between two heights. The last on a line has the rest of it. */
export function headingsBetween(layout: Layout, top: number, bottom: number) {
  const runs = layout.runs.slice(search(layout.runs, 'top', top), search(layout.runs, 'top', bottom) + 1);
  return runs.flatMap((run) =>
    run.groups.map((group) => {
      const cells = group === run.groups.at(-1) ? layout.columns - columnOf(layout, group.first) : group.count;
      return { ...group, left: cellBox(layout, group.first).left, top: run.top, width: widthOf(layout, cells) };
    }),
  );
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
