import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, sql } from '#core/catalogue/sql';
import type { Selection } from '#shared/commands/define';

/** Those that lie beneath another member that is found outside the trash. `found` is `FROM item WHERE …`. */
const beneathIn = (found: Sql) => sql`(SELECT own.item FROM stacked AS own WHERE own.position > 1 AND EXISTS (
  SELECT 1 FROM stacked AS above WHERE above.stack = own.stack AND above.position < own.position
    AND EXISTS (SELECT 1 ${found} AND item.id = above.item AND NOT item.trashed)))`;

/** Leaves one item for each stack: the highest that is found, so that a search for a back's words shows the back. */
export const folded = (found: Sql) => sql`${found} AND item.id NOT IN ${beneathIn(found)}`;

export const beneathTops = beneathIn(sql`FROM item WHERE true`);

/** Each top of a stack is followed by what lies beneath it, unless the stack is excepted. */
export function withStacks(db: ReadDb, ids: number[], stacks: Selection['stacks']): number[] {
  if (!stacks) return ids;
  const rows = db.all<{ stack: number; id: number }>(sql`
    SELECT stack, id FROM stacked CROSS JOIN item ON id = item
    WHERE stack IN (SELECT stack FROM stacked WHERE item IN ${among(ids)})
      AND stack NOT IN ${among(stacks === true ? [] : stacks.except)} AND NOT trashed ORDER BY stack, position`);
  const byTop = new Map(
    [...Map.groupBy(rows, ({ stack }) => stack).values()].map((all) => [all[0]?.id, all.map(({ id }) => id)]),
  );
  return [...new Set(ids.flatMap((id) => byTop.get(id) ?? id))];
}

/** By each member of these stacks, all of its stack, the top first. */
export function membersOf(db: ReadDb, stacks: number[]): Map<number, number[]> {
  return new Map(
    stacks.flatMap((stack) => {
      const members = db.column(
        sql`SELECT id FROM stacked CROSS JOIN item ON id = item WHERE stack = ${stack} AND NOT trashed ORDER BY position`,
      );
      return members.map((id) => [id, members] as const);
    }),
  );
}
