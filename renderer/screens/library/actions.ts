import type { Input } from '#shared/commands/index';
import { toFailure } from '#shared/refusal';
import { call } from '../../api.ts';
import { attempt, toast } from '../../ui/toast.tsx';
import { focusTitle } from '../inspector/inspector.tsx';
import type { Holder } from './place.ts';
import { prefer } from './preferences.ts';
import { openDialog, selectionOf } from './store.ts';

export const edit = (ids: number[], changes: Omit<Input<'items.edit'>, 'selection'>) =>
  attempt(call('items.edit', { selection: selectionOf(ids), ...changes }));

function askIfClipsGo(ids: number[], error: unknown) {
  const { code, message } = toFailure(error);
  if (code !== 'has-clips') throw error;
  openDialog({ kind: 'trash-tape', ids, message });
}

export const trash = (ids: number[]) =>
  attempt(call('trash.put', { selection: selectionOf(ids) }).catch((error: unknown) => askIfClipsGo(ids, error)));
export const putBack = (ids: number[]) => attempt(call('trash.restore', { selection: { ids } }));

/** A change announces itself, so only the lack of one needs a word. */
async function orSayAlreadyThere(ids: number[], work: Promise<{ changed: number } | undefined>) {
  if ((await work)?.changed === 0) toast(ids.length === 1 ? 'It is already there.' : 'They are already there.');
}

export const moveToFolder = (ids: number[], folder: string) => orSayAlreadyThere(ids, edit(ids, { folder }));

export const addTerm = (ids: number[], taxonomy: string, path: string) =>
  orSayAlreadyThere(ids, edit(ids, { add: [{ taxonomy, path }] }));

export const addToAlbum = (ids: number[], name: string) =>
  orSayAlreadyThere(ids, attempt(call('albums.put', { name, selection: selectionOf(ids) })));

/** Removes the term at `root` and those below it, or with no `root` the whole taxonomy. */
async function removeTerms(ids: number[], taxonomy: string, root?: string) {
  const summary = await attempt(call('items.summary', { selection: selectionOf(ids) }));
  const remove = (summary?.terms[taxonomy] ?? [])
    .filter(({ path }) => root === undefined || path === root || path.startsWith(`${root}/`))
    .map(({ path }) => ({ taxonomy, path }));
  return summary && edit(ids, { remove });
}

export const unfile = (ids: number[]) => orSayAlreadyThere(ids, removeTerms(ids, 'folder'));

export function takeOut(ids: number[], place: Holder) {
  if (place.kind === 'term') return removeTerms(ids, place.taxonomy, place.path);
  return attempt(call('albums.take', { name: place.name, selection: selectionOf(ids) }));
}

export function rename() {
  prefer({ inspectorOpen: true });
  focusTitle();
}
