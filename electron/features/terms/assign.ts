import type { ReadDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { TermRef } from '#shared/commands/define';
import type { TermPaths } from '#shared/item';
import { Refusal } from '#shared/refusal';
import { levelsOf } from '#shared/term-path';
import { findTaxonomy, taxonomyOf } from './taxonomy.ts';
import { ensureTerm, findTerm, homeOf } from './tree.ts';

/** Those of the items that are of a kind that the taxonomy is for. */
export function ofKindsFor(db: ReadDb, items: number[], taxonomy: string): number[] {
  const { kinds } = taxonomyOf(db, taxonomy);
  return kinds ? db.column(sql`SELECT id FROM item WHERE id IN ${among(items)} AND kind IN ${among(kinds)}`) : items;
}

/** The same, but refused if that leaves none. */
export function termTakers(db: ReadDb, items: number[], taxonomy: string): number[] {
  const { name, kinds, items: forItems } = taxonomyOf(db, taxonomy);
  if (!forItems) throw new Refusal('usage', `The taxonomy ${name} is only for albums.`);
  const taking = ofKindsFor(db, items, taxonomy);
  if (!kinds || items.length === 0 || taking.length > 0) return taking;
  throw new Refusal('usage', `The taxonomy ${name} is only for ${kinds.map((kind) => `${kind}s`).join(' and ')}.`);
}

/** For a term that was noted earlier, whose taxonomy may since have gone, or gone flat. */
export function placeable(db: ReadDb, { taxonomy, path }: TermRef): boolean {
  const found = findTaxonomy(db, taxonomy);
  return found !== undefined && (found.tree || levelsOf(path).length === 1);
}

// Each of these returns the items that it changed.

const isFolder = (db: ReadDb, term: TermRef) => taxonomyOf(db, term.taxonomy).key === 'folder';

export function addTerm(tx: Tx, items: number[], term: TermRef): number[] {
  if (items.length === 0) return [];
  const id = ensureTerm(tx, term);
  if (!isFolder(tx, term)) return tx.setAlike(true, { table: 'item_term', row: { term: id, position: 0 }, items });
  return tx.column(sql`
    INSERT INTO item_term SELECT ${id}, value, (SELECT ifnull(max(position), 0) + 1 FROM item_term WHERE item = value)
    FROM ${among(items)} WHERE true ON CONFLICT DO NOTHING RETURNING item`);
}

export function removeTerm(tx: Tx, items: number[], term: TermRef): number[] {
  const id = findTerm(tx, term);
  if (id === undefined) return [];
  if (!isFolder(tx, term)) return tx.setAlike(false, { table: 'item_term', row: { term: id, position: 0 }, items });
  return tx.column(sql`DELETE FROM item_term WHERE term = ${id} AND item IN ${among(items)} RETURNING item`);
}

/** The folder takes the place of each item's home; its other folders stay. */
export function setHome(tx: Tx, items: number[], path: string): number[] {
  if (items.length === 0) return [];
  const folder = ensureTerm(tx, { taxonomy: 'folder', path });
  const moving = tx.column(sql`SELECT value FROM ${among(items)} WHERE ${homeOf(sql`value`)} IS NOT ${folder}`);
  tx.run(sql`DELETE FROM item_term WHERE (term, item) IN (SELECT ${homeOf(sql`value`)}, value FROM ${among(moving)})`);
  // Whatever remains came after the old home, so position 1 is free.
  tx.run(sql`INSERT INTO item_term SELECT ${folder}, value, 1 FROM ${among(moving)} WHERE true
    ON CONFLICT DO UPDATE SET position = 1`);
  return moving;
}

export const termRefs = (terms: TermPaths): TermRef[] =>
  Object.entries(terms).flatMap(([taxonomy, paths]) => paths.map((path) => ({ taxonomy, path })));
