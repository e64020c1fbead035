// Noise reduction and levels.
import type { Adjustments } from '#shared/tape';

/** How many frames the noise reduction needs to have seen before it has settled. */
export const denoiseLead = 4;

/** Colour is the noisier part of a tape, and the eye misses less of it. Nothing here smears movement. */
export const denoised = ({ denoise }: Adjustments) => (denoise ? ['hqdn3d=4:6:6:7'] : []);

/** The same stretch of all three colours, for a still in RGB or for video in YUV of limited range. */
export function withLevels({ levels }: Adjustments, still: boolean): string[] {
  if (!levels) return [];
  const { black, white } = levels;
  const gain = (1 / (white - black)).toFixed(5);
  const stretch = (from: number, to: number, least: number, most: number) =>
    `'clip(round(${to}+(val-${from.toFixed(3)})*${gain}),${least},${most})'`;
  const [colour, light, tint] = [
    stretch(255 * black, 0, 0, 255),
    stretch(16 + 219 * black, 16, 16, 235),
    stretch(128, 128, 16, 240),
  ];
  return [still ? `lutrgb=r=${colour}:g=${colour}:b=${colour}` : `lutyuv=y=${light}:u=${tint}:v=${tint}`];
}
