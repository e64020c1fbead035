import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { TermRef } from '#shared/commands/define';
import { limits } from '#shared/item';
import { Refusal } from '#shared/refusal';
import { foldName, joinTermPath, splitTermPath } from '#shared/term-path';
import { type TermRow, siblingOrder } from './list.ts';
import { childNamed, childrenOf, ensureTerm, requireTaxonomy, requireTerm, withDescendants } from './tree.ts';

function termAt(tx: Tx, term: TermRef) {
  const id = requireTerm(tx, term);
  const row = tx.get<TermRow>(sql`SELECT id, parent, name, position FROM term WHERE id = ${id}`) as TermRow;
  return { ...row, within: requireTaxonomy(tx, term.taxonomy) };
}

function refuseTwin(tx: Tx, term: TermRef, { id, within, parent, name }: ReturnType<typeof termAt>) {
  if ((childNamed(tx, within, parent, name) ?? id) !== id) {
    throw new Refusal('exists', `There is already a ${term.taxonomy} called “${name}” there.`);
  }
}

export function renameTerm(tx: Tx, term: TermRef, typed: string): number {
  const row = termAt(tx, term);
  // The same cleaning as a name gets on first use, with any slash kept as part of it.
  const [name = typed] = splitTermPath(joinTermPath([typed]));
  refuseTwin(tx, term, { ...row, name });
  tx.run(sql`UPDATE term SET name = ${name}, folded = ${foldName(name)} WHERE id = ${row.id}`);
  return row.id;
}

export function moveTerm(
  tx: Tx,
  term: TermRef,
  to: { parent: string | null; before?: string; after?: string },
): number {
  const row = termAt(tx, term);
  const parent = to.parent === null ? null : ensureTerm(tx, { ...term, path: to.parent });
  const subtree = tx.all<{ id: number; depth: number }>(sql`
    WITH RECURSIVE below (id, depth) AS (
      SELECT ${row.id}, 1 UNION ALL SELECT term.id, depth + 1 FROM term JOIN below ON term.parent = below.id)
    SELECT id, depth FROM below ORDER BY depth DESC`);
  if (subtree.some(({ id }) => id === parent)) throw new Refusal('usage', `“${row.name}” cannot go inside itself.`);
  if ((to.parent === null ? 0 : splitTermPath(to.parent).length) + (subtree[0]?.depth ?? 1) > limits.termDepth) {
    throw new Refusal('usage', `That would be more than ${limits.termDepth} levels deep.`);
  }
  refuseTwin(tx, term, { ...row, parent });
  const beside = to.before ?? to.after;
  const neighbour = beside === undefined ? undefined : termAt(tx, { ...term, path: beside });
  if (parent !== row.parent) tx.run(sql`UPDATE term SET parent = ${parent}, position = NULL WHERE id = ${row.id}`);
  if (!neighbour || neighbour.id === row.id) return row.id;
  if (neighbour.parent !== parent) throw new Refusal('usage', `“${neighbour.name}” is not at that level.`);

  const order = tx
    .all<TermRow>(sql`SELECT id, parent, name, position FROM term WHERE ${childrenOf(row.within, parent)}`)
    .toSorted(siblingOrder)
    .map(({ id }) => id)
    .filter((id) => id !== row.id);
  order.splice(order.indexOf(neighbour.id) + (to.before === undefined ? 1 : 0), 0, row.id);
  order.forEach((id, position) => tx.run(sql`UPDATE term SET position = ${position} WHERE id = ${id}`));
  return row.id;
}

/** Returns how many terms went. */
export function deleteTerm(tx: Tx, term: TermRef): number {
  const ids = withDescendants(tx, sql`SELECT ${requireTerm(tx, term)}`);
  return tx.run(sql`DELETE FROM term WHERE id IN ${among(ids)}`);
}
