import type { LibraryEvent } from '#shared/events';
import { Refusal, toFailure } from '#shared/refusal';
import type { OpenLibrary } from '#shared/shell';
import { call, shell } from '../../api.ts';
import { forgetDrafts, saveDrafts } from '../../ui/drafts.ts';
import { restorePreferences } from '../library/preferences.ts';
import { refresher } from '../library/refresher.ts';
import { refreshRows } from '../library/rows.ts';
import { refreshLibrary, startLibrary, whenFound } from '../library/store.ts';
import { refreshSidebar, startSidebar, useSidebar } from '../sidebar/store.ts';
import { announce } from './history.ts';
import { followLink } from './links.ts';
import { useMaking } from './making.tsx';
import { useFrame } from './store.ts';

const fail = (error: unknown) => useFrame.setState({ failure: toFailure(error) });

const review = refresher(
  () => call('import.review', {}),
  (open) => useFrame.setState({ review: open }),
  fail,
);

/** Asks which library is open, and loads it. */
export async function loadShell() {
  try {
    const state = await shell('state', {});
    useFrame.setState({ state, review: undefined, overlay: null, failure: null });
    if (!state.library) return;
    restorePreferences(state.remembered.library);
    review.restart();
    startLibrary(state.library.folder, state.remembered.place);
    // In a large library its counts would take a core from the pictures.
    startSidebar(state.library.folder, state.remembered.unfolded, whenFound());
    void followLink();
  } catch (error) {
    fail(error);
  }
}

/** Every library counts its ids from 1, so nothing may outlive a switch. A reload misses no store. */
export async function libraryOpened() {
  if (!useFrame.getState().state?.library) return loadShell();
  forgetDrafts('');
  location.reload();
}

export async function switchTo({ folder, name }: OpenLibrary) {
  await saveDrafts();
  // Opening would make an empty library in the place of one whose drive is unplugged.
  if ((await shell('checkFolder', { folder })).holds !== 'library') {
    throw new Refusal('no-library', `“${name}” is no longer at ${folder}. If it is on a drive, plug that in.`);
  }
  await shell('openLibrary', { folder });
  await libraryOpened();
}

export function onLibraryEvent(event: LibraryEvent) {
  if (event.type === 'making') return useMaking.setState({ job: event.job });
  if (!useFrame.getState().state?.library) return;
  // The shell has closed the library, and says why.
  if (event.type === 'damaged') return location.reload();
  if (event.type === 'review') return review.refresh();
  if (event.type === 'jobs') return useSidebar.setState({ jobs: event.jobs });
  if (event.type === 'changed') announce(event);
  // The review's counts follow the keyword rules.
  if (useFrame.getState().review) review.refresh();
  refreshLibrary();
  refreshRows();
  refreshSidebar();
}
