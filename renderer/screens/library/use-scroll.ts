import { type RefObject, useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import { type Layout, offsetShowing } from './geometry.ts';
import { type Anchor, anchorsInView, offsetKeeping, track } from './scroll.ts';
import { type Found, useLibrary } from './store.ts';

export interface Scroll {
  offset: number;
  /** Take this from a height in the content to get its height on the track. */
  shift: number;
  trackHeight: number;
  /** It is passing whole screens at a time, as in a drag of the scroll bar. */
  leaping: boolean;
  scrollBy(this: void, pixels: number): void;
}

/** Leaps this close together are a series, and a pause this long ends it. */
const seriesMs = 250;
const restMs = 90;

/** Scrolls content of any height, and keeps the items in view where they are when the layout changes under them. */
export function useScroll(ref: RefObject<HTMLElement | null>, layout: Layout, found: Found, height: number): Scroll {
  const [position, setPosition] = useState({ offset: 0, scrollTop: 0, leaping: false });
  const lastLeap = useRef(-Infinity);
  const latest = useRef(position);
  const anchors = useRef<Anchor[]>([]);
  const laidOut = useRef(found);
  const reveal = useLibrary((state) => state.reveal);
  const { height: trackHeight, within, scrollTopFor, offsetFor } = track(layout.height, height);

  function settle(offset: number, scrollTop: number) {
    const leapt = Math.abs(offset - latest.current.offset) > height;
    // A single leap, as to the last item, shows its pictures at once.
    const leaping = leapt
      ? performance.now() - lastLeap.current < seriesMs
      : latest.current.leaping && offset === latest.current.offset;
    if (leapt) lastLeap.current = performance.now();
    latest.current = { offset, scrollTop, leaping };
    setPosition(latest.current);
  }

  useEffect(() => {
    const rest = () => setPosition((latest.current = { ...latest.current, leaping: false }));
    const timer = position.leaping ? setTimeout(rest, restMs) : undefined;
    return () => clearTimeout(timer);
  }, [position]);

  function place(wanted: number) {
    if (!ref.current) return;
    const offset = within(wanted);
    const scrollTop = scrollTopFor(latest.current, offset);
    // Setting it, even to what it is, would end the wheel's glide.
    if (Math.abs(ref.current.scrollTop - scrollTop) > 0.5) ref.current.scrollTop = scrollTop;
    settle(offset + ref.current.scrollTop - scrollTop, ref.current.scrollTop);
  }

  function dropAnchors() {
    anchors.current = anchorsInView(layout, found.ids, latest.current.offset, height);
  }

  function scrollBy(pixels: number) {
    place(latest.current.offset + pixels);
    dropAnchors();
  }

  const onLayout = useEffectEvent(() => {
    const before = laidOut.current;
    laidOut.current = found;
    const { selected } = useLibrary.getState();
    // An edit may send the selected items elsewhere; the view stays with the others.
    const steady = before === found ? anchors.current : anchors.current.filter(({ id }) => !selected.has(id));
    const { offset } = latest.current;
    const isNew = before.question !== found.question;
    // The top stays the top, and placing it would lay the page out and draw it a second time.
    if (offset !== 0) place(isNew ? 0 : (offsetKeeping(layout, found.ids, steady) ?? offset));
    // Anchors outlive a change of size, or the view would creep during a long resize.
    if (before !== found) dropAnchors();
  });
  useLayoutEffect(() => onLayout(), [layout, found, height]);

  const onReveal = useEffectEvent(() => {
    const index = found.ids.indexOf(useLibrary.getState().cursor ?? 0);
    const { offset } = latest.current;
    if (index >= 0 && height > 0) scrollBy(offsetShowing(layout, index, offset, height) - offset);
  });
  const measured = height > 0;
  useLayoutEffect(() => onReveal(), [reveal, measured, found.question]);

  const onScroll = useEffectEvent(() => {
    const scrollTop = ref.current?.scrollTop ?? 0;
    if (scrollTop === latest.current.scrollTop) return;
    place(offsetFor(latest.current, scrollTop));
    dropAnchors();
  });
  useEffect(() => {
    const element = ref.current;
    const listener = () => onScroll();
    element?.addEventListener('scroll', listener);
    return () => element?.removeEventListener('scroll', listener);
  }, [ref]);

  const { offset, scrollTop, leaping } = position;
  return { offset, shift: Math.round(offset - scrollTop), trackHeight, leaping, scrollBy };
}
