import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, sql } from '#core/catalogue/sql';
import { few } from '#core/memory/conditions';
import { readNumbers } from '#core/memory/numbers';
import type { Selection } from '#shared/commands/define';
import { IdSet } from '#shared/id-set';

/** Those that lie beneath another member that is found outside the trash. `found` is `FROM item WHERE …`. */
const beneathIn = (found: Sql) => sql`(SELECT own.item FROM stacked AS own WHERE own.position > 1 AND EXISTS (
  SELECT 1 FROM stacked AS above WHERE above.stack = own.stack AND above.position < own.position
    AND EXISTS (SELECT 1 ${found} AND item.id = above.item AND NOT item.trashed)))`;

/** Leaves one item for each stack: the highest that is found, so that a search for a back's words shows the back. */
export const folded = (found: Sql) => sql`${found} AND item.id NOT IN ${beneathIn(found)}`;

export const beneathTops = beneathIn(sql`FROM item WHERE true`);

/** By each of the ids that is the top of a stack, what lies beneath it, unless the stack is excepted. */
function beneathEach(db: ReadDb, ids: number[], stacks: Selection['stacks']): Map<number, number[]> {
  if (!stacks) return new Map();
  // There are far fewer stacks than items, so a large selection is quicker checked against all of them.
  const near = ids.length > few ? sql`true` : sql`stack IN (SELECT stack FROM stacked WHERE item IN ${among(ids)})`;
  const rows = sql`SELECT stack, item FROM stacked
    WHERE ${near} AND stack NOT IN ${among(stacks === true ? [] : stacks.except)} ORDER BY stack, position`;
  const { stack, item } = readNumbers(db, rows, 'stack', 'item');
  const chosen = IdSet.of(ids);
  const touched = IdSet.of(stack.filter((_, at) => chosen.has(item[at]!)));
  const members: { id: number; stack: number }[] = [];
  for (let at = 0; at < item.length; at++)
    if (touched.has(stack[at]!)) members.push({ id: item[at]!, stack: stack[at]! });
  const trashed = new Set(
    db.column(sql`SELECT id FROM ${among(members.map(({ id }) => id))} CROSS JOIN item ON id = value WHERE trashed`),
  );
  const all = Map.groupBy(
    members.filter(({ id }) => !trashed.has(id)),
    (each) => each.stack,
  );
  return new Map(
    [...all.values()].flatMap(([top, ...rest]) =>
      top && chosen.has(top.id) ? [[top.id, rest.map(({ id }) => id)]] : [],
    ),
  );
}

/** Each top of a stack is followed by what lies beneath it. */
export function withStacks(db: ReadDb, ids: number[], stacks: Selection['stacks']): number[] {
  const beneath = beneathEach(db, ids, stacks);
  return beneath.size === 0 ? ids : [...new Set(ids.flatMap((id) => [id, ...(beneath.get(id) ?? [])]))];
}

/** What `withStacks` adds. */
export function beneathOf(db: ReadDb, ids: number[], stacks: Selection['stacks']): number[] {
  const chosen = IdSet.of(ids);
  return [...beneathEach(db, ids, stacks).values()].flat().filter((id) => !chosen.has(id));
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
