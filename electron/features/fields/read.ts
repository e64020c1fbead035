import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, sql } from '#core/catalogue/sql';
import type { FieldState } from '#shared/commands/fields';
import { type Field, type ObjectType, appliesTo, defaultValues, isHidden } from '#shared/fields/definition';
import type { Json } from '#shared/item';
import { alphabetically } from '#shared/order';
import { listFields } from './definitions.ts';
import { ownersOf } from './owners.ts';

export interface ValueRow {
  id: number;
  owner: number;
  key: string;
  position: number;
  json: string;
}

export const valueOf = ({ json }: Pick<ValueRow, 'json'>) => JSON.parse(json) as Json;

export const rowsWhere = (db: ReadDb, on: ObjectType, which: Sql) =>
  db.all<ValueRow>(
    sql`SELECT id, owner, key, position, json FROM meta WHERE object = ${on} AND ${which} ORDER BY owner, key, position`,
  );

/** One query, however many objects. */
export const valueRows = (db: ReadDb, on: ObjectType, ids: readonly number[], key?: string) =>
  rowsWhere(db, on, sql`owner IN ${among(ids)} ${key === undefined ? sql`` : sql`AND +key = ${key}`}`);

/** For each object, every key with its values: fields in order, with their defaults, then the other keys. */
export function readValues(db: ReadDb, on: ObjectType, ids: readonly number[], fields = listFields(db, on)) {
  const rows = Map.groupBy(valueRows(db, on, ids), ({ owner }) => owner);
  return new Map(
    ownersOf(db, on, ids).map(({ id, sort }) => {
      const values = new Map(fields.map((field) => [field.key, appliesTo(field, sort) ? defaultValues(field) : []]));
      for (const [key, own] of Map.groupBy(rows.get(id) ?? [], (row) => row.key)) values.set(key, own.map(valueOf));
      return [id, [...values].filter(([, list]) => list.length > 0)];
    }),
  );
}

/** The `fields` of each object. */
export function readFields(db: ReadDb, on: ObjectType, ids: readonly number[]): Map<number, Record<string, Json>> {
  const fields = listFields(db, on);
  const many = new Set(fields.filter((field) => field.many).map(({ key }) => key));
  const shaped = ([key, list]: [string, Json[]]) => [key, many.has(key) || list.length > 1 ? list : list[0]];
  return new Map(
    [...readValues(db, on, ids, fields)].map(([id, values]) => [
      id,
      Object.fromEntries(values.filter(([key]) => !isHidden(key)).map(shaped)),
    ]),
  );
}

function stateOf(key: string, field: Field | null, takers: number[], rows: ValueRow[]): FieldState {
  const byOwner = Map.groupBy(rows, ({ owner }) => owner);
  const applies = new Set([...takers, ...byOwner.keys()]).size;
  const lists = [...byOwner.values()].map((own) => own.map(({ json }) => json));
  const [first = []] = lists;
  const same = lists.every((list) => list.join() === first.join()) && [0, applies].includes(lists.length);
  const counts = new Map<string, number>();
  for (const list of lists) for (const json of new Set(list)) counts.set(json, (counts.get(json) ?? 0) + 1);
  return {
    key,
    field,
    applies,
    holders: lists.length,
    values: same ? { mixed: false, value: first.map((json) => valueOf({ json })) } : { mixed: true },
    tally: [...counts]
      .toSorted((a, b) => b[1] - a[1])
      .slice(0, 100)
      .map(([json, count]) => ({ value: valueOf({ json }), count })),
  };
}

export function fieldStates(db: ReadDb, on: ObjectType, ids: number[]): FieldState[] {
  const owners = ownersOf(db, on, ids);
  const fields = new Map(listFields(db, on).map((field) => [field.key, field]));
  const rows = Map.groupBy(valueRows(db, on, ids), ({ key }) => key);
  return [...new Set([...fields.keys(), ...[...rows.keys()].toSorted(alphabetically)])]
    .filter((key) => !isHidden(key))
    .map((key) => {
      const field = fields.get(key) ?? null;
      const takers = owners.filter(({ sort }) => !field || appliesTo(field, sort)).map(({ id }) => id);
      return stateOf(key, field, takers, rows.get(key) ?? []);
    })
    .filter(({ applies }) => applies > 0);
}

export const looseKeys = (db: ReadDb, on: ObjectType) =>
  db
    .all<{ key: string; count: number }>(
      sql`SELECT key, count(DISTINCT owner) AS count FROM meta
        WHERE object = ${on} AND key NOT IN (SELECT key FROM field WHERE object = ${on}) GROUP BY key`,
    )
    .filter(({ key }) => !isHidden(key));
