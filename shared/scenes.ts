import type { Findings, Scene } from './tape.ts';

/** Less than any frame lasts, and more than rounding leaves between two shots that touch. */
const touching = 0.002;

/**
 * Groups a tape's shots. A `detail` of 0.5 gives its events, 1 every shot, and 0 only what blank stretches part.
 * More detail only ever adds cuts.
 */
export function scenesOf({ shots }: Findings, detail: number): Scene[] {
  const scenes: Scene[] = [];
  for (const { start, end, date, event } of shots) {
    const last = scenes.at(-1);
    const startsEvent = detail > 0 && event >= 1 - detail;
    if (!last || startsEvent || start - last.end > touching) scenes.push({ start, end, date });
    else Object.assign(last, { end, date: last.date ?? date });
  }
  return scenes;
}
