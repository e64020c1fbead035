// Birth dates. It imports no other feature, since all that read a typed date import it.
import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Handlers } from '#core/feature';
import { bornKey, type peopleCommands } from '#shared/commands/people';
import { type Person, mayBeAge, readAge, readDate, requireDate } from '#shared/dates/index';
import type { Field } from '#shared/fields/definition';
import type { Json } from '#shared/item';
import { Refusal } from '#shared/refusal';
import { joinTermPath } from '#shared/term-path';

const isPerson = sql`taxonomy = (SELECT id FROM taxonomy WHERE key = 'person')`;

/** Looks each up once. The value may have been put there by an import, as any text or a bare year. */
export function birthDates(db: ReadDb): (term: number) => string | null {
  const known = new Map<number, string | null>();
  return (term) => {
    if (!known.has(term)) {
      const value = db.value<string | number>(sql`SELECT value FROM meta
        WHERE object = 'term' AND owner = ${term} AND +key = ${bornKey} COLLATE NOCASE ORDER BY position`);
      const reading = value === undefined ? null : readDate(String(value));
      known.set(term, reading?.kind === 'date' ? reading.date : null);
    }
    return known.get(term) ?? null;
  };
}

function listPeople(db: ReadDb): Person[] {
  const rows = db.all<{ id: number; parent: number | null; name: string }>(
    sql`SELECT id, parent, name FROM term WHERE ${isPerson} ORDER BY id`,
  );
  const byId = new Map(rows.map((row) => [row.id, row]));
  function levels(id: number | null): string[] {
    const row = id === null ? undefined : byId.get(id);
    return row ? [...levels(row.parent), row.name] : [];
  }
  const bornOf = birthDates(db);
  return rows.map(({ id }) => ({ path: joinTermPath(levels(id)), born: bornOf(id) }));
}

/** The date for a person and an age. Any other text comes back as it is. */
export function fromAge(db: ReadDb, typed: string): string {
  const reading = mayBeAge(typed) ? readAge(typed, listPeople(db)) : null;
  if (reading?.kind === 'unreadable') throw new Refusal('bad-date', reading.message);
  return reading?.date ?? typed;
}

/** The date to store for what was typed, which may be a person and an age. */
export const requireDateOrAge = (db: ReadDb, typed: string | null) => requireDate(typed && fromAge(db, typed));

/** What was given for a field, with the dates for any ages. */
export function fromAges(db: ReadDb, field: Field, given: Json): Json {
  if (field.type !== 'date') return given;
  const one = (value: Json) => (typeof value === 'string' ? fromAge(db, value) : value);
  return Array.isArray(given) ? given.map(one) : one(given);
}

export const peopleHandlers: Handlers<typeof peopleCommands> = { 'people.list': ({ db }) => listPeople(db) };
