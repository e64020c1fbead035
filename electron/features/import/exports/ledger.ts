// What earlier imports of an export gave. Each thing is given once, so what the user then changes or removes stays so.
// The table is an edit table: undoing an import forgets it too.
import { createHash } from 'node:crypto';
import type { ReadDb, WriteDb } from '#core/catalogue/connection';
import { type Sql, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';

/** Only a digest is kept, so that nothing of a deleted item's words stays behind. */
const digest = (text: string) => createHash('sha256').update(text).digest('base64url').slice(0, 11);

export interface Entry {
  source: string;
  what: 'item' | 'album' | 'other';
  key: string;
  /** Keys can repeat between accounts, so an item is known by its content too. */
  sha256?: string;
  item?: number;
  album?: number;
}

export class Given {
  readonly #tx: Tx;
  readonly #entry: Entry;
  readonly #given: Set<string>;

  constructor(tx: Tx, entry: Entry) {
    const { source, what, key, item } = entry;
    const which = item ? sql`of_item = ${item}` : sql`source = ${source} AND what = ${what} AND key = ${digest(key)}`;
    this.#tx = tx;
    this.#entry = entry;
    this.#given = new Set(
      tx.column<string>(sql`SELECT given FROM moved_in WHERE ${which}`).flatMap((given) => given.split(' ')),
    );
    this.#given.delete('');
  }

  has(thing: string): boolean {
    return this.#given.has(digest(thing));
  }

  /** True once for each thing. */
  first(thing: string): boolean {
    return this.#given.size < this.#given.add(digest(thing)).size;
  }

  save(): void {
    const { source, what, key, sha256 = '', item = null, album = null } = this.#entry;
    this.#tx.run(sql`INSERT INTO moved_in (source, what, key, sha256, of_item, of_album, given)
      VALUES (${source}, ${what}, ${digest(key)}, ${sha256}, ${item}, ${album}, ${[...this.#given].toSorted().join(' ')})
      ON CONFLICT DO UPDATE SET of_item = excluded.of_item, of_album = excluded.of_album, given = excluded.given`);
  }
}

/** Null if it has been deleted since, and undefined if it never came. */
export const itemGiven = (db: ReadDb, source: string, key: string) =>
  db.value<number | null>(sql`SELECT of_item FROM moved_in
    WHERE source = ${source} AND what = 'item' AND key = ${digest(key)} ORDER BY of_item IS NULL, id DESC`);

export const albumGiven = (db: ReadDb, source: string, key: string) =>
  db.value<number | null>(
    sql`SELECT of_album FROM moved_in WHERE source = ${source} AND what = 'album' AND key = ${digest(key)}`,
  );

/** A condition on `import_row`: an export brought this file in before, and the user has since thrown it out. */
export const wasRemoved = sql`(EXISTS (SELECT 1 FROM import_record WHERE row = import_row.id)
  AND EXISTS (SELECT 1 FROM moved_in WHERE moved_in.sha256 = import_row.sha256)
  AND NOT EXISTS (SELECT 1 FROM file JOIN item_file ON file = file.id JOIN item ON item.id = item_file.item
    WHERE file.sha256 = import_row.sha256 AND type IS NOT NULL AND NOT trashed))`;

/** Ticking such a row again brings it back. */
export function untickRemoved(db: WriteDb, rows: Sql): void {
  db.run(sql`UPDATE import_row SET keep = 0 WHERE ${rows} AND edits ->> 'keep' IS NOT 1 AND ${wasRemoved}`);
}
