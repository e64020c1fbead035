import type { Picture, Plane } from './picture.ts';

/** How far the picture has moved, in pixels of a tiny frame. */
export interface Shift {
  x: number;
  y: number;
}

export const still: Shift = { x: 0, y: 0 };

function mismatch({ width, height, values: a }: Plane, { values: b }: Plane, dx: number, dy: number, step: number) {
  const [left, right] = [Math.max(0, -dx), Math.min(width, width - dx)];
  const [top, bottom] = [Math.max(0, -dy), Math.min(height, height - dy)];
  const offset = dy * width + dx;
  let [sum, count] = [0, 0];
  for (let y = top; y < bottom; y += step) {
    for (let at = y * width + left, end = y * width + right; at < end; at++) sum += Math.abs(a[at]! - b[at + offset]!);
    count += right - left;
  }
  // Where nothing tells one shift from another, the smallest wins.
  return sum / count + (0.1 * (Math.abs(dx) + Math.abs(dy))) / width;
}

function bestNear(a: Plane, b: Plane, centre: Shift, reach: Shift, step: number): Shift {
  const best = { ...centre };
  let least = Infinity;
  for (let y = centre.y - reach.y; y <= centre.y + reach.y; y++) {
    for (let x = centre.x - reach.x; x <= centre.x + reach.x; x++) {
      const cost = mismatch(a, b, x, y, step);
      if (cost >= least) continue;
      least = cost;
      best.x = x;
      best.y = y;
    }
  }
  return best;
}

/** Where the dip lies between three costs, from -1 to 1. */
function dip(before: number, middle: number, after: number) {
  const slope = Math.max(before, after) - middle;
  return slope > 0 ? Math.max(-1, Math.min(1, (before - after) / (2 * slope))) : 0;
}

/** The shift that lays `a` best over `b`, up to about a quarter of the picture. */
export function findShift({ shapes: a }: Picture, { shapes: b }: Picture): Shift {
  const doubled = ({ x, y }: Shift) => ({ x: 2 * x, y: 2 * y });
  const rough = bestNear(a[2], b[2], still, { x: 3, y: 2 }, 1);
  const closer = bestNear(a[1], b[1], doubled(rough), { x: 1, y: 1 }, 1);
  const { x, y } = bestNear(a[0], b[0], doubled(closer), { x: 1, y: 1 }, 3);
  const cost = (dx: number, dy: number) => mismatch(a[0], b[0], x + dx, y + dy, 3);
  const middle = cost(0, 0);
  return { x: x + dip(cost(-1, 0), middle, cost(1, 0)), y: y + dip(cost(0, -1), middle, cost(0, 1)) };
}

/** The light in one band of rows of both pictures. */
function lightOf(a: Picture, b: Picture, shift: Shift, top: number, bottom: number) {
  const { width, values: from } = a.luma;
  const to = b.luma.values;
  const [dx, dy] = [Math.floor(shift.x), Math.floor(shift.y)];
  const [right, lower] = [shift.x - dx, shift.y - dy];
  const [first, last] = [Math.max(0, -dx), Math.min(width, width - dx - 1)];
  let [sumA, sumB, squaresA, squaresB, products] = [0, 0, 0, 0, 0];
  for (let y = top; y < bottom; y++) {
    for (let x = first, at = (y + dy) * width + first + dx; x < last; x++, at++) {
      const above = to[at]! + right * (to[at + 1]! - to[at]!);
      const below = to[at + width]! + right * (to[at + width + 1]! - to[at + width]!);
      const valueA = from[y * width + x]!;
      const valueB = above + lower * (below - above);
      sumA += valueA;
      sumB += valueB;
      squaresA += valueA * valueA;
      squaresB += valueB * valueB;
      products += valueA * valueB;
    }
  }
  const count = (bottom - top) * (last - first);
  const [meanA, meanB] = [sumA / count, sumB / count];
  return {
    top,
    bottom,
    meanA,
    meanB,
    varianceA: Math.max(0, squaresA / count - meanA ** 2),
    varianceB: Math.max(0, squaresB / count - meanB ** 2),
    covariance: products / count - meanA * meanB,
  };
}

type Band = ReturnType<typeof lightOf>;

function colourChange(a: Picture, b: Picture, shift: Shift, { top, bottom, meanA, meanB }: Band) {
  const { width, height } = a.u;
  const [dx, dy] = [Math.round(shift.x / 2), Math.round(shift.y / 2)];
  // More light gives stronger colours.
  const [lightA, lightB] = [Math.max(5, meanA - 11), Math.max(5, meanB - 11)];
  const gain = Math.sqrt(Math.min(3, Math.max(1 / 3, lightB / lightA)));
  const scale = 3 / (Math.sqrt(lightA * lightB) + 45);
  const [scaleA, scaleB] = [scale * gain, scale / gain];
  let [u, v, count] = [0, 0, 0];
  for (let y = Math.max(top >> 1, -dy); y < Math.min((bottom + 1) >> 1, height - dy); y++) {
    for (let x = Math.max(0, -dx); x < Math.min(width, width - dx); x++, count++) {
      const at = y * width + x;
      u += a.u.values[at]! * scaleA - b.u.values[at + dy * width + dx]! * scaleB;
      v += a.v.values[at]! * scaleA - b.v.values[at + dy * width + dx]! * scaleB;
    }
  }
  return count && Math.hypot(u, v) / count;
}

const bandCount = 8;
/** Tracking noise and dropouts spoil whole rows, so the bands that differ most are passed over. */
const trustedBands = 5;
const plain = 0.5;
const rising = (a: number, b: number) => a - b;

/** Added to each band's variance, so that a plain band is not stretched until its grain looks like a picture. */
const floorOf = (variances: number[]) => (2 + 0.3 * Math.sqrt(variances.sort(rising)[bandCount / 2]!)) ** 2;

/** How unlike two pictures are once `a` is shifted, whatever their exposure: 0 for the same, about 1 for unrelated. */
export function difference(a: Picture, b: Picture, shift: Shift): number {
  const dy = Math.floor(shift.y);
  const first = Math.max(0, -dy);
  const rows = Math.min(a.luma.height, a.luma.height - dy - 1) - first;
  const edge = (band: number) => first + Math.floor((rows * band) / bandCount);
  const bands: Band[] = [];
  for (let n = 0; n < bandCount; n++) bands.push(lightOf(a, b, shift, edge(n), edge(n + 1)));
  const floorA = floorOf(bands.map(({ varianceA }) => varianceA));
  const floorB = floorOf(bands.map(({ varianceB }) => varianceB));
  const changes = bands.map((band) => {
    const [scaleA, scaleB] = [band.varianceA + floorA, band.varianceB + floorB];
    const shape =
      band.varianceA / scaleA + band.varianceB / scaleB - (2 * band.covariance) / Math.sqrt(scaleA * scaleB);
    return Math.sqrt(Math.max(0, shape) + colourChange(a, b, shift, band) ** 2);
  });
  const sum = changes.sort(rising).reduce((total, change, n) => (n < trustedBands ? total + change : total), 0);
  // Two plain greys differ in nothing but brightness.
  const grey = a.contrast < plain && b.contrast < plain ? Math.abs(a.brightness - b.brightness) / 50 : 0;
  return Math.max(sum / trustedBands, Math.min(1, grey));
}
