import { exifr } from '../exifr.ts';
import type { Context } from '../context.ts';
import { sharp } from '../sharp.ts';
import { onWhite, orient, oriented, toJpeg, type Dimensions, type Size } from '../view.ts';
import { prepareFor, readHeader, type Decoded } from './decode.ts';
import { withProfile } from './profile.ts';

/**
 * The decoder turns a picture as its `irot` box says. Some Samsung phones write none, and leave a portrait on its side
 * with only EXIF to say so. A portrait that is already upright has merely kept a stale tag.
 */
async function turnLeft(bytes: Buffer, { width, height }: Dimensions): Promise<number> {
  if (width <= height || bytes.includes('\0\0\0\tirot', 0, 'latin1')) return 1;
  return (await exifr.orientation(bytes).catch(() => undefined)) ?? 1;
}

/** Each takes hundreds of megabytes, so a worker does one at a time. */
let turn: Promise<unknown> = Promise.resolve();

async function decodePixels(bytes: Buffer, size: Size, context: Context): Promise<Decoded> {
  context.signal.throwIfAborted();
  context.progress();
  const header = await readHeader(bytes);
  prepareFor(header, context);
  const { default: heic } = await import('heic-decode');
  const images = await heic.all({ buffer: bytes });
  try {
    const primary = images[header.pagePrimary ?? 0];
    if (!primary) throw new Error('It holds no picture.');
    const { width, height, data } = await primary.decode();
    const orientation = await turnLeft(bytes, { width, height });
    const dimensions = oriented({ width, height }, orientation);
    const pixels = sharp(data, { raw: { width, height, channels: 4 }, limitInputPixels: false });
    const upright = orient(header.hasAlpha ? onWhite(pixels) : pixels.removeAlpha(), orientation);
    const first = header.icc && typeof size === 'object' ? 'full' : size;
    let jpeg = await toJpeg(upright, dimensions, first);
    if (header.icc) jpeg = await toJpeg(sharp(withProfile(jpeg.data, header.icc)), dimensions, size);
    return { ...dimensions, jpeg, damaged: false, header };
  } finally {
    images.dispose();
  }
}

/** sharp reads a HEIC's header, but has no decoder for its pixels. */
export function decodeHeic(bytes: Buffer, size: Size, context: Context): Promise<Decoded> {
  const decoded = turn.then(() => decodePixels(bytes, size, context));
  turn = decoded.catch(() => {});
  return decoded;
}
