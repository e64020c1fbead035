import type { KeyboardEvent, PointerEvent } from 'react';
import type { Point } from '#shared/quad';

const arrows: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** The way that an arrow key points, ten times as far with Shift. */
export function stepOf({ key, shiftKey }: KeyboardEvent): Point | undefined {
  const way = arrows[key];
  return way && (shiftKey ? [way[0] * 10, way[1] * 10] : way);
}

/** Follows a drag, as shares of the nearest `.photo-frame` from where it began. */
export function drag(start: PointerEvent<HTMLElement | SVGElement>, move: (by: Point) => void) {
  const { currentTarget: target, clientX, clientY } = start;
  const frame = target.closest('.photo-frame')?.getBoundingClientRect();
  if (start.button !== 0 || !frame) return;
  start.stopPropagation();
  const ended = new AbortController();
  const { signal } = ended;
  window.addEventListener(
    'pointermove',
    (now) => move([(now.clientX - clientX) / frame.width, (now.clientY - clientY) / frame.height]),
    { signal },
  );
  for (const end of ['pointerup', 'pointercancel']) window.addEventListener(end, () => ended.abort(), { signal });
}

/** Fits a frame of this shape into `.photo-stage`. */
export const frameStyle = (shape: number) => ({ aspectRatio: shape, width: `min(100cqw, ${shape} * 100cqh)` });
