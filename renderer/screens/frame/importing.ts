import { call, shell } from '../../api.ts';
import { attempt, toast } from '../../ui/toast.tsx';
import { useOutcome } from '../review/store.ts';
import { isSheet, openSheets } from '../sheets/open.ts';
import { useSidebar } from '../sidebar/store.ts';
import { openTape } from '../tape/open.ts';
import { guide } from './guided.ts';
import { closeOverlay, openOverlay, useFrame } from './store.ts';

export function needsLibrary(): boolean {
  if (useFrame.getState().state?.library) return false;
  toast('Choose a folder for your library first.');
  return true;
}

/** Nobody would think to back up the sample, or to look for their photos there. */
export function needsOwnLibrary(): boolean {
  if (!useFrame.getState().state?.sample) return needsLibrary();
  toast('This is the sample. Your photos belong in a library of your own.', {
    label: 'Choose one',
    onAction: () => openOverlay('open-library'),
  });
  return true;
}

/** The workers start while the user is still choosing. If that fails, the import itself says why. */
export const prepareImport = () => void call('import.prepare', {}).catch(() => {});

export async function startImport(paths: string[], folder?: string) {
  if (needsOwnLibrary()) return;
  const counts = useSidebar.getState().overview?.counts;
  if (counts && counts.everything + counts.trash === 0) guide(true);
  closeOverlay();
  // A log that comes with its tapes waits until they have been added.
  const media = paths.filter((path) => !isSheet(path));
  if (media.length > 0) await attempt(call('import.start', { paths: media, folder }));
  openSheets(paths.filter(isSheet));
}

export async function pickAndImport(what: 'files' | 'folders', folder?: string) {
  if (needsOwnLibrary()) return;
  prepareImport();
  const paths = await attempt(shell('pickImport', { what }));
  if (paths?.length) await startImport(paths, folder);
}

/** Has the scenes of those that are videos found, and shows the first. */
async function cutUp(ids: number[]) {
  const tapes = (await call('items.get', { ids })).filter(({ kind }) => kind === 'video').map(({ id }) => id);
  if (!tapes[0]) return;
  await call('tapes.queue', { ids: tapes });
  openTape(tapes[0]);
}

let stopWaiting = () => {};

/** An import that goes on, once these files are added, to cutting them into scenes. */
export async function pickTapes() {
  if (needsOwnLibrary()) return;
  prepareImport();
  const paths = await attempt(shell('pickImport', { what: 'tapes' }));
  if (!paths?.length) return;
  stopWaiting();
  stopWaiting = useOutcome.subscribe((report) => {
    if (!report) return;
    stopWaiting();
    const ids = report.added.filter(({ file }) => paths.includes(file)).map(({ id }) => id);
    void attempt(cutUp([...new Set(ids)].slice(0, 2_000)));
  });
  await startImport(paths);
}
