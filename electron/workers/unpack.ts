import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';
import { readEntry, streamEntry } from '../zip/entry.ts';
import type { Context } from './context.ts';
import { writeAll } from './files/keep.ts';
import { createOutput } from './files/output.ts';
import type { Content, Tasks } from './tasks.ts';

const readAtOnce = 8 * 2 ** 20;
const syncEvery = 128 * 2 ** 20;

export async function unpack({ entry, to }: Tasks['unpack']['input'], context: Context): Promise<Content> {
  const handle = await createOutput(to, context, () => open(to, 'wx', 0o644));
  const hash = createHash('sha256');
  try {
    let [done, synced] = [0, 0];
    for await (const chunk of entry.bytes <= readAtOnce ? [readEntry(entry)] : streamEntry(entry)) {
      context.signal.throwIfAborted();
      const writing = writeAll(handle, chunk);
      hash.update(chunk);
      await writing;
      done += chunk.length;
      context.progress(done);
      if (done - synced < syncEvery) continue;
      await handle.datasync();
      synced = done;
    }
    const modified = new Date(entry.modified);
    await handle.utimes(modified, modified).catch(() => {});
    await handle.sync();
  } finally {
    await handle.close();
  }
  return { bytes: entry.bytes, modified: entry.modified, sha256: hash.digest('hex') };
}
