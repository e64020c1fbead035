import type { ReadDb } from '#core/catalogue/connection';
import { splitScans } from '#core/catalogue/scans';
import { type Sql, among, raw, sql } from '#core/catalogue/sql';
import type { Selection } from '#shared/commands/define';
import type { Section } from '#shared/commands/items';
import { dateHeading } from '#shared/dates/index';
import { Refusal } from '#shared/refusal';
import { linkedItem } from '#shared/story/embeds';
import { findTaxonomy, taxonomyKeys } from '../terms/index.ts';
import { conditionOf } from './filters.ts';
import { folded, membersOf, withStacks } from './stacked.ts';
import { fieldOrder, fileOrder, itemBytes, itemDuration } from './values.ts';

interface View {
  query: string;
  within?: string;
  trash: boolean;
  stacked?: boolean;
}

interface Order {
  sort: string;
  desc: boolean;
  limit?: number;
}

export function inView(db: ReadDb, { query, within = '', trash, stacked }: View): Sql {
  const found = sql`FROM item WHERE item.trashed = ${trash} AND ${conditionOf(db, within)} AND ${conditionOf(db, query)}`;
  if (!stacked) return found;
  // Its prints stand for a scan, unless it is asked for by name.
  const asked = trash || /(^|[\s(])(flatbed|id):/i.test(`${within} ${query}`) || linkedItem(query) !== null;
  return folded(asked ? found : sql`${found} AND item.id NOT IN ${splitScans}`);
}

const sortValues = new Map([
  ['title', sql`natural_order(item.title)`],
  ['added', sql`item.added`],
  ['rating', sql`item.rating`],
  ['bytes', itemBytes],
  ['duration', itemDuration],
  ['kind', sql`item.kind`],
  ['audience', sql`CASE item.audience WHEN 'private' THEN 0 WHEN 'guests' THEN 1 ELSE 2 END`],
]);

function sortValue(db: ReadDb, sort: string): Sql {
  const name = sort.slice(sort.indexOf('.') + 1);
  if (sort.startsWith('field.')) return fieldOrder(db, name);
  if (sort.startsWith('file.')) return fileOrder(name);
  if (/^album\.\d+$/.test(sort)) {
    return sql`(SELECT position FROM album_item WHERE album = ${Number(name)} AND item = item.id)`;
  }
  const value = sortValues.get(sort);
  if (value) return value;
  const taxonomy = findTaxonomy(db, sort);
  if (taxonomy) {
    return sql`(SELECT natural_order(name) AS name FROM item_term JOIN term ON term.id = term
      WHERE item = item.id AND taxonomy = ${taxonomy.id} ORDER BY item_term.position, name)`;
  }
  const keys = ['date', ...sortValues.keys(), ...taxonomyKeys(db), 'field.KEY', 'file.LABEL', 'album.ID'].join(', ');
  throw new Refusal('usage', `Cannot sort by “${sort}”. Use one of ${keys}.`);
}

/** Items with no value come last either way. A vague date comes before the exact ones that start with it. */
function ordering(db: ReadDb, { sort, desc, limit }: Order): Sql {
  const [up, down] = desc ? [raw('DESC'), raw('ASC')] : [raw('ASC'), raw('DESC')];
  const keys =
    sort === 'date'
      ? sql`item.earliest IS NULL, item.earliest ${up}, item.latest ${down}, item.date ${up}`
      : sql`${sortValue(db, sort)} ${up} NULLS LAST`;
  return sql`ORDER BY ${keys}, item.id ${up} LIMIT ${limit ?? -1}`;
}

export const countItems = (db: ReadDb, view: View) => db.count(sql`SELECT count(*) ${inView(db, view)}`);

export const findIds = (db: ReadDb, view: View & Order) =>
  db.column(sql`SELECT item.id ${inView(db, view)} ${ordering(db, view)}`);

/** A stack that is opened out has all its members where it stood, whatever their own dates. */
export function findWithSections(
  db: ReadDb,
  view: View & Order & { opened: number[] },
): { ids: number[]; sections: Section[] } {
  const members = membersOf(db, view.stacked ? view.opened : []);
  const openedOut = (ids: number[]) => (members.size === 0 ? ids : ids.flatMap((id) => members.get(id) ?? id));
  if (view.sort !== 'date') return { ids: openedOut(findIds(db, view)), sections: [] };
  const rows = db.all<{ id: number; date: string | null }>(
    sql`SELECT item.id, item.date ${inView(db, view)} ${ordering(db, view)}`,
  );
  const sections: Section[] = [];
  for (const row of rows) {
    const date = row.date === null ? null : dateHeading(row.date);
    const last = sections.at(-1);
    const count = members.get(row.id)?.length ?? 1;
    if (last?.date === date) last.count += count;
    else sections.push({ date, count });
  }
  return { ids: openedOut(rows.map(({ id }) => id)), sections };
}

export const noSuchItem = (item: number | string) =>
  new Refusal('not-found', `There is no item ${typeof item === 'number' ? item : `at ${item}`}.`);

/** Ids keep their order. A query looks outside the trash, unless told otherwise. */
export const selectItems = (db: ReadDb, selection: Selection, trash = false): number[] =>
  withStacks(db, namedBy(db, selection, trash), selection.stacks);

function namedBy(db: ReadDb, selection: Selection, trash: boolean): number[] {
  if ('where' in selection) return findIds(db, { query: selection.where, trash, sort: 'date', desc: false });
  const unknown = db.value(sql`SELECT value FROM ${among(selection.ids)} WHERE value NOT IN (SELECT id FROM item)`);
  if (unknown !== undefined) throw noSuchItem(unknown);
  return [...new Set(selection.ids)];
}
