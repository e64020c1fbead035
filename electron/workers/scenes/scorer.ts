import { type BlankKind, blankKind } from './blank-frame.ts';
import { still } from './compare.ts';
import { type Step, cutScore, longestUpset, stepFrom } from './cuts.ts';
import { paletteOf, unlikeness } from './palette.ts';
import type { FrameScore } from './scores.ts';
import { emptyPicture, readPicture, tiny } from './picture.ts';

const palettesPerSecond = 4;

/** Scores tiny frames in turn, keeping only the few seconds around the one that it judges. */
export function createScorer(frameRate: number, onScore: (score: FrameScore) => void) {
  const reach = Math.ceil(longestUpset * frameRate) + 4;
  const ring: (Step & { blank: BlankKind | null })[] = [];
  const slot = (frame: number) => frame % (2 * reach + 1);
  const last = Buffer.alloc(tiny.bytes);
  let [added, judged, paletteDue] = [0, 0, 0];

  const around = (offset: number) =>
    offset < -reach || judged + offset < 0 || judged + offset >= added ? undefined : ring[slot(judged + offset)];

  /** A hand can make the picture quite black, but not at a stroke, and the same scene is there afterwards. */
  function excuseHand() {
    let end = 0;
    while (around(end)?.blank === 'black') end++;
    const easing = Math.ceil(0.4 * frameRate);
    const [before, entering, leaving, after] = [-easing, -1, end, end + easing].map(
      (offset) => around(offset)?.picture,
    );
    if (!before || !entering || !leaving || !after) return;
    const eased = entering.brightness < 0.7 * before.brightness && leaving.brightness < 0.7 * after.brightness;
    if (!eased || unlikeness(paletteOf(before), paletteOf(after)) > 0.2) return;
    for (let offset = 0; offset < end; offset++) around(offset)!.blank = null;
  }

  function judge() {
    if (around(0)?.blank === 'black' && around(-1)?.blank === null) excuseHand();
    const { picture, blank } = around(0)!;
    const amidBlank = blank && around(-1)?.blank;
    const cut = amidBlank ? 0 : cutScore(around, frameRate);
    const sampled = !blank && (judged >= paletteDue || cut >= 0.5);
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
      const step = before && !repeated ? stepFrom(before.picture, picture) : { picture, shift: still, change: 0 };
      // Snow that is held for a frame is still snow.
      const blank = repeated && before.blank ? before.blank : blankKind(frame, last);
      ring[slot(added++)] = { ...step, blank };
      frame.copy(last);
      if (added - judged > reach) judge();
    },
    finish() {
      while (judged < added) judge();
    },
  };
}
