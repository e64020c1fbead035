import { constants } from 'node:fs';
import { copyFile, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { systemCode } from '#shared/refusal';
import type { Source } from './source.ts';

/** Pairs of disks that have refused a clone, and are not asked again. */
const refused = new Set<string>();

/** Makes `to` share the source's blocks. False, with nothing made, where the disk cannot. */
export async function clone({ path, stats }: Source, to: string): Promise<boolean> {
  const { dev } = await stat(dirname(to));
  const disks = `${stats.dev} ${dev}`;
  if (refused.has(disks)) return false;
  try {
    await copyFile(path, to, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE_FORCE);
    return true;
  } catch (error) {
    if (systemCode(error) === 'EEXIST') throw error;
    if (systemCode(error) !== 'ENOENT') refused.add(disks);
    return false;
  }
}
