// Which tables are carried, and whose each row is. It is read from the schema, so a new edit table needs nothing here.
import type { ReadDb, WriteDb } from '#core/catalogue/connection';
import { editTables } from '#core/catalogue/schema/index';
import { type Sql, joined, raw, sql } from '#core/catalogue/sql';

export type Row = Record<string, string | number | null>;
export type Rows = Partial<Record<string, Row[]>>;

/** The facts that the files alone do not give back. */
export const carriedFacts = ['file', 'copy', 'tape_work', 'reel', 'reel_part', 'store', 'stored', 'unlisted'];

/** Columns that speak of this computer's cache, or of work in hand. */
export const uncarried: Partial<Record<string, string[]>> = {
  file: ['used'],
  copy: ['stand_in'],
  tape_work: ['queued', 'failure', 'surveyed', 'prepared_key'],
  store: ['catalogue_sent'],
};

/** Items that are cut from another, and the column that names it. One with no file goes in that one's sidecar. */
export const cuts = { clip: 'tape', print: 'scan' };

export interface Table {
  name: string;
  columns: { name: string; notnull: number; pk: number }[];
  references: { from: string; table: string; to: string | null; on_delete: string }[];
  /** The column by which its rows go into a sidecar, and what that names. The rest go into the library's file. */
  owner: { column: string; object: 'item' | 'file' } | null;
}

function ownerOf(table: string, columns: string[]): Table['owner'] {
  if (table === 'item' || table === 'file') return { column: 'id', object: table };
  if (table === 'reel_part') return { column: 'reel', object: 'file' };
  // A backup would otherwise change every sidecar, which would call for another backup.
  if (table === 'stored') return null;
  const object = (['item', 'file'] as const).find((each) => columns.includes(each));
  return object ? { column: object, object } : null;
}

let known: Table[] | undefined;

export function carriedTables(db: ReadDb): Table[] {
  return (known ??= [...carriedFacts, ...editTables].map((name) => {
    const columns = db
      .all<Table['columns'][number]>(sql`SELECT name, "notnull", pk FROM pragma_table_info(${name})`)
      .filter((column) => !uncarried[name]?.includes(column.name));
    const references = db.all<Table['references'][number]>(sql`SELECT * FROM pragma_foreign_key_list(${name})`);
    const names = columns.map((column) => column.name);
    return { name, columns, references, owner: ownerOf(name, names) };
  }));
}

/** Rows of `item` and `source`. */
export const cutFrom = () =>
  raw(
    `(${Object.entries(cuts)
      .map(([table, source]) => `SELECT item, ${source} AS source FROM ${table}`)
      .join(' UNION ALL ')})`,
  );

export const hasFile = (item: Sql) =>
  sql`EXISTS (SELECT 1 FROM item_file AS own WHERE own.item = ${item} AND own.role = 'original')`;

export const quoted = (name: string) => raw(`"${name}"`);

/** In the order of their keys, and without their nulls. */
export function rowsOf(db: ReadDb, { name, columns }: Table, where: Sql): Row[] {
  const list = (some: Table['columns']) => raw(some.map((column) => `"${column.name}"`).join());
  const keys = columns.filter(({ pk }) => pk);
  const order = list(keys.length > 0 ? keys : columns);
  return db
    .all<Row>(sql`SELECT ${list(columns)} FROM ${quoted(name)} WHERE ${where} ORDER BY ${order}`)
    .map((row) => Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)));
}

/** Only the schema's own names enter the statement. A `lenient` row gives way to one that is there. */
export function insertRow(db: WriteDb, { name, columns }: Table, row: Row, lenient = false): void {
  const given = columns.filter((column) => !column.notnull || column.name in row).map((column) => column.name);
  const values = given.map((column) => sql`${row[column] ?? null}`);
  db.run(sql`INSERT ${raw(lenient ? 'OR IGNORE' : '')} INTO ${quoted(name)} (${joined(given.map(quoted), ',')})
    VALUES (${joined(values, ',')})`);
}
