import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import {
  type Definition,
  type Field,
  type ObjectType,
  defaultValues,
  labelFromKey,
  usualDefinition,
} from '#shared/fields/definition';
import { settleDefinition } from '#shared/fields/settle';
import { sameJson } from '#shared/json';
import { Refusal } from '#shared/refusal';
import { convertValues } from './convert.ts';
import { definitionOf, findField, listFields, requireField } from './definitions.ts';
import { refuseMissingItem } from './write.ts';

export interface Wanted {
  on: ObjectType;
  key: string;
  definition: Partial<Definition>;
}

function taxonomyKey(db: ReadDb, typed: string): string {
  const key = db.value<string>(
    sql`SELECT key FROM taxonomy WHERE lower(${typed}) IN (key, lower(name)) ORDER BY key <> lower(${typed})`,
  );
  if (key === undefined) throw new Refusal('not-found', `There is no taxonomy called “${typed}”.`);
  return key;
}

/** The field as it would be. A new one has the id 0. */
export function proposedField(db: ReadDb, { on, key, definition }: Wanted): Field {
  const old = findField(db, on, key) ?? { id: 0, on, key, label: labelFromKey(key), ...usualDefinition };
  const field = { ...old, ...settleDefinition(on, definitionOf(old), definition) };
  if (definition.default !== undefined) refuseMissingItem(db, field, defaultValues(field));
  return { ...field, taxonomies: field.taxonomies && [...new Set(field.taxonomies.map((t) => taxonomyKey(db, t)))] };
}

const stored = (field: Field) => JSON.stringify(definitionOf(field));
const save = (tx: Tx, field: Field) =>
  tx.run(sql`UPDATE field SET definition = ${stored(field)} WHERE id = ${field.id}`);

export function addField(tx: Tx, wanted: Wanted, dropMisfits: boolean): Field {
  const field = proposedField(tx, wanted);
  if (field.id) throw new Refusal('exists', `There is already a field “${field.key}” on ${field.on}s.`);
  convertValues(tx, field, dropMisfits);
  const id = tx.insert(sql`INSERT INTO field (object, key, position, definition)
    VALUES (${field.on}, ${field.key}, (SELECT ifnull(max(position), 0) + 1 FROM field), ${stored(field)})`);
  return { ...field, id };
}

const demands = ({ type, many, min, max, whole, choices }: Field) => [type, many, min, max, whole, choices];

export function editField(tx: Tx, wanted: Wanted, dropMisfits: boolean): Field {
  const old = requireField(tx, wanted.on, wanted.key);
  const field = proposedField(tx, wanted);
  if (!sameJson(demands(old), demands(field))) convertValues(tx, field, dropMisfits);
  save(tx, field);
  return field;
}

/** Returns how many values went with it. */
export function deleteField(tx: Tx, { id, on, key }: Field, keepValues: boolean): number {
  tx.run(sql`DELETE FROM field WHERE id = ${id}`);
  return keepValues ? 0 : tx.run(sql`DELETE FROM meta WHERE object = ${on} AND key = ${key}`);
}

export function orderFields(tx: Tx, on: ObjectType, keys: string[]): void {
  const present = listFields(tx, on).map(({ id }) => id);
  const order = [...new Set([...keys.map((key) => requireField(tx, on, key).id), ...present])];
  if (sameJson(order, present)) return;
  order.forEach((id, position) => tx.run(sql`UPDATE field SET position = ${position} WHERE id = ${id}`));
}

export function renamePanel(tx: Tx, on: ObjectType, name: string, to: string): number {
  const fields = listFields(tx, on).filter(({ panel }) => panel === name);
  if (fields.length === 0) throw new Refusal('not-found', `No field on ${on}s is in a panel called “${name}”.`);
  for (const field of fields) save(tx, { ...field, panel: to });
  return fields.length;
}

/** For a taxonomy that goes: a field that only its terms had goes too. */
export function forgetTaxonomy(tx: Tx, key: string): void {
  for (const field of listFields(tx, 'term')) {
    if (!field.taxonomies?.includes(key)) continue;
    const taxonomies = field.taxonomies.filter((each) => each !== key);
    if (taxonomies.length > 0) save(tx, { ...field, taxonomies });
    // Terms of other taxonomies may still hold values from when it applied to them.
    else deleteField(tx, field, true);
  }
}
