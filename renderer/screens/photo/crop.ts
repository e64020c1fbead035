import { clamp } from '#shared/numbers';
import type { Crop } from '#shared/photo';
import type { Point } from '#shared/quad';

export type Edge = keyof Crop;

const least = 0.03;

/**
 * Moves some edges, or with none the whole crop. `ratio` holds its width over its height, both as shares of the
 * picture; only corners move then.
 */
export function movedCrop(crop: Crop, edges: Edge[], [dx, dy]: Point, ratio: number | null): Crop {
  const { top, right, bottom, left } = crop;
  if (edges.length === 0) {
    const [x, y] = [clamp(left + dx, 0, left + right), clamp(top + dy, 0, top + bottom)];
    return { left: x, right: left + right - x, top: y, bottom: top + bottom - y };
  }
  const next = { ...crop };
  if (edges.includes('left')) next.left = clamp(left + dx, 0, 1 - right - least);
  if (edges.includes('right')) next.right = clamp(right - dx, 0, 1 - left - least);
  if (edges.includes('top')) next.top = clamp(top + dy, 0, 1 - bottom - least);
  if (edges.includes('bottom')) next.bottom = clamp(bottom - dy, 0, 1 - top - least);
  const [upper, side] = edges;
  if (ratio === null || !upper || !side) return next;
  const [across, down] = [1 - (side === 'left' ? right : left), 1 - (upper === 'top' ? bottom : top)];
  const wanted = Math.abs(dx) >= Math.abs(dy) * ratio ? across - next[side] : (down - next[upper]) * ratio;
  const width = Math.min(across, down * ratio, Math.max(wanted, least, least * ratio));
  return { ...crop, [side]: across - width, [upper]: Math.max(0, down - width / ratio) };
}

/** The largest crop of that ratio, in the middle. */
export function largestCrop(ratio: number): Crop {
  const [side, upper] = [(1 - Math.min(1, ratio)) / 2, (1 - Math.min(1, 1 / ratio)) / 2];
  return { top: upper, right: side, bottom: upper, left: side };
}
