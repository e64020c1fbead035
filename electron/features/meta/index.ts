import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Handlers, Library } from '#core/feature';
import type { MetaValue, metaCommands } from '#shared/commands/meta';
import type { ObjectType } from '#shared/fields/definition';
import { Refusal } from '#shared/refusal';
import { findField, ownerName, readValues, requireOwners, valueOf, valueRows } from '../fields/index.ts';
import { type Slot, addValue, deleteValues, slotOf, updateValues } from './edit.ts';

function allOf(db: ReadDb, on: ObjectType, id: number) {
  requireOwners(db, on, [id]);
  return new Map(readValues(db, on, [id]).get(id));
}

const valuesAt = (db: ReadDb, { on, id, key }: { on: ObjectType; id: number; key: string }) =>
  allOf(db, on, id).get(findField(db, on, key)?.key ?? key) ?? [];

function valueById(db: ReadDb, id: number): MetaValue {
  const row = db.get<Omit<MetaValue, 'value'> & { json: string }>(
    sql`SELECT id, object AS "on", owner, key, json FROM meta WHERE id = ${id}`,
  );
  if (!row) throw new Refusal('not-found', `There is no value ${id}.`);
  return { id, on: row.on, owner: row.owner, key: row.key, value: valueOf(row) };
}

type Target = Parameters<typeof slotOf>[1];

function step<Result>({ db, gate }: Library, verb: string, target: Target, work: (tx: Tx, slot: Slot) => Result) {
  const slot = slotOf(db, target);
  const whose = target.id === 'all' ? `every ${target.on}` : ownerName(db, target.on, target.id);
  return gate.change(
    (tx) => work(tx, slot),
    () => `${verb} ${slot.field?.label ?? slot.key} of ${whose}`,
  );
}

function holderOf(db: ReadDb, { id, force }: { id: number; force: boolean }): Target {
  const { on, owner, key } = valueById(db, id);
  return { on, id: owner, key, force, only: id };
}

export const metaHandlers: Handlers<typeof metaCommands> = {
  'meta.get': ({ db }, which) => valuesAt(db, which),
  'meta.exists': ({ db }, which) => slotOf(db, { ...which, force: true }).rows.length > 0,
  'meta.all': ({ db }, { on, id }) => Object.fromEntries(allOf(db, on, id)),
  'meta.list'({ db }, { on, ids, key }) {
    requireOwners(db, on, ids);
    const rows = valueRows(db, on, ids, key === undefined ? key : (findField(db, on, key)?.key ?? key));
    return rows.map((row) => ({ id: row.id, on, owner: row.owner, key: row.key, value: valueOf(row) }));
  },
  'meta.getValue': ({ db }, { id }) => valueById(db, id),
  'meta.add': (library, { value, unique, ...target }) =>
    step(library, 'Changed', target, (tx, slot) => ({ id: addValue(tx, slot, value, unique) })),
  'meta.update': (library, { value, old, ...target }) =>
    step(library, 'Changed', target, (tx, slot) => ({ changed: updateValues(tx, slot, value, old) })),
  'meta.delete': (library, { value, ...target }) =>
    step(library, 'Removed', target, (tx, slot) => ({ changed: deleteValues(tx, slot, value) })),
  'meta.updateValue': (library, { value, ...which }) =>
    step(library, 'Changed', holderOf(library.db, which), (tx, slot) => ({ changed: updateValues(tx, slot, value) })),
  'meta.deleteValue': (library, which) =>
    step(library, 'Removed', holderOf(library.db, which), (tx, slot) => ({ changed: deleteValues(tx, slot) })),
};
