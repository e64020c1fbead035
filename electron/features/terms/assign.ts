import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { TermRef } from '#shared/commands/define';
import type { TermPaths } from '#shared/item';
import { ensureTerm, findTerm, homeOf } from './tree.ts';

// Each of these returns the items that it changed.

export function addTerm(tx: Tx, items: number[], term: TermRef): number[] {
  if (items.length === 0) return [];
  const position =
    term.taxonomy === 'folder' ? sql`(SELECT ifnull(max(position), 0) + 1 FROM item_term WHERE item = value)` : sql`0`;
  return tx.column(sql`
    INSERT INTO item_term SELECT ${ensureTerm(tx, term)}, value, ${position} FROM ${among(items)} WHERE true
    ON CONFLICT DO NOTHING RETURNING item`);
}

export function removeTerm(tx: Tx, items: number[], term: TermRef): number[] {
  const id = findTerm(tx, term) ?? null;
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
