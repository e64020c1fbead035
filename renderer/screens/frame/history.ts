import type { LibraryEvent } from '#shared/events';
import { call } from '../../api.ts';
import { saveDrafts } from '../../ui/drafts.ts';
import { attempt, toast } from '../../ui/toast.tsx';

type Travel = (direction: 'undo' | 'redo', through?: number) => void;
let guide: Travel | null = null;

/** A screen whose edits wait in line puts undo in that line too, and follows it to its item. */
export const guideTravel = (to: Travel | null) => void (guide = to);

export async function travel(direction: 'undo' | 'redo', through?: number) {
  if (guide) return guide(direction, through);
  await saveDrafts();
  await replay(direction, through);
}

export async function replay(direction: 'undo' | 'redo', through?: number) {
  const result = await attempt(call(`history.${direction}`, { through }));
  if (result?.label === null) toast(`There is nothing to ${direction}.`);
}

const repeatMs = 2_000;
let last = { key: '', at: 0 };

export function announce({ step, label, action }: Extract<LibraryEvent, { type: 'changed' }>) {
  // A long step reports each chunk, and a toast that keeps being replaced cannot be pressed.
  const key = `${step} ${action} ${label}`;
  if (key === last.key && performance.now() - last.at < repeatMs) return;
  last = { key, at: performance.now() };
  if (action === 'undo') toast(`Undone: ${label}`, { label: 'Redo', onAction: () => void travel('redo') });
  else toast(label, { label: 'Undo', onAction: () => void travel('undo') });
}
