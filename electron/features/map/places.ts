import type { ReadDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { PlaceSuggestion } from '#shared/commands/map';
import { joinTermPath } from '#shared/term-path';
import { taxonomyOf, termNames } from '../terms/index.ts';
import { countryOf, nameKey, regionKeys } from './names.ts';
import type { Towns } from './towns.ts';

interface Place {
  /** Null for one that the library lacks. */
  id: number | null;
  levels: string[];
}

/** Gives the term for a position's towns, in the library's own arrangement and spelling where it has one. */
function placeFinder(db: ReadDb, towns: Towns) {
  const { id: taxonomy, tree } = taxonomyOf(db, 'place');
  const { levels } = termNames(db);
  const terms = db.all<{ id: number; name: string }>(sql`SELECT id, name FROM term WHERE taxonomy = ${taxonomy}`);
  const byName = Map.groupBy(terms, ({ name }) => nameKey(name));
  const countryKeys = new Set(
    terms.length > 0 ? [...new Set(towns.data.countries)].flatMap((code) => countryOf(code).keys) : [],
  );

  /** Of the terms with one of these names, the one that says most of where the town is, and nothing against it. */
  function known(town: number, keys: string[]): Place | undefined {
    const country = towns.countryOf(town);
    const own = [...countryOf(country).keys, nameKey(towns.regionOf(town) ?? '')];
    const isElsewhere = (key: string) =>
      !own.includes(key) && (countryKeys.has(key) || regionKeys(country).includes(key));
    return keys
      .flatMap((key) => byName.get(key) ?? [])
      .map(({ id }) => ({ id, levels: levels(id), above: levels(id).slice(0, -1).map(nameKey) }))
      .filter(({ above }) => !above.some(isElsewhere))
      .map((place) => ({ ...place, fit: place.above.filter((key) => own.includes(key)).length }))
      .sort((a, b) => b.fit - a.fit || a.levels.length - b.levels.length || a.id - b.id)[0];
  }

  function placeOf(town: number): Place {
    const name = towns.nameOf(town);
    const others = terms.length > 0 ? (towns.otherKeys.get(town) ?? []) : [];
    const same = known(town, [nameKey(name), ...others]);
    if (same || !tree) return same ?? { id: null, levels: [name] };
    const country = countryOf(towns.countryOf(town));
    const region = nameKey(towns.regionOf(town) ?? '');
    // A term that is called New York or Victoria may as well be a town, and Georgia a country.
    const isPlain = !['new york', 'washington', 'victoria', 'quebec', 'georgia'].includes(region);
    const parent = (isPlain ? known(town, [region]) : undefined) ?? known(town, country.keys);
    return { id: null, levels: [...(parent?.levels ?? [country.name]), name] };
  }

  const places = new Map<number, Place>();
  const remembered = (town: number) => places.get(town) ?? (places.set(town, placeOf(town)).get(town) as Place);
  return (candidates: number[]) => {
    const all = candidates.map(remembered);
    // The library's London is better than a new Westminster.
    return all.find(({ id }, at) => id !== null && (candidates[at] ?? 0) <= (candidates[0] ?? 0)) ?? all[0];
  };
}

/** Leaves out the items that have their place already, or one within it. */
export function suggestPlaces(db: ReadDb, towns: Towns, ids: number[]): PlaceSuggestion[] {
  const { id: taxonomy, kinds, items } = taxonomyOf(db, 'place');
  if (!items) return [];
  const rows = db.all<{ id: number; lat: number; lon: number; held: string | null }>(sql`
    SELECT id, lat, lon, (SELECT group_concat(term) FROM item_term CROSS JOIN term ON term.id = term
      WHERE item = item.id AND taxonomy = ${taxonomy}) AS held
    FROM item WHERE id IN ${among(ids)} AND lat IS NOT NULL AND ${kinds ? sql`kind IN ${among(kinds)}` : sql`true`}`);
  const find = placeFinder(db, towns);
  const { path: pathOf } = termNames(db);
  const bySpot = new Map<string, { path: string; isNew: boolean } | undefined>();
  const suggestions = new Map<string, PlaceSuggestion>();
  for (const { id, lat, lon, held } of rows) {
    const spot = `${lat} ${lon}`;
    if (!bySpot.has(spot)) {
      const place = find(towns.at({ lat, lon }));
      bySpot.set(spot, place && { path: joinTermPath(place.levels), isNew: place.id === null });
    }
    const place = bySpot.get(spot);
    if (!place || held?.split(',').some((term) => `${pathOf(Number(term))}/`.startsWith(`${place.path}/`))) continue;
    const suggestion = suggestions.get(place.path) ?? { ...place, ids: [] };
    suggestions.set(place.path, suggestion);
    suggestion.ids.push(id);
  }
  return [...suggestions.values()].sort((a, b) => b.ids.length - a.ids.length);
}
