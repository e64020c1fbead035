import { type PointerEvent, useEffect, useEffectEvent, useRef, useState } from 'react';
import { clamp } from '#shared/numbers';
import { type Box, type Layout, cellsTouching } from './geometry.ts';
import { useLibrary } from './store.ts';
import type { Scroll } from './use-scroll.ts';

interface Drag {
  /** In the content. */
  from: { x: number; y: number };
  /** In the view. */
  pointer: { x: number; y: number };
  kept: ReadonlySet<number>;
}

const slip = 4;
const edge = 24;

function pointerIn({ currentTarget, clientX, clientY }: PointerEvent<HTMLElement>) {
  const { left, top } = currentTarget.getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}

/** Selects by dragging a box from an empty spot, and scrolls while the pointer is near the top or bottom. */
export function useMarquee(layout: Layout, ids: Int32Array, scroll: Scroll, view: { width: number; height: number }) {
  const drag = useRef<Drag | null>(null);
  const [box, setBox] = useState<Box | null>(null);

  function stretch({ from, pointer, kept }: Drag) {
    const x = clamp(pointer.x, 0, view.width);
    const y = clamp(pointer.y, 0, view.height) + scroll.offset;
    const next = {
      left: Math.min(x, from.x),
      top: Math.min(y, from.y),
      width: Math.abs(x - from.x),
      height: Math.abs(y - from.y),
    };
    if (!box && next.width < slip && next.height < slip) return;
    const touched = cellsTouching(layout, next).flatMap((index) => ids[index] ?? []);
    const cursor = touched[0] ?? null;
    setBox(next);
    useLibrary.setState({ selected: new Set([...kept, ...touched]), cursor, pivot: cursor });
  }

  const onTick = useEffectEvent(() => {
    if (!drag.current) return;
    const { y } = drag.current.pointer;
    const beyond = y - clamp(y, edge, view.height - edge);
    if (beyond !== 0) scroll.scrollBy(beyond / 2);
  });
  const onScrolled = useEffectEvent(() => {
    if (drag.current) stretch(drag.current);
  });
  const dragging = box !== null;
  useEffect(() => {
    const timer = dragging ? setInterval(() => onTick(), 16) : undefined;
    return () => clearInterval(timer);
  }, [dragging]);
  useEffect(() => onScrolled(), [scroll.offset]);

  const handlers = {
    onPointerDown(event: PointerEvent<HTMLElement>) {
      const pointer = pointerIn(event);
      const onControl = event.target instanceof Element && event.target.closest('[data-item], [data-control]');
      if (event.button !== 0 || onControl || pointer.x >= view.width) return;
      const adding = event.shiftKey || event.ctrlKey || event.metaKey;
      const kept = adding ? useLibrary.getState().selected : new Set<number>();
      drag.current = { from: { x: pointer.x, y: pointer.y + scroll.offset }, pointer, kept };
      useLibrary.setState({ selected: kept });
      event.currentTarget.setPointerCapture(event.pointerId);
    },
    onPointerMove(event: PointerEvent<HTMLElement>) {
      if (!drag.current) return;
      drag.current.pointer = pointerIn(event);
      stretch(drag.current);
    },
    onLostPointerCapture() {
      drag.current = null;
      setBox(null);
    },
  };
  return { box, handlers };
}
