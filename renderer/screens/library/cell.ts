import type { Item } from '#shared/item';
import type { Box } from './geometry.ts';

/** One item's place in the grid or the list. */
export interface CellProps extends Box {
  id: number;
  /** Undefined while it loads. */
  item: Item | undefined;
  index: number;
  count: number;
  selected: boolean;
  atCursor: boolean;
}

export const cellId = (id: number) => `item-${id}`;

export const cellAttributes = ({ id, item, selected, atCursor, left, top, width, height }: CellProps) => ({
  id: cellId(id),
  'data-item': id,
  'data-cursor': atCursor || undefined,
  'aria-selected': selected,
  draggable: item !== undefined && !item.trashed,
  style: { left, top, width, height },
});

export function itemAt(target: EventTarget): number | null {
  const cell = target instanceof Element ? target.closest<HTMLElement>('[data-item]') : null;
  return cell ? Number(cell.dataset.item) : null;
}
