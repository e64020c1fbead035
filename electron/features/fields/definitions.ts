import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, sql } from '#core/catalogue/sql';
import type { Definition, Field, ObjectType } from '#shared/fields/definition';
import { Refusal } from '#shared/refusal';

function fieldsWhere(db: ReadDb, which: Sql): Field[] {
  return db
    .all<{ id: number; object: ObjectType; key: string; definition: string }>(
      sql`SELECT * FROM field WHERE ${which} ORDER BY position, id`,
    )
    .map(({ id, object, key, definition }) => ({ id, on: object, key, ...(JSON.parse(definition) as Definition) }));
}

/** In the user's order. */
export const listFields = (db: ReadDb, on?: ObjectType) => fieldsWhere(db, on ? sql`object = ${on}` : sql`true`);

/** Blind to case, so that `Tape_No` is no way round the definition of `tape_no`. Use the key that it gives. */
export const findField = (db: ReadDb, on: ObjectType, key: string): Field | undefined =>
  fieldsWhere(db, sql`object = ${on} AND key = ${key} COLLATE NOCASE`)[0];

export function requireField(db: ReadDb, on: ObjectType, key: string): Field {
  const field = findField(db, on, key);
  if (!field) throw new Refusal('not-found', `There is no field “${key}” on ${on}s.`);
  return field;
}

export const definitionOf = ({ id: _id, on: _on, key: _key, ...definition }: Field): Definition => definition;
