import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { TermRef } from '#shared/commands/define';
import { Refusal } from '#shared/refusal';
import { termNoun } from '#shared/taxonomy';
import { foldName, joinTermPath, showTermPath, splitTermPath } from '#shared/term-path';
import { refuseNesting, requireTaxonomy, taxonomyOf } from './taxonomy.ts';

export const childrenOf = (taxonomy: number, parent: number | null) =>
  sql`taxonomy = ${taxonomy} AND ifnull(parent, 0) = ${parent ?? 0}`;

export const childNamed = (db: ReadDb, taxonomy: number, parent: number | null, name: string) =>
  db.value(sql`SELECT id FROM term WHERE ${childrenOf(taxonomy, parent)} AND folded = ${foldName(name)}`);

export function findTerm(db: ReadDb, { taxonomy, path }: TermRef): number | undefined {
  const within = requireTaxonomy(db, taxonomy);
  let id: number | undefined;
  for (const name of splitTermPath(path)) {
    id = childNamed(db, within, id ?? null, name);
    if (id === undefined) break;
  }
  return id;
}

export function requireTerm(db: ReadDb, term: TermRef): number {
  const id = findTerm(db, term);
  if (id !== undefined) return id;
  throw new Refusal(
    'not-found',
    `There is no ${termNoun(taxonomyOf(db, term.taxonomy))} “${showTermPath(term.path)}”.`,
  );
}

/** Makes the term, and the levels above it, on first use. */
export function ensureTerm(tx: Tx, { taxonomy, path }: TermRef): number {
  const vocabulary = taxonomyOf(tx, taxonomy);
  const within = vocabulary.id;
  const levels = splitTermPath(path);
  refuseNesting(vocabulary, levels.length);
  let id = 0;
  for (const name of levels) {
    const parent: number | null = id || null;
    id =
      childNamed(tx, within, parent, name) ??
      tx.insert(
        sql`INSERT INTO term (taxonomy, parent, name, folded) VALUES (${within}, ${parent}, ${name}, ${foldName(name)})`,
      );
  }
  return id;
}

/** The ids that `roots` selects, and those of all terms below them. */
export const withDescendants = (db: ReadDb, roots: Sql) =>
  db.column(sql`
    WITH RECURSIVE below (id) AS (${roots} UNION SELECT term.id FROM term JOIN below ON term.parent = below.id)
    SELECT id FROM below`);

/** Names terms by their levels or path. It remembers them, so make one for each piece of work. */
export function termNames(db: ReadDb, spelling = sql`name`) {
  const known = new Map<number, string[]>();
  function levels(id: number | null): string[] {
    if (id === null) return [];
    let names = known.get(id);
    if (!names) {
      const term = db.get<{ parent: number | null; name: string }>(
        sql`SELECT parent, ${spelling} AS name FROM term WHERE id = ${id}`,
      );
      names = term ? [...levels(term.parent), term.name] : [];
      known.set(id, names);
    }
    return names;
  }
  return { levels, path: (id: number) => joinTermPath(levels(id)) };
}

/** The home folder of an item, given as a value or a column. */
export const homeOf = (item: Sql) =>
  sql`(SELECT term FROM item_term WHERE item = ${item} AND position > 0 ORDER BY position LIMIT 1)`;
