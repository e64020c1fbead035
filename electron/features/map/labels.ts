import { type Area, across, down, lonNear, tileSize } from '#shared/map/earth';
import type { Towns } from './towns.ts';

/** By zoom, how many people a town needs to be named. Closer than these, any will do. */
const leastPeople = [Infinity, Infinity, Infinity, 4e6, 8e5, 2e5, 6e4, 15_000, 4_000];
const cellPixels = 64;

/** The largest town of each cell in view. The cells are fixed to the world, so that names stay as the map is moved. */
export function townsInView(towns: Towns, zoom: number, { south, north, west, east }: Area) {
  const { names, populations, minor, lats, lons } = towns.data;
  const cells = (tileSize * 2 ** zoom) / cellPixels;
  const taken = new Set<number>();
  const found = [];
  for (let town = 0; town < names.length; town++) {
    const [population, lat] = [populations[town] ?? 0, lats[town] ?? 0];
    if (population < (leastPeople[zoom] ?? 0)) break;
    if (lat < south || lat > north || (minor[town] && zoom < 11)) continue;
    const lon = lonNear(lons[town] ?? 0, (west + east) / 2);
    if (lon < west || lon > east) continue;
    const cell = Math.floor(down(lat) * cells) * cells + Math.floor(across(lons[town] ?? 0) * cells);
    if (taken.has(cell)) continue;
    taken.add(cell);
    found.push({ name: towns.nameOf(town), population, lat, lon });
  }
  return found;
}
