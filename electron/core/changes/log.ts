import { IdSet } from '#shared/id-set';
import { Refusal } from '#shared/refusal';
import type { Connection } from '../catalogue/connection.ts';
import { editTables } from '../catalogue/schema/index.ts';
import { type Sql, among, joined, raw, sql } from '../catalogue/sql.ts';
import { notForAlike, touchMany } from '../memory/touched.ts';

export type Row = Record<string, string | number | null>;

interface Change {
  id: number;
  table_name: string;
  old: string | null;
  new: string | null;
  items: string | null;
}

/** Rows that differ only in their `item`, which `row` leaves out. */
export interface Alike {
  table: string;
  row: Row;
  items: number[];
}

/** From this many on, such rows are logged as one, which takes a fraction of the time. */
const manyAlike = 500;

/** Each `item` that got or lost one of many alike rows of the table since that change, with the `row` as JSON. */
export const alikeSince = (change: number, table: string) => sql`(SELECT value AS item, ifnull(new, old) AS row
  FROM change CROSS JOIN json_each(items) WHERE change.id > ${change} AND table_name = ${table})`;

/** In `gate.step`: edits pass unlogged. Null there fails the log's NOT NULL, so no edit gets round the gate. */
export const unlogged = 0;

/** Records every changed row of the edit tables, cascades included, and plays a step either way. */
export class ChangeLog {
  readonly #db: Connection;
  readonly #keys = new Map<string, string[]>();

  /** The triggers are temporary and made from the tables' present columns, so no migration has to keep them true. */
  constructor(db: Connection) {
    this.#db = db;
    db.sqlite.exec('CREATE TEMP TABLE gate (step INTEGER); INSERT INTO gate VALUES (NULL)');
    for (const table of editTables) {
      const columns = db.all<{ name: string; pk: number }>(sql`SELECT name, pk FROM pragma_table_info(${table})`);
      const names = columns.map(({ name }) => name);
      const keys = columns.filter(({ pk }) => pk).map(({ name }) => name);
      this.#keys.set(table, keys);
      db.sqlite.exec(triggersFor(table, names, keys));
    }
  }

  /** Gives each item the row, or takes it away. Returns the items that it changed. */
  setAlike(has: boolean, { table, row, items: given }: Alike): number[] {
    const db = this.#db;
    const items = given.length < manyAlike ? [...new Set(given)] : IdSet.of(given).toList();
    const holding = sql`EXISTS (SELECT 1 FROM ${identifier(table)} WHERE ${matches(row)} AND item = value)`;
    const isNew = !db.get(sql`SELECT 1 FROM ${identifier(table)} WHERE ${matches(row)}`);
    const changed = isNew
      ? has
        ? items
        : []
      : db.column<number>(sql`SELECT value FROM ${among(items)} WHERE ${holding} = ${!has}`);
    const list = JSON.stringify(changed);
    if (changed.length < manyAlike) {
      db.run(alikeStatement(table, has, row, list));
      return changed;
    }
    this.#applyAlike(table, has, row, list);
    db.run(sql`INSERT INTO change (step, table_name, ${raw(has ? 'new' : 'old')}, items)
      SELECT step, ${table}, ${JSON.stringify(row)}, ${list} FROM gate WHERE step IS NOT ${unlogged}`);
    return changed;
  }

