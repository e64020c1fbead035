import { readFile, writeFile } from 'node:fs/promises';
import type { Context } from '../context.ts';
import { createOutput, writePreview } from '../files/output.ts';
import { viewFramed } from '../preview.ts';
import { sharp } from '../sharp.ts';
import type { Tasks, WebPicture } from '../tasks.ts';
import { type Jpeg, webQuality } from '../view.ts';
import { withCaption } from './jpeg-caption.ts';

/** For a phone's screen, and for a row of the grid. */
const smallerSides = [1280, 560];

export async function webPictures(
  { path, stem, framed }: Tasks['webPictures']['input'],
  context: Context,
): Promise<WebPicture[]> {
  const largest = await viewFramed(path, 'web', framed, context);
  const jpegs: Jpeg[] = [largest];
  for (const side of smallerSides.filter((each) => each * 1.2 < Math.max(largest.width, largest.height))) {
    // From the JPEG, which decodes at a half or a quarter of its size for next to nothing.
    const { data, info } = await sharp(largest.data)
      .resize(side, side, { fit: 'inside' })
      .jpeg(webQuality)
      .toBuffer({ resolveWithObject: true });
    jpegs.unshift({ data, width: info.width, height: info.height });
  }
  const pictures = [];
  for (const { data, width, height } of jpegs) {
    const to = `${stem}-${Math.max(width, height)}.jpg`;
    await writePreview(to, data, context);
    pictures.push({ path: to, width, height, bytes: data.length });
  }
  return pictures;
}

export async function captionPictures(
  { files, caption, position }: Tasks['captionPictures']['input'],
  context: Context,
) {
  for (const { from, to } of files) {
    const jpeg = withCaption(await readFile(from), caption, position);
    await createOutput(to, context, () => writeFile(to, jpeg, { flag: 'wx' }));
  }
  return null;
}
