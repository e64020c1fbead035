import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { AlbumChanges } from '#shared/commands/albums';
import type { Selection, TermRef } from '#shared/commands/define';
import { Refusal } from '#shared/refusal';
import { foldName } from '#shared/term-path';
import { editValues } from '../fields/index.ts';
import { setAudience } from '../guests/index.ts';
import { requireDateOrAge } from '../people/index.ts';
import { albumQuery, selectItems, setAlbumQuery } from '../search/index.ts';
import { ensureTerm, findTerm, taxonomyOf } from '../terms/index.ts';
import { findAlbum, readAlbum, requireAlbum } from './read.ts';

function refuseTwin(db: ReadDb, name: string, own?: number) {
  if ((findAlbum(db, name) ?? own) !== own) throw new Refusal('exists', `There is already an album called “${name}”.`);
}

export function addAlbum(tx: Tx, name: string): number {
  refuseTwin(tx, name);
  return tx.insert(sql`INSERT INTO album (name, folded, audience) VALUES (${name}, ${foldName(name)}, 'private')`);
}

export function renameAlbum(tx: Tx, id: number, name: string): void {
  refuseTwin(tx, name, id);
  tx.run(sql`UPDATE album SET name = ${name}, folded = ${foldName(name)} WHERE id = ${id}`);
}

export function refuseSmart(db: ReadDb, name: string): void {
  if (albumQuery(db, findAlbum(db, name) ?? 0) === null) return;
  throw new Refusal('usage', `“${name}” is a smart album. It holds what its search finds, by date.`);
}

/** At the album's end, in the order given. Returns how many were not there yet. */
export function putInAlbum(tx: Tx, name: string, items: number[]): number {
  refuseSmart(tx, name);
  const album = findAlbum(tx, name) ?? addAlbum(tx, name);
  const next = (tx.value(sql`SELECT max(position) FROM album_item WHERE album = ${album}`) ?? 0) + 1;
  return tx.run(sql`INSERT INTO album_item SELECT ${album}, value, ${next} + key FROM json_each(${JSON.stringify(items)})
    WHERE true ON CONFLICT DO NOTHING`);
}

export function takeFromAlbum(tx: Tx, name: string, items: number[]): number {
  refuseSmart(tx, name);
  const taken = sql`album = ${requireAlbum(tx, name)} AND item IN ${among(items)}`;
  tx.run(sql`UPDATE album SET cover = NULL WHERE (id, cover) IN (SELECT album, item FROM album_item WHERE ${taken})`);
  return tx.run(sql`DELETE FROM album_item WHERE ${taken}`);
}

/** Makes these the album's first items. Returns how many changed their place. */
export const orderItems = (tx: Tx, album: number, items: number[]) =>
  tx.run(sql`UPDATE album_item SET position = key + 1 FROM json_each(${JSON.stringify(items)})
    WHERE album = ${album} AND item = value AND position <> key + 1`);

export function moveItems(tx: Tx, id: number, selection: Selection, before: number | null): number {
  const { name, items } = readAlbum(tx, id);
  refuseSmart(tx, name);
  const held = new Set(items);
  const moved = selectItems(tx, selection).filter((item) => held.has(item));
  const stranger = [...selectItems(tx, { ...selection, stacks: false }), ...(before === null ? [] : [before])].find(
    (item) => !held.has(item),
  );
  if (stranger !== undefined) throw new Refusal('not-found', `Item ${stranger} is not in the album ${name}.`);
  const moving = new Set(moved);
  const at = before === null ? items.length : items.indexOf(before);
  const staying = (some: number[]) => some.filter((item) => !moving.has(item));
  const order = [...staying(items.slice(0, at)), ...moved, ...staying(items.slice(at))];
  if (order.every((item, index) => item === items[index])) return 0;
  tx.run(sql`UPDATE album SET ordered = 'by-hand' WHERE id = ${id}`);
  orderItems(tx, id, order);
  return moved.length;
}

function setQuery(tx: Tx, id: number, query: string | null) {
  const { name, items, query: old } = readAlbum(tx, id);
  if (query !== null && old === null && items.length > 0) {
    throw new Refusal('usage', `“${name}” has items that were put in by hand, so it cannot become a smart album.`);
  }
  setAlbumQuery(tx, id, query);
  if (query === null) return void (old !== null && putInAlbum(tx, name, items));
  tx.run(sql`DELETE FROM album_item WHERE album = ${id}`);
  tx.run(sql`UPDATE album SET ordered = 'by-date' WHERE id = ${id}`);
}

function addTerm(tx: Tx, id: number, term: TermRef) {
  const { name, albums } = taxonomyOf(tx, term.taxonomy);
  if (!albums) throw new Refusal('usage', `The taxonomy ${name} is not for albums.`);
  tx.run(sql`INSERT INTO album_term VALUES (${ensureTerm(tx, term)}, ${id}) ON CONFLICT DO NOTHING`);
}

export function editAlbum(tx: Tx, id: number, changes: AlbumChanges): void {
  const { date, cover, order, query, story, add = [], remove = [] } = changes;
  const set = (column: Sql) => tx.run(sql`UPDATE album SET ${column} WHERE id = ${id}`);
  if (query !== undefined) setQuery(tx, id, query);
  if (date !== undefined) set(sql`date = ${requireDateOrAge(tx, date).date}`);
  if (cover !== undefined) set(sql`cover = ${cover && (selectItems(tx, { ids: [cover] })[0] ?? null)}`);
  if (order === 'by-hand') refuseSmart(tx, readAlbum(tx, id).name);
  if (order !== undefined) set(sql`ordered = ${order}`);
  if (story !== undefined)
    set(sql`story = ${story?.trim() ? story.replace(/^\ufeff/, '').replaceAll(/\r\n?/g, '\n') : null}`);
  setAudience(tx, 'album', [id], changes);
  const unwanted = remove.flatMap((term) => findTerm(tx, term) ?? []);
  tx.run(sql`DELETE FROM album_term WHERE album = ${id} AND term IN ${among(unwanted)}`);
  for (const term of add) addTerm(tx, id, term);
  editValues(tx, 'album', [id], changes);
}
