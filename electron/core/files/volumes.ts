// Tells a file that is gone from one that is only out of reach.
import { type Stats, lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { statOf } from './disk.ts';

/** Follows links as far as the path exists. */
export function realPlace(path: string): string {
  if (statOf(path)) return realpathSync.native(path);
  return dirname(path) === path ? path : join(realPlace(dirname(path)), basename(path));
}

const isTop = (folder: string) => dirname(folder) === folder || statOf(dirname(folder))?.dev !== statOf(folder)?.dev;

/** Where the drive that holds a path is mounted. */
export function volumeOf(path: string): string {
  let folder = realPlace(dirname(path));
  while (!isTop(folder)) folder = dirname(folder);
  return folder;
}

/** An unplugged drive leaves nothing behind, or an empty folder of the disk above. */
export const isPluggedIn = (volume: string) => statOf(volume) !== undefined && isTop(volume);

/** A link on the way to it that leads nowhere, as one to an unplugged drive does. */
export function deadLinkAbove(path: string): string | null {
  let folder = dirname(path);
  while (!statOf(dirname(folder)) && folder !== dirname(folder)) folder = dirname(folder);
  try {
    return !statOf(folder) && lstatSync(folder).isSymbolicLink() ? folder : null;
  } catch {
    return null;
  }
}

/** Some disks keep a file this small within its entry. */
const largestInline = 4_096;

/** A cloud service has taken its content away. Reading it would download it, or fail. */
export function isPlaceholder(path: string, stats: Stats | undefined = statOf(path)): boolean {
  if (stats) return stats.size > largestInline && stats.blocks === 0;
  return statOf(join(dirname(path), `.${basename(path)}.icloud`)) !== undefined;
}
