import { type Point, type Quad, turnedAbout } from '#shared/quad';

/** A rectangle, in the scan as it would be if it were turned back by `angle` about its top left corner. */
export interface Box {
  angle: number;
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export const sides = ['top', 'right', 'bottom', 'left'] as const;
export type Side = (typeof sides)[number];
export const outwards = { top: -1, right: 1, bottom: 1, left: -1 };
export const isLevel = (side: Side) => side === 'top' || side === 'bottom';

const origin: Point = [0, 0];

export const quadOf = ({ angle, left, top, right, bottom }: Box): Quad => [
  turnedAbout([left, top], origin, angle),
  turnedAbout([right, top], origin, angle),
  turnedAbout([right, bottom], origin, angle),
  turnedAbout([left, bottom], origin, angle),
];

export const areaOf = ({ left, top, right, bottom }: Box) => (right - left) * (bottom - top);

export function grown(box: Box, by: (side: Side) => number): Box {
  const larger = { ...box };
  for (const side of sides) larger[side] += outwards[side] * by(side);
  return larger;
}

/** The same rectangle, turned a little about its own middle. */
export function tilted(box: Box, degrees: number): Box {
  const middle: Point = [(box.left + box.right) / 2, (box.top + box.bottom) / 2];
  const [x, y] = turnedAbout(middle, origin, -degrees);
  const [dx, dy] = [x - middle[0], y - middle[1]];
  return {
    angle: box.angle + degrees,
    left: box.left + dx,
    right: box.right + dx,
    top: box.top + dy,
    bottom: box.bottom + dy,
  };
}

/** Gives the point of the scan that is a share of the way along a side, and some pixels outside it. */
export function beside(box: Box, side: Side): (share: number, out: number) => Point {
  const [sin, cos] = [Math.sin((box.angle * Math.PI) / 180), Math.cos((box.angle * Math.PI) / 180)];
  const level = isLevel(side);
  return (share, out) => {
    const across = box[side] + outwards[side] * out;
    const u = level ? box.left + share * (box.right - box.left) : across;
    const v = level ? across : box.top + share * (box.bottom - box.top);
    return [u * cos - v * sin, u * sin + v * cos];
  };
}

/** The area that two boxes of one tilt share. */
export const squareOverlapOf = (a: Box, b: Box) =>
  Math.max(0, Math.min(a.right, b.right) - Math.max(a.left, b.left)) *
  Math.max(0, Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top));

/** The area that a box shares with the corners of another. */
export function overlapOf(box: Box, quad: Quad): number {
  let points = quad.map((point) => turnedAbout(point, origin, -box.angle));
  for (const side of sides) {
    const axis = isLevel(side) ? 1 : 0;
    const limit = box[side];
    const way = outwards[side];
    const beyond = (point: Point) => (point[axis] - limit) * way;
    const kept: Point[] = [];
    points.forEach((from, at, all) => {
      const to = all[(at + 1) % all.length]!;
      const [a, b] = [beyond(from), beyond(to)];
      if (a <= 0) kept.push(from);
      if (a * b < 0)
        kept.push([from[0] + ((to[0] - from[0]) * a) / (a - b), from[1] + ((to[1] - from[1]) * a) / (a - b)]);
    });
    points = kept;
  }
  const twice = points.reduce((sum, [x, y], at, all) => {
    const next = all[(at + 1) % all.length]!;
    return sum + x * next[1] - y * next[0];
  }, 0);
  return Math.abs(twice) / 2;
}
