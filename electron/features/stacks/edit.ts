import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import { Refusal } from '#shared/refusal';
import { type StackRole, mostInStack } from '#shared/stacks';
import { count } from '#shared/words';

export interface Member {
  item: number;
  /** Left out, it keeps the one that it has. */
  role?: StackRole | null;
}

const stacksOf = (tx: Tx, items: number[]) =>
  tx.column(sql`SELECT DISTINCT stack FROM stacked WHERE item IN ${among(items)} ORDER BY stack`);

/**
 * Stacks these items, the top first. The other members of any stack that they are in come along, below them. Nothing
 * else about an item changes, least of all its audience. Returns the stack's id, or null if they are one item.
 */
export function makeStack(tx: Tx, members: Member[]): number | null {
  const given = members.map(({ item }) => item);
  const joining = stacksOf(tx, given);
  const had = tx.all<Required<Member>>(
    sql`SELECT item, role FROM stacked WHERE stack IN ${among(joining)} ORDER BY stack, position`,
  );
  const order = [...new Set([...given, ...had.map(({ item }) => item)])];
  if (order.length < 2) return null;
  if (order.length > mostInStack) throw new Refusal('usage', `A stack holds ${count(mostInStack, 'item')} at most.`);
  const named = members.filter(({ role }) => role !== undefined).toReversed();
  const roles = new Map([...had, ...named].map(({ item, role }) => [item, role]));
  const stack = joining[0] ?? tx.insert(sql`INSERT INTO stack DEFAULT VALUES`);
  order.forEach((item, at) =>
    tx.run(sql`INSERT INTO stacked VALUES (${item}, ${stack}, ${at + 1}, ${roles.get(item) ?? null})
      ON CONFLICT DO UPDATE SET stack = excluded.stack, position = excluded.position, role = excluded.role`),
  );
  dropSpent(tx, joining);
  return stack;
}

/** Takes these items out of their stacks. Returns how many were in one. */
export function unstack(tx: Tx, items: number[]): number {
  const left = stacksOf(tx, items);
  const taken = tx.run(sql`DELETE FROM stacked WHERE item IN ${among(items)}`);
  dropSpent(tx, left);
  return taken;
}

/** Takes apart the stacks that these items are in. Returns how many there were. */
export function splitStacks(tx: Tx, items: number[]): number {
  const stacks = stacksOf(tx, items);
  unstack(tx, tx.column(sql`SELECT item FROM stacked WHERE stack IN ${among(stacks)}`));
  return stacks.length;
}

function dropSpent(tx: Tx, stacks: number[]) {
  const spent = among(
    tx.column(sql`SELECT value FROM ${among(stacks)} WHERE (SELECT count(*) FROM stacked WHERE stack = value) < 2`),
  );
  tx.run(sql`DELETE FROM stacked WHERE stack IN ${spent}`);
  tx.run(sql`DELETE FROM stack WHERE id IN ${spent}`);
}
