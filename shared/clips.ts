import type { Scene, Stretch } from './tape.ts';

/** A leftover shorter than this, beside something that the user placed, is a slip and not a clip. */
const sliver = 1;

export const overlap = (a: Stretch, b: Stretch) => Math.min(a.end, b.end) - Math.max(a.start, b.start);
export const lengthOf = (stretches: Stretch[]) => stretches.reduce((sum, { start, end }) => sum + end - start, 0);

/** What is left of a stretch without the holes. */
export function without<Part extends Stretch>(whole: Part, holes: Stretch[]): Part[] {
  const parts: Part[] = [];
  let { start } = whole;
  for (const hole of holes.filter((each) => overlap(each, whole) > 0).toSorted((a, b) => a.start - b.start)) {
    if (hole.start > start) parts.push({ ...whole, start, end: hole.start });
    start = Math.max(start, hole.end);
  }
  return start < whole.end ? [...parts, { ...whole, start }] : parts;
}

/** With a cut at each pin. A cut that was found right beside one gives way to it. */
function pinned(scenes: Scene[], pins: number[]): Scene[] {
  const cut = scenes.map((scene) => ({ ...scene }));
  for (const pin of pins) {
    const index = cut.findIndex(({ start, end }) => start < pin && pin < end);
    const [before, scene, after] = [cut[index - 1], cut[index], cut[index + 1]];
    if (!scene) continue;
    const givesWay = (boundary: number) => Math.abs(boundary - pin) < sliver && !pins.includes(boundary);
    if (before?.end === scene.start && givesWay(scene.start)) before.end = scene.start = pin;
    else if (after?.start === scene.end && givesWay(scene.end)) after.start = scene.end = pin;
    else cut.splice(index, 1, { ...scene, end: pin }, { ...scene, start: pin });
  }
  return cut;
}

interface Placed {
  clips: (Stretch & { edited: boolean; pinned: boolean })[];
  leftOut: Stretch[];
}

/** The clips that a split makes in place of the unedited ones: the scenes, around all that the user has decided. */
export function planClips(scenes: Scene[], { clips, leftOut }: Placed): Scene[] {
  const decided = [...clips.filter(({ edited }) => edited), ...leftOut];
  const pins = clips.filter((clip) => clip.pinned && !clip.edited).map(({ start }) => start);
  return pinned(scenes, pins).flatMap((scene) =>
    without(scene, decided).filter(
      ({ start, end }) => end - start >= sliver || (start === scene.start && end === scene.end),
    ),
  );
}

/** The original's own container holds its streams, though some camcorders' names for it are known to few programs. */
export function losslessExtension({ path }: { path: string }): string {
  const own = path.slice(path.lastIndexOf('.')).toLowerCase();
  if (['.mod', '.vob', '.vro', '.iso', '.img'].includes(own)) return '.mpg';
  return ['.avi', '.dv', '.mov', '.mp4', '.mpg', '.mpeg', '.mts', '.m2ts', '.ts'].includes(own) ? own : '.mkv';
}
