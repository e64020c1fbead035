// A print's three dyes fade at different rates, and its paper yellows. So each channel gets its own black, white and
// middle again.
import { clamp } from '#shared/numbers';
import { type Pixels, imageOf } from './pixels.ts';

/** Every size of a photo is judged at this one, so all of them get the same colour. */
const judgedSide = 200;
/** A border or a sliver of lid says nothing of the picture. */
const margin = 0.07;
/** A picture of fog or sky is not stretched into noise. */
const mostGain = 3.2;
const clipped = 0.004;

type Colour = [number, number, number];
const channels = [0, 1, 2] as const;
const eachChannel = (value: (channel: 0 | 1 | 2) => number) => channels.map(value) as Colour;

async function sampleOf(pixels: Pixels): Promise<Colour[]> {
  const small = await imageOf(pixels).resize(judgedSide, judgedSide, { fit: 'fill' }).raw().toBuffer();
  const from = Math.round(judgedSide * margin);
  const colours: Colour[] = [];
  for (let y = from; y < judgedSide - from; y++)
    for (let x = from; x < judgedSide - from; x++)
      colours.push(eachChannel((channel) => small.readUInt8((y * judgedSide + x) * 3 + channel) / 255));
  return colours;
}

/** For each channel, what its 256 values become. */
function curvesFor(colours: Colour[]): Uint8Array[] {
  const sorted = channels.map((channel) => Float32Array.from(colours, (colour) => colour[channel]).toSorted());
  const rank = (share: number) => eachChannel((channel) => sorted[channel]?.[Math.floor(share * colours.length)] ?? 0);
  const [black, white] = [rank(clipped), rank(1 - clipped)];
  for (const channel of channels) {
    const lacking = Math.max(0, 1 / mostGain - (white[channel] - black[channel]));
    const below = black[channel] / (black[channel] + 1 - white[channel] || 1);
    black[channel] -= lacking * below;
    white[channel] += lacking * (1 - below);
  }
  const [floor, ceiling] = [0.015, 0.975];
  const stretch = (value: number, channel: 0 | 1 | 2) =>
    clamp(floor + ((ceiling - floor) * (value - black[channel])) / (white[channel] - black[channel]), 0, 1);

  // The middle tones that are nearest to grey are taken for grey. Grass and sky then count for little.
  const stretched = colours.map((colour) => eachChannel((channel) => stretch(colour[channel], channel)));
  let gamma: Colour = [1, 1, 1];
  for (const reach of [0.16, 0.1]) {
    const sums: Colour = [0, 0, 0];
    let total = 0;
    for (const colour of stretched) {
      const [red, green, blue] = eachChannel((channel) => colour[channel] ** gamma[channel]);
      const light = (red + green + blue) / 3;
      const weight =
        light * (1 - light) * Math.exp(-((Math.hypot(red - light, green - light, blue - light) / reach) ** 2));
      total += weight;
      for (const channel of channels) sums[channel] += weight * colour[channel];
    }
    if (total < colours.length * 0.004) break;
    const grey = eachChannel((channel) => Math.log(clamp(sums[channel] / total, 0.05, 0.95)));
    gamma = eachChannel((channel) => clamp((grey[0] + grey[1] + grey[2]) / 3 / grey[channel], 0.7, 1.4));
  }
  return channels.map((channel) =>
    Uint8Array.from({ length: 256 }, (_, value) => Math.round(255 * stretch(value / 255, channel) ** gamma[channel])),
  );
}

/** Changes the pixels where they are. */
export async function restoreColour(pixels: Pixels): Promise<void> {
  const { data } = pixels;
  curvesFor(await sampleOf(pixels)).forEach((curve, channel) => {
    for (let at = channel; at < data.length; at += 3) data[at] = curve[data[at]!]!;
  });
}
