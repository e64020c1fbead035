import { Crop, ExternalLink, RotateCcw, RotateCw, ScanLine, WandSparkles } from 'lucide-react';
import type { Input } from '#shared/commands/index';
import { draftUrl } from '#shared/commands/media';
import type { Item } from '#shared/item';
import type { PhotoEdits } from '#shared/photo';
import { call, shell } from '../../api.ts';
import type { MenuEntry } from '../../ui/menu.tsx';
import { attempt } from '../../ui/toast.tsx';
import { prefer } from '../library/preferences.ts';
import { openDialog } from '../library/store.ts';

export type Changes = Omit<Input<'photos.edit'>, 'selection'>;

/** Only the tops of stacks: a print's back needs other turns than its front. */
export const editPhotos = (ids: number[], changes: Changes) =>
  attempt(call('photos.edit', { selection: { ids }, ...changes }));

export const openEditor = (id: number, ids: number[]) => openDialog({ kind: 'photo', id, ids });
export const openScans = (ids: number[]) => openDialog({ kind: 'scans', ids });

export function editElsewhere(id: number) {
  // The way back is there.
  prefer({ inspectorOpen: true });
  void attempt(shell('editElsewhere', { id, how: 'open' }));
}

/** The photo with other edits than its own. */
export const pictureWith = ({ id, sha256, print }: Item, edits: PhotoEdits) =>
  draftUrl(id, `${sha256.slice(0, 16)}${print?.corners.join() ?? ''}`, edits);

export function scanWords({ print, prints }: Item, many = false) {
  if (print) return many ? 'Adjust on their scans…' : 'Adjust on its scan…';
  return prints > 0 ? 'Adjust the prints…' : 'Cut into prints…';
}

export function photoMenu(item: Item, ids: number[]): MenuEntry[] {
  if (item.kind !== 'photo' || item.trashed || item.availability === 'missing') return [];
  const many = ids.length > 1;
  const restored = !item.edits?.restored;
  return [
    {
      label: many ? 'Edit the photos…' : 'Edit the photo…',
      icon: Crop,
      shortcut: 'E',
      onAction: () => openEditor(item.id, ids),
    },
    { label: 'Turn left', icon: RotateCcw, shortcut: 'Shift+R', onAction: () => void editPhotos(ids, { turn: -90 }) },
    { label: 'Turn right', icon: RotateCw, shortcut: 'R', onAction: () => void editPhotos(ids, { turn: 90 }) },
    {
      label: restored ? 'Restore faded colour' : 'Show the colour as it was',
      icon: WandSparkles,
      onAction: () => void editPhotos(ids, { restored }),
    },
    { label: scanWords(item, many), icon: ScanLine, onAction: () => openScans(ids) },
    ...(many ? [] : [{ label: 'Edit in another app', icon: ExternalLink, onAction: () => editElsewhere(item.id) }]),
    'separator',
  ];
}

/** Those of the ids that are photos, in order. */
export async function photosAmong(ids: number[]): Promise<Item[]> {
  const photos: Item[] = [];
  for (let first = 0; first < ids.length; first += 1_000) {
    const items = await call('items.get', { ids: ids.slice(first, first + 1_000) });
    photos.push(...items.filter(({ kind }) => kind === 'photo'));
  }
  return photos;
}

/** For the keys of the grid and the viewer, which a video ignores. */
export async function onPhotos(ids: number[], act: (photos: number[]) => unknown) {
  const photos = await attempt(photosAmong(ids));
  if (photos?.length) act(photos.map(({ id }) => id));
}
