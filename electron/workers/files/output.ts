import { randomUUID } from 'node:crypto';
import { lstatSync } from 'node:fs';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Refusal, systemCode } from '#shared/refusal';
import type { Context } from '../context.ts';

const exists = (path: string) => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

export function refuseTaken(path: string) {
  if (exists(path)) throw new Refusal('exists', 'Another file is in the way.');
}

async function inFolder<T>(path: string, make: () => Promise<T>): Promise<T> {
  try {
    return await make();
  } catch (error) {
    if (systemCode(error) !== 'ENOENT') throw error;
    await mkdir(dirname(path), { recursive: true });
    return make();
  }
}

/** Makes a file that goes again if the task fails. `make` must fail with EEXIST rather than overwrite. */
export async function createOutput<T>(path: string, context: Context, make: () => Promise<T>): Promise<T> {
  refuseTaken(path);
  await context.own(path);
  try {
    return await inFolder(path, make);
  } catch (error) {
    if (systemCode(error) === 'EEXIST') await context.disown(path);
    throw error;
  }
}

/** Replaces a cached picture in one step, so that nobody sees half of it. */
export async function writePreview(path: string, jpeg: Buffer, context: Context) {
  context.signal.throwIfAborted();
  const part = join(dirname(path), `.${randomUUID()}.part`);
  await createOutput(part, context, () => writeFile(part, jpeg, { flag: 'wx' }));
  if (!exists(path)) await context.own(path);
  await rename(part, path);
}
