import type { ReadDb } from '#core/catalogue/connection';
import { splitScans } from '#core/catalogue/scans';
import { type Sql, sql } from '#core/catalogue/sql';
import { listOf } from '#core/memory/conditions';
import type { Selection } from '#shared/commands/define';
import { IdSet } from '#shared/id-set';
import { Refusal } from '#shared/refusal';
import { linkedItem } from '#shared/story/embeds';
import { conditionOf } from './filters.ts';
import { type Order, ordering } from './order.ts';
import { folded, withStacks } from './stacked.ts';

export interface View {
  query: string;
  within?: string;
  trash: boolean;
  stacked?: boolean;
}

/** Its prints stand for a scan, unless it is asked for by name. */
export const showsScans = ({ query, within = '', trash }: View) =>
  trash || /(^|[\s(])(flatbed|id):/i.test(`${within} ${query}`) || linkedItem(query) !== null;

export function inView(db: ReadDb, view: View): Sql {
  const { query, within = '', trash, stacked } = view;
  const found = sql`FROM item WHERE item.trashed = ${trash} AND ${conditionOf(db, within)} AND ${conditionOf(db, query)}`;
  if (!stacked) return found;
  return folded(showsScans(view) ? found : sql`${found} AND item.id NOT IN ${splitScans}`);
}

export const countItems = (db: ReadDb, view: View) => db.count(sql`SELECT count(*) ${inView(db, view)}`);

export const findIds = (db: ReadDb, view: View & Order & { limit?: number }) =>
  db.column(sql`SELECT item.id ${inView(db, view)} ${ordering(db, view)} LIMIT ${view.limit ?? -1}`);

export const noSuchItem = (item: number | string) =>
  new Refusal('not-found', `There is no item ${typeof item === 'number' ? item : `at ${item}`}.`);

/** Ids keep their order. A query looks outside the trash, unless told otherwise. */
export const selectItems = (db: ReadDb, selection: Selection, trash = false): number[] =>
  withStacks(db, namedBy(db, selection, trash), selection.stacks);

function firstUnknown(db: ReadDb, ids: IdSet): number | undefined {
  const rising = ids.toArray();
  const [low = 0, high = 0] = [rising[0], rising.at(-1)];
  const span = high - low + 1;
  // Counting a stretch of rows is several times quicker than seeking each, and few stretches have a gap.
  const hasNoGap = () => db.count(sql`SELECT count(*) FROM item WHERE id BETWEEN ${low} AND ${high}`) === span;
  if (span <= 3 * rising.length && hasNoGap()) return undefined;
  return db.value(sql`SELECT value FROM ${listOf(ids)} WHERE value NOT IN (SELECT id FROM item)`);
}

function namedBy(db: ReadDb, selection: Selection, trash: boolean): number[] {
  if ('where' in selection) return findIds(db, { query: selection.where, trash, sort: 'date', desc: false });
  const { ids } = selection;
  const highest = db.count(sql`SELECT max(id) FROM item`);
  const beyond = ids.find((id) => id > highest);
  if (beyond !== undefined) throw noSuchItem(beyond);
  const named = IdSet.of(ids);
  const unknown = firstUnknown(db, named);
  if (unknown !== undefined) throw noSuchItem(unknown);
  return named.size === ids.length ? ids : [...new Set(ids)];
}
