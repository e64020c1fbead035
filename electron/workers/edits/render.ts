// The one way in which an edited photo or a print gets its pixels, at every size, from an original or a stand-in.
import { clamp } from '#shared/numbers';
import { type Framed, placement } from '#shared/photo';
import { type Quad, boundsOf, mapQuad } from '#shared/quad';
import type { Context } from '../context.ts';
import { type Part, type Size, longSide } from '../view.ts';
import { restoreColour } from './colour.ts';
import { type Pixels, imageOf } from './pixels.ts';
import { warp } from './warp.ts';

/** What to decode: the whole at this scale, and of that only what the corners enclose. */
function partFor({ file }: Framed, quad: Quad, scale: number, margin: number): Part & { quad: Quad } {
  const [width, height] = [file.width, file.height].map((side) => Math.max(1, Math.round(side * scale))) as [
    number,
    number,
  ];
  const placed = mapQuad(quad, ([x, y]) => [(x * width) / file.width, (y * height) / file.height]);
  const bounds = boundsOf(placed);
  const left = clamp(Math.round(bounds.left) - margin, 0, width - 1);
  const top = clamp(Math.round(bounds.top) - margin, 0, height - 1);
  const right = clamp(Math.round(bounds.right) + margin, left + 1, width);
  const bottom = clamp(Math.round(bounds.bottom) + margin, top + 1, height);
  return {
    width,
    height,
    region: { left, top, width: right - left, height: bottom - top },
    quad: mapQuad(placed, ([x, y]) => [x - left, y - top]),
  };
}

export async function render(
  decode: (part: Part) => Promise<Pixels>,
  framed: Framed,
  size: Exclude<Size, Part>,
  context: Context,
): Promise<Pixels> {
  const { quad, ...whole } = placement(framed.file, framed);
  const { mirrored, rotation, straighten, restored } = framed.edits;
  const scale = Math.min(1, longSide(whole, size) / Math.max(whole.width, whole.height));
  const [width = 1, height = 1] = [whole.width, whole.height].map((side) => Math.max(1, Math.round(side * scale)));
  const askew = framed.corners !== null || straighten !== 0;
  const part = partFor(framed, quad, scale, askew ? 3 : 0);
  const decoded = await decode(part);
  let pixels: Pixels;
  if (askew) pixels = warp(decoded, part.quad, { width, height }, () => context.progress());
  else {
    const data = await imageOf(decoded).flop(mirrored).rotate(rotation).raw().toBuffer();
    pixels = rotation % 180 === 0 ? { ...decoded, data } : { data, width: decoded.height, height: decoded.width };
  }
  if (restored) await restoreColour(pixels);
  return pixels;
}
