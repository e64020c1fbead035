// A picture's edge is easy to see. The white border around it may be almost the colour of the lid, or touch another.
import { type Quad, holds } from '#shared/quad';
import { type Box, type Side, beside, grown, quadOf, sides } from './box.ts';
import { type Colour, colourAt, isPaper, lightOf, median, medianColour, unlike } from './colour.ts';
import type { Glass } from './glass.ts';

const stations = Array.from({ length: 41 }, (_, at) => 0.05 + (0.9 * at) / 40);
/** Past the blur of an edge. */
const clear = 4;
/** Of the scan's longer side: on A4, the 2.5 cm under an instant photo. */
const widest = 0.085;
/** On A4, a little over the usual quarter of an inch. A wider band must be seen to end, or it is a gap. */
const widestGuess = 0.025;

const change = (a: Colour, b: Colour) => Math.max(Math.abs(lightOf(...a) - lightOf(...b)), unlike(a, b) / 3);

/** The usual colour along a line beside a side, and the share of it that has that colour. It shows a step of one level. */
function lineBeside(glass: Glass, box: Box, side: Side, out: number) {
  const point = beside(box, side);
  const colours = stations.map((share) => colourAt(glass, ...point(share, out))).filter((colour) => colour !== null);
  if (colours.length < stations.length / 2) return null;
  const usual = medianColour(colours);
  const alike = colours.filter((colour) => change(colour, usual) < 5);
  const mean = (channel: 0 | 1 | 2) => alike.reduce((sum, colour) => sum + colour[channel], 0) / alike.length;
  const even = alike.length / colours.length;
  return { colour: even < 0.5 ? usual : ([mean(0), mean(1), mean(2)] as Colour), even };
}

/** Bare paper that starts at a side and goes out, or in, and the steps at which it may end. The last is where it must. */
function bandOf(glass: Glass, box: Box, side: Side, way: 1 | -1) {
  const lines: ReturnType<typeof lineBeside>[] = [];
  const line = (at: number) => (lines[at] ??= lineBeside(glass, box, side, way * at));
  const first = line(clear + 1);
  if (!first || !isPaper(...first.colour) || first.even < 0.7) return null;
  const stepAt = (at: number) => {
    const [inner, outer] = [line(at - 1), line(at + 1)];
    return inner && outer ? change(inner.colour, outer.colour) : null;
  };
  const ends: { width: number; step: number; rim: boolean }[] = [];
  for (let at = clear + 2; at < glass.long * widest; at++) {
    const [before, step, after] = [stepAt(at - 1) ?? 0, stepAt(at), stepAt(at + 1) ?? 0];
    if (step === null) ends.push({ width: at + 1, step: 0, rim: true });
    else if (step > (at < 10 ? 3.5 : 1.3) && step >= before && step > after)
      ends.push({ width: at + (after - before) / (before + step + after), step, rim: false });
    if (step === null || (ends.at(-1)?.step ?? 0) > 9) break;
  }
  const lid = glass.lidAt(...beside(box, side)(0.5, 0));
  return { paper: first.colour, lid, ends, line };
}

/** Takes off what there is of a border inside the sides. */
const bare = (glass: Glass, box: Box) =>
  grown(box, (side) => {
    const band = bandOf(glass, box, side, -1);
    const end = band?.ends.at(-1);
    if (!band || !end || end.step < 5) return 0;
    return (band.line(Math.round(end.width) - 3)?.even ?? 0) > 0.85 ? -end.width : 0;
  });

