import type { ReadDb } from '#core/catalogue/connection';
import { among, raw, sql } from '#core/catalogue/sql';
import type { Shared } from '#shared/commands/define';
import type { Summary } from '#shared/commands/items';
import type { Kind } from '#shared/item';
import { alphabetically } from '#shared/order';
import { homeOf, taxonomyKeys, termNames } from '../terms/index.ts';

/** What a selection has in common, for the inspector. */
export function summarise(db: ReadDb, ids: number[]): Summary {
  const chosen = among(ids);
  function shared<Value>(column: string): Shared<Value> {
    const values = db.column<Value>(sql`SELECT DISTINCT ${raw(column)} FROM item WHERE id IN ${chosen} LIMIT 2`);
    return values.length === 1 ? { mixed: false, value: values[0] as Value } : { mixed: true };
  }
  const kinds = db.all<{ kind: Kind; count: number }>(
    sql`SELECT kind, count(*) AS count FROM item WHERE id IN ${chosen} GROUP BY kind`,
  );
  const names = termNames(db);
  const terms = db
    .all<{ key: string; term: number; count: number; home: number }>(
      sql`SELECT key, used.* FROM (
          SELECT term, count(*) AS count, total(position > 0 AND term = ${homeOf(sql`had.item`)}) AS home
          FROM item_term AS had WHERE item IN ${chosen} GROUP BY term) AS used
        JOIN term ON term.id = used.term JOIN taxonomy ON taxonomy.id = taxonomy`,
    )
    .map((row) => ({ ...row, path: names.path(row.term) }))
    .toSorted((a, b) => b.home - a.home || b.count - a.count || alphabetically(a.path, b.path));
  return {
    count: ids.length,
    kinds: Object.fromEntries(kinds.map(({ kind, count }) => [kind, count])),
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
    albums: db.all(sql`SELECT name, count(*) AS count FROM album_item JOIN album ON id = album
      WHERE item IN ${chosen} GROUP BY id`),
    guests: db.all(sql`SELECT name, count(*) AS count FROM item_guest JOIN guest ON id = guest
      WHERE item IN ${chosen} GROUP BY id ORDER BY natural_order(name)`),
  };
}
