import { readArea } from '#shared/map/area';
import { stepsPerDegree } from '#shared/map/earth';
import { type Sql, raw, sql } from './sql.ts';

export const inSteps = (degrees: Sql) => sql`CAST(round(${degrees} * ${raw(String(stepsPerDegree))}) AS INTEGER)`;

// Naming both states of the trash lets the index of positions answer.
const positioned = (test: Sql) =>
  sql`item.id IN (SELECT id FROM item WHERE trashed IN (0, 1) AND lat IS NOT NULL AND ${test})`;

export const hasPosition = positioned(sql`true`);

/** The condition on `item` for an area as a query spells it. */
export function inArea(text: string, refuse: (why: string) => Error): Sql {
  const area = readArea(text);
  if (typeof area === 'string') throw refuse(area);
  const { south, north, west, east } = area;
  const edge = (degrees: number) => inSteps(sql`${degrees}`);
  const [lat, lon] = [inSteps(sql`lat`), inSteps(sql`lon`)];
  return positioned(sql`lat BETWEEN ${south - 1 / stepsPerDegree} AND ${north + 1 / stepsPerDegree}
    AND ${lat} BETWEEN ${edge(south)} AND ${edge(north)}
    AND (${lon} >= ${edge(west)} ${raw(west <= east ? 'AND' : 'OR')} ${lon} <= ${edge(east)})`);
}
