import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import { Refusal } from '#shared/refusal';
import { mergeValues } from '../fields/index.ts';
import { refuseDeep } from './arrange.ts';
import { childNamed, ensureTerm, requireTerm, termNames, withDescendants } from './tree.ts';

function absorb(tx: Tx, from: number, into: number) {
  const children = tx.all<{ id: number; taxonomy: number; name: string }>(
    sql`SELECT * FROM term WHERE parent = ${from}`,
  );
  // Frees its name, which a child that moves up beside it may have too.
  tx.run(sql`UPDATE term SET folded = char(10) || id WHERE id = ${from}`);
  for (const { id, taxonomy, name } of children) {
    const twin = childNamed(tx, taxonomy, into, name);
    if (twin === undefined) tx.run(sql`UPDATE term SET parent = ${into}, position = NULL WHERE id = ${id}`);
    else absorb(tx, id, twin);
  }
  // A folder that was an item's home hands that on.
  tx.run(sql`INSERT INTO item_term SELECT ${into}, item, position FROM item_term WHERE term = ${from}
    ON CONFLICT DO UPDATE SET position = min(position, excluded.position)`);
  tx.run(sql`INSERT INTO album_term SELECT ${into}, album FROM album_term WHERE term = ${from} ON CONFLICT DO NOTHING`);
  tx.run(sql`UPDATE term SET description = ifnull(description, (SELECT description FROM term WHERE id = ${from}))
    WHERE id = ${into}`);
  tx.run(sql`UPDATE mention SET term = ${into} WHERE term = ${from}`);
  mergeValues(tx, 'term', [from], into);
  tx.run(sql`DELETE FROM term WHERE id = ${from}`);
}

/** Returns the term that is left. Children of the same name are merged in turn. */
export function mergeTerms(tx: Tx, taxonomy: string, paths: string[], intoPath: string): number {
  const { levels } = termNames(tx);
  // The deepest first, so that none has been moved or merged by the time its turn comes.
  const sources = [...new Set(paths.map((path) => requireTerm(tx, { taxonomy, path })))].toSorted(
    (a, b) => levels(b).length - levels(a).length,
  );
  const into = ensureTerm(tx, { taxonomy, path: intoPath });
  if (sources.every((id) => id === into)) throw new Refusal('usage', 'A term cannot be merged into itself.');
  for (const from of sources) {
    if (from === into) continue;
    if (withDescendants(tx, sql`SELECT ${from}`).includes(into)) {
      throw new Refusal('usage', `“${levels(from).at(-1)}” cannot be merged into a term that is inside it.`);
    }
    refuseDeep(tx, from, levels(into).length - 1);
    absorb(tx, from, into);
  }
  return into;
}
