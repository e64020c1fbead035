import { type DragEvent, useState } from 'react';
import { draggedIn } from '../library/drag.ts';
import type { Row, Spot } from './row.ts';

function spotOf({ currentTarget, clientY }: DragEvent): Spot {
  const { top, height } = currentTarget.getBoundingClientRect();
  const down = (clientY - top) / height;
  if (down < 0.25) return 'before';
  return down > 0.75 ? 'after' : 'on';
}

/** Makes an element a target for items and terms. `spot` is where a drop would land now. */
export function useDrop(drop: Row['drop']) {
  const [spot, setSpot] = useState<Spot>();

  function offer(event: DragEvent) {
    const dragged = draggedIn(event);
    return dragged ? drop?.(dragged, spotOf(event), event.ctrlKey || event.altKey) : undefined;
  }

  function onDragOver(event: DragEvent) {
    const offered = offer(event);
    setSpot(offered?.spot);
    if (!offered) return;
    event.preventDefault();
    // With a key held, a system may allow only one effect, and asking for the other would refuse the drop.
    event.dataTransfer.dropEffect = event.dataTransfer.effectAllowed === 'copy' ? 'copy' : offered.effect;
  }

  function onDrop(event: DragEvent) {
    setSpot(undefined);
    offer(event)?.run();
  }

  return { spot, handlers: { onDragEnter: onDragOver, onDragOver, onDragLeave: () => setSpot(undefined), onDrop } };
}
