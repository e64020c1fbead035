import type { Input } from '#shared/commands/index';
import { call } from '../../api.ts';
import { useAnswer } from '../../ui/use-call.ts';

export function useAlbum(id: number) {
  const { data } = useAnswer('albums.show', { album: id });
  return data?.id === id ? data : undefined;
}

export const editAlbum = (album: number, changes: Omit<Input<'albums.edit'>, 'album'>) =>
  call('albums.edit', { album, ...changes });
