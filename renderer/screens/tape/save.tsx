import { create } from 'zustand';
import type { Item } from '#shared/item';
import { Dialog } from '../../ui/dialog.tsx';

const useWanted = create<Item[] | null>(() => null);

export const saveVideos = (items: Item[]) => useWanted.setState(items, true);

export function SaveVideos() {
  const items = useWanted();
  return (
    items && (
      <Dialog title="Save as video files" onClose={() => useWanted.setState(null, true)}>
        {items.length}
      </Dialog>
    )
  );
}
