import { flushSync } from 'react-dom';
import { clamp } from '#shared/numbers';
import type { Clip } from '#shared/commands/tapes';
import type { Stretch } from '#shared/tape';
import { call } from '../../api.ts';
import { toast } from '../../ui/toast.tsx';
import type { Desk } from './desk.ts';
import type { Action, Moment } from './perform.ts';
import { type Cut, cutsOf, nearest, nextStart, pairAt } from './pieces.ts';
import { saveFromTape } from './save.tsx';
import { useTape } from './store.ts';
import { showing, zoomed } from './view.ts';

export const toggle: Action = ({ player }) => player.toggle();

export const step =
  (frames: number): Action =>
  ({ player }) =>
    player.step(frames);

export const skip =
  (seconds: number): Action =>
  ({ player }) =>
    player.seek(player.time() + seconds);

function toNext({ player, frame, playback }: Moment, stretches: readonly Stretch[], direction: -1 | 1) {
  // While it plays, the start that was jumped to a moment ago is already behind.
  const slack = direction < 0 && player.store.getState().playing ? 1 : 0;
  const start = nextStart(stretches, player.time() - slack, direction, frame);
  player.seek(start ?? (direction < 0 ? 0 : playback.end));
}

export const toCut =
  (direction: -1 | 1): Action =>
  (moment) =>
    toNext(moment, moment.pieces, direction);

export const toShot =
  (direction: -1 | 1): Action =>
  (moment) => {
    if (!moment.findings) return toast('Find scenes first, and Homereel will know where each shot starts.');
    toNext(moment, moment.findings.shots, direction);
  };

export const cut: Action = ({ id, at }) => call('clips.cut', { id, at });

export const join: Action = ({ pieces, at, frame }) => {
  const pair = pairAt(pieces, at + frame / 2);
  if (!pair) return toast('There are not two clips to join here.');
  return call('clips.join', { ids: pair.map(({ item }) => item.id) });
};

export const putBack =
  (at: number): Action =>
  ({ id }) =>
    call('clips.putBack', { id, at });

export const leaveOutOrPutBack: Action = (moment) =>
  moment.clip ? call('trash.put', { selection: { ids: [moment.clip.item.id] } }) : putBack(moment.at)(moment);

/** As near to `to` as leaves each of its clips a frame. */
export const reach = ({ before, after }: Cut, to: number, { frame, playback }: Desk) =>
  clamp(to, before ? before.start + frame : 0, after ? after.end - frame : playback.survey.duration);

export const moveCut =
  (moved: Cut, to: number): Action =>
  (moment) => {
    const at = reach(moved, to, moment);
    if (Math.abs(at - moved.at) < moment.frame / 2) return undefined;
    if (moved.after) return call('clips.trim', { id: moved.after.item.id, start: at });
    return moved.before && call('clips.trim', { id: moved.before.item.id, end: at });
  };

export const bringCutHere: Action = (moment) => {
  const closest = nearest(cutsOf(moment.pieces), moment.at);
  return closest ? moveCut(closest, moment.at)(moment) : toast('There is no cut to move yet.');
};

export const choosePoster: Action = ({ id, clip, at }) => call('clips.poster', { id: clip?.item.id ?? id, at });
export const saveFrame: Action = ({ id, at }) => call('tapes.saveFrame', { id, at });

export const save: Action = ({ tape, clip, player }) => {
  player.pause();
  saveFromTape(tape, clip);
};

/** Runs something that makes the clips anew, and then has the screen say how many it left alone. */
async function splitting({ tape }: Moment, work: Promise<unknown>) {
  await work;
  useTape.setState({ kept: tape.clips.filter(({ edited }) => edited).length });
}

export const findScenes: Action = (moment) => splitting(moment, call('tapes.queue', { ids: [moment.id] }));
export const stopFinding: Action = ({ id }) => call('tapes.unqueue', { ids: [id] });

export const splitAtDetail =
  (detail: number): Action =>
  (moment) =>
    splitting(moment, call('tapes.split', { id: moment.id, detail }));

export const splitAtChapters: Action = ({ id }) => call('tapes.split', { id, at: 'chapters' });

export function goToClip({ player }: Desk, { item, start }: Clip) {
  useTape.setState({ chosen: item.id });
  player.seek(start);
}

/** At once, because the next key is already the first letter of the title. */
export function focusTitleOf({ item }: Clip) {
  flushSync(() => useTape.setState({ held: item.id, panel: 'clips' }));
  const title = document.querySelector<HTMLInputElement>('.clip-form input');
  title?.focus();
  title?.select();
}

export const name: Action = (moment) => {
  const clip = moment.clip ?? moment.tape.clips.find(({ start }) => start > moment.at) ?? moment.tape.clips.at(-1);
  if (!clip) return toast('There is no clip to name yet. Find scenes, or press S to cut.');
  if (!moment.clip) goToClip(moment, clip);
  focusTitleOf(clip);
};

/** About the playhead, unless another moment is given. */
export function zoom({ player, playback }: Desk, factor: number, about?: number) {
  const { duration } = playback.survey;
  const before = useTape.getState().view ?? { start: 0, span: duration };
  const from = about === undefined ? showing(before, player.time(), duration) : before;
  const view = zoomed(from, factor, about ?? player.time(), duration);
  useTape.setState({ view: view.span < duration ? view : null });
}
