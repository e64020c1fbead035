import { create } from 'zustand';
import type { Player } from '../../player/index.ts';
import { openViewer } from '../library/store.ts';

/** Times here are on the tape's timeline. `wanted` waits for the viewer to show its item. */
export const useMoment = create<{ player: Player | null; wanted: { id: number; at: number } | null }>(() => ({
  player: null,
  wanted: null,
}));

export function showMoment(id: number, at: number) {
  useMoment.setState({ wanted: { id, at } });
  openViewer(id);
}
