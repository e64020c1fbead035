// Noise reduction and levels.
import type { Adjustments } from '#shared/tape';

/** How many frames the noise reduction needs to have seen before it has settled. */
export const denoiseLead = 4;

/** Colour is the noisier part of a tape, and the eye misses less of it. Nothing here smears movement. */
export const denoised = ({ denoise }: Adjustments) => (denoise ? ['hqdn3d=4:6:6:7'] : []);

/** How much red, green and blue weigh in brightness. */
const weights = { r: 0.299, g: 0.587, b: 0.114 };

/** Keeps this share of the colour, and all the brightness. */
const paler = (share: number) =>
  Object.keys(weights).flatMap((to) =>
    Object.entries(weights).map(
      ([from, weight]) => `${to}${from}=${(weight * (1 - share) + (to === from ? share : 0)).toFixed(4)}`,
    ),
  );

/**
 * For a still in RGB, or for video in YUV of limited range. Colour is stretched half as much as brightness: a pale tape
 * has often kept its colour, and would turn garish.
 */
export function withLevels({ levels }: Adjustments, still: boolean): string[] {
  if (!levels) return [];
  const { black, white } = levels;
  const gain = 1 / (white - black);
  const stretch = (from: number, to: number, most: number, by = gain, least = to) =>
    `'clip(round(${to}+(val-${from.toFixed(3)})*${by.toFixed(5)}),${least},${most})'`;
  if (still) {
    const each = stretch(255 * black, 0, 255);
    return [`colorchannelmixer=${paler(1 / Math.sqrt(gain)).join(':')}`, `lutrgb=r=${each}:g=${each}:b=${each}`];
  }
  const tint = stretch(128, 128, 240, Math.sqrt(gain), 16);
  return [`lutyuv=y=${stretch(16 + 219 * black, 16, 235)}:u=${tint}:v=${tint}`];
}
