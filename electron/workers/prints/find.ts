import { type Quad, boundsOf, mapQuad, middleOf, scaled, unitSquare } from '#shared/quad';
import type { Pixels } from '../edits/pixels.ts';
import { anglesOf } from './angles.ts';
import { withBorders } from './border.ts';
import { type Box, areaOf, beside, grown, quadOf, sides } from './box.ts';
import { candidatesAt } from './candidates.ts';
import { choose } from './choose.ts';
import { colourAt, isPaper, unlike } from './colour.ts';
import { pictureCounter } from './count.ts';
import { type Glass, glassOf } from './glass.ts';
import { joined } from './join.ts';
import { refined } from './refine.ts';
import { split } from './split.ts';

/** The longer side of the copy that is searched: A4 at 100 dpi. */
export const searchedSide = 1170;
/** So that no sliver of the lid shows along an edge. */
const trim = 0.35;

/** The lid shows along much of the rim. So does a sheet of coloured card, but a patch of colour in a photo must not pass. */
function hasLid(glass: Glass): boolean {
  const rim = grown({ angle: 0, left: 0, top: 0, right: glass.width, bottom: glass.height }, () => -glass.long * 0.012);
  const colours = sides.flatMap((side) =>
    Array.from({ length: 50 }, (_, at) => colourAt(glass, ...beside(rim, side)(at / 50, 0))),
  );
  const bare = colours.filter((colour) => colour && (unlike(colour, glass.lid) < 20 || isPaper(...colour)));
  return bare.length / colours.length > (Math.max(...glass.lid) - Math.min(...glass.lid) < 25 ? 0.25 : 0.6);
}

/** An ordinary photo has rectangles in it too, but no bare lid around them. Nor is one print that fills its scan cut out. */
function areSeparate(glass: Glass, boxes: Box[], pictureIn: (quad: Quad) => number): boolean {
  const [only] = boxes;
  if (only && boxes.length === 1) {
    const { left, top, right, bottom } = boundsOf(quadOf(only));
    const snug = Math.max(left, top, glass.width - right, glass.height - bottom) < glass.long * 0.08;
    if (snug && Math.abs(only.angle) < 0.5) return false;
  }
  const whole = glass.width * glass.height;
  const covered = boxes.reduce((sum, box) => sum + pictureIn(quadOf(box)), 0);
  const around = whole - boxes.reduce((sum, box) => sum + areaOf(box), 0);
  const stray = pictureIn(scaled(unitSquare, glass)) - covered;
  return around > whole * 0.02 && stray < around * 0.4 && stray < covered;
}

/** In rows from the top, each from the left. */
function inReadingOrder(quads: Quad[]): Quad[] {
  const [highest, ...rest] = quads.toSorted((a, b) => middleOf(a)[1] - middleOf(b)[1]);
  if (!highest) return [];
  const { top, bottom } = boundsOf(highest);
  const beside = rest.filter((quad) => middleOf(quad)[1] < bottom - (bottom - top) * 0.1);
  const row = [highest, ...beside].toSorted((a, b) => middleOf(a)[0] - middleOf(b)[0]);
  return [...row, ...inReadingOrder(rest.filter((quad) => !beside.includes(quad)))];
}

/** The corners of each print, as shares of the scan. */
export function printsIn(pixels: Pixels): Quad[] {
  const glass = glassOf(pixels);
  if (!hasLid(glass)) return [];
  const candidates = anglesOf(glass).flatMap((angle) => candidatesAt(glass, angle));
  const pictureIn = pictureCounter(glass);
  const chosen = choose(glass, candidates).map((box) => refined(glass, box));
  const whole = joined(glass, chosen, (box) => pictureIn(quadOf(box)) / areaOf(box));
  const pictures = whole.flatMap((box) => split(glass, box)).map((box) => refined(glass, box));
  const prints = withBorders(glass, pictures);
  if (!areSeparate(glass, prints, pictureIn)) return [];
  const share = (pixel: number, side: number) => Math.round((pixel / side) * 1e5) / 1e5;
  return inReadingOrder(
    prints.map((box) =>
      mapQuad(quadOf(grown(box, () => -trim)), ([x, y]) => [share(x, glass.width), share(y, glass.height)]),
    ),
  );
}
