import type { ReadDb } from '#core/catalogue/connection';
import { splitScans } from '#core/catalogue/scans';
import { among, sql } from '#core/catalogue/sql';
import type { DateEdit } from '#shared/commands/bulk';
import { beneathTops, findIds } from '../search/index.ts';
import { homeOf } from '../terms/index.ts';
import { type Order, type Row, inOrder, readRows } from './rows.ts';

type Copy = Extract<DateEdit, { how: 'copy' }>;

const home = homeOf(sql`item.id`);

/** The takers, and the dated items that have the same home folder as one of them. The unfiled are one folder. */
function folderMates(db: ReadDb, takers: number[]): number[] {
  const homes = db.column(sql`SELECT DISTINCT ifnull(${home}, 0) FROM item WHERE id IN ${among(takers)}`);
  const near = homes.includes(0) ? sql`true` : sql`id IN (SELECT item FROM item_term WHERE term IN ${among(homes)})`;
  const dated = db.column(sql`SELECT id FROM item
    WHERE ${near} AND NOT trashed AND date IS NOT NULL AND ifnull(${home}, 0) IN ${among(homes)}`);
  return [...takers, ...dated];
}

function lineOf(db: ReadDb, takers: number[], { among: view }: Copy, { sort = 'name', desc }: Order): number[] {
  if (!view) return inOrder(db, folderMates(db, takers), { sort, desc });
  const found = findIds(db, { ...view, trash: false, sort: sort === 'name' ? 'added' : sort, desc });
  return sort === 'name' ? inOrder(db, found, { sort, desc }) : found;
}

/** By each taker, the nearest dated item on one side of it. One that takes a date gives none, and nor does a hidden one. */
export function neighboursOf(db: ReadDb, takers: number[], copy: Copy, order: Order): Map<number, Row> {
  const line = lineOf(db, takers, copy, order);
  const taking = new Set(takers);
  const places = new Map(
    db
      .all<{ id: number; place: number | null }>(
        sql`SELECT id, ${copy.among ? null : home} AS place FROM item WHERE id IN ${among(line)} AND (id IN ${among(takers)}
          OR (date IS NOT NULL AND id NOT IN ${beneathTops} AND id NOT IN ${splitScans}))`,
      )
      .map(({ id, place }) => [id, place]),
  );
  const latest = new Map<number | null, number>();
  const givers = new Map<number, number>();
  for (const id of copy.from === 'previous' ? line : line.toReversed()) {
    const place = places.get(id);
    if (place === undefined) continue;
    const giver = latest.get(place);
    if (!taking.has(id)) latest.set(place, id);
    else if (giver !== undefined) givers.set(id, giver);
  }
  const rows = new Map(readRows(db, [...new Set(givers.values())]).map((row) => [row.id, row]));
  return new Map([...givers].flatMap(([id, giver]) => [rows.get(giver)].flatMap((row) => (row ? [[id, row]] : []))));
}
