import { create } from 'zustand';
import type { Sections } from '#shared/commands/items';
import { IdSet } from '#shared/id-set';
import type { Json } from '#shared/item';
import { type Failure, type RefusalCode, toFailure } from '#shared/refusal';
import { call } from '../../api.ts';
import { type Place, everything, fixedPlaces, placeKey, placeSchema } from './place.ts';
import { prefer, recall, remember, usePreferences } from './preferences.ts';
import { refresher } from './refresher.ts';
import { type Selection, nothing, only, surviving } from './selection.ts';

export interface Found {
  /** Differs when the place, search or sort does, and not when an edit changes the answer. */
  question: string;
  place: Place;
  /** The place as a query. */
  within: string;
  search: string;
  sort: string;
  /** Never changed in place. */
  ids: Int32Array;
  sections: Sections;
  /** Why what is now typed in the search could not be used. */
  problem?: string;
}

export type LibraryDialog =
  | { kind: 'folder' | 'album'; ids: number[] }
  | { kind: 'offload'; ids: number[] }
  /** `file` is a capture that is about to replace the tape's. */
  | { kind: 'shift'; id: number; clips: number; file: string | null }
  | { kind: 'photo'; id: number; ids: number[] }
  | { kind: 'scans'; ids: number[] }
  | { kind: 'tidy'; ids: number[] }
  | { kind: 'trash-tape'; ids: number[]; message: string }
  | { kind: 'merge'; taxonomy: string; paths: string[] }
  | { kind: 'pick'; album: number }
  | { kind: 'story'; album: number }
  | { kind: 'delete-album'; name: string; unused: number }
  | { kind: 'empty-trash' }
  | { kind: 'labels' };

interface Library extends Selection {
  folder: string;
  place: Place;
  search: string;
  /** The stacks that are opened out. */
  opened: number[];
  /** The first of these that the next answer has is selected. */
  awaited: number[];
  /** Null until the first answer. */
  found: Found | null;
  /** What is on show still answers an earlier question. */
  asking: boolean;
  failure: Failure | null;
  /** The viewer is open on the item at the cursor. */
  viewing: boolean;
  /** The tape screen is over it. */
  covered: boolean;
  /** Goes up to ask that the cursor be scrolled into view. */
  reveal: number;
  dialog: LibraryDialog | null;
}

export const useLibrary = create<Library>(() => ({
  ...nothing,
  folder: '',
  place: everything,
  search: '',
  opened: [],
  awaited: [],
  found: null,
  asking: false,
  failure: null,
  viewing: false,
  covered: false,
  reveal: 0,
  dialog: null,
}));
const { getState, setState } = useLibrary;

/** `order` is the sort that an album has of its own. */
interface Located {
  place: Place;
  within: string;
  order?: string;
}

/** The place under its present name, or Everything if it was deleted. */
async function locate(place: Place): Promise<Located> {
  if (!('id' in place)) return { place, within: fixedPlaces[place.kind].query };
  const now = await call('library.place', { kind: place.kind, id: place.id });
  if (!now) return { place: everything, within: '' };
  const { name, path = name, within, order } = now;
  return { place: place.kind === 'term' ? { ...place, name, path } : { ...place, name }, within, order };
}

/** Until it is searched, Tapes has a view of its own, and no items to select. */
export const showsTapes = ({ found }: Pick<Library, 'found'>) => found?.place.kind === 'tapes' && !found.search;

const noIds = new Int32Array();

async function tapesAmong(ids: Int32Array) {
  const tapes = new Set((await call('tapes.list', {})).map(({ item }) => item.id));
  return ids.filter((id) => tapes.has(id));
}

async function findIn({ place, within, order }: Located, search: string): Promise<Found> {
  const preferred = usePreferences.getState();
  const { sort, desc } = order && preferred.albumOrder ? { sort: order, desc: false } : preferred;
  const view = { query: search, within, trash: place.kind === 'trash', stacked: place.kind !== 'tapes' };
  const all = await call('items.find', { ...view, sort, desc, opened: getState().opened }).catch((error: unknown) => {
    // The taxonomy that it was sorted by has gone.
    if (toFailure(error).code === 'usage' && sort !== 'date') prefer({ sort: 'date' });
    throw error;
  });
  const answer =
    place.kind === 'tapes'
      ? { ids: search ? await tapesAmong(all.ids) : noIds, sections: { dates: [], counts: [] } }
      : all;
  return { ...answer, place, within, search, sort, question: JSON.stringify([placeKey(place), search, sort, desc]) };
}

