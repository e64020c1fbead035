import { call } from '../../api.ts';

/** Longer than it takes to leaf past it. */
const lookMs = 1_000;

/** Marks an item as used, so that it is not offloaded soon. For an effect: it gives the way to call that off. */
export function noteUse(id: number): () => void {
  const timer = setTimeout(() => void call('storage.used', { id }).catch(() => {}), lookMs);
  return () => clearTimeout(timer);
}
