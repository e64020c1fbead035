import type { ReadDb } from '#core/catalogue/connection';
import { splitScans } from '#core/catalogue/scans';
import { among, sql } from '#core/catalogue/sql';
import type { Album } from '#shared/commands/albums';
import type { Overview } from '#shared/commands/library';
import { alphabetically } from '#shared/order';
import { filterText } from '#shared/query/index';
import { Refusal } from '#shared/refusal';
import { mentionedItems } from '#shared/story/embeds';
import { foldName } from '#shared/term-path';
import { readFields, requireOwners } from '../fields/index.ts';
import { guestsOf } from '../guests/index.ts';
import { albumQuery, findIds, itemsIn } from '../search/index.ts';
import { listTaxonomies, termNames } from '../terms/index.ts';

export const findAlbum = (db: ReadDb, name: string) =>
  db.value(sql`SELECT id FROM album WHERE folded = ${foldName(name)}`);

/** By its id or its name. */
export function requireAlbum(db: ReadDb, album: number | string): number {
  if (typeof album === 'number') return requireOwners(db, 'album', [album])[0]?.id ?? album;
  const id = findAlbum(db, album);
  if (id === undefined) throw new Refusal('not-found', `There is no album called “${album}”.`);
  return id;
}

type Row = Pick<Album, 'id' | 'name' | 'audience' | 'date' | 'cover' | 'order' | 'story'>;

/** A smart album whose query no longer makes sense, as when its taxonomy has gone, holds nothing until it is mended. */
function orElse<Result>(nothing: Result, search: () => Result): Result {
  try {
    return search();
  } catch (error) {
    if (error instanceof Refusal) return nothing;
    throw error;
  }
}

export const albumSort = ({ id, order }: { id: number; order: string }) =>
  order === 'by-hand' ? `album.${id}` : 'date';
const viewOf = (name: string) => ({ query: filterText('album', name), trash: false });

/** With `stacked`, it gives only the highest of each stack. */
export function readAlbum(db: ReadDb, id: number, stacked = false): Album {
  const row = db.get<Row>(
    sql`SELECT id, name, audience, date, cover, ordered AS "order", story FROM album WHERE id = ${id}`,
  );
  if (!row) throw new Refusal('not-found', `There is no album ${id}.`);
  const { path } = termNames(db);
  const held = db.all<{ id: number; taxonomy: number }>(
    sql`SELECT id, taxonomy FROM album_term JOIN term ON id = term WHERE album = ${id}`,
  );
  const terms = listTaxonomies(db).flatMap((taxonomy) => {
    const paths = held.filter((term) => term.taxonomy === taxonomy.id).map((term) => path(term.id));
    return taxonomy.albums || paths.length > 0 ? [[taxonomy.key, paths.toSorted(alphabetically)] as const] : [];
  });
  return {
    ...row,
    items: orElse([], () => findIds(db, { ...viewOf(row.name), stacked, sort: albumSort(row), desc: false })),
    guests: guestsOf(db, 'album', id),
    query: albumQuery(db, id),
    terms: Object.fromEntries(terms),
    fields: readFields(db, 'album', [id]).get(id) ?? {},
  };
}

export const listAlbums = (db: ReadDb) =>
  db.column(sql`SELECT id FROM album ORDER BY id`).map((id) => readAlbum(db, id));

export const albumOverview = (db: ReadDb): Overview['albums'] =>
  db
    .all<Pick<Row, 'id' | 'name' | 'audience' | 'order'> & { smart: number }>(
      sql`SELECT id, name, audience, ordered AS "order", id IN (SELECT album FROM search WHERE album) AS smart
        FROM album ORDER BY natural_order(name)`,
    )
    .map(({ order, smart, ...album }) => ({
      ...album,
      smart: smart === 1,
      sort: albumSort({ id: album.id, order }),
      count: orElse(0, () => itemsIn(db, { ...viewOf(album.name), stacked: true }).size),
    }));

/** Of the items in the album or its story. A smart album only finds items, so none is its own. */
export function unusedItems(db: ReadDb, id: number): number[] {
  const stories = db.all<{ id: number; story: string }>(sql`SELECT id, story FROM album WHERE story IS NOT NULL`);
  const embedded = (own: boolean) =>
    among(stories.filter((album) => (album.id === id) === own).flatMap(({ story }) => mentionedItems(story)));
  return db.column(sql`SELECT id FROM item
    WHERE (id IN (SELECT item FROM album_item WHERE album = ${id}) OR id IN ${embedded(true)}) AND NOT trashed
      AND id NOT IN (SELECT item FROM album_item WHERE album <> ${id}) AND id NOT IN ${embedded(false)}
      AND id NOT IN (SELECT cover FROM album WHERE id <> ${id} AND cover IS NOT NULL)
      AND id NOT IN ${splitScans}
      AND id NOT IN (SELECT tape FROM clip JOIN item ON id = clip.item WHERE NOT trashed)`);
}
