import { useEffect, useMemo } from 'react';
import { useStore } from 'zustand';
import { useAnswer } from '../ui/use-call.ts';
import { Player, type PlayerState } from './player.ts';

export function usePlayerState<Part>(player: Player, selector: (state: PlayerState) => Part): Part {
  return useStore(player.store, selector);
}

/** The player of a video or a clip. The caller is drawn again when `player.playback` changes. */
export function usePlayer(id: number): Player {
  const player = useMemo(() => new Player(id), [id]);
  const { data, current, error } = useAnswer('tapes.playback', { id });
  usePlayerState(player, (state) => state.playback);

  useEffect(() => () => player.close(), [player]);
  useEffect(() => {
    if (error) player.fail(error.message);
    else if (current && data) player.load(data);
  }, [player, data, current, error]);
  return player;
}
