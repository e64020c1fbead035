import { Columns2, GalleryThumbnails } from 'lucide-react';
import type { Item } from '#shared/item';
import { call } from '../../api.ts';
import type { MenuEntry } from '../../ui/menu.tsx';
import { attempt, toast } from '../../ui/toast.tsx';
import { libraryShowing } from '../frame/store.ts';
import { targets, useLibrary } from '../library/store.ts';
import { type Run, useRun } from './store.ts';

const mostCompared = 4;

const begin = (run: Run, at = 0) => useRun.setState({ run, at, readingBack: false });

const mayStart = () => libraryShowing() && !useLibrary.getState().covered && !useRun.getState().run;

/** Waits for an answer that is on its way, or the run would be of the place that was just left. */
function whenFound(start: () => void) {
  if (!useLibrary.getState().asking) return start();
  const stop = useLibrary.subscribe(({ asking }) => {
    if (asking) return;
    stop();
    start();
  });
}

/** All of the view, from that item on. */
export function curateView(from: number | null = null) {
  const { found } = useLibrary.getState();
  if (!found?.ids.length) return toast('There is nothing here to go through.');
  const run: Run = { kind: 'one-by-one', ids: found.ids, selected: false, queue: found.place.kind === 'undated' };
  begin(run, from === null ? 0 : Math.max(0, found.ids.indexOf(from)));
}

/** The selection, or else the view from the cursor on. */
export function startCurating() {
  whenFound(() => {
    const { place, cursor } = useLibrary.getState();
    if (!mayStart() || document.querySelector('.dialog')) return;
    if (place.kind === 'trash') return toast('Put them back from the trash first.');
    const ids = targets();
    if (ids.length > 1) begin({ kind: 'one-by-one', ids, selected: true, queue: place.kind === 'undated' });
    else curateView(ids[0] ?? cursor);
  });
}

/** One item is compared with the rest of its stack, or else with its neighbour. */
async function companyOf(id: number): Promise<number[]> {
  const members = (await call('items.get', { ids: [id] }))[0]?.stack?.members.map((member) => member.id) ?? [];
  if (members.length > 1) return [...new Set([id, ...members])].slice(0, mostCompared);
  const ids = useLibrary.getState().found?.ids ?? [id];
  const at = ids.indexOf(id);
  const neighbour = ids[at + 1] ?? ids[at - 1];
  return neighbour === undefined ? [id] : [id, neighbour];
}

function compare(ids: number[]) {
  if (ids.length < 2 || ids.length > mostCompared) toast('Select two, three or four to compare.');
  else if (mayStart()) begin({ kind: 'compare', ids, selected: useLibrary.getState().selected.size > 1, queue: false });
}

export function startComparing() {
  const ids = targets();
  if (ids.length === 1) void attempt(companyOf(ids[0] ?? 0).then(compare));
  else compare(ids);
}

export function curateMenu({ stack }: Item, ids: number[]): MenuEntry[] {
  const label = ids.length > 1 ? 'Go through these one by one' : 'Go one by one from here';
  const compared = ids.length > 1 ? 'Compare' : stack ? 'Compare the stack' : 'Compare with the next';
  return [
    { label, icon: GalleryThumbnails, shortcut: 'O', onAction: startCurating },
    ...(ids.length <= mostCompared
      ? [{ label: compared, icon: Columns2, shortcut: 'C', onAction: startComparing }]
      : []),
  ];
}
