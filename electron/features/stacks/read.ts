import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, sql } from '#core/catalogue/sql';
import type { Stack } from '#shared/stacks';

/** The stacks with these ids, as they show: one with a single member outside the trash is none. */
export function readStacks(db: ReadDb, which: Sql): Stack[] {
  const rows = db.all<Stack['members'][number] & { stack: number }>(sql`
    SELECT stack, id, role FROM stacked CROSS JOIN item ON id = item
    WHERE stack IN ${which} AND NOT trashed ORDER BY stack, position`);
  return [...Map.groupBy(rows, ({ stack }) => stack)]
    .filter(([, members]) => members.length > 1)
    .map(([stack, members]) => ({ id: stack, members: members.map(({ id, role }) => ({ id, role })) }));
}

/** Null for an item that is alone, or in the trash. */
export const stackOf = (db: ReadDb, item: number): Stack | null =>
  readStacks(db, sql`(SELECT stack FROM stacked JOIN item ON id = item WHERE id = ${item} AND NOT trashed)`)[0] ?? null;
