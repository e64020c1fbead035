import { sharp } from '../sharp.ts';
import type { Dimensions } from '../view.ts';

/** sRGB, three bytes a pixel. */
export interface Pixels extends Dimensions {
  data: Buffer;
}

export const imageOf = ({ data, width, height }: Pixels) =>
  sharp(data, { raw: { width, height, channels: 3 }, limitInputPixels: false });
