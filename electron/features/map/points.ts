import type { ReadDb } from '#core/catalogue/connection';
import { inSteps } from '#core/catalogue/positions';
import { sql } from '#core/catalogue/sql';
import { type Area, down, stepsPerDegree } from '#shared/map/earth';
import { inView } from '../search/index.ts';

/** The positions of a view's items, in steps of a degree, and how far down the map each lies. */
export interface Points {
  ids: Int32Array;
  lats: Int32Array;
  lons: Int32Array;
  downs: Float64Array;
}

type View = Parameters<typeof inView>[1];

function readPoints(db: ReadDb, view: View): Points {
  // Three texts cross from SQLite several times faster than a row for each item.
  const columns = db.get<Record<'ids' | 'lats' | 'lons', string>>(sql`
    SELECT json_group_array(item.id) AS ids, json_group_array(${inSteps(sql`item.lat`)}) AS lats,
      json_group_array(${inSteps(sql`item.lon`)}) AS lons
    ${inView(db, view)} AND item.lat IS NOT NULL`);
  const numbers = (json = '[]') => new Int32Array(JSON.parse(json) as number[]);
  const lats = numbers(columns?.lats);
  const downs = new Float64Array(lats).map((lat) => down(lat / stepsPerDegree));
  return { ids: numbers(columns?.ids), lats, lons: numbers(columns?.lons), downs };
}

const latest = new WeakMap<ReadDb, { key: string; points: Points }>();

/** Kept until the view or the catalogue changes, so that moving the map reads nothing. */
export function pointsOf(db: ReadDb, { query, within, trash, stacked }: View): Points {
  const version = db.get(sql`SELECT data_version, total_changes() FROM pragma_data_version`);
  const key = JSON.stringify([query, within, trash, stacked, version]);
  const kept = latest.get(db);
  if (kept?.key === key) return kept.points;
  const points = readPoints(db, { query, within, trash, stacked });
  latest.set(db, { key, points });
  return points;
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
