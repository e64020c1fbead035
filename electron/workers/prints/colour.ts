import type { Pixels } from '../edits/pixels.ts';

export type Colour = [number, number, number];

export const unlike = (a: Colour, b: Colour) =>
  Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2]));
export const median = (values: number[]) => new Float64Array(values).toSorted()[values.length >> 1] ?? 0;
export const medianColour = (colours: Colour[]) =>
  ([0, 1, 2] as const).map((channel) => median(colours.map((colour) => colour[channel]))) as Colour;

/** From white to the cream of old paper. */
export const isPaper = (red: number, green: number, blue: number) =>
  green > 200 && red - green > -8 && red - green < 16 && green - blue > -10 && green - blue < 30;

/** Between pixels. Null off the glass. */
export function colourAt({ data, width, height }: Pixels, x: number, y: number): Colour | null {
  if (x < 0.5 || y < 0.5 || x >= width - 0.5 || y >= height - 0.5) return null;
  const left = Math.floor(x - 0.5);
  const top = Math.floor(y - 0.5);
  const u = x - 0.5 - left;
  const v = y - 0.5 - top;
  const at = (top * width + left) * 3;
  const mixed = (p: number) =>
    (data[p]! * (1 - u) + data[p + 3]! * u) * (1 - v) +
    (data[p + width * 3]! * (1 - u) + data[p + width * 3 + 3]! * u) * v;
  return [mixed(at), mixed(at + 1), mixed(at + 2)];
}

/** A JPEG smears colour far past an edge, but not brightness. */
export const lightOf = (red: number, green: number, blue: number) => 0.3 * red + 0.59 * green + 0.11 * blue;
