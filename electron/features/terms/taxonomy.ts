import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, sql } from '#core/catalogue/sql';
import type { Kind } from '#shared/item';
import { Refusal } from '#shared/refusal';
import { type Taxonomy, builtInTaxonomies } from '#shared/taxonomy';
import { foldName } from '#shared/term-path';

type Row = Pick<Taxonomy, 'id' | 'key' | 'name'> &
  Record<'tree' | 'internal' | 'for_items' | 'for_albums', number> & { kinds: string | null };

const taxonomiesWhere = (db: ReadDb, which: Sql): Taxonomy[] =>
  db.all<Row>(sql`SELECT * FROM taxonomy WHERE ${which} ORDER BY id`).map((row) => ({
    id: row.id,
    key: row.key,
    name: row.name,
    tree: row.tree === 1,
    internal: row.internal === 1,
    items: row.for_items === 1,
    albums: row.for_albums === 1,
    kinds: JSON.parse(row.kinds ?? 'null') as Kind[] | null,
    builtIn: builtInTaxonomies.includes(row.key),
  }));

export const listTaxonomies = (db: ReadDb) => taxonomiesWhere(db, sql`true`);
export const taxonomyKeys = (db: ReadDb) => db.column<string>(sql`SELECT key FROM taxonomy ORDER BY id`);

/** By its key, or else by its name. */
export const findTaxonomy = (db: ReadDb, typed: string): Taxonomy | undefined =>
  taxonomiesWhere(db, sql`key = ${typed.toLowerCase()}`)[0] ??
  listTaxonomies(db).find(({ name }) => foldName(name) === foldName(typed));

export function taxonomyOf(db: ReadDb, typed: string): Taxonomy {
  const taxonomy = findTaxonomy(db, typed);
  if (taxonomy) return taxonomy;
  throw new Refusal('not-found', `There is no taxonomy called “${typed}”. There are: ${taxonomyKeys(db).join(', ')}.`);
}

export const requireTaxonomy = (db: ReadDb, typed: string) => taxonomyOf(db, typed).id;

export function refuseNesting({ name, tree }: Taxonomy, levels: number): void {
  if (tree || levels <= 1) return;
  const how = 'Write \\/ for a slash in a name, or make it a tree';
  throw new Refusal('usage', `${name} is a flat list, so no term goes inside another. ${how}.`);
}
