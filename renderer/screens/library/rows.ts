import { useEffect } from 'react';
import { create } from 'zustand';
import type { Item } from '#shared/item';
import { call } from '../../api.ts';
import { usePreferences } from './preferences.ts';
import { refresher } from './refresher.ts';

/** Enough to scroll back a few screens without asking again. */
const kept = 1_500;

const useRows = create<{ items: ReadonlyMap<number, Item>; failure: unknown }>(() => ({
  items: new Map(),
  failure: null,
}));
const inView = new Set<number[]>();
/** Rows read since the last change. The others are still shown until they are read again. */
let fresh = new Set<number>();

const rows = refresher(
  async () => {
    const marks = fresh;
    const ids = [...new Set([...inView].flat())].filter((id) => !marks.has(id)).slice(0, kept);
    return {
      marks,
      found: ids.length > 0 ? await call('items.get', { ids, labels: usePreferences.getState().labels }) : [],
    };
  },
  ({ marks, found }) => {
    if (found.length === 0) return;
    const items = new Map(useRows.getState().items);
    for (const item of found) {
      items.set(item.id, item);
      marks.add(item.id);
    }
    const shown = new Set([...inView].flat());
    for (const id of items.keys()) {
      if (items.size <= kept) break;
      if (shown.has(id)) continue;
      items.delete(id);
      fresh.delete(id);
    }
    useRows.setState({ items, failure: null });
  },
  (failure) => useRows.setState({ failure }),
);

/** Keeps these items loaded and up to date while the component is on screen. */
export function useItems(ids: number[]): ReadonlyMap<number, Item> {
  const key = ids.join();
  useEffect(() => {
    const wanted = key ? key.split(',').map(Number) : [];
    inView.add(wanted);
    rows.refresh();
    return () => void inView.delete(wanted);
  }, [key]);
  return useRows((state) => state.items);
}

export const useRowsFailure = () => useRows((state) => state.failure);

export function refreshRows() {
  fresh = new Set();
  useRows.setState({ failure: null });
  rows.refresh();
}

usePreferences.subscribe((now, before) => now.labels !== before.labels && refreshRows());
