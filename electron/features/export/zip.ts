import { closeSync, createWriteStream, mkdirSync, openSync, readSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { ZipFile } from 'yazl';
import { partialOf, statOf } from '#core/files/disk';
import { Refusal } from '#shared/refusal';

/** A zip ends with its comment, by which Homereel knows its own. */
const comment = 'Made by Homereel';

export function refuseOtherZip(to: string): void {
  const stats = statOf(to);
  if (!stats) return;
  const end = Buffer.alloc(comment.length);
  if (stats.isFile() && stats.size > end.length) {
    const file = openSync(to, 'r');
    readSync(file, end, 0, end.length, stats.size - end.length);
    closeSync(file);
  }
  if (end.toString() !== comment)
    throw new Refusal('exists', `${to} is there already, and Homereel did not make it. Choose another name.`);
}

/** An earlier zip stays until this one is whole. */
export async function writeZip(folder: string, paths: string[], to: string, signal: AbortSignal): Promise<void> {
  const zip = new ZipFile();
  const partial = partialOf(to);
  const broken = new Promise<never>((_, reject) => zip.on('error', reject));
  for (const path of paths.toSorted())
    zip.addFile(join(folder, path), path, { compress: /\.(html|js|css)$/.test(path) });
  zip.end({ comment, forceZip64Format: false });
  try {
    mkdirSync(dirname(to), { recursive: true });
    await Promise.race([pipeline(zip.outputStream, createWriteStream(partial, { flush: true }), { signal }), broken]);
    refuseOtherZip(to);
    renameSync(partial, to);
  } finally {
    rmSync(partial, { force: true });
  }
}
