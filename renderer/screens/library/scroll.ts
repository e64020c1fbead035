import { clamp } from '#shared/numbers';
import { type Layout, cellBox, cellsBetween } from './geometry.ts';

/**
 * Chromium caps an element near 33 million device pixels. Taller content scrolls on a shorter track: `offset` is the
 * place in the content, and `scrollTop` the place on the track.
 */
export const tallestTrack = 8_000_000;

/** This near to either end the track is not shortened, so that scrolling arrives there in step. */
const evenEnds = 100_000;

export interface Position {
  offset: number;
  scrollTop: number;
}

export function track(contentHeight: number, viewHeight: number) {
  const height = Math.min(contentHeight, tallestTrack);
  const lastOffset = Math.max(0, contentHeight - viewHeight);
  const lastScrollTop = Math.max(0, height - viewHeight);
  const convert = (place: number, from: number, to: number) => {
    if (from === to || place <= evenEnds) return place;
    if (place >= from - evenEnds) return to - (from - place);
    return evenEnds + ((place - evenEnds) * (to - 2 * evenEnds)) / (from - 2 * evenEnds);
  };
  const within = (offset: number) => clamp(offset, 0, lastOffset);
  // On a fractional display scale, the last scrollTop can fall just short of the end.
  const offsetAt = (scrollTop: number) =>
    scrollTop > lastScrollTop - 1 ? lastOffset : convert(Math.max(0, scrollTop), lastScrollTop, lastOffset);
  const scrollTopAt = (offset: number) => convert(offset, lastOffset, lastScrollTop);
  const isNear = (a: number, b: number) => Math.abs(a - b) <= 2 * viewHeight;

  /** Over a short way the track moves as far as the content, so that no cell has to be drawn again. */
  function scrollTopFor(from: Position, offset: number): number {
    const [inStep, exact] = [from.scrollTop + offset - from.offset, scrollTopAt(offset)];
    const atEnd = Math.min(offset, lastOffset - offset) <= evenEnds;
    return !atEnd && isNear(offset, from.offset) && Math.abs(inStep - exact) < evenEnds / 2 ? inStep : exact;
  }

  /** A short way is the wheel's, and a long one the scroll bar's. */
  const offsetFor = (from: Position, scrollTop: number) =>
    height < contentHeight && isNear(scrollTop, from.scrollTop)
      ? within(from.offset + scrollTop - from.scrollTop)
      : offsetAt(scrollTop);

  return { height, within, offsetAt, scrollTopAt, scrollTopFor, offsetFor };
}

/** An item, and how far below the top of the view it is. */
export interface Anchor {
  id: number;
  y: number;
}

export function anchorsInView(layout: Layout, ids: Int32Array, offset: number, viewHeight: number): Anchor[] {
  const { start, end } = cellsBetween(layout, offset, offset + viewHeight);
  return Array.from(ids.slice(start, end), (id, i) => ({ id, y: cellBox(layout, start + i).top - offset }));
}

/** The offset that puts the first anchor that is still there back in its place, or null if all are gone. */
export function offsetKeeping(layout: Layout, ids: Int32Array, anchors: Anchor[]): number | null {
  for (const { id, y } of anchors) {
    const index = ids.indexOf(id);
    if (index >= 0) return cellBox(layout, index).top - Math.max(y, -layout.cellHeight / 2);
  }
  return null;
}
