// Sliding the sound against the picture.
import { create } from 'zustand';
import { type SyncPoint, delayAt, mostDelay } from '#shared/sound';
import { inMilliseconds } from '#shared/tape';
import { call } from '../../api.ts';
import type { Desk } from './desk.ts';
import { type Action, perform } from './perform.ts';
import { useTape } from './store.ts';

/** The point that is being slid, until the library has it. */
export const useSlid = create<SyncPoint | null>(() => null);

/** Presses in quick succession make one step to undo. */
const restMs = 500;
let resting: ReturnType<typeof setTimeout> | undefined;
/** The point that has been slid to and not sent. */
let unsent: SyncPoint | null = null;

/** The sound's delay at the playhead, as it is shown. */
export function delayHere({ player }: Desk): number {
  const [slid, at] = [useSlid.getState(), player.time()];
  return slid?.at === at ? slid.delay : delayAt(useTape.getState().tape?.adjustments.sync ?? [], at);
}

export function settle(desk: Desk): void {
  clearTimeout(resting);
  const point = unsent;
  unsent = null;
  if (!point) return;
  perform(desk, ({ id }) => call('sound.edit', { id, points: [point] }));
  perform(desk, () => useSlid.setState((slid) => (slid === point ? null : slid), true));
}

export function slideTo(desk: Desk, delay: number): void {
  clearTimeout(resting);
  desk.player.pause();
  const at = desk.player.time();
  if (unsent && unsent.at !== at) settle(desk);
  unsent = { at, delay: inMilliseconds(Math.max(-mostDelay, Math.min(delay, mostDelay))) };
  useSlid.setState(unsent, true);
}

export function cancelSlide(): void {
  unsent = null;
  useSlid.setState(null, true);
}

export function markInStep(desk: Desk): void {
  slideTo(desk, delayHere(desk));
  settle(desk);
}

/** Only while the waveform is there to be seen. */
export const nudge =
  (seconds: number): Action =>
  (desk) => {
    if (useTape.getState().panel !== 'sound' || !desk.playback.survey.hasSound) return;
    slideTo(desk, delayHere(desk) + seconds);
    resting = setTimeout(() => settle(desk), restMs);
  };

const [before, after] = [1.5, 1.5];

/** Plays across the playhead with the sound as it has been slid, and comes back. */
export function tryOut(desk: Desk): void {
  settle(desk);
  perform(desk, ({ player, at, playback }) => {
    if (player.store.getState().playing) return player.pause();
    player.seek(at - before);
    player.play();
    const stop = player.store.subscribe(({ time, playing }) => {
      if (playing && time < at + after) return;
      stop();
      // If the user stopped it or went elsewhere, the playhead is theirs.
      const ranOut = playing ? time < at + after + 1 : time > playback.end - 0.5;
      if (!ranOut) return;
      player.pause();
      player.seek(at);
    });
  });
}
