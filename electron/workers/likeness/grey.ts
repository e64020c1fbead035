/** A square of brightness. A picture is squeezed into one, so that a quarter turn only swaps its axes. */
export interface Grey {
  side: number;
  data: Float32Array;
}

/** Part of a picture, in shares of it. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export const whole: Box = { left: 0, top: 0, right: 1, bottom: 1 };

export const fullSide = 128;

/** Between pixels. The caller keeps within them. */
export function sample({ side, data }: Grey, x: number, y: number): number {
  const column = Math.min(side - 2, x | 0);
  const row = Math.min(side - 2, y | 0);
  const at = row * side + column;
  const across = x - column;
  const upper = (data[at] ?? 0) * (1 - across) + (data[at + 1] ?? 0) * across;
  const lower = (data[at + side] ?? 0) * (1 - across) + (data[at + side + 1] ?? 0) * across;
  return upper + (lower - upper) * (y - row);
}

/** Each new pixel is the mean of four points. */
export function cut(grey: Grey, { left, top, right, bottom }: Box, side: number): Grey {
  const data = new Float32Array(side * side);
  const points = (from: number, to: number) =>
    Float32Array.from({ length: 2 * side }, (_, at) =>
      Math.max(0, Math.min(grey.side - 1, (from + ((to - from) * (at + 0.5)) / (2 * side)) * grey.side - 0.5)),
    );
  const [xs, ys] = [points(left, right), points(top, bottom)];
  for (let y = 0; y < 2 * side; y++)
    for (let x = 0; x < 2 * side; x++) {
      const at = (y >> 1) * side + (x >> 1);
      data[at] = (data[at] ?? 0) + sample(grey, xs[x] ?? 0, ys[y] ?? 0) / 4;
    }
  return { side, data };
}

/** One of the eight ways in which a slide can lie: bit 4 swaps the axes, then 1 mirrors across and 2 down. */
export function lying({ side, data }: Grey, way: number): Grey {
  const turned = new Float32Array(data.length);
  for (let row = 0; row < side; row++)
    for (let column = 0; column < side; column++) {
      const x = way & 1 ? side - 1 - column : column;
      const y = way & 2 ? side - 1 - row : row;
      turned[row * side + column] = data[way & 4 ? x * side + y : y * side + x] ?? 0;
    }
  return { side, data: turned };
}

/** The mean within `reach` pixels. */
export function blurred({ side, data }: Grey, reach: number): Grey {
  function acrossThenSwapped(from: Float32Array) {
    const to = new Float32Array(from.length);
    const sums = new Float64Array(side + 1);
    for (let y = 0; y < side; y++) {
      for (let x = 0; x < side; x++) sums[x + 1] = (sums[x] ?? 0) + (from[y * side + x] ?? 0);
      for (let x = 0; x < side; x++) {
        const first = Math.max(0, x - reach);
        const end = Math.min(side, x + reach + 1);
        to[x * side + y] = ((sums[end] ?? 0) - (sums[first] ?? 0)) / (end - first);
      }
    }
    return to;
  }
  return { side, data: acrossThenSwapped(acrossThenSwapped(data)) };
}
