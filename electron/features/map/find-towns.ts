import type { Town } from '#shared/commands/map';
import { readCoordinates } from '#shared/map/coordinates';
import type { Position } from '#shared/map/earth';
import { whereTownIs } from '#shared/map/town';
import { Refusal } from '#shared/refusal';
import { count, cutText, formatNumber } from '#shared/words';
import { countryOf, nameKey } from './names.ts';
import { type Towns, loadTowns } from './towns.ts';

/** Whether the words name the town's country, its region, or the region and then the country. */
function liesIn(towns: Towns, town: number, where: string, whole: boolean): boolean {
  const code = towns.countryOf(town);
  const countries = [code.toLowerCase(), ...countryOf(code).keys];
  const region = towns.regionOf(town);
  const regions = region ? [nameKey(region), nameKey(towns.data.regions[town] ?? '')] : [];
  const both = regions.flatMap((each) => countries.map((country) => `${each} ${country}`));
  return [...countries, ...regions, ...both].some((key) => (whole ? key === where : key.startsWith(where)));
}

/** The towns that the text names in full, and those that it may be the start of, each with the largest first. */
function matches(towns: Towns, text: string): { named: number[]; begun: number[] } {
  const typed = nameKey(text);
  const [named, begun, within]: [number[], number[], number[]] = [[], [], []];
  if (typed === '') return { named, begun };
  const laterWord = ` ${typed}`;
  function consider(key: string, town: number) {
    if (key === typed) named.push(town);
    else if (key.startsWith(typed)) begun.push(town);
    else if (typed[key.length] === ' ' && typed.startsWith(key)) {
      const where = typed.slice(key.length + 1);
      if (liesIn(towns, town, where, false)) (liesIn(towns, town, where, true) ? named : begun).push(town);
    } else if (key.includes(laterWord)) within.push(town);
  }
  towns.keys.forEach(consider);
  for (const [town, keys] of towns.otherKeys) for (const key of keys) consider(key, town);

  // "Newcastle, England" for Newcastle upon Tyne.
  const [start = '', ...rest] = text.split(',').map(nameKey);
  const where = rest.join(' ').trim();
  if (start && where) {
    towns.keys.forEach((key, town) => key.startsWith(start) && liesIn(towns, town, where, false) && within.push(town));
  }
  const bySize = (list: number[]) => list.sort((a, b) => a - b);
  return { named: [...new Set(bySize(named))], begun: [...bySize(begun), ...bySize(within)] };
}

/** Namesakes in one country are told apart by the largest town in their neighbourhood. */
function described(towns: Towns, list: number[]): Town[] {
  const twins = Map.groupBy(list, (town) => `${towns.keys[town]} ${towns.regionOf(town)} ${towns.countryOf(town)}`);
  const unclear = new Set([...twins.values()].filter(({ length }) => length > 1).flat());
  return list.map((town) => {
    let largest = town;
    if (unclear.has(town)) towns.around(towns.positionOf(town), 40, (other) => (largest = Math.min(largest, other)));
    return towns.describe(town, largest === town ? undefined : largest);
  });
}

export function townAt(towns: Towns, position: Position): Town | null {
  const [town] = towns.at(position);
  return town === undefined ? null : towns.describe(town);
}

function coordinatesIn(text: string): Position | null {
  const read = readCoordinates(text);
  if (read.kind === 'wrong') throw new Refusal('bad-value', `“${cutText(text, 80)}” cannot be used. ${read.why}`);
  return read.kind === 'position' ? read.position : null;
}

export async function findTowns(text: string, limit: number): Promise<Town[]> {
  const position = coordinatesIn(text);
  const towns = await loadTowns();
  if (position) return [townAt(towns, position)].filter((town) => town !== null);
  const { named, begun } = matches(towns, text);
  return described(towns, [...new Set([...named, ...begun])].slice(0, limit));
}

const listed = 10;

function choices(towns: Towns, list: number[]): string {
  const shown = described(towns, list.slice(0, listed));
  const each = shown.map((town) => `${town.name}, ${whereTownIs(town)} (${town.lat}, ${town.lon})`);
  return [...each, ...(list.length > listed ? [`and ${formatNumber(list.length - listed)} more`] : [])].join('; ');
}

/** Nothing is guessed: it takes coordinates, or the whole name of just one town. */
export async function requirePosition(text: string): Promise<Position & { town: Town | null }> {
  const position = coordinatesIn(text);
  if (position) return { ...position, town: null };
  const towns = await loadTowns();
  const { named, begun } = matches(towns, text);
  const [town] = named;
  if (town !== undefined && named.length === 1) return { ...towns.positionOf(town), town: towns.describe(town) };
  const quoted = `“${cutText(text, 80)}”`;
  if (town !== undefined) {
    throw new Refusal(
      'ambiguous-town',
      `${quoted} could be ${count(named.length, 'town')}: ${choices(towns, named)}. Add its country or state, or give its coordinates.`,
    );
  }
  const hint =
    begun.length > 0
      ? `These are like it: ${choices(towns, [...new Set(begun)])}.`
      : 'Try its English or its local name, a larger town nearby, or coordinates.';
  throw new Refusal('not-found', `No town is called ${quoted}. ${hint}`);
}
