import type { Region, Sharp } from 'sharp';
import { Refusal } from '#shared/refusal';
import type { Picture, Tasks } from './tasks.ts';

/** The picture at this size, and of that a region, as bare sRGB pixels rather than a JPEG. */
export interface Part extends Dimensions {
  region: Region;
}

export type Size = Tasks['preview']['input']['size'] | Part;

export interface Dimensions {
  width: number;
  height: number;
}

export interface Jpeg extends Dimensions {
  data: Buffer;
}

/** What decoding a photo or a video gave. */
export interface View {
  picture: Picture;
  jpeg: Jpeg;
  /** In plain words, if only part of it shows. */
  damage: string | null;
  warnings: string[];
  blocks: { exif?: Buffer; xmp?: Buffer; iptc?: Buffer };
  probe: unknown;
}

export interface Skipped {
  skipped: string;
}

export const pixelLimit = 1_000_000_000;

export function assertWithinLimit({ width, height }: Dimensions) {
  if (width * height <= pixelLimit) return;
  throw new Refusal('unreadable', `At ${width} × ${height} pixels it is over the limit of 1,000 megapixels.`);
}

/** The longest side that graphics cards draw. */
export const longestShown = 16_384;
const longestJpeg = 65_500;

export function longSide({ width, height }: Dimensions, size: Exclude<Size, Part>) {
  const long = Math.max(width, height);
  if (typeof size === 'number') return size;
  if (size === 'full') return Math.min(long, longestJpeg);
  if (size === 'web') return 2560;
  if (size === 'picture') return Math.min(longestShown, Math.floor(long * Math.sqrt(24e6 / (width * height))));
  // A JPEG decodes much faster at an eighth of its size, which sharp does only when it shrinks over nine times.
  const ninth = Math.floor((long - 1) / 9);
  return ninth >= 400 && ninth < 480 ? ninth : 480;
}

/** A JPEG has no transparency, and paper is white. */
export const onWhite = (image: Sharp) => image.flatten({ background: 'white' });

export const webQuality = { quality: 84, optimiseCoding: false };

export const fullQuality = { quality: 95, chromaSubsampling: '4:4:4', optimiseCoding: false };
const qualities = {
  thumbnail: { quality: 80, optimiseCoding: false },
  picture: { quality: 90, optimiseCoding: false },
  web: webQuality,
  full: fullQuality,
};

const partOf = (image: Sharp, { width, height, region }: Part) =>
  image.resize(width, height, { fit: 'fill' }).extract(region).toColourspace('srgb').removeAlpha();

/** Scales down a picture of the given dimensions, and makes it an sRGB JPEG. */
export async function toJpeg(image: Sharp, dimensions: Dimensions, size: Size): Promise<Jpeg> {
  if (typeof size === 'object')
    return { data: await partOf(image, size).raw().toBuffer(), width: size.region.width, height: size.region.height };
  const side = longSide(dimensions, size);
  const { data, info } = await image
    .resize(side, side, { fit: 'inside', withoutEnlargement: true })
    // A second pass over a preview would save little room, and cost an import 3% of its time.
    .jpeg(typeof size === 'number' ? webQuality : qualities[size])
    .toBuffer({ resolveWithObject: true });
  return { data, width: info.width, height: info.height };
}

/** Applies an EXIF orientation that the image does not carry itself. sharp mirrors before it turns. */
export function orient(image: Sharp, orientation: number): Sharp {
  const angle = [0, 0, 0, 180, 180, 270, 90, 90, 270][orientation] ?? 0;
  return image.flop([2, 4, 5, 7].includes(orientation)).rotate(angle);
}

export const oriented = ({ width, height }: Dimensions, orientation: number): Dimensions =>
  orientation >= 5 ? { width: height, height: width } : { width, height };
