// Between two busy pictures, single pixels face every way. Over a few millimetres, the seam still changes more than either.
import type { Point } from '#shared/quad';
import type { Glass } from './glass.ts';

/** A line over the glass. `start` is how far along it `from` lies. */
export interface Track {
  from: Point;
  along: Point;
  across: Point;
  start: number;
  length: number;
}

/** Stations on either hand that are taken together. */
const reach = 3;
/** Just off the line, on it, and just off its other side. */
const offsets = [-3, -1, 0, 1, 3];
const places = new Int32Array(9);

/** For every second pixel of a line, 1 if the colour changes more across it than beside it. */
export function stepsAlong({ data, width, height, noise, bare }: Glass, { from, along, length }: Track) {
  const alongX = along[0];
  const alongY = along[1];
  const stations = (length + 1) >> 1;
  const sums = new Int32Array((stations + 1) * 5);
  for (let station = 0; station < stations; station++) {
    const x = from[0] + 2 * station * alongX;
    const y = from[1] + 2 * station * alongY;
    const isOff = x < 5 || y < 5 || x >= width - 5 || y >= height - 5;
    if (
      isOff ||
      (bare[((y - 3 * alongX) | 0) * width + ((x + 3 * alongY) | 0)] &&
        bare[((y + 3 * alongX) | 0) * width + ((x - 3 * alongY) | 0)])
    ) {
      for (let at = station * 5; at < station * 5 + 5; at++) sums[at + 5] = sums[at]!;
      continue;
    }
    for (let out = -4; out <= 4; out++)
      places[out + 4] = (((y + out * alongX) | 0) * width + ((x - out * alongY) | 0)) * 3;
    for (let at = 0; at < 5; at++) {
      const p = places[offsets[at]! + 3]!;
      const q = places[offsets[at]! + 5]!;
      const change =
        Math.abs(data[p]! - data[q]!) + Math.abs(data[p + 1]! - data[q + 1]!) + Math.abs(data[p + 2]! - data[q + 2]!);
      sums[station * 5 + 5 + at] = sums[station * 5 + at]! + change;
    }
  }
  const least = (2 * reach + 1) * 3 * (1.5 + 0.7 * noise);
  const steps = new Uint8Array(stations);
  for (let station = 0; station < stations; station++) {
    const low = Math.max(0, station - reach) * 5;
    const high = Math.min(stations, station + reach + 1) * 5;
    const on = Math.max(
      sums[high + 1]! - sums[low + 1]!,
      sums[high + 2]! - sums[low + 2]!,
      sums[high + 3]! - sums[low + 3]!,
    );
    const before = sums[high]! - sums[low]!;
    const after = sums[high + 4]! - sums[low + 4]!;
    if (on > 0.75 * (before + after) + least && on > Math.max(before, after)) steps[station] = 1;
  }
  return steps;
}
