// Natural Earth's coasts and borders, which are in the public domain.
import { feature, mesh } from 'topojson-client';
import { type Position, across, down, latAt, lonAt, lonNear } from '#shared/map/earth';

/** A line on a world that is 1 wide and 1 high, as x and y in turn. It may run on past the left or right edge. */
export interface Line {
  points: Float64Array;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export interface Country extends Position {
  name: string;
  /** Of its largest part, on the same world. */
  size: number;
}

export interface Outlines {
  land: Line[];
  borders: Line[];
  countries: Country[];
}

type Topology = Parameters<typeof mesh>[0];
type Shapes = Extract<Parameters<typeof mesh>[1], { type: 'GeometryCollection' }>;

/** The atlas is drawn on a globe, so its lines jump at the 180th meridian and one goes right round. */
function lineOf(degrees: number[][], closed: boolean): Line {
  const points: number[] = [];
  const start = degrees[0]?.[0] ?? 0;
  let last = start;
  for (const [lon = 0, lat = 0] of degrees) points.push(across((last = lonNear(lon, last))), down(lat));
  if (closed && Math.abs(last - start) > 180) points.push(across(last), 1, across(start), 1);
  const line = { points: new Float64Array(points), left: Infinity, right: -Infinity, top: 1, bottom: 0 };
  for (let at = 0; at < points.length; at += 2) {
    const [x, y] = [points[at] ?? 0, points[at + 1] ?? 0];
    line.left = Math.min(line.left, x);
    line.right = Math.max(line.right, x);
    line.top = Math.min(line.top, y);
    line.bottom = Math.max(line.bottom, y);
  }
  return line;
}

function middleOf({ points }: Line): Position & { size: number } {
  let [area, x, y] = [0, 0, 0];
  for (let at = 0; at + 3 < points.length; at += 2) {
    const [x1 = 0, y1 = 0, x2 = 0, y2 = 0] = points.subarray(at, at + 4);
    const cross = x1 * y2 - x2 * y1;
    area += cross;
    x += (x1 + x2) * cross;
    y += (y1 + y2) * cross;
  }
  return { lon: lonAt(x / (3 * area)), lat: latAt(y / (3 * area)), size: Math.sqrt(Math.abs(area) / 2) };
}

function read(json: string, named: boolean): Outlines {
  const atlas = JSON.parse(json) as Topology;
  const shapes = atlas.objects.countries as Shapes;
  const countries = feature(atlas, shapes).features.map(({ geometry, properties }) => {
    const parts =
      geometry.type === 'Polygon'
        ? [geometry.coordinates]
        : geometry.type === 'MultiPolygon'
          ? geometry.coordinates
          : [];
    return { name: (properties as { name: string }).name, rings: parts.flat().map((ring) => lineOf(ring, true)) };
  });
  return {
    land: countries.flatMap(({ rings }) => rings),
    borders: mesh(atlas, shapes, (a, b) => a !== b).coordinates.map((line) => lineOf(line, false)),
    countries: (named ? countries : [])
      .flatMap(({ name, rings }) =>
        rings
          .map(middleOf)
          .sort((a, b) => b.size - a.size)
          .slice(0, 1)
          .map((middle) => ({ name, ...middle })),
      )
      .sort((a, b) => b.size - a.size),
  };
}

let coarse: Promise<Outlines> | undefined;
let fine: Promise<Outlines> | undefined;

/** They come as scripts, since the window may fetch nothing. */
export const coarseOutlines = () =>
  (coarse ??= import('world-atlas/countries-50m.json?raw').then((file) => read(file.default, true)));
export const fineOutlines = () =>
  (fine ??= import('world-atlas/countries-10m.json?raw').then((file) => read(file.default, false)));
