import { type BlankKind, blankKind } from './blank-frame.ts';
import { still } from './compare.ts';
import { cutScore } from './cuts.ts';
import { coveredFor, isBare, longestCover } from './hand.ts';
import { paletteOf } from './palette.ts';
import type { FrameScore } from './scores.ts';
import { type Step, stepFrom } from './steps.ts';
import { emptyPicture, readPicture, tiny } from './picture.ts';

const palettesPerSecond = 4;

/** Scores tiny frames in turn, keeping only the few seconds around the one that it judges. */
export function createScorer(frameRate: number, onScore: (score: FrameScore) => void) {
  /** The frames that a hand takes to come or go. */
  const easing = Math.ceil(0.12 * frameRate);
  const reach = Math.ceil((longestCover + 0.5) * frameRate) + easing;
  const ring: (Step & { blank: BlankKind | null })[] = [];
  const slot = (frame: number) => frame % (2 * reach + 1);
  const last = Buffer.alloc(tiny.bytes);
  let [added, judged, paletteDue, coveredUntil] = [0, 0, 0, 0];

  const around = (offset: number) =>
    offset < -reach || judged + offset < 0 || judged + offset >= added ? undefined : ring[slot(judged + offset)];

  function judge() {
    if (isBare(around(easing)) && !isBare(around(easing - 1))) {
      const frames = coveredFor(around, easing, frameRate);
      if (frames > 0) coveredUntil = judged + frames + 2 * easing;
    }
    const covered = judged < coveredUntil;
    const { picture, blank: shown } = around(0)!;
    const blank = covered && shown === 'black' ? null : shown;
    const cut = covered || (blank && around(-1)?.blank) ? 0 : cutScore(around, frameRate);
    const sampled = !blank && !covered && (judged >= paletteDue || cut >= 0.5);
    if (sampled) paletteDue = judged + frameRate / palettesPerSecond;
    onScore({ cut, blank, palette: sampled ? paletteOf(picture) : null });
    judged++;
  }

  return {
    add(frame: Buffer) {
      const before = added ? ring[slot(added - 1)] : undefined;
      const picture = ring[slot(added)]?.picture ?? emptyPicture();
      readPicture(frame, picture);
      const repeated = before && frame.equals(last);
      const step = before && !repeated ? stepFrom(before, picture) : { picture, shift: still, change: 0 };
      // Snow that is held for a frame is still snow.
      const blank = repeated && before.blank ? before.blank : blankKind(frame, before ? last : frame);
      ring[slot(added++)] = { ...step, blank };
      frame.copy(last);
      if (added - judged > reach) judge();
    },
    finish() {
      while (judged < added) judge();
    },
  };
}
