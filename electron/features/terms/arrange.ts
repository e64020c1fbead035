import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { TermRef } from '#shared/commands/define';
import { limits } from '#shared/item';
import { Refusal } from '#shared/refusal';
import { termNoun } from '#shared/taxonomy';
import { foldName, joinTermPath, splitTermPath } from '#shared/term-path';
import { type TermRow, siblingOrder } from './list.ts';
import { refuseNesting, requireTaxonomy, taxonomyOf } from './taxonomy.ts';
import { childNamed, childrenOf, ensureTerm, requireTerm, withDescendants } from './tree.ts';

const rowOf = (tx: Tx, id: number) => tx.get<TermRow>(sql`SELECT * FROM term WHERE id = ${id}`) as TermRow;

/** For a term that is to lie under this many levels, with all that is below it. */
export function refuseDeep(tx: Tx, id: number, levelsAbove: number): void {
  const height = tx.count(sql`
    WITH RECURSIVE below (id, depth) AS (
      SELECT ${id}, 1 UNION ALL SELECT term.id, depth + 1 FROM term JOIN below ON term.parent = below.id)
    SELECT max(depth) FROM below`);
  if (levelsAbove + height > limits.termDepth) {
    throw new Refusal('usage', `That would be more than ${limits.termDepth} levels deep.`);
  }
}

function newParent(tx: Tx, { taxonomy }: TermRef, row: TermRow, path: string): number {
  const levels = splitTermPath(path).length;
  refuseNesting(taxonomyOf(tx, taxonomy), levels + 1);
  const parent = ensureTerm(tx, { taxonomy, path });
  if (withDescendants(tx, sql`SELECT ${row.id}`).includes(parent)) {
    throw new Refusal('usage', `“${row.name}” cannot go inside itself.`);
  }
  refuseDeep(tx, row.id, levels);
  return parent;
}

/** Gives a term another name, another parent, or both at once. */
export function placeTerm(tx: Tx, term: TermRef, to: { name?: string; parent?: string | null }): number {
  const row = rowOf(tx, requireTerm(tx, term));
  const taxonomy = taxonomyOf(tx, term.taxonomy);
  // The same cleaning as a name gets on first use, with any slash kept as part of it.
  const [name = row.name] = splitTermPath(joinTermPath([to.name ?? row.name]));
  const parent = to.parent === undefined ? row.parent : to.parent === null ? null : newParent(tx, term, row, to.parent);
  if ((childNamed(tx, taxonomy.id, parent, name) ?? row.id) !== row.id) {
    throw new Refusal(
      'exists',
      `The ${termNoun(taxonomy)} “${name}” is already there. Merge the two to make them one.`,
    );
  }
  tx.run(sql`UPDATE term SET name = ${name}, folded = ${foldName(name)}, parent = ${parent},
    position = ${parent === row.parent ? row.position : null} WHERE id = ${row.id}`);
  return row.id;
}

export function moveTerm(
  tx: Tx,
  term: TermRef,
  to: { parent: string | null; before?: string; after?: string },
): number {
  const beside = to.before ?? to.after;
  const neighbour = beside === undefined ? undefined : rowOf(tx, requireTerm(tx, { ...term, path: beside }));
  const row = rowOf(tx, placeTerm(tx, term, { parent: to.parent }));
  if (!neighbour || neighbour.id === row.id) return row.id;
  if (neighbour.parent !== row.parent) throw new Refusal('usage', `“${neighbour.name}” is not at that level.`);

  const order = tx
    .all<TermRow>(sql`SELECT * FROM term WHERE ${childrenOf(requireTaxonomy(tx, term.taxonomy), row.parent)}`)
    .toSorted(siblingOrder)
    .map(({ id }) => id)
    .filter((id) => id !== row.id);
  order.splice(order.indexOf(neighbour.id) + (to.before === undefined ? 1 : 0), 0, row.id);
  order.forEach((id, position) => tx.run(sql`UPDATE term SET position = ${position} WHERE id = ${id}`));
  return row.id;
}

export function alphabetise(tx: Tx, taxonomy: string, path: string | null): void {
  const parent = path === null ? null : requireTerm(tx, { taxonomy, path });
  tx.run(sql`UPDATE term SET position = NULL WHERE ${childrenOf(requireTaxonomy(tx, taxonomy), parent)}`);
}

/** Returns how many terms went. */
export function deleteTerms(tx: Tx, taxonomy: string, paths: string[]): number {
  const roots = paths.map((path) => requireTerm(tx, { taxonomy, path }));
  return tx.run(
    sql`DELETE FROM term WHERE id IN ${among(withDescendants(tx, sql`SELECT value FROM ${among(roots)}`))}`,
  );
}
