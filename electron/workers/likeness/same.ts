import { viewsOf, withinFrame } from './frame.ts';
import { type Box, type Grey, cut, fullSide, lying, whole } from './grey.ts';
import { agreement, hashLength, hashOf, leastAgreement, turnHash } from './hash.ts';
import { overlay } from './overlay.ts';

export interface Seen {
  grey: Grey & { small: boolean };
  /** The share of it that is not border. */
  filled: number;
  views: { box: Box; hash: Int8Array }[];
}

/** A blank picture has no views. */
export function see(grey: Seen['grey']): Seen {
  const framed = withinFrame(grey);
  const views = viewsOf(framed).flatMap((box) => {
    const hash = hashOf(grey, box);
    return hash ? { box, hash } : [];
  });
  const { left, top, right, bottom } = framed ?? whole;
  const allRound = left > 0 && top > 0 && right < 1 && bottom < 1;
  return { grey, views, filled: allRound ? (right - left) * (bottom - top) : 1 };
}

/** How they differ, for each of the two likeliest ways to lay one over the other. */
function* compare(a: Seen, b: Seen) {
  const turned = new Int8Array(hashLength);
  const pairings = a.views.flatMap((own) =>
    b.views.flatMap((other) =>
      Array.from({ length: 8 }, (_, way) => ({
        own,
        other,
        way,
        agrees: agreement(own.hash, turnHash(other.hash, 0, way, turned)),
      })),
    ),
  );
  const likeliest = pairings.filter(({ agrees }) => agrees >= leastAgreement).toSorted((x, y) => y.agrees - x.agrees);
  // A small copy lacks the finest detail.
  const side = a.grey.small || b.grey.small ? fullSide / 2 : fullSide;
  for (const { own, other, way } of likeliest.slice(0, 2))
    yield overlay(cut(a.grey, own.box, side), lying(cut(b.grey, other.box, side), way));
}

/** One patch that differs is enough to part them: someone has moved, or the writing is another. */
export function areSame(a: Seen, b: Seen): boolean {
  for (const { overall, worst } of compare(a, b)) if (overall < 0.3 && worst < 0.28) return true;
  return false;
}
