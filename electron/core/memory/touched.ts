// How the writer tells what is kept in memory, in any thread or process, which items to read again.
import type { ReadDb, WriteDb } from '../catalogue/connection.ts';
import { raw, sql } from '../catalogue/sql.ts';

/** The tables that are followed, each with the column that names its item, or its term. */
const followed = {
  term: 'id',
  item: 'id',
  item_term: 'item',
  item_file: 'item',
  album_item: 'item',
  stacked: 'item',
  meta: 'owner',
};
export type Followed = keyof typeof followed;

/** Past this many items, reading all of them anew is quicker. */
const mostItems = 500;
const notesKept = 200;

/** Marks a temporary trigger that is set aside while many alike rows are written. Its owner learns of them otherwise. */
export const notForAlike = '/* not for alike rows */';

/** `touching` counts by its own rowid, so a huge edit pays only for a look at the last row. */
export const touchTriggers = Object.entries(followed)
  .map(([table, column]) => {
    const trigger = (event: string, ...sides: string[]) => `
      CREATE TEMP TRIGGER touch_${table}_${event} AFTER ${event} ON ${table}
      WHEN NOT EXISTS (SELECT 1 FROM touching_${table} WHERE rowid = ${mostItems + 1}) BEGIN ${notForAlike}
        INSERT INTO touching_${table} VALUES ${sides.map((side) => `(${side}.${column})`).join()} ON CONFLICT DO NOTHING;
      END;`;
    return `CREATE TEMP TABLE touching_${table} (item INTEGER UNIQUE);
      ${trigger('insert', 'new')} ${trigger('update', 'old', 'new')} ${trigger('delete', 'old')}`;
  })
  .join('');

/** Says that too many items to list have changed in the table. */
export function touchMany(db: WriteDb, table: string): void {
  if (Object.hasOwn(followed, table))
    db.run(sql`REPLACE INTO ${raw(`touching_${table}`)} (rowid) VALUES (${mostItems + 1})`);
}

/** At the end of each transaction that may have edited. */
export function noteTouched(db: WriteDb): void {
  for (const table of Object.keys(followed)) {
    const items = db.column<number | null>(raw(`DELETE FROM touching_${table} RETURNING item`));
    if (items.length === 0) continue;
    const list = items.length > mostItems || items.includes(null) ? null : JSON.stringify(items);
    const id = db.insert(sql`INSERT INTO touched (table_name, items) VALUES (${table}, ${list})`);
    db.run(sql`DELETE FROM touched WHERE id <= ${id - notesKept}`);
  }
}

export const lastNote = (db: ReadDb) => db.count(sql`SELECT max(id) FROM touched`);

/** Null if they are too many, or no longer known. */
export function touchedSince(db: ReadDb, note: number, table: Followed): number[] | null {
  if (lastNote(db) - note > notesKept) return null;
  const lists = db.column<string | null>(sql`SELECT items FROM touched WHERE id > ${note} AND table_name = ${table}`);
  if (lists.includes(null)) return null;
  const items = new Set(lists.flatMap((list) => JSON.parse(list ?? '') as number[]));
  return items.size > mostItems ? null : [...items];
}
