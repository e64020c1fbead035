import type { ReadDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Handlers } from '#core/feature';
import type { Album, albumCommands } from '#shared/commands/albums';
import type { Audience } from '#shared/item';
import { Refusal } from '#shared/refusal';
import { foldName } from '#shared/term-path';
import { count } from '#shared/words';
import { selectItems } from '../search/index.ts';

const findAlbum = (db: ReadDb, name: string) => db.value(sql`SELECT id FROM album WHERE folded = ${foldName(name)}`);

function requireAlbum(db: ReadDb, name: string): number {
  const id = findAlbum(db, name);
  if (id === undefined) throw new Refusal('not-found', `There is no album called “${name}”.`);
  return id;
}

function refuseTwin(db: ReadDb, name: string, own?: number) {
  if ((findAlbum(db, name) ?? own) !== own) throw new Refusal('exists', `There is already an album called “${name}”.`);
}

function addAlbum(tx: Tx, name: string, audience: Audience): number {
  refuseTwin(tx, name);
  return tx.insert(sql`INSERT INTO album (name, folded, audience) VALUES (${name}, ${foldName(name)}, ${audience})`);
}

/** At the album's end, in the order given. Returns how many were not there yet. */
export function putInAlbum(tx: Tx, name: string, items: number[]): number {
  const album = findAlbum(tx, name) ?? addAlbum(tx, name, 'private');
  const next = (tx.value(sql`SELECT max(position) FROM album_item WHERE album = ${album}`) ?? 0) + 1;
  return tx.run(sql`INSERT INTO album_item SELECT ${album}, value, ${next} + key FROM json_each(${JSON.stringify(items)})
    WHERE true ON CONFLICT DO NOTHING`);
}

export const albumHandlers: Handlers<typeof albumCommands> = {
  'albums.list': ({ db }) =>
    db.all<Omit<Album, 'items'>>(sql`SELECT id, name, audience FROM album ORDER BY id`).map((album) => ({
      ...album,
      items: db.column(sql`SELECT item FROM album_item JOIN item ON id = item
        WHERE album = ${album.id} AND NOT trashed ORDER BY position`),
    })),
  'albums.add': ({ gate }, { name, audience }) =>
    gate.change(
      (tx) => ({ id: addAlbum(tx, name, audience) }),
      () => `Added the album ${name}`,
    ),
  'albums.put': ({ gate }, { name, selection }) =>
    gate.change(
      (tx) => ({ changed: putInAlbum(tx, name, selectItems(tx, selection)) }),
      ({ changed }) => `Put ${count(changed, 'item')} in the album ${name}`,
    ),
  'albums.take': ({ gate }, { name, selection }) =>
    gate.change(
      (tx) => ({
        changed: tx.run(sql`DELETE FROM album_item
          WHERE album = ${requireAlbum(tx, name)} AND item IN ${among(selectItems(tx, selection))}`),
      }),
      ({ changed }) => `Took ${count(changed, 'item')} out of the album ${name}`,
    ),
  'albums.rename': ({ gate }, { name, to }) =>
    gate.change(
      (tx) => {
        const id = requireAlbum(tx, name);
        refuseTwin(tx, to, id);
        tx.run(sql`UPDATE album SET name = ${to}, folded = ${foldName(to)} WHERE id = ${id}`);
        return { id };
      },
      () => `Renamed the album ${name} to ${to}`,
    ),
  'albums.delete': ({ gate }, { name }) =>
    gate.change(
      (tx) => {
        const id = requireAlbum(tx, name);
        tx.run(sql`DELETE FROM album WHERE id = ${id}`);
        return { id };
      },
      () => `Deleted the album ${name}`,
    ),
};
