import { create } from 'zustand';
import { losslessExtension } from '#shared/clips';
import type { Output } from '#shared/commands/index';
import type { Item } from '#shared/item';
import { toFailure } from '#shared/refusal';
import { count, cutText } from '#shared/words';
import { call, shell } from '../../api.ts';
import { attempt, toast } from '../../ui/toast.tsx';
import { nameOf } from './words.ts';

/** One answer to "what to save". */
export interface Lot {
  label: string;
  detail: string;
  items: Item[];
}

export type Outcome = Output<'tapes.saveAll'> & { folder: string | null };

type Saving =
  | { stage: 'closed' }
  | { stage: 'choosing'; lots: Lot[] }
  /** It goes on while its dialog is hidden. */
  | { stage: 'saving'; items: Item[]; hidden: boolean }
  | { stage: 'done'; items: Item[]; outcome: Outcome };

export const useSaving = create<Saving>(() => ({ stage: 'closed' }));
const moveTo = (saving: Saving) => useSaving.setState(saving, true);

export function offer(lots: Lot[]) {
  const now = useSaving.getState();
  moveTo(now.stage === 'saving' ? { ...now, hidden: false } : { stage: 'choosing', lots });
}

export function closeSaving() {
  const now = useSaving.getState();
  moveTo(now.stage === 'saving' ? { ...now, hidden: true } : { stage: 'closed' });
}

/** Asks where to, and gives the way to save there. */
async function askWhere(items: Item[], lossless: boolean): Promise<(() => Promise<Outcome>) | null> {
  const [only] = items;
  if (!only || items.length > 1) {
    const folder = await shell('pickSaveFolder', {});
    const ids = items.map(({ id }) => id);
    return folder ? async () => ({ ...(await call('tapes.saveAll', { ids, folder, lossless })), folder }) : null;
  }
  const extension = lossless ? losslessExtension(only) : '.mp4';
  const picked = await shell('pickSaveFile', { suggestedName: cutText(nameOf(only), 80) + extension });
  if (!picked) return null;
  // Not every system's dialog adds the ending, and a phone goes by it.
  const to = /\.(mp4|m4v|mov|mkv|avi|dv|mpe?g|m2?ts|ts)$/i.test(picked) ? picked : picked + extension;
  return async () => ({ saved: [await call('tapes.save', { id: only.id, to, lossless })], failed: [], folder: null });
}

export async function startSaving(items: Item[], lossless: boolean) {
  const run = await attempt(askWhere(items, lossless));
  if (!run) return;
  moveTo({ stage: 'saving', items, hidden: false });
  let outcome: Outcome;
  try {
    outcome = await run();
  } catch (error) {
    const { code, message } = toFailure(error);
    if (code === 'cancelled') {
      moveTo({ stage: 'closed' });
      return toast(items.length > 1 ? message : 'Saving was stopped.');
    }
    outcome = { saved: [], failed: items.slice(0, 1).map(({ id }) => ({ id, reason: message })), folder: null };
  }
  const now = useSaving.getState();
  const show = () => moveTo({ stage: 'done', items, outcome });
  if (now.stage !== 'saving' || !now.hidden || outcome.failed.length > 0) return show();
  moveTo({ stage: 'closed' });
  toast(`Saved ${count(outcome.saved.length, 'video')}`, { label: 'Details', onAction: show });
}
