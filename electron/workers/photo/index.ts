import { Refusal, systemCode } from '#shared/refusal';
import type { Context } from '../context.ts';
import { readAt, type Source } from '../files/source.ts';
import { fitExtension, photoFormats, type PhotoFormat } from '../formats.ts';
import { embeddedPreview } from '../metadata/exiftool.ts';
import { sharp } from '../sharp.ts';
import { longestShown, onWhite, toJpeg, type Size, type View } from '../view.ts';
import { readBitmap } from './bmp.ts';
import { isCutOff } from './cut-off.ts';
import { decode, prepareFor, readHeader, type Decoded } from './decode.ts';
import { decodeHeic } from './heic.ts';
import type { PhotoType } from './identify.ts';

async function decodeBmp(bytes: Buffer, size: Size, context: Context): Promise<Decoded> {
  const bitmap = readBitmap(bytes);
  const { width, height } = bitmap;
  prepareFor(bitmap, context);
  const { pixels, whole } = bitmap.decode();
  const image = sharp(pixels, { raw: { width, height, channels: 4 }, limitInputPixels: false });
  return { width, height, jpeg: await toJpeg(onWhite(image), bitmap, size), damaged: !whole, header: null };
}

async function decodeRaw(source: Source, input: Buffer | string, size: Size, context: Context): Promise<Decoded> {
  const preview = await embeddedPreview(source.path);
  // A scanner's DNG, or a TIFF under a RAW name, has a finished picture where a camera's has a thumbnail.
  const first = await readHeader(input).catch(() => null);
  if (preview) {
    const { width, height } = await readHeader(preview.jpeg);
    const larger = first && first.channels >= 3 && first.width * first.height > width * height;
    const decoded = larger ? await decode(input, size, context).catch(() => null) : null;
    if (decoded && !decoded.damaged) return decoded;
    return { ...(await decode(preview.jpeg, size, context, preview.orientation)), header: null };
  }
  if (first && first.channels >= 3) return decode(input, size, context);
  throw new Refusal('unreadable', 'It is a camera RAW file with no preview inside it, or it is cut off.');
}

function isNative(format: PhotoFormat, { width, height, damaged, header }: Decoded): boolean {
  if (damaged || width * height > 64e6 || Math.max(width, height) > longestShown) return false;
  // Chromium gets the colours of CMYK wrong, and cannot be relied on to turn anything but a JPEG.
  if (format === 'jpeg') return header?.space !== 'cmyk';
  return ['png', 'webp', 'gif', 'avif', 'bmp'].includes(format) && (header?.orientation ?? 1) === 1;
}

/** `bytes` is the whole file, where it has been read. */
export async function viewPhoto(
  source: Source,
  { format, rawExtension }: PhotoType,
  bytes: Buffer | null,
  size: Size,
  context: Context,
): Promise<View> {
  const known = photoFormats[format];
  const whole = async () => bytes ?? readAt(source, 0, source.stats.size);

  async function decodeAny() {
    if (format === 'heic') return decodeHeic(await whole(), size, context);
    if (format === 'bmp') return decodeBmp(await whole(), size, context);
    if (format === 'raw') return decodeRaw(source, bytes ?? source.path, size, context);
    return decode(bytes ?? source.path, size, context);
  }

  const decoded = await decodeAny().catch((error: unknown) => {
    if (error instanceof Refusal || /^E[A-Z]+$/.test(systemCode(error) ?? '')) throw error;
    throw new Refusal('unreadable', `This ${known.name} photo is too damaged or incomplete to show.`);
  });
  decoded.damaged ||= await isCutOff(source, format, bytes);
  const { width, height, jpeg, damaged, header } = decoded;
  const extensions = rawExtension ? [rawExtension, ...known.extensions] : known.extensions;
  const { extension, warnings } = fitExtension(source.path, { ...known, extensions }, 'photo');
  const type = rawExtension === 'dng' ? 'image/x-adobe-dng' : known.type;
  return {
    picture: { kind: 'photo', type, extension, width, height, duration: null, native: isNative(format, decoded) },
    jpeg,
    damage: damaged ? 'The picture is damaged or cut off, so only part of it may show.' : null,
    warnings,
    blocks: { exif: header?.exif, xmp: header?.xmp, iptc: header?.iptc },
    probe: null,
  };
}
