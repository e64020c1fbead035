// The colour of the lid all over the glass, and where it shows.
import type { Pixels } from '../edits/pixels.ts';
import { type Colour, lightOf, median, medianColour, unlike } from './colour.ts';

const block = 6;

interface Block {
  x: number;
  y: number;
  colour: Colour;
  rough: number;
  weight: number;
}

export interface Lid {
  lid: Colour;
  noise: number;
  /** The lamp does not light the glass evenly. */
  lidAt(x: number, y: number): Colour;
  /** 1 where it is the lid and nothing else, judged so finely that most black and white in a print is not. */
  bare: Uint8Array;
}

/** The commonest even colour, which counts for more near the rim, and how much the scanner's noise is there. */
function commonest({ data, width, height }: Pixels) {
  const blocks: Block[] = [];
  for (let top = 0; top + block < height; top += 2 * block)
    for (let left = 0; left + block < width; left += 2 * block) {
      const colour: Colour = [0, 0, 0];
      let rough = 0;
      for (let y = top; y < top + block; y++)
        for (let at = (y * width + left) * 3, x = 0; x < block; x++, at += 3) {
          colour[0] += data[at]! / block ** 2;
          colour[1] += data[at + 1]! / block ** 2;
          colour[2] += data[at + 2]! / block ** 2;
          rough += Math.abs(data[at + 1]! - data[at + width * 3 + 4]!) / block ** 2;
        }
      const rim = Math.min(left / width, top / height, 1 - left / width, 1 - top / height) < 0.06;
      blocks.push({
        x: (left + block / 2) / width,
        y: (top + block / 2) / height,
        colour,
        rough,
        weight: (rim ? 4 : 1) / (2 + rough),
      });
    }
  const near = (colour: Colour) => blocks.filter((each) => unlike(each.colour, colour) < 7);
  let [best, most] = [blocks, 0];
  for (let at = 0; at < blocks.length; at += 101) {
    const alike = near(blocks[at]!.colour);
    const weight = alike.reduce((sum, each) => sum + each.weight, 0);
    if (weight > most) [best, most] = [alike, weight];
  }
  const [lid, noise] = [medianColour(best.map(({ colour }) => colour)), median(best.map(({ rough }) => rough))];
  return { lid, noise, even: blocks.filter((each) => unlike(each.colour, lid) < 10 && each.rough < 2 * noise + 0.5) };
}

const bands = 12;

/** Light falls off along the lamp and along its travel, each on its own. Medians leave out paper of nearly the lid's colour. */
function shadingOf(blocks: Block[], lid: Colour) {
  const lighter = blocks.map(({ colour }) => lightOf(...colour) - lightOf(...lid));
  const curves = { x: (_share: number) => 0, y: (_share: number) => 0 };
  for (const axis of ['y', 'x', 'y', 'x'] as const) {
    const other = axis === 'x' ? 'y' : 'x';
    const groups = Array.from({ length: bands }, (): number[] => []);
    blocks.forEach((each, at) =>
      groups[Math.floor(each[axis] * bands)]!.push(lighter[at]! - curves[other](each[other])),
    );
    const known = groups.flatMap((group, at) =>
      group.length < 8 ? [] : { at: (at + 0.5) / bands, level: median(group) },
    );
    curves[axis] = (share) => {
      const [before, after] = [known.findLast(({ at }) => at <= share), known.find(({ at }) => at > share)];
      if (!before || !after) return (before ?? after)?.level ?? 0;
      return before.level + ((after.level - before.level) * (share - before.at)) / (after.at - before.at);
    };
  }
  return curves;
}

/** The frame shades the last millimetre or two of the glass. Where the lid reaches that far, the shade is no print. */
function overFrame(bare: Uint8Array, width: number, height: number) {
  const depth = Math.ceil(Math.max(width, height) * 0.008);
  const spread = (rim: number, inwards: number) => {
    if (bare[rim + depth * inwards]) for (let at = 0; at < depth; at++) bare[rim + at * inwards] = 1;
  };
  for (let y = 0; y < height; y++) {
    spread(y * width, 1);
    spread((y + 1) * width - 1, -1);
  }
  for (let x = 0; x < width; x++) {
    spread(x, width);
    spread((height - 1) * width + x, -width);
  }
}

export function lidOf(pixels: Pixels): Lid {
  const { data, width, height } = pixels;
  const { lid, noise, even } = commonest(pixels);
  const shading = shadingOf(even, lid);
  const across = Float32Array.from({ length: width }, (_, x) => shading.x(x / width));
  const down = Float32Array.from({ length: height }, (_, y) => shading.y(y / height));
  const reach = 2 + 1.2 * noise;
  const bare = new Uint8Array(width * height);
  const row = width * 3;
  // Four pixels at a time halve the noise.
  const mean = (p: number) => (data[p]! + data[p + 3]! + data[p + row]! + data[p + row + 3]!) / 4;
  for (let y = 0; y < height - 1; y += 2)
    for (let x = 0, at = y * width; x < width - 1; x += 2, at += 2) {
      const shade = across[x]! + down[y]!;
      const green = mean(at * 3 + 1) - lid[1] - shade;
      if (Math.abs(green) > 2 * reach) continue;
      const red = mean(at * 3) - lid[0] - shade;
      const blue = mean(at * 3 + 2) - lid[2] - shade;
      if (Math.abs(lightOf(red, green, blue)) < reach && Math.max(Math.abs(red), Math.abs(blue)) < 2.5 * reach)
        bare[at] = bare[at + 1] = bare[at + width] = bare[at + width + 1] = 1;
    }
  overFrame(bare, width, height);
  function lidAt(x: number, y: number): Colour {
    const shade = shading.x(x / width) + shading.y(y / height);
    return [lid[0] + shade, lid[1] + shade, lid[2] + shade];
  }
  return { lid, noise, lidAt, bare };
}
