import type { Input } from '#shared/commands/index';
import { call } from '../../api.ts';
import { useAnswer } from '../../ui/use-call.ts';
import { goTo } from '../library/store.ts';
import { useSidebar } from '../sidebar/store.ts';

export function useAlbum(id: number) {
  const { data } = useAnswer('albums.show', { album: id });
  return data?.id === id ? data : undefined;
}

export const editAlbum = (album: number, changes: Omit<Input<'albums.edit'>, 'album'>) =>
  call('albums.edit', { album, ...changes });

export function showAlbum(name: string) {
  const album = useSidebar.getState().overview?.albums.find((each) => each.name === name);
  if (album) goTo({ kind: 'album', id: album.id, name });
}
