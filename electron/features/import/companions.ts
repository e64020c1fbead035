import { stemOf } from '#shared/paths/index';
import { foldName } from '#shared/term-path';

const sidecar = /.\.(xmp|aae)$/i;
/** A camcorder's own notes. They never belong to a still that shares the video's name. */
const videoNote = /.\.(thm|moi)$/i;
const still = /\.(jpe?g|png|tiff?|webp|gif|avif|hei[cf]|bmp)$/i;

export const looksLikeCompanion = (name: string) => sidecar.test(name) || videoNote.test(name);

/** For each other file of a folder, the companions that go with it. `a.xmp` goes with both `a.jpg` and `a.mov`. */
export function pairCompanions(names: string[]): Map<string, string[]> {
  const byOwner = new Map<string, string[]>();
  for (const name of names.filter(looksLikeCompanion)) {
    const owner = foldName(stemOf(name));
    byOwner.set(owner, [...(byOwner.get(owner) ?? []), name]);
  }
  const companionsOf = (name: string) =>
    [...new Set([name, stemOf(name)])]
      .flatMap((owner) => byOwner.get(foldName(owner)) ?? [])
      .filter((companion) => !(videoNote.test(companion) && still.test(name)));
  return new Map(names.filter((name) => !looksLikeCompanion(name)).map((name) => [name, companionsOf(name)]));
}

/**
 * What follows the item's name in the library: `jpg.xmp` or `xmp`. A companion keeps its way of naming, since the
 * program that wrote it looks for that.
 */
export function companionExtensions(original: string, extension: string, companions: string[]): string[] {
  const taken = new Set([extension]);
  return companions.map((name, index) => {
    const own = name.slice(stemOf(name).length + 1).toLowerCase();
    const wanted = foldName(stemOf(name)) === foldName(original) ? `${extension}.${own}` : own;
    const free = taken.has(wanted) ? `${index + 1}.${wanted}` : wanted;
    taken.add(free);
    return free;
  });
}
