import type { Context } from '../context.ts';
import { sharp } from '../sharp.ts';
import { toJpeg, type Size } from '../view.ts';
import { prepareFor, readHeader, type Decoded } from './decode.ts';

/** sharp cannot be told the profile of bare pixels, but reads it from a JPEG. */
function withProfile(jpeg: Buffer, profile: Buffer): Buffer {
  const pieceBytes = 65_000;
  const count = Math.ceil(profile.length / pieceBytes);
  const segments = Array.from({ length: count }, (_, i) => {
    const piece = profile.subarray(i * pieceBytes, (i + 1) * pieceBytes);
    const start = Buffer.from([0xff, 0xe2, 0, 0, ...Buffer.from('ICC_PROFILE\0'), i + 1, count]);
    start.writeUInt16BE(start.length - 2 + piece.length, 2);
    return [start, piece];
  });
  return Buffer.concat([jpeg.subarray(0, 2), ...segments.flat(), jpeg.subarray(2)]);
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
    // The decoder has already turned it upright.
    const { width, height, data } = await primary.decode();
    const pixels = sharp(data, { raw: { width, height, channels: 4 }, limitInputPixels: false });
    let jpeg = await toJpeg(header.hasAlpha ? pixels : pixels.removeAlpha(), { width, height }, size);
    if (header.icc) jpeg = await toJpeg(sharp(withProfile(jpeg.data, header.icc)), { width, height }, size);
    return { width, height, jpeg, damaged: false, header };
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
