import { z } from 'zod';
import {
  type Point,
  type Quad,
  type Size,
  isConvex,
  mapQuad,
  projector,
  scaled,
  sidesOf,
  turnedAbout,
  unitSquare,
} from './quad.ts';

const share = z.number().min(0).max(1);
const leastKept = 0.01;
export const mostTilt = 45;

/** How the user wants a photo shown, on top of the file's own orientation. They apply in this order. */
export const photoEdits = z.strictObject({
  /** Left and right change places. */
  mirrored: z.boolean(),
  /** Clockwise. */
  rotation: z.literal([0, 90, 180, 270]),
  /** Degrees clockwise. The picture keeps its shape, and loses what would leave a corner empty. */
  straighten: z.number().min(-mostTilt).max(mostTilt),
  /** The share to hide at each edge. */
  crop: z
    .strictObject({ top: share, right: share, bottom: share, left: share })
    .refine(
      ({ top, right, bottom, left }) => Math.max(left + right, top + bottom) <= 1 - leastKept + 1e-9,
      'A crop must leave some of the picture',
    ),
  /** Faded colour is brought back. */
  restored: z.boolean(),
});
export type PhotoEdits = z.infer<typeof photoEdits>;
export type Rotation = PhotoEdits['rotation'];
export type Crop = PhotoEdits['crop'];

export const uncropped: Crop = { top: 0, right: 0, bottom: 0, left: 0 };
export const unedited: PhotoEdits = { mirrored: false, rotation: 0, straighten: 0, crop: uncropped, restored: false };

/** A print may hang over the edge of the glass. */
const onGlass = z.number().min(-0.25).max(1.25);
const corner = z.tuple([onGlass, onGlass]);
/** Where a print lies, in shares of its scan's width and height. */
export const printCorners = z
  .tuple([corner, corner, corner, corner])
  .refine(isConvex, 'A print’s corners must go round it clockwise')
  .refine((quad) => Math.min(sidesOf(quad).width, sidesOf(quad).height) >= leastKept, 'That print is too small');

/** All that lies between a file and the photo that it shows. */
export interface Framing {
  corners: Quad | null;
  edits: PhotoEdits;
}

/** `file` is the size of the original, which a stand-in is smaller than. */
export interface Framed extends Framing {
  file: Size;
}

/** The same edits always give the same text. */
export const editsText = ({
  mirrored,
  rotation,
  straighten,
  crop: { top, right, bottom, left },
  restored,
}: PhotoEdits) => JSON.stringify({ mirrored, rotation, straighten, crop: { top, right, bottom, left }, restored });

export const isEdited = (edits: PhotoEdits) => editsText(edits) !== editsText(unedited);
export const isCropped = ({ crop }: PhotoEdits) => Object.values(crop).some(Boolean);

/** The file holds something that the photo does not show. */
export const hidesPart = ({ corners, edits }: Framing) =>
  corners !== null || edits.straighten !== 0 || isCropped(edits);

/** Turned as it is seen, by a multiple of 90°. The crop stays on the same part of the picture. */
export function turned(edits: PhotoEdits, degrees: number): PhotoEdits {
  const quarters = ((Math.round(degrees / 90) % 4) + 4) % 4;
  let { crop } = edits;
  for (let turn = 0; turn < quarters; turn++)
    crop = { top: crop.left, right: crop.top, bottom: crop.right, left: crop.bottom };
  return { ...edits, rotation: ((edits.rotation + quarters * 90) % 360) as Rotation, crop };
}

export type Flip = 'horizontal' | 'vertical';

/** Flipped as it is seen. */
export function flipped(edits: PhotoEdits, way: Flip): PhotoEdits {
  const { mirrored, rotation, straighten, crop } = edits;
  const sideways: PhotoEdits = {
    ...edits,
    mirrored: !mirrored,
    rotation: ((360 - rotation) % 360) as Rotation,
    straighten: -straighten || 0,
    crop: { ...crop, left: crop.right, right: crop.left },
  };
  return way === 'horizontal' ? sideways : turned(sideways, 180);
}

/** How much of each side is left once a picture is straightened. */
export function keptByTilt({ width, height }: Size, degrees: number): number {
  const angle = (Math.abs(degrees) * Math.PI) / 180;
  return 1 / (Math.cos(angle) + Math.sin(angle) * Math.max(width / height, height / width));
}

/** The photo's size, and where its corners lie in the file, in pixels. */
export function placement(file: Size, { corners, edits }: Framing): Size & { quad: Quad } {
  const { mirrored, rotation, straighten, crop } = edits;
  const paper = scaled(corners ?? unitSquare, file);
  const sides = sidesOf(paper);
  const upright = rotation % 180 === 0 ? sides : { width: sides.height, height: sides.width };
  const { width, height } = upright;
  const kept = keptByTilt(upright, straighten);
  // Whole pixels, so that a plain crop resamples nothing.
  const span = (side: number, before: number, after: number): Point => {
    const whole = Math.max(1, Math.round(side * kept));
    const from = Math.min(whole - 1, Math.round(whole * before));
    return [from, Math.max(from + 1, Math.round(whole * (1 - after)))];
  };
  const [[left, right], [top, bottom]] = [span(width, crop.left, crop.right), span(height, crop.top, crop.bottom)];
  const onPaper = projector(paper);
  const quad = mapQuad(unitSquare, ([across, down]) => {
    const straight: Point = [(across ? right : left) - (width * kept) / 2, (down ? bottom : top) - (height * kept) / 2];
    const [x, y] = turnedAbout(straight, [0, 0], -straighten - rotation);
    return onPaper([0.5 + (mirrored ? -x : x) / sides.width, 0.5 + y / sides.height]);
  });
  return { width: right - left, height: bottom - top, quad };
}

export function describeEdits(edits: PhotoEdits): string[] {
  const { mirrored, rotation, straighten, restored } = edits;
  return [
    mirrored && 'flipped',
    rotation !== 0 && `turned by ${rotation}°`,
    straighten !== 0 && `straightened by ${straighten}°`,
    isCropped(edits) && 'cropped',
    restored && 'colour restored',
  ].filter((words) => words !== false);
}
