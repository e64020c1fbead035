import { type Quad, scaled } from '#shared/quad';
import type { Context } from '../context.ts';
import type { Pixels } from '../edits/pixels.ts';
import { warp } from '../edits/warp.ts';
import { viewFile } from '../preview.ts';
import type { Tasks } from '../tasks.ts';
import { printsIn, searchedSide } from './find.ts';

const viewWhole = (path: string, width: number, height: number, context: Context) =>
  viewFile(path, { width, height, region: { left: 0, top: 0, width, height } }, context);

export async function findPrints({ path, width, height }: Tasks['findPrints']['input'], context: Context) {
  const scale = Math.min(1, searchedSide / Math.max(width, height));
  if (Math.min(width, height) * scale < 100) return [];
  return printsIn(await viewWhole(path, Math.round(width * scale), Math.round(height * scale), context));
}

/** Light and dark across a print, whatever its exposure and colour. */
function patternOf(scan: Pixels, corners: Quad): number[] {
  const { data } = warp(scan, scaled(corners, scan), { width: 24, height: 24 }, () => {});
  const greens = [...data].filter((_, at) => at % 3 === 1);
  const mean = greens.reduce((sum, value) => sum + value) / greens.length;
  const spread = Math.hypot(...greens.map((value) => value - mean));
  return greens.map((value) => (value - mean) / (spread || 1));
}

export async function samePrints({ paths, prints }: Tasks['samePrints']['input'], context: Context) {
  const [old, now] = [await viewWhole(paths[0], 96, 96, context), await viewWhole(paths[1], 96, 96, context)];
  return prints.every((corners) => {
    const other = patternOf(now, corners);
    return Math.hypot(...patternOf(old, corners).map((value, at) => value - other[at]!)) < 0.5;
  });
}
