import type { Metadata as Header, SharpOptions } from 'sharp';
import type { Context } from '../context.ts';
import { sharp } from '../sharp.ts';
import {
  assertWithinLimit,
  longSide,
  onWhite,
  orient,
  oriented,
  pixelLimit,
  toJpeg,
  type Dimensions,
  type Jpeg,
  type Size,
} from '../view.ts';
import { readEighth } from './eighth/index.ts';
import { withProfile } from './profile.ts';

export interface Decoded extends Dimensions {
  jpeg: Jpeg;
  damaged: boolean;
  header: Header | null;
}

/** Flaws in a JPEG's framing that many cameras and phones write, and that cost no pixel. */
const harmless = /extraneous bytes before marker|Invalid SOS parameters|unknown JFIF revision|Unknown Adobe color/;

export const readHeader = (input: Buffer | string) =>
  sharp(input, { failOn: 'none', limitInputPixels: false, unlimited: true }).metadata();

/** Refuses a picture over the limit, and asks for time in proportion to a large one. */
export function prepareFor(dimensions: Dimensions, context: Context) {
  assertWithinLimit(dimensions);
  const megapixels = (dimensions.width * dimensions.height) / 1e6;
  if (megapixels > 50) context.slow(megapixels / 50);
}

async function isOneColour({ data }: Jpeg) {
  const { channels } = await sharp(data).stats();
  return channels.every(({ min, max }) => max - min < 3);
}

/** The thumbnail of a plain JPEG that is whole, and over eight times as large. Null for any other. */
async function quickThumbnail(bytes: Buffer, header: Header, orientation: number): Promise<Jpeg | null> {
  const { format, width, height, icc, channels } = header;
  const fits = format === 'jpeg' && Math.max(width, height) > 9 * longSide(header, 'thumbnail');
  const eighth = fits && (!icc || channels === 3) ? readEighth(bytes) : null;
  if (!eighth) return null;
  const { pixels, ...raw } = eighth;
  const upright = orient(sharp(pixels, { raw }), orientation);
  const image = icc ? sharp(withProfile((await toJpeg(upright, raw, 'full')).data, icc)) : upright;
  return toJpeg(image, header, 'thumbnail');
}

/** Decodes what sharp reads, as far as it goes. `orientation` overrides the picture's own. */
export async function decode(
  input: Buffer | string,
  size: Size,
  context: Context,
  orientation?: number,
): Promise<Decoded> {
  const header = await readHeader(input);
  prepareFor(header, context);
  const dimensions = orientation ? oriented(header, orientation) : header.autoOrient;

  if (size === 'thumbnail' && typeof input !== 'string') {
    const jpeg = await quickThumbnail(input, header, orientation ?? header.orientation ?? 1).catch(() => null);
    if (jpeg) return { ...dimensions, jpeg, damaged: false, header };
  }

  function attempt(failOn: SharpOptions['failOn']) {
    context.signal.throwIfAborted();
    const image = sharp(input, { failOn, limitInputPixels: pixelLimit, unlimited: true });
    // sharp takes the fourth byte of a packed Lab pixel for transparency.
    if (header.space !== 'lab') onWhite(image);
    return toJpeg(orientation ? orient(image, orientation) : image.autoOrient(), dimensions, size);
  }

  const whole = await attempt(header.format === 'jpeg' ? 'warning' : 'error')
    .catch((error: unknown) => (harmless.test(String(error)) ? attempt('error') : null))
    .catch(() => null);
  if (whole) return { ...dimensions, jpeg: whole, damaged: false, header };
  const part = await attempt('none');
  if (typeof size !== 'object' && (await isOneColour(part))) throw new Error('Nothing of the picture is left.');
  return { ...dimensions, jpeg: part, damaged: true, header };
}
