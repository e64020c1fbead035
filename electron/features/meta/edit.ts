import type { ReadDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import { cleanValue } from '#shared/fields/clean';
import type { Field, ObjectType } from '#shared/fields/definition';
import { type Json, limits } from '#shared/item';
import { Refusal } from '#shared/refusal';
import { count } from '#shared/words';
import * as fields from '../fields/index.ts';
import { fromAges } from '../people/index.ts';

/** A key of one object, or of every object, with the values that are to be worked on. */
export interface Slot {
  on: ObjectType;
  key: string;
  field: Field | undefined;
  owners: ReturnType<typeof fields.requireOwners>;
  rows: fields.ValueRow[];
}

interface Target {
  on: ObjectType;
  id: number | 'all';
  key: string;
  force: boolean;
  /** The id of the one value that is meant. */
  only?: number;
}

export function slotOf(db: ReadDb, { on, id, force, only, ...target }: Target): Slot {
  const field = fields.findField(db, on, target.key);
  const key = field?.key ?? target.key;
  fields.refuseReadOnly(field, force);
  if (id === 'all') return { on, key, field, owners: [], rows: fields.rowsWhere(db, on, sql`key = ${key}`) };
  const owners = fields.requireOwners(db, on, [id]);
  const rows = fields.valueRows(db, on, [id], key).filter((row) => only === undefined || row.id === only);
  return { on, key, field, owners, rows };
}

function checked(db: ReadDb, { field, owners }: Slot, value: Json): string {
  fields.takers(field, owners);
  const clean = field ? cleanValue(field, fromAges(db, field, value)) : value;
  fields.refuseMissingItem(db, field, [clean]);
  return JSON.stringify(clean);
}

export function addValue(tx: Tx, slot: Slot, value: Json, unique: boolean): number {
  const { on, key, field, owners, rows } = slot;
  const json = checked(tx, slot, value);
  if (rows.length > 0 && (unique || field?.many === false)) {
    const why = unique ? 'has a value already' : 'holds one value, and has it already';
    throw new Refusal('exists', `${field?.label ?? key} ${why}. Update it instead.`);
  }
  if (rows.length >= limits.valuesOfKey) {
    throw new Refusal('bad-value', `${key}: a key has ${count(limits.valuesOfKey, 'value')} at most.`);
  }
  return tx.insert(sql`INSERT INTO meta (object, owner, key, position, json)
    VALUES (${on}, ${owners[0]?.id ?? null}, ${key}, ${(rows.at(-1)?.position ?? -1) + 1}, ${json})`);
}

function idsOf({ field, rows }: Slot, equalTo: Json | undefined): number[] {
  const matches = equalTo === undefined ? () => true : fields.matching(field, [equalTo]);
  return rows.filter((row) => matches(fields.valueOf(row))).map(({ id }) => id);
}

const remove = (tx: Tx, ids: number[]) => tx.run(sql`DELETE FROM meta WHERE id IN ${among(ids)}`);

/** These two return how many values they changed. */
export function updateValues(tx: Tx, slot: Slot, value: Json, old?: Json): number {
  if (slot.rows.length === 0 && old === undefined) {
    addValue(tx, slot, value, false);
    return 1;
  }
  const json = checked(tx, slot, value);
  const ids = idsOf(slot, old);
  const surplus = old === undefined ? ids.splice(1) : [];
  return (
    remove(tx, surplus) + tx.run(sql`UPDATE meta SET json = ${json} WHERE id IN ${among(ids)} AND json <> ${json}`)
  );
}

export const deleteValues = (tx: Tx, slot: Slot, value?: Json) => remove(tx, idsOf(slot, value));
