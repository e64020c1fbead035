import type { ReadDb } from '../catalogue/connection.ts';
import { type Sql, joined, raw, sql } from '../catalogue/sql.ts';

const comma = 44;
const zero = 48;

/** A column of many rows as one value, which leaves SQLite several times faster than the rows would. */
export const packed = (column: Sql) => sql`CAST(group_concat(${column}) AS BLOB)`;

/** Of whole numbers that are not negative. */
export function unpack(bytes: Uint8Array | null | undefined): Int32Array {
  if (!bytes) return new Int32Array();
  let count = 1;
  for (let at = 0; at < bytes.length; at++) if (bytes[at] === comma) count++;
  const numbers = new Int32Array(count);
  let [next, number] = [0, 0];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at]!;
    if (byte === comma) {
      numbers[next++] = number;
      number = 0;
    } else number = number * 10 + byte - zero;
  }
  numbers[next] = number;
  return numbers;
}

/** The columns of a query, in the order of its rows. None may be null. */
export function readNumbers<Name extends string>(db: ReadDb, query: Sql, ...names: Name[]): Record<Name, Int32Array> {
  const columns = names.map((name) => sql`${packed(raw(name))} AS ${raw(name)}`);
  const row = db.get<Record<Name, Uint8Array | null>>(sql`SELECT ${joined(columns, ',')} FROM (${query})`);
  return Object.fromEntries(names.map((name) => [name, unpack(row?.[name])])) as Record<Name, Int32Array>;
}

/** Of a query whose column is called `id`. */
export const readIds = (db: ReadDb, query: Sql) => readNumbers(db, query, 'id').id;
