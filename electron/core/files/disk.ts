import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { copyFile, open } from 'node:fs/promises';
import { dirname, join, parse } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Refusal, systemCode } from '#shared/refusal';

/** What is at a path, or undefined if nothing can be reached there. */
export function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The path itself if nothing is there, or else the first numbered one beside it. */
export function freePath(path: string): string {
  const { dir, name, ext } = parse(path);
  let free = path;
  for (let number = 2; statOf(free); number++) free = join(dir, `${name}-${number}${ext}`);
  return free;
}

export function freeBytes(folder: string): number {
  const { bavail, bsize } = fs.statfsSync(folder);
  return bavail * bsize;
}

/** Makes a folder's names last through a power cut. */
export function syncFolder(folder: string): void {
  try {
    const handle = fs.openSync(folder, 'r');
    try {
      fs.fsyncSync(handle);
    } finally {
      fs.closeSync(handle);
    }
  } catch {
    // Windows and some file systems cannot sync a folder, and journal its names anyway.
  }
}

export function syncFile(path: string): void {
  const handle = fs.openSync(path, 'r+');
  try {
    fs.fsyncSync(handle);
  } finally {
    fs.closeSync(handle);
  }
}

/** Removes a folder and its parents while they are empty, but none of `roots`. */
export function removeEmptied(folder: string, roots: string[]): void {
  try {
    for (let at = folder; !roots.includes(at); at = dirname(at)) fs.rmdirSync(at);
  } catch {
    // It still holds something.
  }
}

export async function hashOf(path: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(fs.createReadStream(path), hash);
  return hash.digest('hex');
}

/** False where the disk has no links, as exFAT has not. */
function link(from: string, to: string): boolean {
  try {
    fs.linkSync(from, to);
    return true;
  } catch (error) {
    if (/^(EEXIST|ENOENT|EXDEV)$/.test(systemCode(error) ?? '')) throw error;
    return false;
  }
}

/** Rename overwrites, so the name is claimed first: with a link, which is quicker, or with an empty file to rename over. */
export function renameWithoutOverwriting(from: string, to: string): void {
  const linked = link(from, to);
  if (!linked) fs.closeSync(fs.openSync(to, 'wx'));
  try {
    if (linked) fs.unlinkSync(from);
    else fs.renameSync(from, to);
  } catch (error) {
    // If the old name has gone by itself, the link is all that there is.
    if (linked && systemCode(error) === 'ENOENT') return;
    fs.unlinkSync(to);
    throw error;
  }
}

export const partialOf = (to: string) => `${to}.homereel-partial`;

/** A crash leaves the file whole at `from`, at `to`, or at both. */
export async function moveFile(from: string, to: string, sha256: string): Promise<void> {
  try {
    renameWithoutOverwriting(from, to);
  } catch (error) {
    if (systemCode(error) !== 'EXDEV') throw error;
    await copyChecked(from, to, sha256);
    fs.unlinkSync(from);
  }
}

async function copyChecked(from: string, to: string, sha256: string) {
  const partial = partialOf(to);
  try {
    await copyFile(from, partial, fs.constants.COPYFILE_EXCL);
    const { atime, mtime } = fs.statSync(from);
    const handle = await open(partial, 'r+');
    try {
      await handle.utimes(atime, mtime);
      await handle.sync();
    } finally {
      await handle.close();
    }
    if ((await hashOf(partial)) !== sha256)
      throw new Refusal('unreadable', 'Its copy on the other disk came out wrong.');
    renameWithoutOverwriting(partial, to);
    syncFolder(dirname(to));
  } finally {
    fs.rmSync(partial, { force: true });
  }
}
