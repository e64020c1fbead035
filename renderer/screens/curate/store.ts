import { z } from 'zod';
import { create } from 'zustand';
import { clamp } from '#shared/numbers';
import { saveDrafts } from '../../ui/drafts.ts';
import { useFrame } from '../frame/store.ts';
import { remember } from '../library/preferences.ts';
import { only } from '../library/selection.ts';
import { select, useLibrary } from '../library/store.ts';

export interface Run {
  kind: 'one-by-one' | 'compare';
  /** Fixed at the start, whatever the edits do to the view beneath. */
  ids: ArrayLike<number>;
  /** It was a selection, which is kept afterwards. */
  selected: boolean;
  /** It counts down the undated. */
  queue: boolean;
}

const habits = z.object({
  /** After a rating, a date, a copy or a repeat. */
  moveOn: z.boolean().catch(true),
  /** What the number keys do alone. With Shift they do the other. */
  numbers: z.enum(['stars', 'favourites']).catch('stars'),
});
export type Habits = z.infer<typeof habits>;

interface Curating extends Habits {
  run: Run | null;
  /** One past the last is the end of the run. */
  at: number;
  /** A print's back has the large frame, and the zoom keys. */
  readingBack: boolean;
  /** The number of the favourite that is being chosen, from 0. */
  choosing: number | null;
}

export const useRun = create<Curating>(() => ({
  ...habits.parse({}),
  run: null,
  at: 0,
  readingBack: false,
  choosing: null,
}));
const { getState, setState } = useRun;

useFrame.subscribe(({ state }, before) => {
  if (state && !before.state) setState(habits.safeParse(state.remembered.curate).data ?? {});
});

export function setHabits(changes: Partial<Habits>) {
  setState(changes);
  remember('curate', habits.parse(getState()));
}

export const useCurating = () => useRun((state) => state.run !== null);

/** What the keys of the fields' drafts start with. */
export const typing = 'curate/';

export function moveTo(position: number) {
  const { run } = getState();
  if (!run) return;
  void saveDrafts(typing);
  setState({ at: clamp(position, 0, run.ids.length - (run.kind === 'compare' ? 1 : 0)), readingBack: false });
}

export const moveBy = (steps: number) => moveTo(getState().at + steps);

export function stopCurating() {
  const { run, at } = getState();
  if (!run) return;
  void saveDrafts(typing);
  setState({ run: null, choosing: null });
  const id = run.ids[Math.min(at, run.ids.length - 1)];
  if (id !== undefined && useLibrary.getState().found?.ids.includes(id))
    select(run.selected ? { cursor: id } : only(id));
}
