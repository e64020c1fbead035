import { BookImage, Pencil, Sparkles, Trash2 } from 'lucide-react';
import type { Overview } from '#shared/commands/library';
import { call } from '../../api.ts';
import { audienceIcons, audienceLabels } from '../../ui/audience.tsx';
import { attempt } from '../../ui/toast.tsx';
import { deleteAlbum } from '../album/delete-album.tsx';
import { addToAlbum } from '../library/actions.ts';
import type { Row } from './row.ts';
import { takesItems } from './rows.ts';
import { type Naming, isRenaming, startNaming } from './store.ts';

function albumRow({ id, name, audience, count, smart }: Overview['albums'][number], naming: Naming | null): Row {
  const key = `album-${id}`;
  const rename = () => startNaming({ rename: key });
  const remove = () => void deleteAlbum(name);
  const save = (to: string) => attempt(call('albums.rename', { name, to }));
  return {
    key,
    name,
    count,
    level: 1,
    icon: audience === 'private' ? (smart ? Sparkles : BookImage) : audienceIcons[audience],
    description: audienceLabels[audience],
    place: { kind: 'album', id, name },
    naming: isRenaming(naming, key) ? { label: 'Name of the album', save } : undefined,
    drop: smart ? undefined : takesItems('copy', (ids) => addToAlbum(ids, name)),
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
