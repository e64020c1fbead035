// What goes along when footage moves from one tape to another.
import { among, joined, raw, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Item } from '#shared/item';
import type { DateOrder } from '#shared/stamps';
import type { Stretch } from '#shared/tape';
import { editItems } from '../items/index.ts';

export function showTo(tx: Tx, item: number, { audience, guests }: Pick<Item, 'audience' | 'guests'>): void {
  editItems(tx, [item], { audience: 'private' });
  editItems(tx, [item], { audience, guests });
}

/** Gives an item the terms and albums of others, after its own. */
export function fileLike(tx: Tx, item: number, others: number[]): void {
  for (const other of others) {
    const homes = tx.count(sql`SELECT max(position) FROM item_term WHERE item = ${item}`);
    tx.run(sql`INSERT INTO item_term SELECT term, ${item}, iif(position > 0, position + ${homes}, 0) FROM item_term
      WHERE item = ${other} ON CONFLICT DO NOTHING`);
  }
  tx.run(sql`INSERT INTO album_item SELECT album, ${item},
      (SELECT max(position) + 1 FROM album_item AS last WHERE last.album = album_item.album)
    FROM album_item WHERE item IN ${among(others)} GROUP BY album ON CONFLICT DO NOTHING`);
}

/** How the picture is shown. */
export function copySettings(tx: Tx, from: number, to: number): void {
  if (from === to) return;
  const columns = joined(
    tx.column<string>(sql`SELECT name FROM pragma_table_info('tape') WHERE name <> 'item'`).map((name) => raw(name)),
    ', ',
  );
  tx.run(sql`DELETE FROM tape WHERE item = ${to}`);
  tx.run(sql`INSERT INTO tape (item, ${columns}) SELECT ${to}, ${columns} FROM tape WHERE item = ${from}`);
}

/** Whether the stamps of these videos put the day or the month first, unless the answers differ. */
export function agreedDateOrder(tx: Tx, videos: number[]): DateOrder | null {
  const [order = null, another] = tx.column<DateOrder>(
    sql`SELECT DISTINCT date_order FROM tape WHERE item IN ${among(videos)} AND date_order IS NOT NULL`,
  );
  return another ? null : order;
}

/** Moves the moments that an item points at: its poster and its comments. */
export function moveMoments(tx: Tx, item: number, place: (time: number) => number): void {
  for (const at of tx.column(sql`SELECT at FROM poster WHERE item = ${item}`))
    tx.run(sql`UPDATE poster SET at = ${place(at)} WHERE item = ${item}`);
  const comments = tx.all<{ id: number; at: number }>(
    sql`SELECT id, at FROM comment WHERE item = ${item} AND at IS NOT NULL`,
  );
  for (const { id, at } of comments) tx.run(sql`UPDATE comment SET at = ${place(at)} WHERE id = ${id}`);
}

export const moveClip = (tx: Tx, clip: number, tape: number, { start, end }: Stretch) =>
  tx.run(sql`UPDATE clip SET tape = ${tape}, start = ${start}, "end" = ${end} WHERE item = ${clip}`);
