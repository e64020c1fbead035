import { mkdirSync, readFileSync, renameSync, rmSync, rmdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { removeEmptied, statOf } from '#core/files/disk';
import { systemCode } from '#shared/refusal';

/** Where an export goes. Paths are relative to it, with forward slashes. */
export interface Destination {
  name: string;
  /** A folder of Homereel's own, in which files wait under their paths until they are put. */
  waiting: string;
  /** Undefined where there is nothing. */
  sizeOf(path: string): number | undefined;
  read(path: string): Promise<Buffer | null>;
  /** Each file appears whole, or not at all. */
  put(paths: string[]): Promise<void>;
  remove(paths: string[]): Promise<void>;
}

export function folderDestination(folder: string): Destination {
  // On the same disk, so that putting a file is a rename.
  const waiting = join(folder, '.homereel-partial');
  return {
    name: folder,
    waiting,
    sizeOf: (path) => statOf(join(folder, path))?.size,
    async read(path) {
      try {
        return readFileSync(join(folder, path));
      } catch (error) {
        if (systemCode(error) === 'ENOENT') return null;
        throw error;
      }
    },
    async put(paths) {
      for (const inner of new Set(paths.map(dirname))) mkdirSync(join(folder, inner), { recursive: true });
      for (const path of paths) renameSync(join(waiting, path), join(folder, path));
    },
    async remove(paths) {
      for (const path of paths) rmSync(join(folder, path), { force: true });
      for (const inner of new Set(paths.map(dirname))) removeEmptied(join(folder, inner), [folder]);
    },
  };
}

/** Takes back a folder that was made for an export that came to nothing. */
export function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It holds something.
  }
}
