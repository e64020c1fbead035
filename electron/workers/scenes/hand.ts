import { paletteOf, unlikeness } from './palette.ts';
import type { Around } from './steps.ts';

/** The longest that a hand stays over the lens, in seconds. */
export const longestCover = 2;

/** Seconds beside a bare stretch at which to look for the scene. */
const looks = [0.15, 0.3, 0.5, 0.8];

export const isBare = (step: ReturnType<Around>) => (step?.picture.contrast ?? Infinity) < 2.5;

/**
 * For how many frames from `start` a hand leaves nothing to see, or 0 if something else does, such as blank tape. A
 * hand does not both come and go at a stroke, and the same scene is there afterwards.
 */
export function coveredFor(around: Around, start: number, frameRate: number): number {
  let end = start;
  while (isBare(around(end))) end++;
  if (end - start > longestCover * frameRate) return 0;

  function side(edge: number, direction: number) {
    const pictures = looks.flatMap(
      (seconds) => around(edge + direction * Math.ceil(seconds * frameRate))?.picture ?? [],
    );
    const [nearest, clear] = [around(edge)?.picture, pictures[0]];
    const eased =
      nearest && clear && (nearest.brightness < 0.88 * clear.brightness || nearest.contrast < 0.88 * clear.contrast);
    return { eased, palettes: pictures.map(paletteOf) };
  }
  const [before, after] = [side(start - 1, -1), side(end, 1)];
  if (!before.eased && !after.eased) return 0;
  const alike = before.eased && after.eased ? 0.3 : 0.15;
  return before.palettes.some((a) => after.palettes.some((b) => unlikeness(a, b) < alike)) ? end - start : 0;
}
