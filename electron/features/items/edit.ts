import { among, joined, raw, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { AudienceEdits, TermRef } from '#shared/commands/define';
import type { ValueEdits } from '#shared/commands/fields';
import { dateSpan } from '#shared/dates/index';
import { IdSet } from '#shared/id-set';
import type { DateSource } from '#shared/item';
import { editValues } from '../fields/index.ts';
import { setAudience } from '../guests/index.ts';
import { addTerm, ofKindsFor, removeTerm, setHome, termTakers } from '../terms/index.ts';

export interface ItemDate {
  date: string | null;
  offset: string | null;
  source: DateSource | null;
}

/** What is left out stays as it was. */
export interface Edits extends ValueEdits, AudienceEdits {
  title?: string;
  description?: string | null;
  when?: ItemDate;
  rating?: number | null;
  lat?: number | null;
  lon?: number | null;
  folder?: string;
  add?: TermRef[];
  remove?: TermRef[];
  /** Writes to read-only fields too, as an import does. */
  force?: boolean;
}

/** One write for both, since rows that are put in between others afterwards cost ten times as much. */
function addWith(tx: Tx, ids: number[], followers: number[], term: TermRef): number[] {
  const takers = termTakers(tx, ids, term.taxonomy);
  if (followers.length === 0) return addTerm(tx, takers, term);
  const following = IdSet.of(followers);
  return addTerm(tx, takers.concat(ofKindsFor(tx, followers, term.taxonomy)), term).filter((id) => !following.has(id));
}

/** Returns how many of the items it changed. The `followers` get just the terms that are added, and do not count. */
export function editItems(tx: Tx, ids: number[], edits: Edits, followers: number[] = []): number {
  const { title, description, when, rating, lat, lon, folder } = edits;
  const changed = [
    setColumns(tx, ids, {
      title: title?.replaceAll(/\s*[\r\n]\s*/g, ' '),
      description: description === '' ? null : description,
      rating: rating === 0 ? null : rating,
      lat,
      lon,
    }),
    setAudience(tx, 'item', ids, edits),
    when ? setDate(tx, ids, when) : [],
    folder === undefined ? [] : setHome(tx, ids, folder),
    ...(edits.remove ?? []).map((term) => removeTerm(tx, ids, term)),
    ...(edits.add ?? []).map((term) => addWith(tx, ids, followers, term)),
    editValues(tx, 'item', ids, edits, edits.force),
  ];
  const some = changed.filter((items) => items.length > 0);
  return some.length > 1 ? new Set(some.flat()).size : (some[0]?.length ?? 0);
}

function setColumns(tx: Tx, ids: number[], values: Record<string, string | number | null | undefined>): number[] {
  const given = Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : { name, value }));
  if (given.length === 0) return [];
  const each = (operator: string) => given.map(({ name, value }) => sql`${raw(name)} ${raw(operator)} ${value}`);
  return tx.column(sql`UPDATE item SET ${joined(each('='), ', ')}
    WHERE id IN ${among(ids)} AND (${joined(each('IS NOT'), ' OR ')}) RETURNING id`);
}

/** An item that has that date already keeps its offset and its source. */
function setDate(tx: Tx, ids: number[], { date, offset, source }: ItemDate): number[] {
  const span = date === null ? null : dateSpan(date);
  return tx.column(sql`
    UPDATE item SET date = ${date}, date_offset = ${offset}, date_source = ${date === null ? null : source},
      earliest = ${span?.earliest ?? null}, latest = ${span?.latest ?? null}
    WHERE id IN ${among(ids)} AND (date IS NOT ${date} OR date_offset IS NOT ifnull(${offset}, date_offset))
    RETURNING id`);
}
