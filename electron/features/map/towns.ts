import type { Town } from '#shared/commands/map';
import { type Position, degreesFor, kmBetween } from '#shared/map/earth';
import { countryOf, nameKey, otherTownNames, regionName } from './names.ts';
import type { TownColumns } from './town-data.ts';

/** No town is named for a position that is farther than this from its edge. */
const reachKm = 30;
/** Even the largest cities have their edge within this of their middle. */
const widestKm = 25;

const cellsPerDegree = 4;
const columns = 360 * cellsPerDegree;
const rowOf = (lat: number) => Math.floor((lat + 90) * cellsPerDegree);
const columnOf = (lon: number) => Math.floor((lon + 180) * cellsPerDegree);
const cellAt = (row: number, column: number) => row * columns + ((column + columns) % columns);

/** The world's towns. Each is known by its rank in size, from 0. */
export class Towns {
  readonly data: TownColumns;
  /** The first town of each cell of a grid, and for each town the next in its cell; −1 ends the list. */
  readonly #first = new Int32Array(181 * cellsPerDegree * columns).fill(-1);
  readonly #next: Int32Array;
  #keys: string[] | undefined;
  #otherKeys: Map<number, string[]> | undefined;

  constructor(data: TownColumns) {
    this.data = data;
    this.#next = new Int32Array(data.names.length);
    for (let town = data.names.length - 1; town >= 0; town--) {
      const cell = cellAt(rowOf(data.lats[town] ?? 0), columnOf(data.lons[town] ?? 0));
      this.#next[town] = this.#first[cell] ?? -1;
      this.#first[cell] = town;
    }
  }

  nameOf = (town: number) => this.data.names[town] ?? '';
  countryOf = (town: number) => this.data.countries[town] ?? '';
  regionOf = (town: number) => regionName(this.countryOf(town), this.data.regions[town] ?? '');
  positionOf = (town: number): Position => ({ lat: this.data.lats[town] ?? 0, lon: this.data.lons[town] ?? 0 });

  describe(town: number, near?: number): Town {
    return {
      name: this.nameOf(town),
      region: this.regionOf(town),
      country: countryOf(this.countryOf(town)).name,
      near: near === undefined ? null : this.nameOf(near),
      population: this.data.populations[town] ?? 0,
      ...this.positionOf(town),
    };
  }

  /** Of every town's name. They take a while to make, and only a search needs them. */
  get keys(): string[] {
    return (this.#keys ??= this.data.names.map(nameKey));
  }

  /** Of the other names that a few towns have. */
  get otherKeys(): Map<number, string[]> {
    if (!this.#otherKeys) {
      const large = this.data.names.slice(0, 12_000).map(nameKey);
      this.#otherKeys = new Map(otherTownNames().map(({ key, others }) => [large.indexOf(key), others]));
    }
    return this.#otherKeys;
  }

  /** Visits the towns that lie within so many kilometres. */
  around(position: Position, km: number, visit: (town: number, km: number) => void) {
    const { lats, lons } = this.data;
    const reach = degreesFor(km, position.lat);
    const [west, east] = [columnOf(position.lon - reach.lon), columnOf(position.lon + reach.lon)];
    for (let row = rowOf(position.lat - reach.lat); row <= rowOf(position.lat + reach.lat); row++) {
      for (let column = west; column <= east; column++) {
        for (let town = this.#first[cellAt(row, column)] ?? -1; town >= 0; town = this.#next[town] ?? -1) {
          const distance = kmBetween(position, lats[town] ?? 0, lons[town] ?? 0);
          if (distance <= km) visit(town, distance);
        }
      }
    }
  }

  /**
   * The towns that a position lies in, the likeliest first, or else the nearest one. The data has only their middles,
   * so each is taken for a disc as large as its people need. The nearest middle would put the Eiffel Tower in a suburb.
   */
  at(position: Position): number[] {
    const { populations, minor } = this.data;
    const inside: { town: number; depth: number }[] = [];
    let nearest = { town: -1, gap: reachKm };
    const visit = (town: number, km: number) => {
      const radius = minor[town] ? 0 : Math.min(1 + Math.sqrt((populations[town] ?? 0) / 12_000), widestKm);
      if (km < radius) inside.push({ town, depth: km / radius });
      else if (km - radius < nearest.gap) nearest = { town, gap: km - radius };
    };
    this.around(position, widestKm + 5, visit);
    if (inside.length > 0) return inside.sort((a, b) => a.depth - b.depth).map(({ town }) => town);
    // A town that is farther off may still have the nearer edge.
    if (nearest.gap > 5) this.around(position, widestKm + nearest.gap, visit);
    return nearest.town < 0 ? [] : [nearest.town];
  }
}

let loaded: Promise<Towns> | undefined;

export const loadTowns = () => (loaded ??= import('./town-data.ts').then(({ readTowns }) => new Towns(readTowns())));
