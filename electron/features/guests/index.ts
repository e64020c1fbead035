import type { ReadDb } from '#core/catalogue/connection';
import { among, raw, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Handlers } from '#core/feature';
import type { Guest, guestCommands } from '#shared/commands/guests';
import { Refusal } from '#shared/refusal';
import { cleanName, foldName } from '#shared/term-path';
import { editValues, readFields } from '../fields/index.ts';
import { type GuestRow, findGuest, requireGuest } from './give.ts';

export * from './give.ts';

function listGuests(db: ReadDb): Guest[] {
  const rows = db.all<GuestRow>(sql`SELECT * FROM guest ORDER BY natural_order(name)`);
  const members = db.all<{ guest: number; of_group: number }>(sql`SELECT * FROM member`);
  const fields = readFields(
    db,
    'guest',
    rows.map(({ id }) => id),
  );
  const named = (ids: number[]) => rows.filter(({ id }) => ids.includes(id)).map(({ name }) => name);
  return rows.map(({ id, name, is_group, sees_everything }) => ({
    id,
    name,
    isGroup: is_group === 1,
    seesEverything: sees_everything === 1,
    groups: named(members.filter(({ guest }) => guest === id).map(({ of_group }) => of_group)),
    members: named(members.filter(({ of_group }) => of_group === id).map(({ guest }) => guest)),
    fields: fields.get(id) ?? {},
  }));
}

function freeName(db: ReadDb, typed: string, own?: number): string {
  const name = cleanName(typed);
  const twin = findGuest(db, name);
  if (!name) throw new Refusal('usage', 'A name cannot be empty.');
  if (twin && twin.id !== own) {
    throw new Refusal('exists', `There is already a ${twin.is_group ? 'group' : 'guest'} called “${twin.name}”.`);
  }
  return name;
}

function add(tx: Tx, typed: string, isGroup: boolean): GuestRow {
  const name = freeName(tx, typed);
  tx.run(sql`INSERT INTO guest (name, folded, is_group) VALUES (${name}, ${foldName(name)}, ${isGroup})`);
  return requireGuest(tx, name);
}

/** Gives the group's name. One that is not there is made, with nobody in it. */
export function ensureGroup(tx: Tx, name: string): string {
  const group = findGuest(tx, cleanName(name)) ?? add(tx, name, true);
  if (!group.is_group) throw new Refusal('usage', `${group.name} is a guest, not a group.`);
  return group.name;
}

function setRights(tx: Tx, guest: GuestRow, groups: string[], seesEverything?: boolean) {
  if (guest.is_group && (groups.length > 0 || seesEverything)) {
    throw new Refusal('usage', `${guest.name} is a group. Only a guest can join a group, or see everything.`);
  }
  for (const name of groups) {
    const group = requireGuest(tx, ensureGroup(tx, name));
    tx.run(sql`INSERT INTO member VALUES (${guest.id}, ${group.id}) ON CONFLICT DO NOTHING`);
  }
  if (seesEverything !== undefined) {
    tx.run(sql`UPDATE guest SET sees_everything = ${seesEverything} WHERE id = ${guest.id}`);
  }
}

function remove(tx: Tx, id: number) {
  for (const on of ['item', 'album']) {
    const [table, given] = [raw(on), raw(`${on}_guest`)];
    const theirs = tx.column(sql`DELETE FROM ${given} WHERE guest = ${id} RETURNING ${table}`);
    tx.run(sql`UPDATE ${table} SET audience = 'private'
      WHERE id IN ${among(theirs)} AND id NOT IN (SELECT ${table} FROM ${given})`);
  }
  tx.run(sql`DELETE FROM guest WHERE id = ${id}`);
}

export const guestHandlers: Handlers<typeof guestCommands> = {
  'guests.list': ({ db }) => listGuests(db),
  'guests.add': ({ gate }, { name, isGroup, groups, seesEverything, ...values }) =>
    gate.change(
      (tx) => {
        const guest = add(tx, name, isGroup);
        setRights(tx, guest, groups, seesEverything);
        editValues(tx, 'guest', [guest.id], values);
        return { id: guest.id };
      },
      () => `Added the ${isGroup ? 'group' : 'guest'} ${name}`,
    ),
  'guests.edit': ({ gate }, { name, to, join, leave, seesEverything, ...values }) =>
    gate.change(
      (tx) => {
        const guest = requireGuest(tx, name);
        const { id } = guest;
        const renamed = freeName(tx, to ?? guest.name, id);
        tx.run(sql`UPDATE guest SET name = ${renamed}, folded = ${foldName(renamed)} WHERE id = ${id}`);
        tx.run(sql`UPDATE comment SET name = ${renamed} WHERE guest = ${id}`);
        const left = leave.map((group) => requireGuest(tx, group).id);
        tx.run(sql`DELETE FROM member WHERE guest = ${id} AND of_group IN ${among(left)}`);
        setRights(tx, guest, join, seesEverything);
        editValues(tx, 'guest', [id], values);
        return { id };
      },
      () => `Changed ${to ?? name}`,
    ),
  'guests.remove': ({ gate }, { name }) =>
    gate.change(
      (tx) => {
        const { id } = requireGuest(tx, name);
        remove(tx, id);
        return { id };
      },
      () => `Removed ${name}`,
    ),
};
