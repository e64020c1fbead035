import type { ReadDb } from '#core/catalogue/connection';
import { among, raw, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { AudienceEdits } from '#shared/commands/define';
import { Refusal } from '#shared/refusal';
import { foldName } from '#shared/term-path';

export interface GuestRow {
  id: number;
  name: string;
  is_group: number;
  sees_everything: number;
}

export const findGuest = (db: ReadDb, name: string) =>
  db.get<GuestRow>(sql`SELECT * FROM guest WHERE folded = ${foldName(name)}`);

/** Never made on first use: a slip in a name must not look as if something had been shared. */
export function requireGuest(db: ReadDb, name: string): GuestRow {
  const guest = findGuest(db, name);
  if (!guest) throw new Refusal('not-found', `There is no guest or group called “${name}”. Add them first.`);
  return guest;
}

type Given = 'item' | 'album';

export const guestsOf = (db: ReadDb, on: Given, id: number) =>
  db.column<string>(sql`SELECT name FROM ${raw(`${on}_guest`)} JOIN guest ON id = guest
    WHERE ${raw(on)} = ${id} ORDER BY natural_order(name)`);

/**
 * Returns those that it changed. Only what is for guests has any, so that a later change of audience cannot bring back
 * names that were forgotten.
 */
export function setAudience(tx: Tx, on: Given, ids: number[], edits: AudienceEdits): number[] {
  const { guests = [], removeGuests = [] } = edits;
  if (guests.length > 0 && (edits.audience ?? 'guests') !== 'guests') {
    throw new Refusal('usage', `What is ${edits.audience} is not given to named guests. Choose one or the other.`);
  }
  const audience = guests.length > 0 ? 'guests' : edits.audience;
  const [table, column, chosen] = [raw(`${on}_guest`), raw(on), among(ids)];
  const idsOf = (names: string[]) => among(names.map((name) => requireGuest(tx, name).id));
  const changed: number[][] = [];
  if (audience) {
    changed.push(
      tx.column(
        sql`UPDATE ${column} SET audience = ${audience} WHERE id IN ${chosen} AND audience <> ${audience} RETURNING id`,
      ),
    );
    if (audience !== 'guests') tx.run(sql`DELETE FROM ${table} WHERE ${column} IN ${chosen}`);
  }
  if (removeGuests.length > 0) {
    changed.push(
      tx.column(
        sql`DELETE FROM ${table} WHERE guest IN ${idsOf(removeGuests)} AND ${column} IN ${chosen} RETURNING ${column}`,
      ),
    );
  }
  if (guests.length > 0) {
    changed.push(
      tx.column(sql`INSERT INTO ${table} SELECT guest.value, given.value FROM ${idsOf(guests)} AS guest, ${chosen} AS given
        WHERE true ON CONFLICT DO NOTHING RETURNING ${column}`),
    );
  }
  return changed.flat();
}
