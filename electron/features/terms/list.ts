import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import { keeper } from '#core/memory/keeper';
import { everyItem, everyShown } from '#core/memory/shown';
import type { Term } from '#shared/commands/terms';
import type { IdSet } from '#shared/id-set';
import { joinTermPath } from '#shared/term-path';
import { alphabetically } from '#shared/order';
import { findField } from '../fields/index.ts';
import { countBelow } from './counts.ts';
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

const trees = keeper<Omit<Term, 'count'>[]>(20);

/** Each term is followed by those below it. */
function treeOf(db: ReadDb, taxonomy: number) {
  const rows = db.all<TermRow>(sql`SELECT id, parent, name, position FROM term WHERE taxonomy = ${taxonomy}`);
  const children = Map.groupBy(rows, ({ parent }) => parent);
  const below = (parent: number | null, above: string[]): Omit<Term, 'count'>[] =>
    (children.get(parent) ?? []).toSorted(siblingOrder).flatMap(({ id, name }) => {
      const levels = [...above, name];
      return [{ id, parent, name, path: joinTermPath(levels) }, ...below(id, levels)];
    });
  return below(null, []);
}

const counted = keeper<Int32Array>(2);

/** It counts the items `among`, or else all outside the trash. With `stacked`, the members of a stack count as one. */
export function listTerms(
  db: ReadDb,
  taxonomy: string,
  { among, stacked = false }: { among?: IdSet; stacked?: boolean } = {},
): Term[] {
  const within = requireTaxonomy(db, taxonomy);
  const all = stacked ? everyShown(db) : everyItem(db);
  const counts =
    among && among !== all
      ? countBelow(db, among, stacked)
      : counted(db, String(stacked), { load: () => countBelow(db, all, stacked) });
  const icons = iconsOf(db);
  return trees(db, String(within), { load: () => treeOf(db, within), follows: { table: 'term' } }).map(
    ({ id, parent, name, path }) => ({ id, parent, name, path, count: counts[id] ?? 0, ...icons.get(id) }),
  );
}
