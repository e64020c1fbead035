import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, raw, sql } from '#core/catalogue/sql';
import type { HistoryObject, Step } from '#shared/commands/history';

export type Row = Record<string, string | number | null>;

/** For each kind of object, the tables that say something of it, with the column that tells its rows apart. */
const tables: Record<HistoryObject, Record<string, string>> = {
  item: {
    item: 'id',
    clip: 'item',
    print: 'item',
    photo_edit: 'file',
    stacked: 'item',
    item_term: 'term',
    item_guest: 'guest',
    album_item: 'album',
    meta: 'id',
  },
  album: { album: 'id', search: 'id', album_term: 'term', album_guest: 'guest', album_item: 'item', meta: 'id' },
  term: { term: 'id', meta: 'id' },
};

interface Logged {
  table_name: string;
  old: string | null;
  new: string | null;
}

/** One object's rows, which can be taken back a step at a time. The catalogue itself is only read. */
export class Rewinder {
  readonly #db: ReadDb;
  readonly #on: HistoryObject;
  readonly #id: number;
  readonly #rows = new Map<string, Map<Row[string] | undefined, Row>>();

  constructor(db: ReadDb, on: HistoryObject, id: number) {
    [this.#db, this.#on, this.#id] = [db, on, id];
    for (const [table, key] of Object.entries(tables[on])) {
      const which = table === 'meta' ? sql`object = ${on} AND owner` : raw(table === on ? 'id' : on);
      const rows = db.all<Row>(sql`SELECT * FROM ${raw(table)} WHERE ${which} = ${id}`);
      this.#rows.set(table, new Map(rows.map((row) => [row[key], row])));
    }
  }

  rowsIn(table: string): Row[] {
    return [...(this.#rows.get(table)?.values() ?? [])];
  }

  #changes(which: Sql): Sql {
    const own = sql`SELECT id, step, table_name, old, new FROM change WHERE ${raw(this.#on)} = ${this.#id} AND ${which}`;
    if (this.#on !== 'item') return own;
    return sql`${own} UNION ALL SELECT id, step, table_name, old, new FROM change INDEXED BY change_of_many
      WHERE items IS NOT NULL AND ${which} AND instr(',' || trim(items, '[]') || ',', ${`,${this.#id},`})`;
  }

  /** The steps that touched it and are in effect, newest first. */
  steps(): Step[] {
    return this.#db.all(sql`SELECT id AS step, at, label, state FROM step
      WHERE id IN (SELECT step FROM (${this.#changes(sql`true`)})) AND state IN ('done', 'sealed')
      ORDER BY id DESC`);
  }

  /** Steps must come newest first. A row may be missing: what pointed at an emptied trash went unlogged. */
  undo(step: number): void {
    const changes = this.#db.all<Logged>(sql`${this.#changes(sql`step = ${step}`)} ORDER BY id DESC`);
    for (const change of changes) {
      const rows = this.#rows.get(change.table_name);
      const key = tables[this.#on][change.table_name] ?? '';
      const [old, now] = [change.old, change.new].map((json) => JSON.parse(json ?? 'null') as Row | null);
      if (!rows) continue;
      const present = now && rows.get(now[key]);
      if (now) rows.delete(now[key]);
      if (old && (present || !now)) rows.set(old[key], { ...present, ...old });
    }
  }
}
