import type { Cluster } from '#shared/commands/map';
import { type Area, across, down, latAt, lonAt, stepsPerDegree, tileSize } from '#shared/map/earth';
import type { Points } from './points.ts';

/** A whole number of cells goes round the world, so that none straddles the 180th meridian. */
const cellsPerTile = 3;
/** The room that a marker needs, in cells. */
const room = 60 / (tileSize / cellsPerTile);
const turn = 360 * stepsPerDegree;

/** `x` and `y` are its middle, in cells. Its edges are in steps of a degree, and run on past 180°. */
interface Group extends Area {
  id: number;
  count: number;
  x: number;
  y: number;
}

/** One pass over the points, with nothing to build first: the view changes with each key that is typed. */
function groupByCell({ ids, lats, lons, downs }: Points, cells: number, bounds: Area): Group[] {
  const middle = Math.round(across((bounds.west + bounds.east) / 2) * cells);
  const [top, bottom] = [Math.floor(down(bounds.north) * cells), Math.floor(down(bounds.south) * cells)];
  const [left, right] = [Math.floor(across(bounds.west) * cells), Math.floor(across(bounds.east) * cells)];
  const groups = new Map<number, Group>();
  for (let at = 0; at < ids.length; at++) {
    const y = (downs[at] ?? 0) * cells;
    if (y < top || y >= bottom + 1) continue;
    // 180° east stays on its own side, where its area can be spelt.
    const own = Math.min(across((lons[at] ?? 0) / stepsPerDegree) * cells, cells - 1e-6);
    const turns = Math.round((middle - Math.floor(own) - 0.5) / cells);
    const x = own + turns * cells;
    if (x < left || x >= right + 1) continue;
    const id = ids[at] ?? 0;
    const lat = lats[at] ?? 0;
    const lon = (lons[at] ?? 0) + turns * turn;
    const key = Math.floor(y) * cells + Math.floor(own);
    const group = groups.get(key);
    if (!group) {
      groups.set(key, { id, count: 1, x, y, south: lat, north: lat, west: lon, east: lon });
      continue;
    }
    group.count++;
    group.x += (x - group.x) / group.count;
    group.y += (y - group.y) / group.count;
    if (id < group.id) group.id = id;
    if (lat < group.south) group.south = lat;
    if (lat > group.north) group.north = lat;
    if (lon < group.west) group.west = lon;
    if (lon > group.east) group.east = lon;
  }
  return [...groups.values()];
}

const crowd = (a: Group, b: Group) => Math.abs(a.x - b.x) < room && Math.abs(a.y - b.y) < room;
const meet = (a: Area, b: Area) => a.south <= b.north && b.south <= a.north && a.west <= b.east && b.west <= a.east;

function joined(a: Group, b: Group): Group {
  const count = a.count + b.count;
  return {
    id: (b.count > a.count ? b : a).id,
    count,
    x: (a.x * a.count + b.x * b.count) / count,
    y: (a.y * a.count + b.y * b.count) / count,
    south: Math.min(a.south, b.south),
    north: Math.max(a.north, b.north),
    west: Math.min(a.west, b.west),
    east: Math.max(a.east, b.east),
  };
}

/** Joins markers that would cover each other, with whatever else their area then reaches, so that areas stay apart. */
function joinCrowded(groups: Group[]): Group[] {
  let rest = groups.toSorted((a, b) => b.count - a.count || a.id - b.id);
  for (let at = 0; at < rest.length; at++) {
    const group = rest[at] as Group;
    for (const neighbour of rest.filter((other) => other !== group && crowd(group, other))) {
      const pair = joined(group, neighbour);
      const whole = rest.filter((other) => meet(pair, other)).reduce(joined);
      const others = rest.filter((other) => !meet(pair, other));
      if (others.some((other) => meet(whole, other))) continue;
      rest = others.toSpliced(Math.min(at, others.length), 0, whole);
      at = rest.indexOf(whole) - 1;
      break;
    }
  }
  return rest;
}

/** The clusters in view, and those just beyond it that may be part of one. */
export function clustersOf(points: Points, zoom: number, bounds: Area): Cluster[] {
  const cells = cellsPerTile * 2 ** zoom;
  return joinCrowded(groupByCell(points, cells, bounds)).map(({ id, count, x, y, south, north, west, east }) => {
    const degrees = (steps: number) => steps / stepsPerDegree;
    // 180° is both east and west, and each edge takes the spelling that leaves none of its items out.
    const wrapped = (lon: number, side: number) => degrees(lon - turn * Math.round((lon + side / 2) / turn));
    return {
      id,
      count,
      lat: latAt(y / cells),
      lon: lonAt(x / cells),
      area: { south: degrees(south), north: degrees(north), west: wrapped(west, -1), east: wrapped(east, 1) },
    };
  });
}