function bordered(glass: Glass, box: Box, others: Quad[], twins?: number): Box | null {
  const bands = sides.flatMap((side) => {
    const band = bandOf(glass, box, side, 1);
    return band ? { ...band, side } : [];
  });
  const paper = medianColour(bands.map((band) => band.paper));
  // The lid's shade varies over the glass, so a slight difference counts only where the two meet.
  const givesWayToLid = ({ ends, line }: (typeof bands)[number]) =>
    ends.some(({ width, rim }) => {
      const beyond = rim ? null : line(Math.round(width) + 7);
      return beyond && beyond.even > 0.8 && unlike(beyond.colour, glass.lid) + 3 < unlike(paper, glass.lid);
    });
  const unlikeLid = bands.filter((band) => change(band.paper, band.lid) > 2.5).length >= 3 || bands.some(givesWayToLid);
  const papered = bands
    .filter((band) => change(band.paper, paper) < 5)
    .map(({ side, ends }) => {
      const point = beside(box, side);
      const meets = (width: number) =>
        stations.filter((share) => others.some((other) => holds(other, point(share, width + 5)))).length > 14;
      // Bare lid between two prints, or up to the rim, is no border.
      const own = ends.filter(({ width, rim }) => unlikeLid || !(rim || meets(width)));
      return { side, ends, own };
    });
  const agree = (a: number, b: number) => Math.abs(a - b) < 1.5 + 0.06 * a;
  const [agreed = []] = papered
    .flatMap(({ own }) => own)
    .map(({ width }) => papered.flatMap(({ own }) => own.find((end) => agree(width, end.width)) ?? []))
    .map((ends) => ({
      ends,
      votes: ends.reduce((sum, { step, rim }) => sum + (rim ? 1 : Math.min(1, step / 6 + 0.3)), 0),
    }))
    .toSorted((a, b) => b.votes - a.votes || a.ends[0]!.width - b.ends[0]!.width)
    .map(({ ends }) => ends);
  // Lid is seldom just as wide on three sides, whatever it is that ends it.
  const thrice = papered
    .flatMap(({ ends }) => ends)
    .find(
      ({ width }) => papered.filter(({ ends }) => ends.some((end) => Math.abs(end.width - width) < 1.5)).length >= 3,
    );
  const isSeen = papered.length >= 3 && agreed.length >= (unlikeLid ? 1 : 2);
  const guess = papered.length === 4 ? (thrice?.width ?? twins) : undefined;
  const usual = isSeen ? median(agreed.map(({ width }) => width)) : guess;
  if (usual === undefined || (agreed.length < 2 && usual > glass.long * widestGuess)) return null;
  if (
    !isSeen &&
    papered.some(({ ends }) => ends.some(({ width, step, rim }) => (rim || step > 9) && width < usual - 3))
  )
    return null;
  return grown(box, (side) => {
    const band = papered.find((each) => each.side === side);
    if (!band) return 0;
    const last = band.ends.at(-1);
    if (band.ends.some(({ width }) => agree(usual, width)))
      return band.ends.find(({ width }) => agree(usual, width))!.width;
    if (last && last.width < usual && (last.rim || last.step > 9)) return last.width;
    // A border that is wider on this side ends at the lid. One that runs into another's ends at that one's picture.
    const beyond = last && !last.rim && last.step > 5 ? lineBeside(glass, box, side, last.width + 5) : null;
    const isWider =
      last && beyond && beyond.even > 0.7 && unlike(beyond.colour, glass.lid) < 10 && band.own.includes(last);
    const point = beside(box, side);
    const isAlone = last && !others.some((other) => holds(other, point(0.5, (usual + last.width) / 2 + 5)));
    return isWider && isAlone && (unlikeLid || last.width < usual * 1.6) ? last.width : usual;
  });
}

const sizeOf = (box: Box) => [box.right - box.left, box.bottom - box.top].toSorted((a, b) => a - b);
const areTwins = (a: Box, b: Box) => sizeOf(a).every((length, at) => Math.abs(length - sizeOf(b)[at]!) < 2.5);

/** Each picture with its border, if it has one. A side whose end cannot be seen is taken to be as wide as the others. */
export function withBorders(glass: Glass, boxes: Box[]): Box[] {
  const pictures = boxes.map((box) => bare(glass, box));
  const quads = pictures.map(quadOf);
  const seen = pictures.map((picture, at) => bordered(glass, picture, quads.toSpliced(at, 1)));
  const prints = pictures.map((picture, at) => {
    // Pictures of just one size are from one film, and have one border.
    const twin = pictures.findIndex((other, each) => seen[each] && areTwins(picture, other));
    if (seen[at] || twin < 0) return seen[at];
    const width = median(sides.map((side) => Math.abs(seen[twin]![side] - pictures[twin]![side])));
    return bordered(glass, picture, quads.toSpliced(at, 1), width);
  });
  const papers = prints.flatMap((print) => (print ? [quadOf(print)] : []));
  // Paper along one side is white sky, unless it is the border of the print beside it.
  const isTaken = (box: Box, side: Side, depth: number) =>
    stations.filter((share) => papers.some((paper) => holds(paper, beside(box, side)(share, -depth / 2)))).length > 14;
  return boxes.map(
    (box, at) =>
      prints[at] ??
      grown(box, (side) => {
        const depth = Math.abs(box[side] - pictures[at]![side]);
        return depth > 0 && isTaken(box, side, depth) ? -depth : 0;
      }),
  );
}
