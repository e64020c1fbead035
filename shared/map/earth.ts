export interface Position {
  lat: number;
  lon: number;
}

/** Its west lies east of its east where it crosses the 180th meridian. */
export interface Area {
  south: number;
  north: number;
  west: number;
  east: number;
}

/** Areas are compared in these steps of a degree, of about a metre, so that an area's text finds just what it was made from. */
export const stepsPerDegree = 1e5;

/** A map's world is a square of this many pixels at zoom 0, and doubles with each level. */
export const tileSize = 256;
export const closestZoom = 12;

const radians = Math.PI / 180;
const kmPerDegree = 111.2;

export const wrapLon = (lon: number) => (Math.abs(lon) <= 180 ? lon : lon - 360 * Math.round(lon / 360));

/** The same meridian, counted round the world so as to lie nearest to another. */
export const lonNear = (lon: number, other: number) => lon + 360 * Math.round((other - lon) / 360);

/** Web Mercator, from 0 at the left to 1 at the right. */
export const across = (lon: number) => lon / 360 + 0.5;

/** The same from top to bottom. What lies nearer a pole than the map reaches is put on its edge. */
export const down = (lat: number) =>
  Math.min(Math.max(0.5 - Math.atanh(Math.sin(lat * radians)) / (2 * Math.PI), 0), 1 - 1e-9);

export const lonAt = (x: number) => (x - 0.5) * 360;
export const latAt = (y: number) => Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) / radians;

/** As on a flat sheet, which is near enough between neighbouring towns. */
export function kmBetween(from: Position, lat: number, lon: number): number {
  const [north, east] = [lat - from.lat, wrapLon(lon - from.lon) * Math.cos(from.lat * radians)];
  return Math.sqrt(north * north + east * east) * kmPerDegree;
}

/** How far to look in each direction, in degrees, to reach so many kilometres. */
export const degreesFor = (km: number, lat: number): Position => ({
  lat: km / kmPerDegree,
  lon: Math.min(km / kmPerDegree / Math.cos(lat * radians), 180),
});
