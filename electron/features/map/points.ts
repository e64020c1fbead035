import type { ReadDb } from '#core/catalogue/connection';
import { inSteps } from '#core/catalogue/positions';
import { type Sql, among, sql } from '#core/catalogue/sql';
import { keeper } from '#core/memory/keeper';
import { readNumbers } from '#core/memory/numbers';
import { IdSet } from '#shared/id-set';
import { type Area, down, stepsPerDegree } from '#shared/map/earth';
import { itemsIn } from '../search/index.ts';

/** Items' positions in steps of a degree, and how far down the map each lies. */
export interface Points {
  ids: Int32Array;
  lats: Int32Array;
  lons: Int32Array;
  downs: Float64Array;
}

/** Added on the way out of SQLite, which packs no negative numbers. */
const lift = 180 * stepsPerDegree;

function readPoints(db: ReadDb, which: Sql): Points {
  const lifted = (degrees: Sql) => sql`${inSteps(degrees)} + CAST(${lift} AS INTEGER)`;
  const query = sql`SELECT id, ${lifted(sql`lat`)} AS north, ${lifted(sql`lon`)} AS east
    FROM item WHERE ${which} AND lat IS NOT NULL`;
  const { id: ids, north, east } = readNumbers(db, query, 'id', 'north', 'east');
  const lats = north.map((lat) => lat - lift);
  const downs = new Float64Array(lats).map((lat) => down(lat / stepsPerDegree));
  return { ids, lats, lons: east.map((lon) => lon - lift), downs };
}

/** Those of the points that pass, followed by `more`. */
function sifted(points: Points, passes: (id: number) => boolean, more?: Points): Points {
  const room = points.ids.length + (more?.ids.length ?? 0);
  const [ids, lats, lons] = [new Int32Array(room), new Int32Array(room), new Int32Array(room)];
  const downs = new Float64Array(room);
  let next = 0;
  for (const from of more ? [points, more] : [points]) {
    for (let at = 0; at < from.ids.length; at++) {
      const id = from.ids[at] ?? 0;
      if (from === points && !passes(id)) continue;
      ids[next] = id;
      lats[next] = from.lats[at] ?? 0;
      lons[next] = from.lons[at] ?? 0;
      downs[next++] = from.downs[at] ?? 0;
    }
  }
  const used = <List extends Int32Array | Float64Array>(list: List) => list.subarray(0, next) as List;
  return { ids: used(ids), lats: used(lats), lons: used(lons), downs: used(downs) };
}

const keptAll = keeper<Points>();
const keptView = keeper<Points>();

/** After an edit, only the items that it touched are read again. */
const allPoints = (db: ReadDb) =>
  keptAll(db, '', {
    load: () => readPoints(db, sql`trashed IN (0, 1)`),
    follows: {
      table: 'item',
      patch(points, items) {
        const touched = IdSet.of(items);
        return sifted(points, (id) => !touched.has(id), readPoints(db, sql`id IN ${among(items)}`));
      },
    },
  });

/** Kept until the view or the catalogue changes, so that moving the map reads nothing. */
export function pointsOf(db: ReadDb, view: Parameters<typeof itemsIn>[1]): Points {
  const { query, within, trash, stacked } = view;
  return keptView(db, JSON.stringify([query, within, trash, stacked]), {
    load() {
      const found = itemsIn(db, view);
      return sifted(allPoints(db), (id) => found.has(id));
    },
  });
}

/** It leaves out the widest stretch of longitude that is empty, so Fiji and Samoa are neighbours. */
export function extentOf({ lats, lons }: Points): Area | null {
  if (lats.length === 0) return null;
  const bands = new Map<number, { west: number; east: number }>();
  let [south, north] = [Infinity, -Infinity];
  lons.forEach((lon, at) => {
    const key = Math.floor(lon / stepsPerDegree);
    const band = bands.get(key);
    if (!band) bands.set(key, { west: lon, east: lon });
    else if (lon < band.west) band.west = lon;
    else if (lon > band.east) band.east = lon;
    south = Math.min(south, lats[at] ?? 0);
    north = Math.max(north, lats[at] ?? 0);
  });
  const inOrder = [...bands.values()].sort((a, b) => a.west - b.west);
  const gaps = inOrder.map(({ west }, at) => {
    const east = inOrder.at(at - 1)?.east ?? west;
    return { west, east, width: west - east + (at === 0 ? 360 * stepsPerDegree : 0) };
  });
  const { west, east } = gaps.reduce((widest, gap) => (gap.width > widest.width ? gap : widest));
  const degrees = (steps: number) => steps / stepsPerDegree;
  return { south: degrees(south), north: degrees(north), west: degrees(west), east: degrees(east) };
}
