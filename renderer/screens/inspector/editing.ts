import type { Input } from '#shared/commands/index';
import { call } from '../../api.ts';

let selections = 0;

/** The edits that go to one selection, whatever is selected by the time they are sent. */
export function editing(ids: number[]) {
  const selection = { ids };
  return {
    key: `selection-${++selections}`,
    edit: (changes: Omit<Input<'items.edit'>, 'selection'>) => call('items.edit', { selection, ...changes }),
    putInAlbum: (name: string) => call('albums.put', { name, selection }),
    takeFromAlbum: (name: string) => call('albums.take', { name, selection }),
  };
}

export type Editing = ReturnType<typeof editing>;
