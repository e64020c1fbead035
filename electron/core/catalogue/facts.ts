import type { ReadDb, WriteDb } from './connection.ts';
import { sql } from './sql.ts';

/** A feature's single facts, by name. Null is none. */
export function factsOf<Facts>(feature: string) {
  const key = (name: string) => `${feature}.${name}`;
  return {
    read: <Name extends keyof Facts & string>(db: ReadDb, name: Name) =>
      JSON.parse(db.value<string>(sql`SELECT json FROM fact WHERE name = ${key(name)}`) ?? 'null') as
        Facts[Name] | null,
    write: <Name extends keyof Facts & string, Value extends Facts[Name] | null>(
      db: WriteDb,
      name: Name,
      value: Value,
    ): Value => {
      db.run(sql`REPLACE INTO fact VALUES (${key(name)}, ${JSON.stringify(value)})`);
      return value;
    },
  };
}

/** `recovering`: the catalogue is an older one, whose paths cannot be trusted yet. `rolledBack`: nor can its guests' links. */
export const libraryFacts = factsOf<{ id: string; recovering: true; rolledBack: true }>('library');
