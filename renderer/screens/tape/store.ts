import { create } from 'zustand';
import type { Tape, TapeDates } from '#shared/commands/tapes';
import { type Failure, toFailure } from '#shared/refusal';
import type { Findings } from '#shared/tape';
import { call, listen } from '../../api.ts';
import { refresher } from '../library/refresher.ts';
import type { View } from './view.ts';

interface State {
  tape: Tape | null;
  findings: Findings | null;
  dates: TapeDates | null;
  failure: Failure | null;
  /** Null shows the whole tape. */
  view: View | null;
  /** Where the Fewer/More slider is, until the clips have followed it. */
  preview: number | null;
  /** The clip that was picked by name, which matters where two overlap. */
  chosen: number | null;
  /** The clip whose form is being typed in, which stays whatever plays. */
  held: number | null;
  /** How many edited clips the last split left alone. */
  kept: number;
  panel: 'clips' | 'dates' | 'picture' | 'sound';
  showingKeys: boolean;
}

const initial: State = {
  tape: null,
  findings: null,
  dates: null,
  failure: null,
  view: null,
  preview: null,
  chosen: null,
  held: null,
  kept: 0,
  panel: 'clips',
  showingKeys: false,
};

export const useTape = create<State>(() => initial);

let following: { id: number } | null = null;
let [asked, shown] = [0, 0];

const footageOf = ({ item }: Tape) => `${item.sha256} ${item.bytes}`;

/** Resolves once the store holds the tape as it is now. */
export async function reload() {
  const of = following;
  if (!of) return;
  const turn = ++asked;
  try {
    const before = useTape.getState();
    const tape = await call('tapes.get', { id: of.id });
    // The clip that it was opened with may be joined to another.
    of.id = tape.item.id;
    // Undoing a join, or a new capture, gives it other footage.
    const same = before.tape?.scenes === tape.scenes && footageOf(before.tape) === footageOf(tape);
    const findings = same ? before.findings : await call('tapes.findings', { id: of.id });
    const dates = findings?.stamps?.length ? await call('tapes.dates', { id: of.id }) : null;
    if (following !== of || turn < shown) return;
    shown = turn;
    useTape.setState({ tape, findings, dates, failure: null });
  } catch (error) {
    if (following === of) useTape.setState({ failure: toFailure(error) });
  }
}

const nothing = () => {};
const reloads = refresher(reload, nothing, nothing);

/** Keeps the store on this item's tape, until the function that it returns is called. */
export function follow(id: number) {
  following = { id };
  reloads.refresh();
  const stop = listen((event) => {
    if (event.type === 'changed' || event.type === 'facts') reloads.refresh();
  });
  return () => {
    stop();
    following = null;
    useTape.setState(initial, true);
  };
}
