// Seeded footage as the tiny frames that scenes are found in. A picture is a function from a place to its Y, U and V.
export const [width, height] = [64, 48];

function hash(seed, x, y) {
  let bits = Math.imul(seed + 1, 0x9e3779b1) ^ Math.imul(x, 0x85ebca6b) ^ Math.imul(y, 0xc2b2ae35);
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  bits = Math.imul(bits ^ (bits >>> 12), 0x297a2d39);
  return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 31 - 1;
}

/** From -1 to 1, and different at every pixel of every frame. */
export const grain = (x, y, frame) => hash(frame, x, y);

function hills(seed, x, y) {
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const row = (at) => hash(seed, left, at) * (left + 1 - x) + hash(seed, left + 1, at) * (x - left);
  return row(top) * (top + 1 - y) + row(top + 1) * (y - top);
}

/** An endless place with shapes and a colour of its own. */
export function place(seed) {
  const [u, v] = [128 + 30 * Math.cos(seed * 2.4), 128 + 30 * Math.sin(seed * 2.4)];
  return (x, y) => {
    const large = hills(seed, x / 13, y / 13);
    return [120 + 60 * large + 30 * hills(seed + 99, x / 4, y / 4), u + 8 * large, v - 8 * large];
  };
}

/** Films a picture by hand. `spoil` takes a pixel, its place and its frame, and gives what the tape shows there. */
export function film(picture, frames, { from = [0, 0], pan = 0.3, shake = 0.8, noise = 2, spoil } = {}) {
  return Array.from({ length: frames }, (_, n) => {
    const [left, top] = [from[0] + pan * n + shake * Math.sin(n * 0.7), from[1] + shake * Math.sin(n * 0.45)];
    const frame = new Uint8ClampedArray(width * height * 1.5);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const seen = picture(left + x, top + y);
        const [luma, u, v] = spoil?.(seen, x, y, n) ?? seen;
        const chroma = width * height + (y >> 1) * (width / 2) + (x >> 1);
        frame[y * width + x] = luma + noise * grain(x, y, n + 5000);
        frame[chroma] = u;
        frame[chroma + (width * height) / 4] = v;
      }
    }
    return Buffer.from(frame.buffer);
  });
}

export const lit = ([luma, u, v], gain) => [16 + gain * (luma - 16), 128 + gain * (u - 128), 128 + gain * (v - 128)];

export const fromRgb = (r, g, b) => [
  16 + 0.257 * r + 0.504 * g + 0.098 * b,
  128 - 0.148 * r - 0.291 * g + 0.439 * b,
  128 + 0.439 * r - 0.368 * g - 0.071 * b,
];
