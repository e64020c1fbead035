import { create } from 'zustand';
import type { TermRef } from '#shared/commands/define';
import { type Copiable, type ItemEdits, sameTerm, valuesOf } from '#shared/copy-values';
import type { Item } from '#shared/item';
import { showTermPath } from '#shared/term-path';
import { call } from '../../api.ts';
import { audienceLabels } from '../../ui/audience.tsx';
import { toast } from '../../ui/toast.tsx';
import { ratingWords } from '../library/badges.tsx';
import { selectionOf } from '../library/store.ts';
import { editInTurn } from './line.ts';
import { type Run, moveBy, useRun } from './store.ts';

export interface Edit {
  /** Stands beside "Again". */
  words: string;
  /** It is the kind of edit that an item is finished with. */
  finishes?: boolean;
  /** Says whether it changed anything. */
  make(id: number, previous: number | undefined): Promise<boolean>;
}

export const useLastEdit = create<{ last: Edit | null }>(() => ({ last: null }));

/** Edits the item at a position, and stays there. */
export function editAt({ ids }: Run, at: number, edit: Edit) {
  const id = ids[at];
  if (id === undefined) return;
  useLastEdit.setState({ last: edit });
  editInTurn(at, () => edit.make(id, ids[at - 1]), id);
}

/** Edits the item on screen, and moves on if that is wanted. */
export function perform(edit: Edit | null) {
  const { run, at, moveOn } = useRun.getState();
  if (!edit) return toast('There is no edit to repeat yet.');
  if (!run) return;
  editAt(run, at, edit);
  if (edit.finishes && moveOn && run.kind === 'one-by-one') moveBy(1);
}

export const repeatLast = () => perform(useLastEdit.getState().last);

const editItem = async (id: number, edits: ItemEdits) =>
  (await call('items.edit', { selection: selectionOf([id]), ...edits })).changed > 0;

const itemOf = async (id: number) => (await call('items.get', { ids: [id] }))[0];

export const backOf = (item: Item | undefined) =>
  item?.stack?.members.find(({ id, role }) => role === 'back' && id !== item.id)?.id;

export const changing = (words: string, edits: ItemEdits, finishes = false): Edit => ({
  words,
  finishes,
  make: (id) => editItem(id, edits),
});

export const rating = (stars: number | null) =>
  changing(stars ? ratingWords(stars) : 'No rating', { rating: stars }, Boolean(stars));

export const sharing = (edits: Pick<ItemEdits, 'audience' | 'guests' | 'removeGuests'>) =>
  changing(
    edits.audience
      ? audienceLabels[edits.audience]
      : edits.guests
        ? `Give to ${edits.guests.join(', ')}`
        : `Not for ${edits.removeGuests?.join(', ')}`,
    edits,
  );

const namesOf = (terms: TermRef[]) => terms.map(({ path }) => showTermPath(path)).join(', ');
export const adding = (add: TermRef[]) => changing(`Add ${namesOf(add)}`, { add });
export const removing = (remove: TermRef[]) => changing(`Remove ${namesOf(remove)}`, { remove });

/** Adds the term, or takes it off an item that has it. Repeated, it does what it did the first time. */
export function toggling(words: string, termNow: () => Promise<TermRef | null | undefined>): Edit {
  let edits: ItemEdits | undefined;
  return {
    words,
    async make(id) {
      if (!edits) {
        const [term, item] = await Promise.all([termNow(), itemOf(id)]);
        if (!term) return false;
        const has = item?.terms[term.taxonomy]?.some((path) => sameTerm(term, { ...term, path }));
        edits = has ? { remove: [term] } : { add: [term] };
      }
      return editItem(id, edits);
    },
  };
}

/** A front and its back are turned apart, since they seldom lie the same way up. */
export const turning = (turn: 90 | -90, side: 'front' | 'back' = 'front'): Edit => ({
  words: `Turn ${side === 'back' ? 'the back ' : ''}${turn > 0 ? 'right' : 'left'}`,
  async make(id) {
    const item = await itemOf(id);
    const back = backOf(item);
    const photo = side === 'front' ? item : back === undefined ? undefined : await itemOf(back);
    if (photo?.kind !== 'photo') return false;
    return (await call('photos.edit', { selection: { ids: [photo.id] }, turn })).changed > 0;
  },
});

export const copying = (words: string, parts: readonly Copiable[]): Edit => ({
  words,
  finishes: true,
  async make(id, previous) {
    const edits = previous === undefined ? {} : await valuesOf(call, previous, { ids: [id] }, parts);
    if (Object.keys(edits).length > 0) return editItem(id, edits);
    toast(
      previous === undefined
        ? 'This is the first, so there is none to copy from.'
        : 'The one before had nothing to copy.',
    );
    return false;
  },
});

export const trashing: Edit = {
  words: 'Move to the trash',
  finishes: true,
  make: async (id) => (await call('trash.put', { selection: selectionOf([id]) })).changed > 0,
};
