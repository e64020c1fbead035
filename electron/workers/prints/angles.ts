import type { Glass } from './glass.ts';

interface Edge {
  x: number;
  y: number;
}

/** A glass full of small prints has a tilt for each. */
const mostAngles = 20;
/** Over a print's length, this is about a pixel. */
const sameAngle = 0.14;

/** How far apart two directions are, where `period` degrees make no difference. */
function apart(a: number, b: number, period: number): number {
  const turn = Math.abs(a - b) % period;
  return Math.min(turn, period - turn);
}

function lineThrough(run: Edge[]) {
  const x = run.reduce((sum, edge) => sum + edge.x, 0) / run.length;
  const y = run.reduce((sum, edge) => sum + edge.y, 0) / run.length;
  const spread = run.reduce((sum, edge) => sum + (edge.x - x) ** 2 - (edge.y - y) ** 2, 0);
  const lean = run.reduce((sum, edge) => sum + 2 * (edge.x - x) * (edge.y - y), 0);
  const angle = Math.atan2(lean, spread) / 2;
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  return { angle: (angle * 180) / Math.PI, off: (edge: Edge) => Math.abs((edge.y - y) * cos - (edge.x - x) * sin) };
}

/** Edge pixels that touch and face one way. */
function runsOf({ edges: { xs, ys, normals }, edgeAt, width }: Glass): Edge[][] {
  const runs: Edge[][] = [];
  const taken = new Uint8Array(normals.length).fill(1, 0, 1);
  const places = new Int32Array(normals.length);
  const around = [-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1];
  for (let start = 0; start < edgeAt.length; start++) {
    if (taken[edgeAt[start]!]) continue;
    taken[edgeAt[start]!] = 1;
    places[0] = start;
    let length = 1;
    const first = normals[edgeAt[start]!]!;
    let turned = 0;
    for (let done = 0; done < length; done++)
      for (let way = 0; way < around.length; way++) {
        const place = places[done]! + around[way]!;
        const next = edgeAt[place]!;
        if (taken[next]) continue;
        const raw = normals[next]! - first;
        const turn = raw > 90 ? raw - 180 : raw < -90 ? raw + 180 : raw;
        if (Math.abs(turn - turned / length) > 16) continue;
        taken[next] = 1;
        turned += turn;
        places[length++] = place;
      }
    if (length >= 40)
      runs.push(
        Array.from(places.subarray(0, length), (place) => ({ x: xs[edgeAt[place]!]!, y: ys[edgeAt[place]!]! })),
      );
  }
  return runs;
}

/** The tilts, from -45° to 45°, of the longest straight edges. Square to the glass is always among them. */
export function anglesOf(glass: Glass): number[] {
  const lines = runsOf(glass).flatMap((run) => {
    const { off } = lineThrough(run);
    const straight = run.filter((edge) => off(edge) < 0.7);
    if (straight.length < run.length * 0.7) return [];
    return { angle: ((lineThrough(straight).angle + 225) % 90) - 45, length: straight.length };
  });
  const angles = [0];
  for (const { angle, length } of lines.toSorted((a, b) => b.length - a.length)) {
    // A short edge cannot be measured as finely.
    const known = angles.some((other) => apart(angle, other, 90) < Math.max(sameAngle, 30 / length));
    if (!known && angles.length < mostAngles) angles.push(angle);
  }
  return angles;
}
