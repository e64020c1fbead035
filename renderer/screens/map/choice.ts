// What is chosen on the map is a filter in the search box, so that it can be seen, changed and saved like any other.
import { readArea } from '#shared/map/area';
import type { Area } from '#shared/map/earth';
import { withoutChoice } from '#shared/query/clauses';
import { parseQuery } from '#shared/query/index';

/** The value of the search's filter on position. */
export function positionChoice(search: string): string | undefined {
  const query = parseQuery(search);
  const parts = query.type === 'and' ? query.parts : [query];
  return parts.flatMap((part) =>
    part.type === 'filter' && part.key.toLowerCase() === 'position' ? part.value : [],
  )[0];
}

export function chosenArea(search: string): Area | null {
  const area = readArea(positionChoice(search) ?? '');
  return typeof area === 'string' ? null : area;
}

export const withPositionFilter = (search: string, filter: string | null) =>
  `${withoutChoice(search, 'position')} ${filter ?? ''}`.trim();

export function liesWithin(inner: Area, outer: Area): boolean {
  const eastOf = (lon: number) => lon - outer.west + (lon < outer.west ? 360 : 0);
  const inOrder = eastOf(inner.west) <= eastOf(inner.east) && eastOf(inner.east) <= eastOf(outer.east);
  return inOrder && inner.south >= outer.south && inner.north <= outer.north;
}
