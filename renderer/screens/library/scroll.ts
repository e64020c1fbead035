import { type Layout, cellBox, cellsBetween, clamp } from './geometry.ts';

/**
 * Chromium caps an element near 33 million device pixels. Taller content scrolls on a shorter track: `offset` is the
 * place in the content, and `scrollTop` the place on the track.
 */
export const tallestTrack = 8_000_000;

export function track(contentHeight: number, viewHeight: number) {
  const height = Math.min(contentHeight, tallestTrack);
  const lastOffset = Math.max(0, contentHeight - viewHeight);
  const lastScrollTop = Math.max(0, height - viewHeight);
  const scale = height === contentHeight ? 1 : lastOffset / lastScrollTop;
  return {
    height,
    scale,
    within: (offset: number) => clamp(offset, 0, lastOffset),
    // On a fractional display scale, the last scrollTop can fall just short of the end.
    offsetAt: (scrollTop: number) => (scrollTop > lastScrollTop - 1 ? lastOffset : Math.max(0, scrollTop) * scale),
    scrollTopAt: (offset: number) => offset / scale,
  };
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
