import {
  BookImage,
  CalendarOff,
  Film,
  FolderX,
  Images,
  Inbox,
  type LucideIcon,
  Pencil,
  Trash2,
  Videotape,
} from 'lucide-react';
import type { Overview } from '#shared/commands/library';
import type { Term } from '#shared/commands/terms';
import { call } from '../../api.ts';
import { audienceIcons, audienceLabels } from '../../ui/audience.tsx';
import { attempt } from '../../ui/toast.tsx';
import { addToAlbum, trash, unfile } from '../library/actions.ts';
import { type FixedPlace, fixedPlaces } from '../library/place.ts';
import { openDialog } from '../library/store.ts';
import type { Drop, Row } from './row.ts';
import { type Naming, startNaming } from './store.ts';
import { dropAtTop, taxonomyIcon, termRows } from './term-rows.ts';

const takesItems =
  (effect: Drop['effect'], put: (ids: number[]) => unknown): Row['drop'] =>
  (dragged) =>
    'ids' in dragged ? { spot: 'on', effect, run: () => put(dragged.ids) } : undefined;

function fixedRow({ counts }: Overview, kind: FixedPlace, icon: LucideIcon): Row {
  return { key: kind, name: fixedPlaces[kind].name, icon, level: 1, count: counts[kind], place: { kind } };
}

export const placeRows = (overview: Overview): Row[] => [
  fixedRow(overview, 'everything', Images),
  fixedRow(overview, 'tapes', Videotape),
  fixedRow(overview, 'videos', Film),
  fixedRow(overview, 'undated', CalendarOff),
  fixedRow(overview, 'inNoAlbum', Inbox),
  {
    ...fixedRow(overview, 'trash', Trash2),
    drop: takesItems('move', trash),
    menu: () => [
      {
        label: 'Empty trash…',
        icon: Trash2,
        disabled: overview.counts.trash === 0,
        onAction: () => openDialog({ kind: 'empty-trash' }),
      },
    ],
  },
];

export const unfiledRow = (overview: Overview): Row => ({
  ...fixedRow(overview, 'unfiled', FolderX),
  drop: takesItems('move', unfile),
});

function albumRow({ id, name, audience, count }: Overview['albums'][number], naming: Naming | null): Row {
  const key = `album-${id}`;
  const rename = () => startNaming({ rename: key });
  const remove = () => void attempt(call('albums.delete', { name }));
  const save = (to: string) => attempt(call('albums.rename', { name, to }));
  return {
    key,
    name,
    count,
    level: 1,
    icon: audience === 'private' ? BookImage : audienceIcons[audience],
    description: audienceLabels[audience],
    place: { kind: 'album', id, name },
    naming: naming && 'rename' in naming && naming.rename === key ? { label: 'Name of the album', save } : undefined,
    drop: takesItems('copy', (ids) => addToAlbum(ids, name)),
    keys: { F2: rename, Delete: remove },
    menu: () => [
      { label: 'Rename', icon: Pencil, shortcut: 'F2', onAction: rename },
      { label: 'Delete album', detail: 'Its photos and videos are kept', icon: Trash2, onAction: remove },
    ],
  };
}

const newAlbum: Row = {
  key: 'new-album',
  name: '',
  icon: BookImage,
  level: 1,
  naming: { label: 'New album', save: (name) => attempt(call('albums.add', { name })) },
};

export function albumRows({ albums }: Overview, naming: Naming | null): Row[] {
  const rows = albums.map((album) => albumRow(album, naming));
  return naming && 'add' in naming && naming.add === 'album' ? [newAlbum, ...rows] : rows;
}

/** Each taxonomy that has terms, other than folders, as one row that unfolds. */
export function browseRows(
  { taxonomies }: Overview,
  terms: Record<string, Term[]>,
  state: { unfolded: ReadonlySet<string>; naming: Naming | null },
): Row[] {
  return taxonomies.flatMap(({ key: taxonomy, name }) => {
    const own = terms[taxonomy] ?? [];
    if (taxonomy === 'folder' || own.length === 0) return [];
    const key = `taxonomy-${taxonomy}`;
    const unfolded = state.unfolded.has(key);
    const icon = taxonomyIcon(taxonomy);
    const head: Row = { key, name, icon, level: 1, count: own.length, unfolded, drop: dropAtTop(taxonomy) };
    return unfolded ? [head, ...termRows(taxonomy, own, 2, state)] : [head];
  });
}
