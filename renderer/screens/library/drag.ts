import type { DragEvent } from 'react';
import type { Place } from './place.ts';

export type Dragged = { ids: number[] } | { term: Extract<Place, { kind: 'term' }> };

/** A drop target cannot read a drag's data before the drop, and 500,000 ids do not belong in it. */
let dragged: Dragged | null = null;
const type = 'application/x-homereel';

export function beginDrag(event: DragEvent, what: Dragged, words: string) {
  dragged = what;
  event.dataTransfer.setData(type, words);
  event.dataTransfer.effectAllowed = 'copyMove';

  const label = document.body.appendChild(document.createElement('div'));
  label.className = 'drag-label';
  label.textContent = words;
  event.dataTransfer.setDragImage(label, 0, 0);
  setTimeout(() => label.remove());
}

export const draggedIn = (event: DragEvent) => (event.dataTransfer.types.includes(type) ? dragged : null);
