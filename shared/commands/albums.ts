import type { Audience } from '../item.ts';
import { type Changed, audience, name, reads, selection, writes } from './define.ts';

export interface Album {
  id: number;
  name: string;
  audience: Audience;
  items: number[];
}

export const albumCommands = {
  'albums.list': reads<Album[]>()({}),
  'albums.add': writes<{ id: number }>()({ name, audience: audience.default('private') }),
  /** Makes the album on first use. */
  'albums.put': writes<Changed>()({ name, selection }),
  'albums.take': writes<Changed>()({ name, selection }),
  'albums.rename': writes<{ id: number }>()({ name, to: name }),
  /** Its items are kept. */
  'albums.delete': writes<{ id: number }>()({ name }),
};
