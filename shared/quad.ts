// Four corners, and the projection that lays a rectangle on them.

export type Point = [x: number, y: number];
/** Clockwise from what becomes the top left. */
export type Quad = [Point, Point, Point, Point];

export interface Size {
  width: number;
  height: number;
}

export const unitSquare: Quad = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

export const mapQuad = (quad: Quad, move: (point: Point, at: number) => Point) => quad.map(move) as Quad;
export const scaled = (quad: Quad, { width, height }: Size) => mapQuad(quad, ([x, y]) => [x * width, y * height]);
const distance = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const middleOf = ([a, b, c, d]: Quad): Point => [
  (a[0] + b[0] + c[0] + d[0]) / 4,
  (a[1] + b[1] + c[1] + d[1]) / 4,
];

export const sidesOf = ([a, b, c, d]: Quad): Size => ({
  width: (distance(a, b) + distance(d, c)) / 2,
  height: (distance(a, d) + distance(b, c)) / 2,
});

export function boundsOf(quad: Quad) {
  const [xs, ys] = [quad.map(([x]) => x), quad.map(([, y]) => y)];
  return { left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys) };
}

const rightOf = (a: Point, b: Point, [x, y]: Point) => (b[0] - a[0]) * (y - a[1]) > (b[1] - a[1]) * (x - a[0]);

export const holds = ([a, b, c, d]: Quad, point: Point) =>
  rightOf(a, b, point) && rightOf(b, c, point) && rightOf(c, d, point) && rightOf(d, a, point);

/** It is clockwise, and no corner points inwards. */
export const isConvex = ([a, b, c, d]: Quad) =>
  rightOf(a, b, c) && rightOf(b, c, d) && rightOf(c, d, a) && rightOf(d, a, b);

/** (u, v) of the unit square lands on (au + bv + c, du + ev + f) / (gu + hv + 1). */
export function projectionOnto([[x0, y0], [x1, y1], [x2, y2], [x3, y3]]: Quad) {
  const [skewX, skewY] = [x0 - x1 + x2 - x3, y0 - y1 + y2 - y3];
  const area = (x1 - x2) * (y3 - y2) - (x3 - x2) * (y1 - y2);
  const g = (skewX * (y3 - y2) - (x3 - x2) * skewY) / area;
  const h = ((x1 - x2) * skewY - skewX * (y1 - y2)) / area;
  return { a: x1 - x0 + g * x1, b: x3 - x0 + h * x3, c: x0, d: y1 - y0 + g * y1, e: y3 - y0 + h * y3, f: y0, g, h };
}

export function projector(quad: Quad): (point: Point) => Point {
  const { a, b, c, d, e, f, g, h } = projectionOnto(quad);
  return ([u, v]) => [(a * u + b * v + c) / (g * u + h * v + 1), (d * u + e * v + f) / (g * u + h * v + 1)];
}

/** Clockwise on the screen. */
export function turnedAbout([x, y]: Point, [cx, cy]: Point, degrees: number): Point {
  const [sin, cos] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
  return [cx + (x - cx) * cos - (y - cy) * sin, cy + (x - cx) * sin + (y - cy) * cos];
}
