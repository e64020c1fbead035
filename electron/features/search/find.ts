import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, joined, raw, sql } from '#core/catalogue/sql';
import type { Selection } from '#shared/commands/define';
import type { Section } from '#shared/commands/items';
import { dateHeading } from '#shared/dates/index';
import { limits } from '#shared/item';
import { type Query, parseQuery } from '#shared/query/index';
import { Refusal } from '#shared/refusal';
import { filterCondition, itemOrTape, labelsNamed } from './filters.ts';
import { hasWords } from './words.ts';

interface View {
  query: string;
  trash: boolean;
}

interface Order {
  sort: string;
  desc: boolean;
  limit?: number;
}

function condition(db: ReadDb, query: Query): Sql {
  switch (query.type) {
    case 'all':
      return sql`true`;
    case 'words':
      return hasWords(db, query.text, query.quoted);
    case 'filter':
      return filterCondition(db, query);
    case 'not':
      return sql`NOT (${condition(db, query.part)})`;
    case 'and':
    case 'or':
      return sql`(${joined(
        query.parts.map((part) => condition(db, part)),
        ` ${query.type} `,
      )})`;
  }
}

function partsIn(query: Query): number {
  if (query.type === 'not') return partsIn(query.part);
  return 'parts' in query ? query.parts.reduce((sum, part) => sum + partsIn(part), 0) : 1;
}

function inView(db: ReadDb, view: View): Sql {
  const query = parseQuery(view.query);
  if (partsIn(query) > limits.queryParts) {
    throw new Refusal('bad-query', `A search has ${limits.queryParts} words and filters at most.`);
  }
  return sql`FROM item WHERE item.trashed = ${view.trash} AND ${condition(db, query)}`;
}

const ofOriginal = (value: Sql) => sql`(SELECT ${value} FROM item_file JOIN file ON file.id = file
  WHERE item = ${itemOrTape} AND role = 'original' ORDER BY position LIMIT 1)`;

const sortValues = new Map([
  ['title', sql`natural_order(item.title)`],
  ['added', sql`item.added`],
  ['rating', sql`item.rating`],
  ['bytes', sql`iif(item.kind = 'clip', 0, ${ofOriginal(sql`bytes`)})`],
  ['duration', sql`ifnull((SELECT "end" - start FROM clip WHERE item = item.id), ${ofOriginal(sql`duration`)})`],
  ['kind', sql`item.kind`],
  ['audience', sql`CASE item.audience WHEN 'private' THEN 0 WHEN 'guests' THEN 1 ELSE 2 END`],
]);

function sortValue(sort: string): Sql {
  const name = sort.slice(sort.indexOf('.') + 1);
  if (sort.startsWith('field.')) {
    return sql`(SELECT natural_order(value) FROM meta WHERE object = 'item' AND owner = item.id AND key = ${name})`;
  }
  if (sort.startsWith('file.')) {
    return ofOriginal(
      sql`(SELECT natural_order(value) FROM file_value WHERE file = file.id AND label IN ${labelsNamed(name)})`,
    );
  }
  const value = sortValues.get(sort);
  if (value) return value;
  const keys = ['date', ...sortValues.keys(), 'field.KEY', 'file.LABEL'].join(', ');
  throw new Refusal('usage', `Cannot sort by “${sort}”. Use one of ${keys}.`);
}

/** Items with no value come last either way. A vague date comes before the exact ones that start with it. */
function ordering({ sort, desc, limit }: Order): Sql {
  const [up, down] = desc ? [raw('DESC'), raw('ASC')] : [raw('ASC'), raw('DESC')];
  const keys =
    sort === 'date'
      ? sql`item.earliest IS NULL, item.earliest ${up}, item.latest ${down}, item.date ${up}`
      : sql`${sortValue(sort)} ${up} NULLS LAST`;
  return sql`ORDER BY ${keys}, item.id ${up} LIMIT ${limit ?? -1}`;
}

export const countItems = (db: ReadDb, view: View) => db.count(sql`SELECT count(*) ${inView(db, view)}`);

export const findIds = (db: ReadDb, view: View & Order) =>
  db.column(sql`SELECT item.id ${inView(db, view)} ${ordering(view)}`);

export function findWithSections(db: ReadDb, view: View & Order): { ids: number[]; sections: Section[] } {
  if (view.sort !== 'date') return { ids: findIds(db, view), sections: [] };
  const rows = db.all<{ id: number; date: string | null }>(
    sql`SELECT item.id, item.date ${inView(db, view)} ${ordering(view)}`,
  );
  const sections: Section[] = [];
  for (const row of rows) {
    const date = row.date === null ? null : dateHeading(row.date);
    const last = sections.at(-1);
    if (last?.date === date) last.count++;
    else sections.push({ date, count: 1 });
  }
  return { ids: rows.map(({ id }) => id), sections };
}

export const noSuchItem = (item: number | string) =>
  new Refusal('not-found', `There is no item ${typeof item === 'number' ? item : `at ${item}`}.`);

/** Ids keep their order. A query looks outside the trash, unless told otherwise. */
export function selectItems(db: ReadDb, selection: Selection, trash = false): number[] {
  if ('where' in selection) return findIds(db, { query: selection.where, trash, sort: 'date', desc: false });
  const unknown = db.value(sql`SELECT value FROM ${among(selection.ids)} WHERE value NOT IN (SELECT id FROM item)`);
  if (unknown !== undefined) throw noSuchItem(unknown);
  return [...new Set(selection.ids)];
}
