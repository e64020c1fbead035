import type { TermRef } from '#shared/commands/define';
import { levelsOf } from '#shared/term-path';
import { call } from '../../api.ts';
import { perform, toggling } from './edits.ts';
import { editInTurn, inTurn } from './line.ts';
import { useRun } from './store.ts';

export type Favourites = (TermRef | null)[];

export const slots = [0, 1, 2, 3, 4, 5, 6, 7, 8];

const read = async () => (await call('config.get', { key: 'curate.favourites' })) as Favourites;

export const shortName = ({ path }: TermRef) => levelsOf(path).at(-1) ?? path;

/** `known` is undefined until they have been read, so the edit reads them in its turn. */
export function pressFavourite(slot: number, known: Favourites | undefined) {
  const term = known?.[slot];
  if (known && !term) return useRun.setState({ choosing: slot });
  perform(toggling(term ? shortName(term) : `Favourite ${slot + 1}`, async () => (await read())[slot]));
}

export function changeFavourites(change: (now: Favourites) => Favourites) {
  async function work() {
    const now = await read();
    const saved = await call('config.set', {
      key: 'curate.favourites',
      value: change(slots.map((slot) => now[slot] ?? null)),
    });
    return JSON.stringify(saved) !== JSON.stringify(now);
  }
  const { run, at } = useRun.getState();
  if (run) editInTurn(at, work);
  else inTurn(work);
}
