import type { Clip, Playback, Tape } from '#shared/commands/tapes';
import { type Player, usePlayerState } from '../../player/index.ts';
import { type Piece, indexAt } from './pieces.ts';
import { useTape } from './store.ts';

/** What every part of the tape screen works with. */
export interface Desk {
  tape: Tape;
  player: Player;
  playback: Playback;
  /** As they would be, while the slider is held. */
  pieces: Piece[];
  /** How long one frame lasts. */
  frame: number;
  /** The picture's width over its height. */
  shape: number;
}

export const pieceAt = (pieces: Piece[], time: number, frame: number) => pieces[indexAt(pieces, time + frame / 2)];

export function clipAt({ tape, pieces, frame }: Desk, time: number, chosen: number | null): Clip | undefined {
  const middle = time + frame / 2;
  const picked = tape.clips.find(({ item }) => item.id === chosen);
  return picked && picked.start <= middle && middle < picked.end ? picked : pieceAt(pieces, time, frame)?.clip;
}

export const usePiece = ({ player, pieces, frame }: Desk) =>
  usePlayerState(player, ({ time }) => pieceAt(pieces, time, frame));

export function useClip(desk: Desk): Clip | undefined {
  const chosen = useTape((state) => state.chosen);
  const held = useTape((state) => state.held);
  const playing = usePlayerState(desk.player, ({ time }) => clipAt(desk, time, chosen));
  return desk.tape.clips.find(({ item }) => item.id === held) ?? playing;
}

export const focusTape = () => document.getElementById('tape')?.focus();
