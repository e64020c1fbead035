import { CalendarClock, ListOrdered } from 'lucide-react';
import { create } from 'zustand';
import type { Item } from '#shared/item';
import type { MenuEntry } from '../../ui/menu.tsx';
import { selectionOf, useLibrary } from '../library/store.ts';

export interface Bulk {
  what: 'dates' | 'titles';
  /** In their order on screen. */
  selection: ReturnType<typeof selectionOf>;
  /** The one that was pointed at. */
  item: number;
}

export const useBulk = create<Bulk | null>(() => null);
export const closeBulk = () => useBulk.setState(null, true);

export function openBulk(what: Bulk['what'], ids: number[], pointedAt = useLibrary.getState().cursor) {
  const item = pointedAt !== null && ids.includes(pointedAt) ? pointedAt : ids[0];
  if (item !== undefined) useBulk.setState({ what, selection: selectionOf(ids), item }, true);
}

export function bulkMenu({ id }: Item, ids: number[]): MenuEntry[] {
  const many = ids.length > 1;
  const titles = { label: 'Number or replace titles…', icon: ListOrdered, onAction: () => openBulk('titles', ids, id) };
  const label = many ? 'Change dates…' : 'Change date…';
  return [...(many ? [titles] : []), { label, icon: CalendarClock, onAction: () => openBulk('dates', ids, id) }];
}
