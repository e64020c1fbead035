// Watches a tape's frames go by, and reads whatever stands still in them like a stamp.
import { keyOf } from '#shared/stamps';
import type { Stretch } from '#shared/tape';
import type { Dimensions } from '../view.ts';
import { type Box, type Gray, findLines, heightOf } from './lines.ts';
import { type Reading, readLine, widened } from './read-line.ts';

/** Frames come at this rate, decoded at no less than this size, and each `framesPerLook` of them make one look. */
export const sampling = { rate: 7, least: { width: 320, height: 240 }, framesPerLook: 4 };

/** What one look read. `start` and `end` are the times of its first and last frame. */
export type Sighting = Stretch & Reading;

/** Where dates have been read. A camcorder keeps its stamp in one place, so it is found there even where it is faint. */
interface Place extends Box {
  /** How many looks it is the mean of. */
  seen: number;
  /** The last look in which it held a date. */
  last: number;
}

const isLevel = (a: Box, b: Box) =>
  Math.abs(a.top + a.bottom - b.top - b.bottom) < heightOf(a) && a.left < b.right && b.left < a.right;
const isSame = (a: Box, b: Box) => isLevel(a, b) && Math.abs(a.top - b.top) + Math.abs(a.bottom - b.bottom) < 3;
const sureness = ({ guesses }: Reading) => guesses[0]?.chance ?? 0;

/** The darkest of the frames, and their mean without the brightest: both keep a stamp and dim what moves behind it. */
function blend([a, b, c, d]: Uint8Array[], darkest: Uint8Array, mean: Uint8Array) {
  for (let at = 0; at < mean.length; at++) {
    const p = a![at]!, q = b![at]!, r = c![at]!, s = d![at]!; // prettier-ignore
    // Without branches, which noise would make the processor guess wrong.
    const pq = (p - q) & ((p - q) >> 31), rs = (r - s) & ((r - s) >> 31); // prettier-ignore
    const lows = q + pq - s - rs, highs = p - pq - r + rs; // prettier-ignore
    darkest[at] = s + rs + (lows & (lows >> 31));
    mean[at] = ((p + q + r + s - (p - pq - (highs & (highs >> 31)))) * 21_846) >> 16;
  }
}

/** Whether a box has as many sharp, bright, still edges as a few characters have. */
function hasStrokes({ width, values }: Gray, box: Box) {
  let edges = 0;
  for (let y = Math.round(box.top); y < box.bottom; y++) {
    for (let at = y * width + Math.max(0, Math.round(box.left)), end = y * width + box.right - 2; at < end; at++) {
      if (values[at]! > 110 && values[at]! - values[at + 2]! > 24) edges++;
    }
  }
  return edges > 3 * heightOf(box);
}

const readAt = (place: Box, still: Gray, picture: Gray) =>
  hasStrokes(still, place) ? readLine(picture, widened(place, 2.2, picture)) : undefined;

/** About a minute's. */
const earlyLooks = 100;
/** Looks for which a box that held no date is left alone, and reads that a look may spend on new boxes. */
const rest = { looks: 4, reads: 2 };

export type Watcher = ReturnType<typeof createWatcher>;

export function createWatcher(stored: Dimensions) {
  const { rate, framesPerLook } = sampling;
  // A camcorder's lettering keeps its shape in the stored picture, however that is shown.
  const [width, height] = [stored.width > 1.6 * stored.height ? 512 : 384, 288];
  const gray = (): Gray => ({ width, height, values: new Uint8Array(width * height) });
  const [darkest, mean] = [gray(), gray()];
  const frames = Array.from({ length: framesPerLook }, () => gray().values);
  const sightings: Sighting[] = [];
  const places: Place[] = [];
  const early: (Stretch & { picture: Gray })[] = [];
  let barren: (Box & { look: number })[] = [];
  let [added, look, steady] = [0, 0, 0];

  function remember({ box }: Reading) {
    const place = places.find((each) => isLevel(each, box));
    if (!place) return void places.push({ ...box, seen: 1, last: look });
    const share = 1 / Math.min(8, ++place.seen);
    place.top += share * (box.top - place.top);
    place.bottom += share * (box.bottom - place.bottom);
    Object.assign(place, { left: Math.min(place.left, box.left), right: Math.max(place.right, box.right), last: look });
  }

  function readBest(): Reading | undefined {
    const lines = findLines(darkest);
    const [place] = places.sort((a, b) => b.last - a.last);
    let best = place && readAt(place, darkest, mean);
    if (best && sureness(best) > 0.9) return best;
    barren = barren.filter((box) => look - box.look < rest.looks);
    const fresh = lines.filter((line) => !barren.some((box) => isSame(box, line)) && !(best && isSame(place!, line)));
    for (const line of fresh.slice(0, rest.reads)) {
      const reading = readLine(mean, widened(line, line.right - line.left < 6 * heightOf(line) ? 6 : 3.5, mean));
      if (sureness(reading) < 0.02) barren.push({ ...line, look });
      if (!best || sureness(reading) > sureness(best)) best = reading;
      if (sureness(best) > 0.9) break;
    }
    return best;
  }

  /** Keeps the looks from before the first date, in which a stamp may have been too faint to find. */
  function lookBack(when: Stretch, read: boolean) {
    const [place] = places;
    if (!place) {
      if (!read && early.push({ ...when, picture: { ...mean, values: mean.values.slice() } }) > earlyLooks)
        early.shift();
      return;
    }
    if (early.length === 0) return;
    for (const { picture, ...then } of early.splice(0)) {
      const reading = readAt(place, picture, picture);
      if (reading?.guesses[0]) sightings.push({ ...then, ...reading });
    }
    sightings.sort((a, b) => a.start - b.start);
  }

  function takeLook(when: Stretch) {
    blend(frames, darkest.values, mean.values);
    const reading = readBest();
    const [day, before] = [reading?.guesses[0], sightings.at(-1)?.guesses[0]];
    steady = day && before && day.chance > 0.8 && keyOf(day) === keyOf(before) ? steady + 1 : 0;
    if (reading && day) {
      if (day.chance > 0.6) remember(reading);
      sightings.push({ ...when, ...reading });
    }
    lookBack(when, day !== undefined);
  }

  return {
    size: { width, height },
    sightings,
    add: (frame: Uint8Array) => {
      frames[added++ % framesPerLook]!.set(frame);
      if (added % framesPerLook > 0) return;
      // A date that is left on needs fewer looks, the longer it has stayed the same.
      if (++look % Math.min(4, 1 + Math.floor(steady / 6)) > 0) return;
      takeLook({ start: (added - framesPerLook) / rate, end: (added - 1) / rate });
    },
  };
}
