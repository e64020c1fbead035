import { call, shell } from '../../api.ts';
import { attempt, toast } from '../../ui/toast.tsx';
import { isSheet, openSheets } from '../sheets/open.ts';
import { closeOverlay, useFrame } from './store.ts';

export function needsLibrary(): boolean {
  if (useFrame.getState().state?.library) return false;
  toast('Choose a folder for your library first.');
  return true;
}

export async function startImport(paths: string[], folder?: string) {
  if (needsLibrary()) return;
  closeOverlay();
  // A log that comes with its tapes waits until they have been added.
  const media = paths.filter((path) => !isSheet(path));
  if (media.length > 0) await attempt(call('import.start', { paths: media, folder }));
  openSheets(paths.filter(isSheet));
}

export async function pickAndImport(what: 'files' | 'folders', folder?: string) {
  if (needsLibrary()) return;
  const paths = await attempt(shell('pickImport', { what }));
  if (paths?.length) await startImport(paths, folder);
}
