import { type RefObject, useLayoutEffect, useState } from 'react';
import { rowHeight } from './row.ts';

/** Rows are drawn in blocks, so that most scrolling redraws nothing. */
const block = 40;

/** Which rows of a tree are near enough to the window to draw, `end` excluded. */
export function useRowsInView(tree: RefObject<HTMLElement | null>) {
  const [first, setFirst] = useState(0);
  useLayoutEffect(() => {
    const element = tree.current;
    const scroller = element?.closest('.sidebar-scroll');
    if (!element || !scroller) return undefined;
    const measure = () => setFirst(Math.max(0, Math.floor(-element.getBoundingClientRect().top / rowHeight / block)));
    // A tree also moves when one above it grows.
    const observer = new ResizeObserver(measure);
    observer.observe(scroller.firstElementChild ?? scroller);
    scroller.addEventListener('scroll', measure);
    return () => {
      observer.disconnect();
      scroller.removeEventListener('scroll', measure);
    };
  }, [tree]);
  return { start: Math.max(0, first * block - 10), end: (first + 1) * block + Math.ceil(screen.height / rowHeight) };
}
