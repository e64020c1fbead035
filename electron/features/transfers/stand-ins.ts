import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import { statOf, syncFile, syncFolder } from '#core/files/disk';
import { type AboutStandIn, standInOf } from '#core/files/stand-in';
import { type Going, measured } from '#core/going';
import { Refusal } from '#shared/refusal';
import { adjustmentsKey, unadjusted } from '#shared/tape';
import { sourceOf } from '../items/index.ts';
import type { StoredFile } from '../stores/index.ts';
import { scan } from '../tapes/index.ts';

export type Original = StoredFile & { type: string };

/** Its size, or 0 if there is none. A video's description is written last. */
export function standInBytes({ layout }: Pick<Library, 'layout'>, file: Pick<Original, 'sha256' | 'type'>): number {
  const standIn = standInOf(layout, file);
  return file.type.startsWith('image/') || standIn.about() ? (statOf(standIn.path)?.size ?? 0) : 0;
}

async function makeForVideo(library: Library, file: Original, path: string, going: Going) {
  const { db, jobs, layout, pool } = library;
  const standIn = standInOf(layout, file);
  const source = sourceOf(db, file.item);
  const current = source.file.id === file.id;
  // The rest can be applied to the stand-in later, but it cannot be deinterlaced anew.
  const adjustments = { ...unadjusted, fieldOrder: current ? source.adjustments.fieldOrder : null };
  const key = adjustmentsKey(adjustments);
  const tape = { path, folder: layout.proxies(file.sha256), adjustments };
  const { signal } = going;
  // It would share this one's half-made parts.
  await jobs.cancel(({ kind, item }) => kind === 'tape.prepare' && item === file.item);
  const survey = await pool.run('survey', { tape, exact: true }, { signal });
  if (current && db.value<string>(sql`SELECT place FROM copy WHERE file = ${file.id}`) !== 'offloaded') {
    // Only the original has the camera's clock. If this fails, scenes are found in the stand-in.
    const stop = () =>
      void jobs.cancel(({ kind, item }) => kind === 'tape.scenes' && item === file.item, signal.reason as string);
    signal.addEventListener('abort', stop);
    await scan(library, source).catch(() => {});
    signal.removeEventListener('abort', stop);
  }

  const playable = layout.playable(file.sha256, key);
  if (!statOf(playable))
    await pool.run('playableCopy', { tape, to: playable }, measured(going, file.bytes / (survey.duration || 1)));
  renameSync(playable, standIn.path);
  const copy = { path: standIn.path, folder: standIn.folder, adjustments: unadjusted };
  const { duration } = await pool.run('survey', { tape: copy, exact: true }, { signal });
  if (Math.abs(duration - survey.duration) > 0.5)
    throw new Refusal('unreadable', 'Its playable copy came out the wrong length.');
  writeFileSync(standIn.aboutPath, JSON.stringify({ survey, key } satisfies AboutStandIn), { flush: true });
}

/** From the original at `path`. It is on the disk when this resolves. */
export async function makeStandIn(library: Library, file: Original, path: string, going: Going): Promise<void> {
  const { folder, path: to } = standInOf(library.layout, file);
  mkdirSync(folder, { recursive: true });
  if (file.type.startsWith('image/'))
    await library.pool.run('preview', { path, to, size: 'web' }, { signal: going.signal });
  else await makeForVideo(library, file, path, going);
  syncFile(to);
  for (const each of [folder, library.layout.proxies(file.sha256)]) syncFolder(each);
}
