// The small convolutional network that tells which character stands at each place along a line of text.
import model from './weights.json' with { type: 'json' };

/** Class 0 is "no character here", and class n is `alphabet[n - 1]`. */
export const { alphabet } = model;
export const classes = alphabet.length + 1;
/** A line is given to it this high, with its digits `digitHeight` high in the middle. */
export const lineHeight = 20;
export const digitHeight = 14;
/** It judges every second column. */
export const columnStep = 2;

/** Column by column, then row by row, then by channel. */
interface Features {
  width: number;
  height: number;
  channels: number;
  values: Float32Array;
}

function unpack({ weights, scales, biases, kernel, stride, padding, dilation }: (typeof model.layers)[number]) {
  const bytes = new Int8Array(Buffer.from(weights, 'base64'));
  const [outputs, inputs] = [biases.length, bytes.length / biases.length];
  // Outputs are worked out eight at a time, so each eight's weights lie together.
  const values = new Float32Array(Math.ceil(outputs / 8) * 8 * inputs);
  bytes.forEach((byte, at) => {
    const output = Math.floor(at / inputs);
    values[((output >> 3) * inputs + (at % inputs)) * 8 + (output & 7)] = byte * scales[output]!;
  });
  const [down, across] = [0, 1].map((axis) => ({
    kernel: kernel[axis]!,
    stride: stride[axis]!,
    padding: padding[axis]!,
    dilation: dilation[axis]!,
  }));
  return { values, biases, inputs, outputs, down: down!, across: across! };
}

type Layer = ReturnType<typeof unpack>;

const lengthAfter = (length: number, { kernel, stride, padding, dilation }: Layer['down']) =>
  Math.floor((length + 2 * padding - dilation * (kernel - 1) - 1) / stride) + 1;

const sums = new Float32Array(128);
const [offsets, active] = [new Int32Array(1024), new Float32Array(1024)];

/** Fills `sums` from the first `count` of the inputs that are not zero. Nearly all the time goes here. */
function weigh({ values, inputs, outputs }: Layer, count: number) {
  for (let first = 0; first < outputs; first += 8) {
    let a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0; // prettier-ignore
    for (let n = 0, block = first * inputs; n < count; n++) {
      const at = block + offsets[n]!;
      const input = active[n]!;
      a += input * values[at]!;
      b += input * values[at + 1]!;
      c += input * values[at + 2]!;
      d += input * values[at + 3]!;
      e += input * values[at + 4]!;
      f += input * values[at + 5]!;
      g += input * values[at + 6]!;
      h += input * values[at + 7]!;
    }
    sums[first] = a;
    sums[first + 1] = b;
    sums[first + 2] = c;
    sums[first + 3] = d;
    sums[first + 4] = e;
    sums[first + 5] = f;
    sums[first + 6] = g;
    sums[first + 7] = h;
  }
}

/** Lists the inputs under the kernel that are not zero, which most are. */
function gather({ width, height, channels, values }: Features, { down, across }: Layer, x: number, y: number) {
  let count = 0;
  for (let i = 0; i < across.kernel; i++) {
    const column = x * across.stride - across.padding + i * across.dilation;
    for (let j = 0; j < down.kernel && column >= 0 && column < width; j++) {
      const row = y * down.stride - down.padding + j * down.dilation;
      if (row < 0 || row >= height) continue;
      const from = (column * height + row) * channels;
      const first = (i * down.kernel + j) * channels;
      for (let channel = 0; channel < channels; channel++) {
        const value = values[from + channel]!;
        offsets[count] = (first + channel) * 8;
        active[count] = value;
        count += Number(value !== 0);
      }
    }
  }
  return count;
}

function convolve(input: Features, layer: Layer, floor: number): Features {
  const [width, height] = [lengthAfter(input.width, layer.across), lengthAfter(input.height, layer.down)];
  const { outputs: channels, biases } = layer;
  const values = new Float32Array(width * height * channels);
  // A layer that keeps its shape adds to its input.
  if (channels === input.channels && height === input.height) values.set(input.values);
  for (let x = 0, at = 0; x < width; x++) {
    for (let y = 0; y < height; y++) {
      weigh(layer, gather(input, layer, x, y));
      for (let n = 0; n < channels; n++) values[at++]! += Math.max(floor, sums[n]! + biases[n]!);
    }
  }
  return { width, height, channels, values };
}

let layers: Layer[] | undefined;

/** `line` is luma, column by column. Gives the chance of each class in each judged column. */
export function classify(line: Float32Array): Float32Array[] {
  layers ??= model.layers.map(unpack);
  const values = line.map((luma) => (luma - 128) / 64);
  let features: Features = { width: line.length / lineHeight, height: lineHeight, channels: 1, values };
  for (const layer of layers) features = convolve(features, layer, layer === layers.at(-1) ? -Infinity : 0);
  return Array.from({ length: features.width }, (_, x) => {
    const column = features.values.subarray(x * classes, (x + 1) * classes);
    let [most, total] = [-Infinity, 0];
    for (let n = 0; n < classes; n++) most = Math.max(most, column[n]!);
    for (let n = 0; n < classes; n++) total += column[n] = Math.exp(column[n]! - most);
    for (let n = 0; n < classes; n++) column[n]! /= total;
    return column;
  });
}
