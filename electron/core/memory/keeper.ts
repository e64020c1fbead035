import { Connection, type ReadDb } from '../catalogue/connection.ts';
import { type Sql, sql } from '../catalogue/sql.ts';
import { type Followed, lastNote, touchedSince } from './touched.ts';

export interface Recipe<Value> {
  load(): Value;
  /** For a value that depends on one table alone, item by item. Any other is loaded again after every write. */
  follows?: { table: Followed; patch?(value: Value, items: number[]): Value };
}

interface Kept<Value> {
  value: Value;
  state: string;
  note: number;
}

const stateOf = (db: ReadDb) => `${db.count(sql`PRAGMA data_version`)} ${db.count(sql`SELECT total_changes()`)}`;

function update<Value>(db: ReadDb, kept: Kept<Value> | undefined, recipe: Recipe<Value>): Value {
  const { follows } = recipe;
  const items = kept && follows && touchedSince(db, kept.note, follows.table);
  if (!kept || !items) return recipe.load();
  if (items.length === 0) return kept.value;
  return follows.patch ? follows.patch(kept.value, items) : recipe.load();
}

/** Keeps the `most` values that were last used on each connection, and gives each as the catalogue is now. */
export function keeper<Value>(most = 1) {
  const connections = new WeakMap<ReadDb, Map<string, Kept<Value>>>();
  return (db: ReadDb, about: Sql | string, recipe: Recipe<Value>): Value => {
    // What is being written may yet be rolled back.
    if (!(db instanceof Connection) || db.isWriting) return recipe.load();
    const all = connections.get(db) ?? new Map<string, Kept<Value>>();
    connections.set(db, all);
    const key = typeof about === 'string' ? about : about.text + JSON.stringify(about.values);
    let kept = all.get(key);
    all.delete(key);
    const state = stateOf(db);
    if (kept?.state !== state) kept = { state, note: lastNote(db), value: update(db, kept, recipe) };
    all.set(key, kept);
    for (const old of all.keys()) if (all.size > most) all.delete(old);
    return kept.value;
  };
}
