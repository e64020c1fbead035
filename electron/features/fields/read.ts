import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, sql } from '#core/catalogue/sql';
import type { FieldState } from '#shared/commands/fields';
import { type Field, type ObjectType, appliesTo, defaultValues, isHidden } from '#shared/fields/definition';
import type { Json } from '#shared/item';
import { alphabetically } from '#shared/order';
import { listFields } from './definitions.ts';
import { ownerRows, ownersOf } from './owners.ts';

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

/** The objects of one sort that have the same values under a key. */
interface Holding {
  key: string;
  sort: string | null;
  /** As JSON, a list of each value's JSON. */
  list: string;
  count: number;
}

function stateOf(key: string, field: Field | null, sorts: Map<string | null, number>, held: Holding[]): FieldState {
  const takes = (sort: string | null) => !field || appliesTo(field, sort);
  const total = (counts: number[]) => counts.reduce((sum, count) => sum + count, 0);
  const holders = total(held.map(({ count }) => count));
  const applies =
    total([...sorts].map(([sort, count]) => (takes(sort) ? count : 0))) +
    total(held.map(({ sort, count }) => (takes(sort) ? 0 : count)));
  const first = held[0]?.list ?? '[]';
  const same = held.every(({ list }) => list === first) && [0, applies].includes(holders);
  const counts = new Map<string, number>();
  for (const { list, count } of held) {
    for (const json of new Set(JSON.parse(list) as string[])) counts.set(json, (counts.get(json) ?? 0) + count);
  }
  return {
    key,
    field,
    applies,
    holders,
    values: same
      ? { mixed: false, value: (JSON.parse(first) as string[]).map((json) => valueOf({ json })) }
      : { mixed: true },
    tally: [...counts]
      .toSorted((a, b) => b[1] - a[1])
      .slice(0, 100)
      .map(([json, count]) => ({ value: valueOf({ json }), count })),
  };
}

/** SQLite does the counting, since a selection may be the whole library. */
export function fieldStates(db: ReadDb, on: ObjectType, ids: number[]): FieldState[] {
  const owners = sql`(${ownerRows(on, ids)})`;
  const sorts = db.all<Pick<Holding, 'sort' | 'count'>>(
    sql`SELECT sort, count(*) AS count FROM ${owners} GROUP BY sort`,
  );
  const counts = new Map(sorts.map(({ sort, count }) => [sort, count]));
  const holdings = db.all<Holding>(sql`SELECT key, sort, list, count(*) AS count FROM (
      SELECT owner, key, sort, json_group_array(json ORDER BY position) AS list
      FROM ${owners} AS chosen CROSS JOIN meta ON object = ${on} AND owner = chosen.id GROUP BY chosen.id, key)
    GROUP BY key, sort, list ORDER BY min(owner)`);
  const held = Map.groupBy(holdings, ({ key }) => key);
  const fields = new Map(listFields(db, on).map((field) => [field.key, field]));
  return [...new Set([...fields.keys(), ...[...held.keys()].toSorted(alphabetically)])]
    .filter((key) => !isHidden(key))
    .map((key) => stateOf(key, fields.get(key) ?? null, counts, held.get(key) ?? []))
    .filter(({ applies }) => applies > 0);
}

export const looseKeys = (db: ReadDb, on: ObjectType) =>
  db
    .all<{ key: string; count: number }>(
      sql`SELECT key, count(DISTINCT owner) AS count FROM meta
        WHERE object = ${on} AND key NOT IN (SELECT key FROM field WHERE object = ${on}) GROUP BY key`,
    )
    .filter(({ key }) => !isHidden(key));
