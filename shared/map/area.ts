import type { Area } from './earth.ts';

const degrees = String.raw`([-+]?\d{1,3}(?:\.\d{1,20})?)`;
const range = String.raw`\s*${degrees}(?:\s*\.\.\s*${degrees})?\s*`;
const shape = new RegExp(`^${range},${range}$`);

/** `SOUTH..NORTH,WEST..EAST`, where one number is both ends. Gives what is wrong if it is no area. */
export function readArea(text: string): Area | string {
  const [, s, n = s, w, e = w] = shape.exec(text.slice(0, 200).replaceAll('−', '-')) ?? [];
  if (s === undefined) return 'Write any, none, or latitudes and then longitudes, as in 43.2..43.5,11.2..11.9.';
  const area = { south: Number(s), north: Number(n), west: Number(w), east: Number(e) };
  if (area.south > area.north) return 'The southern latitude comes first.';
  if (area.south < -90 || area.north > 90) return 'A latitude is from −90 to 90.';
  return Math.abs(area.west) > 180 || Math.abs(area.east) > 180 ? 'A longitude is from −180 to 180.' : area;
}

const rangeText = (...ends: number[]) => [...new Set(ends.map((end) => Number(end.toFixed(5))))].join('..');

export const areaFilter = ({ south, north, west, east }: Area) =>
  `position:${rangeText(south, north)},${rangeText(west, east)}`;
