import { createHash } from 'node:crypto';
import { chmod, open, type FileHandle } from 'node:fs/promises';
import { together, type Context } from '../context.ts';
import type { Content, Stamp } from '../tasks.ts';
import { clone } from './clone.ts';
import { createOutput } from './output.ts';
import { borrow, readInto, type Source } from './source.ts';

const chunkBytes = 4 * 2 ** 20;
/** Syncing as it goes keeps progress true, and the last sync short. */
const syncEvery = 128 * 2 ** 20;

export const stampOf = ({ stats }: Source): Stamp => ({ bytes: stats.size, modified: stats.mtimeMs });

/** Two buffers take turns, so that one is read while the other is hashed and written. */
async function* chunksOf(source: Source): AsyncGenerator<Buffer> {
  const { size } = source.stats;
  let buffer = borrow(source, Math.min(size, chunkBytes));
  let spare = borrow(source, buffer.length);
  let chunk = await readInto(source, buffer, 0);
  for (let position = chunk.length; chunk.length > 0; position += chunk.length) {
    [buffer, spare] = [spare, buffer];
    const next = readInto(source, buffer.subarray(0, size - position), position);
    const landed = next.catch(() => {});
    try {
      yield chunk;
    } finally {
      // Even if the consumer stops here, since the buffer will be lent to another task.
      await landed;
    }
    chunk = await next;
  }
}

async function createCopy(source: Source, to: string): Promise<{ handle: FileHandle; cloned: boolean }> {
  // Files from a disc or a locked card are read-only, and those from FAT are all executable.
  const mode = (source.stats.mode & 0o644) | 0o600;
  if (!(await clone(source, to))) return { handle: await open(to, 'wx', mode), cloned: false };
  await chmod(to, mode);
  return { handle: await open(to, 'r+'), cloned: true };
}

/** Hashes a file and, given `to`, leaves a synced copy there. `bytes` spares reading it again. */
export async function keep(
  source: Source,
  bytes: Buffer | null,
  to: string | null,
  context: Context,
): Promise<Content> {
  const copy = to === null ? null : await createOutput(to, context, () => createCopy(source, to));
  const target = copy && !copy.cloned ? copy.handle : null;
  const hash = createHash('sha256');
  let syncing: Promise<void> | undefined;
  try {
    let done = 0;
    for await (const chunk of bytes ? [bytes] : chunksOf(source)) {
      context.signal.throwIfAborted();
      const writing = target && writeAll(target, chunk);
      hash.update(chunk);
      await writing;
      done += chunk.length;
      context.progress(done);
      if (target && done % syncEvery === 0) {
        await syncing;
        syncing = target.datasync();
        syncing.catch(() => {});
      }
    }
    // As text, because Node reads a negative number, a time before 1970, as now. Some disks keep no times at all.
    await copy?.handle.utimes(source.stats.atime, String(source.stats.mtimeMs / 1000)).catch(() => {});
    await together([syncing, copy?.handle.sync()]);
  } finally {
    await copy?.handle.close();
  }
  return { ...stampOf(source), sha256: hash.digest('hex') };
}

/** A write that fills the disk succeeds in part, and only the next one fails. */
export async function writeAll(handle: FileHandle, chunk: Buffer) {
  for (let written = 0; written < chunk.length;) written += (await handle.write(chunk, written)).bytesWritten;
}
