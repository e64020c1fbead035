import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, raw, sql } from '#core/catalogue/sql';
import { type Field, type ObjectType, appliesTo } from '#shared/fields/definition';
import { Refusal } from '#shared/refusal';

/** An object that can have values. `sort` is an item's kind, or a term's taxonomy. */
export interface Owner {
  id: number;
  sort: string | null;
}

const columns: Record<ObjectType, { sort: Sql; name: Sql }> = {
  item: { sort: sql`kind`, name: sql`title` },
  album: { sort: sql`NULL`, name: sql`name` },
  term: { sort: sql`(SELECT key FROM taxonomy WHERE taxonomy.id = term.taxonomy)`, name: sql`name` },
  comment: { sort: sql`NULL`, name: sql`substr(text, 1, 60)` },
  guest: { sort: sql`NULL`, name: sql`name` },
};

/** Those of them that exist. */
export const ownerRows = (on: ObjectType, ids: readonly number[]) =>
  sql`SELECT id, ${columns[on].sort} AS sort FROM ${raw(on)} WHERE id IN ${among(ids)}`;

export const ownersOf = (db: ReadDb, on: ObjectType, ids: readonly number[]) => db.all<Owner>(ownerRows(on, ids));

export function requireOwners(db: ReadDb, on: ObjectType, ids: readonly number[]): Owner[] {
  const owners = ownersOf(db, on, ids);
  const known = new Set(owners.map(({ id }) => id));
  const unknown = ids.find((id) => !known.has(id));
  if (unknown !== undefined) throw new Refusal('not-found', `There is no ${on} ${unknown}.`);
  return owners;
}

export const ownerName = (db: ReadDb, on: ObjectType, id: number) =>
  db.value<string>(sql`SELECT ${columns[on].name} FROM ${raw(on)} WHERE id = ${id}`) || `${on} ${id}`;

/** Those that the field applies to. It is refused if that leaves none. */
export function takers(field: Field | undefined, owners: Owner[]): Owner[] {
  const taking = field ? owners.filter(({ sort }) => appliesTo(field, sort)) : owners;
  if (!field || taking.length > 0 || owners.length === 0) return taking;
  const only = field.kinds?.map((kind) => `${kind}s`).join(' and ') ?? `terms of ${field.taxonomies?.join(' and ')}`;
  throw new Refusal('bad-value', `${field.label} is only for ${only}.`);
}
