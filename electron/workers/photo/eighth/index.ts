// A JPEG at an eighth of its size is the first coefficient of each block. libjpeg decodes the other 63 one by one all
// the same, which is half of an import's time. This passes over several at once, and leaves anything unusual to libjpeg.
import { type Averages, readAverages } from './blocks.ts';
import { type Plane, readFrame } from './segments.ts';

export interface Eighth {
  pixels: Uint8ClampedArray;
  width: number;
  height: number;
  channels: 1 | 3;
}

/** A row of a colour plane, spread smoothly over the picture's pixels, in sixteenths about zero. */
function spreadRow(to: Int16Array, { values, width }: Averages, y: number, height: number, { across, down }: Plane) {
  const near = (y >> (down - 1)) * width;
  const far = down === 1 ? near : (Math.max(0, Math.min(height - 1, y + (y & 1 ? 1 : -1))) >> 1) * width;
  const last = (to.length - 1) >> (across - 1);
  let here = 3 * (values[near] as number) + (values[far] as number) - 512;
  for (let x = 0, before = here; x <= last; x++) {
    const next = x < last ? 3 * (values[near + x + 1] as number) + (values[far + x + 1] as number) - 512 : here;
    if (across === 1) to[x] = 4 * here;
    else {
      to[2 * x] = 3 * here + before;
      if (2 * x + 1 < to.length) to[2 * x + 1] = 3 * here + next;
    }
    before = here;
    here = next;
  }
}

/** JFIF's weights, in 65,536ths. */
function colourRow(to: Uint8ClampedArray, light: Uint8ClampedArray, blue: Int16Array, red: Int16Array) {
  for (let x = 0; x < light.length; x++) {
    const base = ((light[x] as number) << 20) + (1 << 19);
    const cb = blue[x] as number;
    const cr = red[x] as number;
    to[3 * x] = (base + 91_881 * cr) >> 20;
    to[3 * x + 1] = (base - 22_554 * cb - 46_802 * cr) >> 20;
    to[3 * x + 2] = (base + 116_130 * cb) >> 20;
  }
}

function read(jpeg: Buffer): Eighth | null {
  const frame = readFrame(jpeg);
  const [light, blue, red] = (frame && readAverages(jpeg, frame)) ?? [];
  const sampling = frame?.planes[0];
  if (!frame || !light || !sampling) return null;
  const [width, height] = [frame.width >> 3, frame.height >> 3];
  const channels = blue ? 3 : 1;
  const pixels = new Uint8ClampedArray(width * height * channels);
  const [blueRow, redRow] = [new Int16Array(width), new Int16Array(width)];
  for (let y = 0; y < height; y++) {
    const lightRow = light.values.subarray(y * light.width, y * light.width + width);
    if (blue && red) {
      spreadRow(blueRow, blue, y, height, sampling);
      spreadRow(redRow, red, y, height, sampling);
      colourRow(pixels.subarray(3 * y * width), lightRow, blueRow, redRow);
    } else pixels.set(lightRow, y * width);
  }
  return pixels.length > 0 ? { pixels, width, height, channels } : null;
}

/** Null for a JPEG that is not plain, or not whole to the last bit. */
export function readEighth(jpeg: Buffer): Eighth | null {
  try {
    return read(jpeg);
  } catch {
    return null;
  }
}
