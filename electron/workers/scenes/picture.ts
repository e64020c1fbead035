/** A tape is scanned as 4:2:0 frames of this size, in video range. */
export const tiny = { width: 64, height: 48, bytes: 64 * 48 * 1.5 };

export interface Plane {
  width: number;
  height: number;
  values: Float32Array;
}

/** A frame made ready for comparing, without the edges where a capture has borders and head noise. */
export interface Picture {
  /** Softened, so that grain and half a pixel's movement count for little. */
  luma: Plane;
  /** At half the size, around 0. */
  u: Plane;
  v: Plane;
  /** Above black. */
  brightness: number;
  contrast: number;
  /** The luma at its full, half and quarter size, with brightness and contrast evened out. */
  shapes: [Plane, Plane, Plane];
}

const margin = 4;
const [width, height] = [tiny.width - 2 * margin, tiny.height - 2 * margin];

const plane = (step: number): Plane => ({
  width: width / step,
  height: height / step,
  values: new Float32Array((width * height) / step ** 2),
});

export const emptyPicture = (): Picture => ({
  luma: plane(1),
  u: plane(2),
  v: plane(2),
  brightness: 0,
  contrast: 0,
  shapes: [plane(1), plane(2), plane(4)],
});

function halve({ width: across, values: from }: Plane, to: Plane) {
  for (let y = 0, out = 0; y < to.height; y++) {
    for (let x = 0, at = 2 * y * across; x < to.width; x++, at += 2) {
      to.values[out++] = (from[at]! + from[at + 1]! + from[at + across]! + from[at + across + 1]!) / 4;
    }
  }
}

function readChroma(frame: Uint8Array, start: number, to: Plane) {
  for (let y = 0, out = 0; y < to.height; y++) {
    const row = start + ((y + margin / 2) * tiny.width + margin) / 2;
    for (let x = 0; x < to.width; x++) to.values[out++] = frame[row + x]! - 128;
  }
}

/** Fills `picture`, since making new arrays for every frame would cost more than the rest. */
export function readPicture(frame: Uint8Array, picture: Picture) {
  const { values } = picture.luma;
  const row = tiny.width;
  let [sum, squares] = [0, 0];
  for (let y = 0, out = 0; y < height; y++) {
    let at = (y + margin) * row + margin;
    let left = frame[at - 1 - row]! + 2 * frame[at - 1]! + frame[at - 1 + row]!;
    let middle = frame[at - row]! + 2 * frame[at]! + frame[at + row]!;
    for (let x = 0; x < width; x++, at++) {
      const right = frame[at + 1 - row]! + 2 * frame[at + 1]! + frame[at + 1 + row]!;
      const value = (left + 2 * middle + right) / 16;
      values[out++] = value;
      sum += value;
      squares += value * value;
      left = middle;
      middle = right;
    }
  }
  const mean = sum / values.length;
  picture.brightness = Math.max(0, mean - 16);
  picture.contrast = Math.sqrt(Math.max(0, squares / values.length - mean * mean));

  const [full, half, quarter] = picture.shapes;
  const scale = 1 / (picture.contrast + 1);
  for (let at = 0; at < values.length; at++) full.values[at] = (values[at]! - mean) * scale;
  halve(full, half);
  halve(half, quarter);
  readChroma(frame, tiny.width * tiny.height, picture.u);
  readChroma(frame, tiny.width * tiny.height * 1.25, picture.v);
}
