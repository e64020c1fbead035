import { create } from 'zustand';
import type { Section } from '#shared/commands/items';
import type { Json } from '#shared/item';
import { parseQuery } from '#shared/query/index';
import { type Failure, type RefusalCode, toFailure } from '#shared/refusal';
import { call } from '../../api.ts';
import { type Place, everything, placeKey, placeQuery, placeSchema } from './place.ts';
import { recall, remember, usePreferences } from './preferences.ts';
import { refresher } from './refresher.ts';
import { type Selection, nothing, only, surviving } from './selection.ts';

export interface Found {
  /** Differs when the place, search or sort does, and not when an edit changes the answer. */
  question: string;
  place: Place;
  search: string;
  ids: number[];
  sections: Section[];
  /** Why what is now typed in the search could not be used. */
  problem?: string;
}

export type LibraryDialog =
  | { kind: 'folder' | 'album'; ids: number[] }
  | { kind: 'trash-tape'; ids: number[]; message: string }
  | { kind: 'empty-trash' };

interface Library extends Selection {
  folder: string;
  place: Place;
  search: string;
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
  found: null,
  asking: false,
  failure: null,
  viewing: false,
  covered: false,
  reveal: 0,
  dialog: null,
}));
const { getState, setState } = useLibrary;

/** The place under its present name, or Everything if it was deleted. */
async function current(place: Place): Promise<Place> {
  if (place.kind === 'term') {
    const term = (await call('terms.list', { taxonomy: place.taxonomy })).find(({ id }) => id === place.id);
    return term ? { ...place, path: term.path, name: term.name } : everything;
  }
  if (place.kind !== 'album') return place;
  const album = (await call('library.overview', {})).albums.find(({ id }) => id === place.id);
  return album ? { ...place, name: album.name } : everything;
}

/** Until it is searched, Tapes has a view of its own, and no items to select. */
export const showsTapes = ({ found }: Pick<Library, 'found'>) => found?.place.kind === 'tapes' && !found.search;

async function tapesAmong(ids: number[]) {
  const tapes = new Set((await call('tapes.list', {})).map(({ item }) => item.id));
  return ids.filter((id) => tapes.has(id));
}

async function findIn(place: Place, search: string): Promise<Found> {
  const { sort, desc } = usePreferences.getState();
  // Parsed alone, so that a message speaks only of what was typed and a stray bracket cannot leave the place.
  parseQuery(search);
  const within = placeQuery(place);
  const query = within && search ? `${within} (${search})` : within || search;
  const all = await call('items.find', { query, trash: place.kind === 'trash', sort, desc });
  const answer = place.kind === 'tapes' ? { ids: search ? await tapesAmong(all.ids) : [], sections: [] } : all;
  return { ...answer, place, search, question: JSON.stringify([placeKey(place), search, sort, desc]) };
}

const searchFaults: RefusalCode[] = ['bad-query', 'bad-date', 'ambiguous-date'];

/** While the search cannot be read, the last one that could stays on show, and stays up to date. */
async function find(): Promise<Found> {
  const { search, found } = getState();
  const place = await current(getState().place);
  try {
    return await findIn(place, search.trim());
  } catch (error) {
    const { code, message } = toFailure(error);
    if (!searchFaults.includes(code)) throw error;
    return { ...(await findIn(place, found?.search ?? '')), problem: message };
  }
}

function show(found: Found) {
  const before = getState();
  const sameQuestion = before.found?.question === found.question;
  const selection = surviving(before, sameQuestion ? (before.found?.ids ?? []) : [], found.ids);
  const viewing = before.viewing && selection.cursor !== null;
  setState({ ...selection, found, place: found.place, asking: false, failure: null, viewing });
}

const finder = refresher(find, show, (error) => setState({ asking: false, failure: toFailure(error) }));

function ask() {
  setState({ asking: true });
  finder.restart();
}

usePreferences.subscribe((now, before) => {
  if (now.sort !== before.sort || now.desc !== before.desc) ask();
});

export const refreshLibrary = () => finder.refresh();

export function startLibrary(folder: string, remembered: Json | undefined) {
  setState({ ...useLibrary.getInitialState(), folder, place: recall(remembered, folder, placeSchema) ?? everything });
  ask();
}

export function goTo(place: Place, search = '') {
  setState({ ...nothing, place, search, viewing: false });
  remember('place', { library: getState().folder, value: place });
  ask();
}

export function searchFor(search: string) {
  setState({ search });
  ask();
}

/** Changes the selection and brings the cursor into view. */
export const select = (selection: Partial<Selection>) => setState({ ...selection, reveal: getState().reveal + 1 });
export const selectNone = () => setState({ selected: nothing.selected });

/** Waits for an answer that is on its way, or it would select the items of the place that was just left. */
export function selectAll() {
  if (!getState().asking) return setState({ selected: new Set(getState().found?.ids) });
  const stop = useLibrary.subscribe(({ asking }) => {
    if (asking) return;
    stop();
    selectAll();
  });
}

/** What an action applies to: the item in the viewer, or else the selection in its order on screen. */
export function targets(state: Pick<Library, 'viewing' | 'cursor' | 'selected' | 'found'> = getState()): number[] {
  if (state.viewing && state.cursor !== null) return [state.cursor];
  return state.selected.size > 0 ? (state.found?.ids.filter((id) => state.selected.has(id)) ?? []) : [];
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
