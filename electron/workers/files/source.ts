import { constants, type Stats } from 'node:fs';
import { open, stat, type FileHandle } from 'node:fs/promises';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal, systemCode } from '#shared/refusal';
import type { Context } from '../context.ts';

/** A file that is open for reading, as it was when opened. */
export interface Source {
  path: string;
  handle: Pick<FileHandle, 'close'> & {
    read(buffer: Buffer, offset: number, length: number, position: number): Promise<{ bytesRead: number }>;
  };
  stats: Stats;
  borrowed: Buffer[];
}

export const notAFile = 'It is not an ordinary file.';

/** How many milliseconds a file must have been left alone to count as finished. */
export const quiet = { whole: 500, damaged: 2_000 };

/** Null for a pipe, a device or a folder, which could block for ever or never end. */
export async function openSource(path: string): Promise<Source | null> {
  if (!(await stat(path)).isFile()) return null;
  const handle = await open(path, constants.O_RDONLY | constants.O_NONBLOCK);
  const stats = await handle.stat();
  if (stats.isFile()) return { path: resolve(path), handle, stats, borrowed: [] };
  await handle.close();
  return null;
}

/** Fresh memory for each file costs more in page faults and garbage collection than hashing the file does. */
const spares: Buffer[] = [];
const spareBytes = 16 * 2 ** 20;
const mostSpares = 4;

/** Memory that is the caller's until the source is closed. */
export function borrow(source: Source, length: number): Buffer {
  if (length > spareBytes) return Buffer.allocUnsafe(length);
  const buffer = spares.pop() ?? Buffer.allocUnsafe(spareBytes);
  source.borrowed.push(buffer);
  return buffer.subarray(0, length);
}

export function closeSource({ handle, borrowed }: Source): Promise<void> {
  spares.push(...borrowed.splice(0).slice(0, mostSpares - spares.length));
  return handle.close();
}

/** Fills `buffer` from `position`, and returns less of it only at the end of the file. */
export async function readInto({ handle }: Source, buffer: Buffer, position: number): Promise<Buffer> {
  let filled = 0;
  while (filled < buffer.length) {
    const { bytesRead } = await handle.read(
      buffer,
      filled,
      Math.min(buffer.length - filled, 2 ** 30),
      position + filled,
    );
    if (bytesRead === 0) break;
    filled += bytesRead;
  }
  return buffer.subarray(0, filled);
}

export const readAt = (source: Source, position: number, length: number) =>
  readInto(source, Buffer.allocUnsafe(Math.max(0, Math.min(length, source.stats.size - position))), position);

/**
 * Refuses a file that has gone or changed since it was opened. The wait counts from its last change,
 * so a batch of new files waits once in all.
 */
export async function assertUnchanged({ path, stats }: Source, quietFor: number, { signal }: Context) {
  // A camera's clock may put the modified time in the future; the change time is this computer's.
  const age = Date.now() - Math.min(stats.mtimeMs, stats.ctimeMs);
  if (age > -quietFor && age < quietFor) await sleep(quietFor - Math.max(age, 0), undefined, { signal });
  const now = await stat(path).catch((error: unknown) => {
    throw systemCode(error) === 'ENOENT' ? new Refusal('not-found', 'It vanished while it was being read.') : error;
  });
  if (now.size !== stats.size || now.mtimeMs !== stats.mtimeMs || now.ino !== stats.ino) {
    throw new Refusal(
      'busy',
      'It is still being written, or changed while it was read. Try again when it is finished.',
    );
  }
}
