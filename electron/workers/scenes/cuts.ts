// A cut is a change that comes in one frame, stands above the changes around it, and lasts.
import { clamp } from '#shared/numbers';
import { still } from './compare.ts';
import { type Around, across, length, plus } from './steps.ts';

/** In seconds: how far to each side the usual change is judged, and the longest that a flash or a dropout lasts. */
const [nearby, longestBlink] = [0.25, 0.45];
/** What a cut must change even in a picture that is otherwise quite still. */
const leastChange = 0.08;

const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, n) => first + n);
const falling = (a: number, b: number) => b - a;

/** How much frames may change on one side of a frame. The worst is passed over, since it may be a flash. */
function unrest(around: Around, direction: number, frames: number) {
  const changes = range(1, frames).flatMap((n) => around(direction * n)?.change ?? []);
  const [, high = 0, ...rest] = changes.sort(falling);
  return 1.3 * high + 0.5 * (high - (rest.at(-1) ?? high));
}

/** How much the picture changes at the beat of the key frames, as it does in a poor encoding. */
function pulse(around: Around): number {
  const atBeat = (beat: number) => [-2, -1, 1, 2].map((n) => around(n * beat)?.change ?? 0).sort(falling)[1]!;
  return Math.max(atBeat(12), atBeat(15), atBeat(18));
}

/** How fast the light changes just beside a frame, as it does while a hand comes or goes. */
function drift(around: Around): number {
  const share = (from: number, to: number) => Math.abs(from - to) / (Math.max(from, to) + 5);
  const drifts = [-2, -1, 1, 2].map((offset) => {
    const [a, b] = [around(offset - 1)?.picture, around(offset)?.picture];
    return a && b ? share(a.brightness, b.brightness) + share(a.contrast, b.contrast) : 0;
  });
  return drifts.sort(falling)[1]!;
}

/** For how many frames a capture has just stood still, having dropped them. What follows has moved on meanwhile. */
const heldFrames = (around: Around, most: number) =>
  Math.max(
    0,
    range(1, most + 1).findIndex((n) => around(-n)?.change !== 0),
  );

const jerk = (around: Around, offset: number) =>
  length(plus(around(offset)?.shift ?? still, around(offset - 1)?.shift ?? still, -1));

/** After a flash, a dropout or a jolt of the tape, the picture comes back. This is what stays of a `sudden` change. */
function lastingPart(around: Around, sudden: number, calm: number, reach: number) {
  const here = around(0)!;
  function isRough(offset: number) {
    const step = around(offset);
    if (!step) return false;
    const joltsBack = length(plus(step.shift, here.shift)) < length(here.shift) / 2 && jerk(around, offset) > 1;
    return joltsBack || step.change > Math.max(calm + leastChange, 0.3 * here.change);
  }
  const befores = range(-reach, -1).flatMap((offset) => (isRough(offset) ? offset - 1 : []));
  const afters = range(1, reach).filter(isRough);
  const contrast = (offset: number) => (around(offset)?.picture.contrast ?? 0) + 2;

  let least = sudden;
  for (const from of new Set([-1, -2, ...befores])) {
    for (const to of new Set([0, 1, ...afters])) {
      const outermost = from === -1 || to === 0 || from === befores[0] || to === afters.at(-1);
      const comparable = contrast(from) < 2 * contrast(to) && contrast(to) < 2 * contrast(from);
      if (outermost && comparable && to - from <= reach + 1) least = Math.min(least, across(around, from, to));
    }
  }
  // Things move on while the picture is wholly gone, so it never comes back exactly.
  const wasGone = here.change > 0.6 && befores.length + afters.length > 0;
  return wasGone && least < 0.55 * sudden ? least / 2 : least;
}

/** From 0 to 1: how sure it is that the camera stopped just before a frame. */
export function cutScore(around: Around, frameRate: number): number {
  const here = around(0);
  if (!here?.change) return 0;
  const framesIn = (seconds: number) => clamp(Math.round(seconds * frameRate), 3, 30);
  const [before, after] = [unrest(around, -1, framesIn(nearby)), unrest(around, 1, framesIn(nearby))];
  const usual = leastChange + (before + after) / 2;
  if (here.change < usual && jerk(around, 0) < 1) return here.change / (here.change + usual);

  const expected = Math.max(usual, Math.min(0.4, 1.5 * pulse(around))) + 3 * Math.max(0, drift(around) - 0.05);
  const held = heldFrames(around, framesIn(longestBlink));
  const sudden = across(around, -1 - held, 0) / (1 + 0.05 * held);
  const lasting =
    sudden < expected ? sudden : lastingPart(around, sudden, Math.min(before, after), framesIn(longestBlink));
  return lasting / (lasting + expected);
}
