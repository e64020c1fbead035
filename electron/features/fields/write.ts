import type { ReadDb, WriteDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { ValueEdits } from '#shared/commands/fields';
import { cleanValues, fitValue } from '#shared/fields/clean';
import type { Field, ObjectType } from '#shared/fields/definition';
import { type Json, limits } from '#shared/item';
import { jsonKey } from '#shared/json';
import { Refusal } from '#shared/refusal';
import { count } from '#shared/words';
import { fromAges } from '../people/index.ts';
import { findField, listFields } from './definitions.ts';
import { requireOwners, takers } from './owners.ts';
import { type ValueRow, valueOf, valueRows } from './read.ts';

export function refuseReadOnly(field: Field | undefined, force: boolean): void {
  if (field?.readOnly && !force) throw new Refusal('read-only', `${field.label} is read-only.`);
}

export const missingItem = (db: ReadDb, field: Field | undefined, values: Json[]) =>
  field?.type === 'item'
    ? db.value(sql`SELECT value FROM ${among(values.map(Number))} WHERE value NOT IN (SELECT id FROM item)`)
    : undefined;

export function refuseMissingItem(db: ReadDb, field: Field | undefined, values: Json[]): void {
  const missing = missingItem(db, field, values);
  if (missing !== undefined) throw new Refusal('bad-value', `${field?.label}: there is no item ${missing}.`);
}

/** Tells whether a stored value equals one of these, as they were given or as the field would store them. */
export function matching(field: Field | undefined, values: Json[]): (value: Json) => boolean {
  const fitted = values.map((value) => field && fitValue(field, value));
  const keys = new Set(
    [...values, ...fitted.flatMap((fit) => (fit && 'value' in fit ? [fit.value] : []))].map(jsonKey),
  );
  return (value) => keys.has(jsonKey(value));
}

type Place = { on: ObjectType; owner: number; key: string };

/** Makes `rows` hold these values, unchecked. A value that stays keeps its id. Returns whether anything changed. */
export function storeValues(db: WriteDb, { on, owner, key }: Place, rows: ValueRow[], values: Json[]): boolean {
  const wanted = values.map((value) => JSON.stringify(value));
  if (wanted.length === rows.length && rows.every(({ json }, index) => json === wanted[index])) return false;
  if (wanted.length > limits.valuesOfKey) {
    throw new Refusal('bad-value', `${key}: a key has ${count(limits.valuesOfKey, 'value')} at most.`);
  }
  const unused = Map.groupBy(rows, ({ json }) => json);
  const staying = wanted.map((json) => unused.get(json)?.shift());
  const spare = [...unused.values()].flat();
  wanted.forEach((json, position) => {
    const row = staying[position] ?? spare.shift();
    db.run(
      row
        ? sql`UPDATE meta SET json = ${json}, position = ${position} WHERE id = ${row.id}`
        : sql`INSERT INTO meta (object, owner, key, position, json) VALUES (${on}, ${owner}, ${key}, ${position}, ${json})`,
    );
  });
  for (const { id } of spare) db.run(sql`DELETE FROM meta WHERE id = ${id}`);
  return true;
}

const together = (had: Json[], more: Json[]) => {
  const keys = new Set(had.map(jsonKey));
  return [...had, ...more.filter((value) => keys.size < keys.add(jsonKey(value)).size)];
};

export const editedKeys = ({ set = {}, unset = [], include = {}, exclude = {} }: ValueEdits) => [
  ...new Set([...Object.keys(set), ...unset, ...Object.keys(include), ...Object.keys(exclude)]),
];

/** Returns the objects that it changed. `force` writes to read-only fields too. */
export function editValues(db: WriteDb, on: ObjectType, ids: number[], edits: ValueEdits, force = false): number[] {
  if (editedKeys(edits).length === 0) return [];
  const owners = requireOwners(db, on, ids);
  const changed = new Set<number>();

  function edit(typedKey: string, given: Json | undefined, next: (had: Json[], given: Json[]) => Json[]) {
    const field = findField(db, on, typedKey);
    const key = field?.key ?? typedKey;
    refuseReadOnly(field, force);
    const values = given === undefined ? [] : field ? cleanValues(field, fromAges(db, field, given)) : [given];
    refuseMissingItem(db, field, values);
    const rows = Map.groupBy(valueRows(db, on, ids, key), ({ owner }) => owner);
    for (const { id } of values.length > 0 ? takers(field, owners) : owners) {
      const own = rows.get(id) ?? [];
      if (storeValues(db, { on, owner: id, key }, own, next(own.map(valueOf), values))) changed.add(id);
    }
  }

  for (const key of edits.unset ?? []) edit(key, undefined, () => []);
  for (const [key, value] of Object.entries(edits.set ?? {})) edit(key, value, (_, values) => values);
  for (const [key, values] of Object.entries(edits.exclude ?? {})) {
    const unwanted = matching(findField(db, on, key), values);
    edit(key, undefined, (had) => had.filter((value) => !unwanted(value)));
  }
  for (const [key, values] of Object.entries(edits.include ?? {})) {
    const field = findField(db, on, key);
    if (field && !field.many) throw new Refusal('bad-value', `${field.label} holds one value, so none can be added.`);
    edit(key, field ? values : undefined, (had, clean) => together(had, field ? clean : values));
  }
  return [...changed];
}

/** For objects that become one: `into` gains the keys that it lacks, and the values of fields that hold many. */
export function mergeValues(db: WriteDb, on: ObjectType, from: number[], into: number): void {
  const many = new Set(listFields(db, on).flatMap(({ key, many: holdsMany }) => (holdsMany ? key : [])));
  for (const source of from) {
    for (const [key, rows] of Map.groupBy(valueRows(db, on, [source]), (row) => row.key)) {
      const own = valueRows(db, on, [into], key);
      if (own.length === 0) storeValues(db, { on, owner: into, key }, own, rows.map(valueOf));
      else if (many.has(key)) {
        storeValues(db, { on, owner: into, key }, own, together(own.map(valueOf), rows.map(valueOf)));
      }
    }
  }
}

/** Values that point at items which are going for good. */
export const forgetItems = (db: WriteDb, ids: number[]) =>
  db.run(sql`DELETE FROM meta WHERE value IN ${among(ids)}
    AND (object, key) IN (SELECT object, key FROM field WHERE definition ->> 'type' = 'item')`);
