import { sql } from '#core/catalogue/sql';
import type { Handlers } from '#core/feature';
import type { albumCommands } from '#shared/commands/albums';
import { count } from '#shared/words';
import { ownerName } from '../fields/index.ts';
import { selectItems } from '../search/index.ts';
import { trashItems } from '../trash/index.ts';
import { addAlbum, editAlbum, moveItems, putInAlbum, renameAlbum, takeFromAlbum } from './edit.ts';
import { listAlbums, readAlbum, requireAlbum, unusedItems } from './read.ts';

export { addAlbum, editAlbum, orderItems, putInAlbum, refuseSmart, renameAlbum, takeFromAlbum } from './edit.ts';
export { albumOverview, albumSort, readAlbum, requireAlbum } from './read.ts';

export const albumHandlers: Handlers<typeof albumCommands> = {
  'albums.list': ({ db }) => listAlbums(db),
  'albums.show': ({ db }, { album }) => readAlbum(db, requireAlbum(db, album)),
  'albums.add': ({ gate }, { name, ...changes }) =>
    gate.change(
      (tx) => {
        const id = addAlbum(tx, name);
        editAlbum(tx, id, changes);
        return { id };
      },
      () => `Added the album ${name}`,
    ),
  'albums.edit': ({ db, gate }, { album, name, ...changes }) =>
    gate.change(
      (tx) => {
        const id = requireAlbum(tx, album);
        if (name !== undefined) renameAlbum(tx, id, name);
        editAlbum(tx, id, changes);
        return { id };
      },
      ({ id }) => `Changed the ${changes.story === undefined ? 'album' : 'story of'} ${ownerName(db, 'album', id)}`,
    ),
  'albums.put': ({ gate }, { name, selection }) =>
    gate.change(
      (tx) => ({ changed: putInAlbum(tx, name, selectItems(tx, selection)) }),
      ({ changed }) => `Put ${count(changed, 'item')} in the album ${name}`,
    ),
  'albums.take': ({ gate }, { name, selection }) =>
    gate.change(
      (tx) => ({ changed: takeFromAlbum(tx, name, selectItems(tx, selection)) }),
      ({ changed }) => `Took ${count(changed, 'item')} out of the album ${name}`,
    ),
  'albums.move': ({ gate }, { name, selection, before }) =>
    gate.change(
      (tx) => ({ changed: moveItems(tx, requireAlbum(tx, name), selection, before) }),
      ({ changed }) => `Moved ${count(changed, 'item')} within ${name}`,
    ),
  'albums.rename': ({ gate }, { name, to }) =>
    gate.change(
      (tx) => {
        const id = requireAlbum(tx, name);
        renameAlbum(tx, id, to);
        return { id };
      },
      () => `Renamed the album ${name} to ${to}`,
    ),
  'albums.unused': ({ db }, { name }) => unusedItems(db, requireAlbum(db, name)),
  'albums.delete': ({ gate }, { name, trashUnused }) =>
    gate.change(
      (tx) => {
        const id = requireAlbum(tx, name);
        const trashed = trashUnused ? trashItems(tx, unusedItems(tx, id), false) : 0;
        tx.run(sql`DELETE FROM album WHERE id = ${id}`);
        return { id, trashed };
      },
      ({ trashed }) =>
        `Deleted the album ${name}${trashed ? `, and moved ${count(trashed, 'item')} to the trash` : ''}`,
    ),
};
