import type { ReadDb } from '#core/catalogue/connection';
import { among, raw, sql } from '#core/catalogue/sql';
import { sift } from '#core/memory/conditions';
import type { Shared } from '#shared/commands/define';
import type { Summary } from '#shared/commands/items';
import { IdSet } from '#shared/id-set';
import { type Kind, kinds } from '#shared/item';
import { alphabetically } from '#shared/order';
import { ofKind } from '../search/index.ts';
import { taxonomyKeys, termNames, termsOfItems } from '../terms/index.ts';

/** What a selection has in common, for the inspector. */
export function summarise(db: ReadDb, ids: number[]): Summary {
  // Joined, and not asked with IN, which would first sort half a million ids each time.
  const chosen = (table: string, column: string) =>
    sql`${among(ids)} CROSS JOIN ${raw(table)} ON ${raw(column)} = value`;
  function shared<Value>(column: string): Shared<Value> {
    const values = db.column<Value>(sql`SELECT DISTINCT ${raw(column)} FROM ${chosen('item', 'id')} LIMIT 2`);
    return values.length === 1 ? { mixed: false, value: values[0] as Value } : { mixed: true };
  }
  const set = IdSet.of(ids);
  const counted = (kind: Kind) => [kind, sift(db, ofKind(kind), set).size] as const;
  const names = termNames(db);
  const keys = new Map(
    db.all<{ id: number; key: string }>(sql`SELECT id, key FROM taxonomy`).map(({ id, key }) => [id, key]),
  );
  const terms = termsOfItems(db, ids)
    .map((row) => ({
      ...row,
      key: keys.get(db.count(sql`SELECT taxonomy FROM term WHERE id = ${row.term}`)),
      path: names.path(row.term),
    }))
    .toSorted((a, b) => b.home - a.home || b.count - a.count || alphabetically(a.path, b.path));
  return {
    count: ids.length,
    kinds: Object.fromEntries(kinds.map(counted).filter(([, count]) => count > 0)),
    title: shared('title'),
    description: shared('description'),
    date: shared('date'),
    rating: shared('rating'),
    audience: shared('audience'),
    terms: Object.fromEntries(
      taxonomyKeys(db).map((taxonomy) => [
        taxonomy,
        terms.filter(({ key }) => key === taxonomy).map(({ path, count, home }) => ({ path, count, home })),
      ]),
    ),
    albums: db.all(sql`SELECT name, count(*) AS count FROM ${chosen('album_item', 'item')}
      JOIN album ON id = album GROUP BY id`),
    guests: db.all(sql`SELECT name, count(*) AS count FROM ${chosen('item_guest', 'item')}
      JOIN guest ON id = guest GROUP BY id ORDER BY natural_order(name)`),
  };
}
