import type { TermRef } from '#shared/commands/define';
import type { Input } from '#shared/commands/index';
import type { Summary } from '#shared/commands/items';
import { call } from '../../api.ts';
import { selectionOf } from '../library/store.ts';

/** Items or an album, as far as their terms go. */
export interface Editing {
  /** Names them, so that typing goes to those that it was meant for. */
  key: string;
  edit: (changes: { add?: TermRef[]; remove?: TermRef[]; folder?: string }) => Promise<unknown>;
}

export type HeldTerms = Pick<Summary, 'count' | 'terms'>;

let selections = 0;

/** The edits that go to one selection, whatever is selected by the time they are sent. */
export function editing(ids: number[]) {
  const selection = selectionOf(ids);
  return {
    ids,
    key: `selection-${++selections}`,
    edit: (changes: Omit<Input<'items.edit'>, 'selection'>) => call('items.edit', { selection, ...changes }),
    putInAlbum: (name: string) => call('albums.put', { name, selection }),
    takeFromAlbum: (name: string) => call('albums.take', { name, selection }),
  };
}
