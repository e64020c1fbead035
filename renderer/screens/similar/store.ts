import { create } from 'zustand';
import type { LookAlikes, Twins } from '#shared/commands/similar';
import { type Failure, toFailure } from '#shared/refusal';
import { call } from '../../api.ts';
import { attempt } from '../../ui/toast.tsx';
import { refresher } from '../library/refresher.ts';

interface Similar {
  open: boolean;
  stage: 'looking' | 'found' | 'stopped';
  failure: Failure | null;
  failed: LookAlikes['failed'];
  /** Those that are still to be judged. */
  groups: number[][];
  at: number;
  /** The latest last, so that undo can lead back to it. */
  settled: { ids: number[]; at: number }[];
  twins: Twins | null;
  /** Null follows the suggestion. */
  picked: number | null;
  leftOut: number[];
  trash: boolean;
  showingKeys: boolean;
  /** What is shown is about to change, so a key pressed now was not meant for it. */
  busy: boolean;
}

const start: Similar = {
  open: false,
  stage: 'looking',
  failure: null,
  failed: [],
  groups: [],
  at: 0,
  settled: [],
  twins: null,
  picked: null,
  leftOut: [],
  trash: false,
  showingKeys: false,
  busy: false,
};

export const useSimilar = create<Similar>(() => start);
export const useReviewingSimilar = () => useSimilar((state) => state.open);
export const openSimilar = () => useSimilar.setState({ open: true });
export const closeSimilar = () => useSimilar.setState(start);

const twinsOf = (ids: number[]) => call('similar.twins', { ids });
const fail = (error: unknown) => useSimilar.setState({ failure: toFailure(error) });

/** Asks only about the group in view and the last one settled, however many there are. */
async function catchUp() {
  const from = useSimilar.getState();
  let { groups, at, settled } = from;
  for (let last = settled.at(-1); last && (await twinsOf(last.ids)); last = settled.at(-1)) {
    at = Math.min(last.at, groups.length);
    [groups, settled] = [groups.toSpliced(at, 0, last.ids), settled.slice(0, -1)];
  }
  for (let ids = groups[at]; ids; ids = groups[at]) {
    const twins = await twinsOf(ids);
    if (twins) return { from, now: { groups, at, settled, twins } };
    [groups, settled] = [groups.toSpliced(at, 1), [...settled, { ids, at }]];
    if (at === groups.length) at = 0;
  }
  return { from, now: { groups, at, settled, twins: null } };
}

const idsOf = (twins: Twins | null) =>
  twins?.items
    .map(({ id }) => id)
    .toSorted((a, b) => a - b)
    .join();

const follower = refresher(
  catchUp,
  ({ from, now }) => {
    const { groups, at, twins } = useSimilar.getState();
    // The user has moved on meanwhile, and that has asked again.
    if (groups !== from.groups || at !== from.at) return;
    useSimilar.setState({
      ...now,
      busy: false,
      ...(idsOf(twins) !== idsOf(now.twins) && { picked: null, leftOut: [] }),
    });
  },
  fail,
);
export const follow = () => follower.restart();

export async function look() {
  useSimilar.setState({ stage: 'looking', failure: null, twins: null, groups: [], settled: [] });
  try {
    const found = await call('similar.find', {}).then(
      (result) => ({ ...result, stage: 'found' as const }),
      async (error: unknown) => {
        if (toFailure(error).code !== 'cancelled') throw error;
        return { groups: await call('similar.groups', {}), stage: 'stopped' as const };
      },
    );
    if (!useSimilar.getState().open) return;
    useSimilar.setState({ ...found, at: 0, settled: [] });
    follow();
  } catch (error) {
    if (useSimilar.getState().open) fail(error);
  }
}

export function step(by: number) {
  const { groups, at } = useSimilar.getState();
  if (!groups[at + by]) return;
  useSimilar.setState({ at: at + by, busy: true });
  follow();
}

export function choiceOf({ twins, picked, leftOut }: Pick<Similar, 'twins' | 'picked' | 'leftOut'>) {
  const taking = (twins?.items ?? []).map(({ id }) => id).filter((id) => !leftOut.includes(id));
  const keep = taking.find((id) => id === picked) ?? taking[0];
  const others = taking.filter((id) => id !== keep);
  return { keep, merging: keep === undefined || others.length === 0 ? null : { keep, others } };
}

export const pick = (id: number) =>
  useSimilar.setState(({ leftOut }) => ({ picked: id, leftOut: leftOut.filter((other) => other !== id) }));

export const toggleLeftOut = (id: number) =>
  useSimilar.setState(({ leftOut }) => ({
    leftOut: leftOut.includes(id) ? leftOut.filter((other) => other !== id) : [...leftOut, id],
  }));

export async function settle(how: 'merge' | 'different') {
  const { busy, trash, ...state } = useSimilar.getState();
  const { merging } = choiceOf(state);
  if (busy || !merging) return;
  useSimilar.setState({ busy: true });
  await attempt<unknown>(
    how === 'merge'
      ? call('similar.merge', { ...merging, trash })
      : call('similar.different', { ids: [merging.keep, ...merging.others] }),
  );
  follow();
}