const searchFaults: RefusalCode[] = ['bad-query', 'bad-date', 'ambiguous-date'];

/** While the search cannot be read, the last one that could stays on show, and stays up to date. */
async function find(): Promise<Found> {
  const { search, found } = getState();
  const place = await locate(getState().place);
  try {
    return await findIn(place, search.trim());
  } catch (error) {
    const { code, message } = toFailure(error);
    if (!searchFaults.includes(code)) throw error;
    // That one may have lost its meaning too, and so may a saved search, when their taxonomy has gone.
    const earlier = await findIn(place, found?.search ?? '')
      .catch(() => findIn(place, ''))
      .catch(() => findIn({ ...place, within: 'id:0' }, ''));
    return { ...earlier, problem: message };
  }
}

function show(found: Found) {
  const before = getState();
  const sameQuestion = before.found?.question === found.question;
  const awaited = before.awaited.find((id) => found.ids.includes(id));
  const selection = awaited
    ? only(awaited)
    : surviving(before, (sameQuestion && before.found?.ids) || noIds, found.ids);
  const viewing = before.viewing && selection.cursor !== null;
  setState({ ...selection, awaited: [], found, place: found.place, asking: false, failure: null, viewing });
}

const finder = refresher(find, show, (error) => setState({ asking: false, failure: toFailure(error) }));

function ask() {
  setState({ asking: true });
  finder.restart();
}

usePreferences.subscribe((now, before) => {
  if (now.sort !== before.sort || now.desc !== before.desc || now.albumOrder !== before.albumOrder) ask();
});

export const refreshLibrary = () => finder.refresh();

export function startLibrary(folder: string, remembered: Json | undefined) {
  setState({ ...useLibrary.getInitialState(), folder, place: recall(remembered, folder, placeSchema) ?? everything });
  ask();
}

export function goTo(place: Place, search = '') {
  setState({ ...nothing, place, search, opened: [], viewing: false });
  usePreferences.setState({ albumOrder: true });
  remember('place', { library: getState().folder, value: place });
  ask();
}

export function searchFor(search: string) {
  setState({ search });
  ask();
}

export function setOpened(opened: number[], awaited: number[] = []) {
  setState({ opened, awaited });
  ask();
}

/** The top of a closed stack stands for all of it. */
export const selectionOf = (ids: number[]) => ({ ids, stacks: { except: getState().opened } });

/** Changes the selection and brings the cursor into view. */
export const select = (selection: Partial<Selection>) => setState({ ...selection, reveal: getState().reveal + 1 });
export const selectNone = () => setState({ selected: nothing.selected });

/** The details pane tells of the album or term on show while nothing in it is selected. */
export function showPlaceDetails() {
  selectNone();
  prefer({ inspectorOpen: true });
}

/** Resolves once no answer is on its way. */
export const whenFound = () =>
  new Promise<void>((resolve) => {
    const check = () => getState().asking || (stop(), resolve());
    const stop = useLibrary.subscribe(check);
    check();
  });

/** Waits for an answer that is on its way, or it would select the items of the place that was just left. */
export function selectAll() {
  if (getState().asking) void whenFound().then(selectAll);
  else setState({ selected: new Set(getState().found?.ids) });
}

/** What an action applies to: the item in the viewer, or else the selection in its order on screen. */
export function targets(state: Pick<Library, 'viewing' | 'cursor' | 'selected' | 'found'> = getState()): number[] {
  if (state.viewing && state.cursor !== null) return [state.cursor];
  return state.selected.size > 0 ? Array.from(IdSet.of([...state.selected]).pick(state.found?.ids ?? noIds)) : [];
}

export const openViewer = (id: number) => setState({ cursor: id, viewing: true });

export function closeViewer() {
  const { viewing, cursor, selected } = getState();
  if (!viewing) return;
  setState({ viewing: false });
  if (cursor !== null) select(selected.has(cursor) ? {} : only(cursor));
}

export const openDialog = (dialog: LibraryDialog) => setState({ dialog });
export const closeDialog = () => setState({ dialog: null });
