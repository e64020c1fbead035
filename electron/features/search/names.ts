import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import { plain } from '#shared/plain';
import type { Filter } from '#shared/query/index';
import { foldName, splitTermPath } from '#shared/term-path';
import { findTerm, requireTaxonomy } from '../terms/index.ts';
import { exactly, plainly, refuse } from './compare.ts';

export const keywordOf = ({ op, quoted, value }: Filter) =>
  op === ':' && !quoted ? /^(any|none)$/.exec(value.toLowerCase())?.[0] : undefined;

export const rowNamed = (db: ReadDb, table: 'album' | 'guest', filter: Filter) =>
  db.value(
    sql`SELECT id FROM ${table === 'album' ? sql`album` : sql`guest`} WHERE folded = ${foldName(exactly(filter))}`,
  );

/** A full path names one term. Otherwise a bare name or a slug finds it at any depth, and `*` stands for any text. */
export function termsNamed(db: ReadDb, taxonomy: string, filter: Filter): number[] {
  const path = exactly(filter);
  if (/^[\s/]*$/.test(path)) throw refuse(filter, 'It needs a name.');
  const exact = findTerm(db, { taxonomy, path });
  if (exact !== undefined) return [exact];
  const [name, ...deeper] = splitTermPath(path);
  if (name === undefined || deeper.length > 0) return [];
  const pattern = plain(name).replaceAll(filter.quoted ? /[[?*]/g : /[[?]/g, '[$&]');
  const where = sql`SELECT id FROM term WHERE taxonomy = ${requireTaxonomy(db, taxonomy)}`;
  const own = plainly(sql`name`);
  // The quotes in a machine tag such as tape:label="reel 2" are gone from a query by now.
  const named = db.column(sql`${where} AND (${own} GLOB ${pattern} OR replace(${own}, '"', '') GLOB ${pattern})`);
  return named.length > 0 ? named : db.column(sql`${where} AND ifnull(slug, slug_of(name)) = ${name.toLowerCase()}`);
}
