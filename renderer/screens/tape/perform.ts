import type { Clip, Tape } from '#shared/commands/tapes';
import type { Findings } from '#shared/tape';
import { attempt } from '../../ui/toast.tsx';
import { type Desk, clipAt } from './desk.ts';
import { piecesOf } from './pieces.ts';
import { reload, useTape } from './store.ts';

/** The desk as it is when an action's turn comes. */
export interface Moment extends Desk {
  /** The tape's. */
  id: number;
  findings: Findings | null;
  /** The playhead, and the clip that is there. */
  at: number;
  clip: Clip | undefined;
}

/** One that changes the library returns a promise. */
export type Action = (moment: Moment) => Promise<unknown> | void;

interface Turn {
  desk: Desk;
  action: Action;
  /** Where the playhead was at the press, if it has since run on. */
  pressedAt: number | null;
}

const turns: Turn[] = [];

function momentOf({ desk, pressedAt }: Turn, tape: Tape): Moment {
  const { findings, chosen } = useTape.getState();
  const pieces = piecesOf({ ...tape, duration: desk.playback.survey.duration, blanks: findings?.blanks });
  const now = { ...desk, tape, pieces };
  const at = pressedAt ?? desk.player.time();
  return { ...now, id: tape.item.id, findings, at, clip: clipAt(now, at, chosen) };
}

async function work() {
  for (; turns[0]; turns.shift()) {
    const { tape } = useTape.getState();
    const change = tape?.item.id === turns[0].desk.tape.item.id && turns[0].action(momentOf(turns[0], tape));
    if (!change) continue;
    useTape.setState({ kept: 0 });
    await attempt(change);
    await reload();
  }
}

/** Keys can come faster than the library answers, so each action waits to see the clips that the last one left. */
export function perform(desk: Desk, action: Action) {
  const { playing, time } = desk.player.store.getState();
  if (turns.push({ desk, action, pressedAt: playing ? time : null }) === 1) void work();
}

export const isWaiting = (action: Action) => turns.some((turn) => turn.action === action);
