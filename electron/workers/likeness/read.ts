import { readFile } from 'node:fs/promises';
import { sharp } from '../sharp.ts';
import { type Grey, fullSide } from './grey.ts';

/** `small` is for a picture with fewer pixels than the square has. */
export async function readGrey(path: string): Promise<Grey & { small: boolean }> {
  const image = sharp(await readFile(path));
  const { width, height } = await image.metadata();
  const pixels = await image.resize(fullSide, fullSide, { fit: 'fill' }).greyscale().removeAlpha().raw().toBuffer();
  return { side: fullSide, data: new Float32Array(pixels), small: Math.min(width, height) < fullSide };
}