  /** Even a trigger that does nothing adds a quarter to a row's cost, so those that can be spared are set aside. */
  #applyAlike(table: string, has: boolean, row: Row, items: string): number {
    const db = this.#db;
    const triggers = db.all<{ name: string; sql: string }>(sql`SELECT name, sql FROM sqlite_temp_schema
      WHERE type = 'trigger' AND tbl_name = ${table} AND instr(sql, ${notForAlike})`);
    touchMany(db, table);
    try {
      for (const { name } of triggers) db.sqlite.exec(`DROP TRIGGER ${name}`);
      return db.run(alikeStatement(table, has, row, items));
    } finally {
      // A full disk rolls everything back, and they are then there already.
      for (const each of triggers) db.sqlite.exec(each.sql.replace('TRIGGER', 'TEMP TRIGGER IF NOT EXISTS'));
    }
  }

  replay(step: number, direction: 'undo' | 'redo'): void {
    const [beyond, order] = direction === 'undo' ? [raw('<'), raw('DESC')] : [raw('>'), raw('ASC')];
    let last = direction === 'undo' ? Number.MAX_SAFE_INTEGER : 0;
    for (;;) {
      const page = this.#db.all<Change>(
        sql`SELECT * FROM change WHERE step = ${step} AND id ${beyond} ${last} ORDER BY id ${order} LIMIT 5000`,
      );
      if (page.length === 0) return;
      for (const change of page) {
        const [from, to] = direction === 'undo' ? [change.new, change.old] : [change.old, change.new];
        if (change.items === null) this.#apply(change.table_name, parse(from), parse(to));
        else {
          const changed = this.#applyAlike(change.table_name, to !== null, parse(to ?? from) ?? {}, change.items);
          if (changed !== this.#db.count(sql`SELECT json_array_length(${change.items})`)) throw mismatch();
        }
        last = change.id;
      }
    }
  }

  #apply(name: string, from: Row | null, to: Row | null) {
    const keys = this.#keys.get(name);
    if (!keys) throw mismatch();
    const table = identifier(name);
    const equals = (row: Row, columns: string[]) => columns.map((key) => sql`${identifier(key)} = ${row[key] ?? null}`);
    const columns = Object.keys(to ?? {});
    let statement;
    if (!from) {
      const values = columns.map((column) => sql`${to?.[column] ?? null}`);
      statement = sql`INSERT INTO ${table} (${joined(columns.map(identifier), ',')}) VALUES (${joined(values, ',')})`;
    } else if (to) {
      const changed = columns.filter((column) => to[column] !== from[column]);
      statement = sql`UPDATE ${table} SET ${joined(equals(to, changed), ',')} WHERE ${joined(equals(from, keys), ' AND ')}`;
    } else {
      statement = sql`DELETE FROM ${table} WHERE ${joined(equals(from, keys), ' AND ')}`;
    }
    if (this.#db.run(statement) !== 1) throw mismatch();
  }
}

const parse = (json: string | null) => (json === null ? null : (JSON.parse(json) as Row));
const identifier = (name: string) => raw(`"${name.replaceAll('"', '""')}"`);
const matches = (row: Row) =>
  joined(
    Object.entries(row).map(([key, value]) => sql`${identifier(key)} = ${value}`),
    ' AND ',
  );
const mismatch = () => new Refusal('impossible', 'That step no longer fits the catalogue, so nothing was changed.');

function alikeStatement(name: string, has: boolean, row: Row, items: string): Sql {
  const [table, columns] = [identifier(name), joined(Object.keys(row).map(identifier), ',')];
  const values = joined(
    Object.values(row).map((value) => sql`${value}`),
    ',',
  );
  return has
    ? sql`INSERT INTO ${table} (${columns}, item) SELECT ${values}, value FROM json_each(${items})`
    : sql`DELETE FROM ${table} WHERE ${matches(row)} AND item IN (SELECT value FROM json_each(${items}))`;
}

/** The item, album and term in whose history a row's change belongs. Giving an item a term is no change to the term. */
function ownersOf(table: string, columns: string[], side: string): string[] {
  return ['item', 'album', 'term'].map((object) => {
    if (table === object) return `${side}.id`;
    if (table === 'meta') return `iif(${side}.object = '${object}', ${side}.owner, NULL)`;
    return object !== 'term' && table !== 'mention' && columns.includes(object) ? `${side}.${object}` : 'NULL';
  });
}

function triggersFor(table: string, columns: string[], keys: string[]): string {
  const whole = (side: string) => `json_object(${columns.map((name) => `'${name}', ${side}.${name}`).join()})`;
  const same = columns
    .filter((name) => !keys.includes(name))
    .map((name) => `iif(old.${name} IS new.${name}, '$.${name}', '$._')`);
  const changed = (side: string) => `json_remove(${[whole(side), ...same].join()})`;
  const differs = columns.map((name) => `old.${name} IS NOT new.${name}`).join(' OR ');
  const trigger = (event: string, when: string, before: string, after: string) => `
    CREATE TEMP TRIGGER log_${table}_${event} AFTER ${event} ON ${table} WHEN ${when} BEGIN ${notForAlike}
      INSERT INTO change (step, table_name, old, new, item, album, term)
      SELECT step, '${table}', ${before}, ${after}, ${ownersOf(table, columns, event === 'delete' ? 'old' : 'new').join()}
      FROM gate WHERE step IS NOT ${unlogged};
    END;`;
  return (
    trigger('insert', 'true', 'NULL', whole('new')) +
    trigger('update', differs, changed('old'), changed('new')) +
    trigger('delete', 'true', whole('old'), 'NULL')
  );
}
