import { Combine, Split } from 'lucide-react';
import type { Item } from '#shared/item';
import { call } from '../../api.ts';
import type { MenuEntry } from '../../ui/menu.tsx';
import { attempt, toastProblem } from '../../ui/toast.tsx';

async function joinVideos(ids: number[]) {
  const { notes } = await call('reels.join', { ids });
  if (notes.length > 0) toastProblem(notes.slice(0, 3).join(' '));
}

export const partTape = (id: number, before?: number[]) => void attempt(call('reels.part', { id, before }));

/** For the menu of a selection. */
export function joining({ id, kind, madeOf, trashed }: Item, ids: number[]): MenuEntry[] {
  if (kind !== 'video' || trashed || madeOf?.kind === 'disc') return [];
  if (ids.length > 1)
    return [{ label: 'Join into one tape', icon: Combine, onAction: () => void attempt(joinVideos(ids)) }];
  return madeOf ? [{ label: 'Part into its files', icon: Split, onAction: () => partTape(id) }] : [];
}
