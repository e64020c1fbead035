import { renameSync, rmSync } from 'node:fs';
import { Refusal } from '#shared/refusal';
import { formatBytes } from '#shared/words';
import type { Reading } from './read-row.ts';
import { type Row, type Source, stagedPath, stagedThumbnail } from './rows.ts';

/** All that is taken from an entry's name, since decoders go by it where the content leaves a doubt. */
const extensionOf = (path: string) => /\.[a-z\d]{1,8}$/i.exec(path)?.[0] ?? '';

/** A file in a zip is streamed straight to its place in staging, and looked at there. */
export async function unpackRow({ library, signal, onProgress, reserve }: Reading, row: Row) {
  const { layout, pool } = library;
  const refused = row.entries?.[0]?.refused;
  if (refused) throw new Refusal('unreadable', refused);
  if (!reserve(row.bytes)) {
    throw new Refusal('disk-full', `The library’s disk is too full for its ${formatBytes(row.bytes)}.`);
  }
  const parts = (row.entries ?? []).map((entry, index) => {
    const path = [row.path, ...row.companions][index] ?? '';
    const staged = stagedPath(layout, row.id, index);
    return { entry, path, staged, to: `${staged}.unpacked${extensionOf(path)}` };
  });
  const clear = () => parts.forEach(({ to }) => rmSync(to, { force: true }));
  const thumbnailTo = stagedThumbnail(layout, row.id);
  rmSync(thumbnailTo, { force: true });
  clear();
  try {
    const sources: Source[] = [];
    for (const { entry, path, to } of parts) {
      sources.push({ path, ...(await pool.run('unpack', { entry, to }, { signal, onProgress })) });
    }
    const [path = '', ...companions] = parts.map(({ to }) => to);
    const result = await pool.run(
      'look',
      { path, companions, thumbnailTo, keep: null, unpacked: row.name },
      { signal },
    );
    if ('skipped' in result) return result;
    for (const { to, staged } of parts) renameSync(to, staged);
    return { ...result, sources };
  } finally {
    clear();
  }
}
