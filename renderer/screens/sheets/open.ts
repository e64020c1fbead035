import { create } from 'zustand';
import { count } from '#shared/words';
import { call, shell } from '../../api.ts';
import { saveDrafts } from '../../ui/drafts.ts';
import { fileName } from '../../ui/file-name.ts';
import { attempt, toast } from '../../ui/toast.tsx';
import { showsTapes, useLibrary } from '../library/store.ts';

/** The spreadsheets that wait to be looked over; the first is on show. */
export const useSheets = create<{ files: string[] }>(() => ({ files: [] }));

export const isSheet = (path: string) => /\.(csv|tsv|xlsx?|ods)$/i.test(path);
export const openSheets = (paths: string[]) =>
  useSheets.setState(({ files }) => ({ files: [...new Set([...files, ...paths])] }));
export const closeSheet = () => useSheets.setState(({ files }) => ({ files: files.slice(1) }));

export async function pickSheet() {
  const file = await attempt(shell('pickSheet', {}));
  if (file) openSheets([file]);
}

/** Where numbers have a decimal comma, Excel expects semicolons. */
const separator = () => (new Intl.NumberFormat(navigator.language).format(1.5).includes(',') ? 'semicolon' : 'comma');

export async function exportView() {
  await saveDrafts();
  const library = useLibrary.getState();
  const { found } = library;
  if (!found) return;
  const name = 'name' in found.place ? found.place.name : library.folder.split(/[\\/]/).at(-1);
  const to = await attempt(shell('pickSheetPlace', { suggestedName: `${name}.csv` }));
  if (!to) return;
  const which = showsTapes(library) ? { query: 'kind:video OR kind:clip' } : { ids: [...found.ids] };
  const result = await attempt(call('sheets.export', { to, separator: separator(), ...which }));
  if (result) toast(`Wrote ${count(result.rows, 'item')} to ${fileName(to)}.`);
}
