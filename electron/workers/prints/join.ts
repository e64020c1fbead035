// A door frame or a horizon can run right across a print, and pass for the seam between two.
import { turnedAbout } from '#shared/quad';
import { type Box, areaOf, quadOf } from './box.ts';
import { usualSide } from './candidates.ts';
import type { Glass } from './glass.ts';

const shortSide = (box: Box) => Math.min(box.right - box.left, box.bottom - box.top);
const shapeOf = (box: Box) => areaOf(box) / shortSide(box) ** 2;

/** The rectangle that two make together, if they make one exactly. */
function unionOf(a: Box, b: Box): Box | null {
  const corners = quadOf(b).map((corner) => turnedAbout(corner, [0, 0], -a.angle));
  const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
  const [left, top, right, bottom] = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  const inLine = (p: number, q: number) => Math.abs(p - q) < 3;
  // The seam may be as thick as the door frame.
  const reach = Math.min(shortSide(a), shortSide(b)) / 6;
  const beside = inLine(top, a.top) && inLine(bottom, a.bottom) && Math.max(left - a.right, a.left - right) < reach;
  const above = inLine(left, a.left) && inLine(right, a.right) && Math.max(top - a.bottom, a.top - bottom) < reach;
  if (beside) return { ...a, left: Math.min(left, a.left), right: Math.max(right, a.right) };
  return above ? { ...a, top: Math.min(top, a.top), bottom: Math.max(bottom, a.bottom) } : null;
}

/** Prints that line up exactly are of one size, or each of a usual shape. Other parts are joined again. */
export function joined(glass: Glass, boxes: Box[], pictureShare: (box: Box) => number): Box[] {
  const isOdd = (box: Box) => shapeOf(box) > 1.58 || shortSide(box) < glass.long * usualSide;
  for (const a of boxes)
    for (const b of boxes) {
      const whole = areaOf(a) > areaOf(b) * 1.1 && (isOdd(a) || isOdd(b)) ? unionOf(a, b) : null;
      if (!whole || shapeOf(whole) > 1.85) continue;
      const gap = areaOf(whole) - areaOf(a) - areaOf(b);
      const inGap = pictureShare(whole) * areaOf(whole) - pictureShare(a) * areaOf(a) - pictureShare(b) * areaOf(b);
      if (gap < areaOf(whole) * 0.012 || inGap > gap / 2)
        return joined(glass, [whole, ...boxes.filter((box) => box !== a && box !== b)], pictureShare);
    }
  return boxes;
}
