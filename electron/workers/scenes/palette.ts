import type { Picture } from './picture.ts';

/** Four steps of lightness, by five of blue to yellow, by five of red to green. */
const steps = { light: 4, hue: 5 };
export const paletteSize = steps.light * steps.hue ** 2;

/** Which colours something is made of: the square root of each one's share. */
export type Palette = Float32Array;

const within = (value: number, count: number) => Math.max(0, Math.min(count - 1.001, value));

export function paletteOf({ luma, u, v, brightness }: Picture): Palette {
  const shares = new Float32Array(paletteSize);
  // Evens out much of the exposure, but leaves night unlike day.
  const gain = Math.sqrt(110 / (brightness + 10));
  let count = 0;
  for (let y = 0; y < u.height; y++) {
    for (let x = y % 2; x < u.width; x += 2, count++) {
      const light = within(((luma.values[2 * (y * luma.width + x)]! - 16) * gain) / 65, steps.light);
      const blue = within(2 + hueStep(u.values[y * u.width + x]! * gain), steps.hue);
      const red = within(2 + hueStep(v.values[y * u.width + x]! * gain), steps.hue);
      // Each pixel is shared between the eight colours around it, so that a slight change stays slight.
      for (let corner = 0; corner < 8; corner++) {
        const [l, b, r] = [corner & 1, (corner >> 1) & 1, corner >> 2];
        const bin = (((light | 0) + l) * steps.hue + (blue | 0) + b) * steps.hue + (red | 0) + r;
        shares[bin]! += Math.abs(1 - l - (light % 1)) * Math.abs(1 - b - (blue % 1)) * Math.abs(1 - r - (red % 1));
      }
    }
  }
  return shares.map((share) => Math.sqrt(share / count));
}

/** Most footage is pale, so the steps are finest near grey. */
const hueStep = (chroma: number) => (2.6 * chroma) / (Math.abs(chroma) + 16);

/** From 0 for the same colours to 1 for none in common. */
export const unlikeness = (a: Palette, b: Palette) =>
  a.reduce((sum, value, bin) => sum + (value - b[bin]!) ** 2, 0) / 2;
