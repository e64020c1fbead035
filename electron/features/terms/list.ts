import type { ReadDb } from '#core/catalogue/connection';
import { splitScans } from '#core/catalogue/scans';
import { sql } from '#core/catalogue/sql';
import type { Term } from '#shared/commands/terms';
import { joinTermPath } from '#shared/term-path';
import { alphabetically } from '#shared/order';
import { findField } from '../fields/index.ts';
import { requireTaxonomy } from './taxonomy.ts';

export interface TermRow {
  id: number;
  parent: number | null;
  name: string;
  position: number | null;
}

/** Those ordered by hand come first. */
export const siblingOrder = (a: TermRow, b: TermRow) =>
  (a.position ?? Number.MAX_SAFE_INTEGER) - (b.position ?? Number.MAX_SAFE_INTEGER) || alphabetically(a.name, b.name);

/** Longer text is no icon, and would crowd out the name. */
function iconsOf(db: ReadDb): Map<number, Pick<Term, 'icon'>> {
  const pictures = findField(db, 'term', 'icon')?.type === 'item';
  const rows = db.all<{ owner: number; icon: string | number }>(sql`SELECT owner, value AS icon FROM meta
    WHERE object = 'term' AND key = 'icon' AND ${pictures ? sql`true` : sql`json_type(json) = 'text' AND length(value) <= 8`}`);
  return new Map(rows.map(({ owner, icon }) => [owner, { icon }]));
}

/** What an item is counted as. In the trash, each shows by itself. */
const cell = sql`iif(stack IS NULL OR (SELECT trashed FROM item AS member WHERE member.id = stacked.item), item, -stack)`;
const outsideTrash = sql`item NOT IN (SELECT id FROM item WHERE trashed = 1)`;

/** `counted` says which values of `item` count. With `stacked`, the members of a stack count as one. */
export function listTerms(db: ReadDb, taxonomy: string, { counted = outsideTrash, stacked = false } = {}): Term[] {
  const within = requireTaxonomy(db, taxonomy);
  const rows = db.all<TermRow>(sql`SELECT id, parent, name, position FROM term WHERE taxonomy = ${within}`);
  const children = new Map<number | null, TermRow[]>();
  for (const row of rows.toSorted(siblingOrder)) {
    const siblings = children.get(row.parent) ?? [];
    siblings.push(row);
    children.set(row.parent, siblings);
  }
  const counts = new Map(
    db
      .all<{ id: number; count: number }>(
        sql`WITH RECURSIVE closure (above, below) AS (
          SELECT id, id FROM term WHERE taxonomy = ${within}
          UNION ALL SELECT above, term.id FROM closure JOIN term ON term.parent = below)
        SELECT above AS id, count(DISTINCT ${stacked ? cell : sql`item`}) AS count
        FROM closure CROSS JOIN item_term ON term = below LEFT JOIN stacked USING (item)
        WHERE +${counted} AND ${stacked ? sql`item NOT IN ${splitScans}` : sql`true`} GROUP BY above`,
      )
      .map(({ id, count }) => [id, count]),
  );
  const icons = iconsOf(db);
  const below = (parent: number | null, above: string[]): Term[] =>
    (children.get(parent) ?? []).flatMap(({ id, name }) => {
      const levels = [...above, name];
      return [
        { id, parent, name, path: joinTermPath(levels), count: counts.get(id) ?? 0, ...icons.get(id) },
        ...below(id, levels),
      ];
    });
  return below(null, []);
}
