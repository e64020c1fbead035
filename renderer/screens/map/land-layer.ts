import { type Coords, type DoneCallback, GridLayer } from 'leaflet';
import { tileSize } from '#shared/map/earth';
import { type Line, coarseOutlines, fineOutlines } from './outlines.ts';

const fineFromZoom = 6;
/** So that a line just outside a tile still gives it its edge. */
const margin = 2;

/** Of a run of points beyond one side of the tile, only the ends matter. A coast has tens of thousands. */
function trace(path: Path2D, { points }: Line, scale: number, left: number, top: number) {
  let [lastX, lastY, beyond] = [0, 0, 0];
  let skipped = false;
  for (let at = 0; at < points.length; at += 2) {
    const x = (points[at] ?? 0) * scale - left;
    const y = (points[at + 1] ?? 0) * scale - top;
    const sides = (x < -margin ? 1 : x > tileSize + margin ? 2 : 0) | (y < -margin ? 4 : y > tileSize + margin ? 8 : 0);
    if (at === 0) path.moveTo(x, y);
    else if (sides !== 0 && sides === beyond) skipped = true;
    else {
      if (skipped) path.lineTo(lastX, lastY);
      path.lineTo(x, y);
      skipped = false;
    }
    lastX = x;
    lastY = y;
    beyond = sides;
  }
  if (skipped) path.lineTo(lastX, lastY);
}

function pathOf(lines: Line[], { x, y, z }: Coords): Path2D {
  const path = new Path2D();
  const scale = tileSize * 2 ** z;
  const top = y * tileSize;
  for (const left of [-scale, 0, scale].map((turn) => x * tileSize + turn)) {
    for (const line of lines) {
      const inside =
        line.right * scale > left - margin &&
        line.left * scale < left + tileSize + margin &&
        line.bottom * scale > top - margin &&
        line.top * scale < top + tileSize + margin;
      if (inside) trace(path, line, scale, left, top);
    }
  }
  return path;
}

/** Draws land and borders as tiles, which Leaflet repeats round the world. The colours are the style sheet's. */
export class LandLayer extends GridLayer {
  protected override createTile(tile: Coords, done: DoneCallback): HTMLElement {
    const canvas = document.createElement('canvas');
    canvas.width = canvas.height = Math.round(tileSize * devicePixelRatio);
    this.#draw(canvas, tile).then(
      () => done(undefined, canvas),
      (error: Error) => done(error, canvas),
    );
    return canvas;
  }

  async #draw(canvas: HTMLCanvasElement, tile: Coords) {
    const { land, borders } = await (tile.z < fineFromZoom ? coarseOutlines() : fineOutlines());
    const pen = canvas.isConnected && canvas.getContext('2d');
    if (!pen) return;
    const style = getComputedStyle(canvas);
    const shores = pathOf(land, tile);
    pen.scale(canvas.width / tileSize, canvas.width / tileSize);
    pen.lineJoin = 'round';
    // The land covers the inner half of this line, and all of it where two countries meet.
    pen.lineWidth = 2;
    pen.strokeStyle = style.getPropertyValue('--coast');
    pen.stroke(shores);
    pen.fillStyle = style.getPropertyValue('--land');
    pen.fill(shores);
    pen.lineWidth = tile.z < 4 ? 0.7 : 1.1;
    pen.strokeStyle = style.getPropertyValue('--border');
    pen.stroke(pathOf(borders, tile));
  }
}
