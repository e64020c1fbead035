import { create } from 'zustand';
import type { Transferred } from '#shared/commands/stores';
import { count } from '#shared/words';
import { call } from '../../api.ts';
import { attempt, toast, toastProblem } from '../../ui/toast.tsx';
import { closeOverlay, openOverlay } from '../frame/store.ts';
import { everything } from '../library/place.ts';
import { goTo, selectionOf } from '../library/store.ts';
import { closeTape } from '../tape/open.ts';

export type StorageSection = 'room' | 'stores' | 'health' | 'activity';

export const useStorage = create<{ section: StorageSection }>(() => ({ section: 'room' }));

export function openStorage(section = useStorage.getState().section) {
  useStorage.setState({ section });
  openOverlay('storage');
}

export function showItems(query: string) {
  closeOverlay();
  closeTape();
  goTo(everything, query);
}

/** Says how a transfer ended. */
export async function transfer(
  work: Promise<Transferred & { warning?: string | null }>,
  words: (files: string) => string,
  none: string,
) {
  const result = await attempt(work);
  if (!result) return;
  const { changed, failed, skipped } = result;
  if (failed[0]) {
    const what = failed.length === 1 ? failed[0].file.split(/[\\/]/).at(-1) : count(failed.length, 'file');
    toastProblem(`${what} could not be copied. ${failed[0].reason}`);
  }
  if (result.warning) toastProblem(result.warning);
  if (skipped[0]) toastProblem(`${count(skipped.length, 'item')} stayed. ${skipped[0].reason}`);
  if (changed > 0) toast(words(count(changed, 'file')));
  else if (failed.length + skipped.length === 0) toast(none);
}

export const bringBack = (ids: number[]) =>
  transfer(
    call('transfers.fetch', { selection: selectionOf(ids) }),
    (files) => `Brought back ${files}`,
    'The originals are here, and whole.',
  );
