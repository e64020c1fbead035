// The items of a bulk edit, in the order in which it takes them.
import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, raw, sql } from '#core/catalogue/sql';
import type { BulkInput } from '#shared/commands/bulk';
import type { Selection } from '#shared/commands/define';
import { findIds, holderOf, selectItems } from '../search/index.ts';

export type Order = Pick<BulkInput, 'sort' | 'desc'>;

export interface Row {
  id: number;
  title: string;
  date: string | null;
  offset: string | null;
}

/** A clip goes by its tape's file, and a print by its scan's. */
export const fileName = sql`(SELECT name FROM item_file JOIN file ON file.id = item_file.file
  WHERE role = 'original' AND item_file.item = ${holderOf(sql`item.id`)} ORDER BY position LIMIT 1)`;

/** In the order of `ids`. */
export const readRows = <More = unknown>(db: ReadDb, ids: number[], more: Sql = raw('')) =>
  db.all<Row & More>(sql`SELECT item.id, title, date, date_offset AS offset ${more}
    FROM json_each(${JSON.stringify(ids)}) AS chosen CROSS JOIN item ON item.id = chosen.value ORDER BY chosen.key`);

// Without its extension, so that `scan.jpg` comes before `scan-2.jpg`.
const byName = sql`natural_order(rtrim(rtrim(name, replace(name, '.', '')), '.')), natural_order(name),
  (SELECT start FROM clip WHERE clip.item = id)`;

function sorted(db: ReadDb, ids: number[], sort: string, desc: boolean): number[] {
  if (sort === 'name' || sort === 'added') {
    const rising = db.column(sql`
      WITH chosen AS MATERIALIZED (SELECT id, added, ${sort === 'name' ? fileName : null} AS name FROM item
        WHERE id IN ${among(ids)})
      SELECT id FROM chosen ORDER BY ${sort === 'name' ? byName : raw('added')}, id`);
    return desc ? rising.toReversed() : rising;
  }
  const wanted = new Set(ids);
  return [false, true].flatMap((trash) => findIds(db, { query: '', trash, sort, desc }).filter((id) => wanted.has(id)));
}

export function inOrder(db: ReadDb, ids: number[], { sort, desc }: Order): number[] {
  if (sort !== undefined) return sorted(db, ids, sort, desc);
  return desc ? ids.toReversed() : ids;
}

/** By each item that one of `ids` stands for, that top. */
function topsOf(db: ReadDb, ids: number[], stacks: Selection['stacks']): Map<number, number> {
  if (!stacks) return new Map();
  const rows = db.all<{ id: number; top: number }>(sql`SELECT * FROM (
      SELECT id, first_value(id) OVER (PARTITION BY stack ORDER BY position) AS top
      FROM stacked CROSS JOIN item ON id = item
      WHERE stack IN (SELECT stack FROM stacked WHERE item IN ${among(ids)}) AND NOT trashed
        AND stack NOT IN ${among(stacks === true ? [] : stacks.except)})
    WHERE id <> top AND top IN ${among(ids)}`);
  return new Map(rows.map(({ id, top }) => [id, top]));
}

/** What lies beneath a top takes no place of its own in the order, even where a search found it too. */
export function choose(db: ReadDb, { selection, ...order }: BulkInput): { ids: number[]; tops: Map<number, number> } {
  const named = selectItems(db, { ...selection, stacks: false });
  const tops = topsOf(db, named, selection.stacks);
  const own = named.filter((id) => !tops.has(id));
  return { ids: inOrder(db, own, order), tops };
}
