import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import { isOffloaded } from '#core/files/copies';
import { statOf, syncFile, syncFolder } from '#core/files/disk';
import { reelsWith } from '#core/files/reels';
import { type AboutStandIn, standInOf } from '#core/files/stand-in';
import { type Going, measured } from '#core/going';
import { Refusal } from '#shared/refusal';
import { adjustmentsKey, unadjusted } from '#shared/tape';
import { makeUpOf, shownSize, sourceOf } from '../items/index.ts';
import type { StoredFile } from '../stores/index.ts';
import { scan } from '../tapes/index.ts';

export type Original = StoredFile & { type: string };

type Shown = Pick<Original, 'id' | 'item' | 'sha256' | 'type'>;

/** A video's description is written last. */
function bytesOf({ layout }: Pick<Library, 'layout'>, file: Pick<Shown, 'sha256' | 'type'>): number {
  const standIn = standInOf(layout, file);
  return file.type.startsWith('image/') || standIn.about() ? (statOf(standIn.path)?.size ?? 0) : 0;
}

/** Its size, or 0 if there is none. A reel has one for all its files, each of which counts for its share. */
export function standInBytes(library: Pick<Library, 'db' | 'layout'>, file: Omit<Shown, 'item'>): number {
  const shares = reelsWith(library.db, file.id).map((reel) => Math.ceil(bytesOf(library, reel) / reel.parts));
  if (shares.length === 0) return bytesOf(library, file);
  return shares.includes(0) ? 0 : shares.reduce((sum, share) => sum + share);
}

async function makeForVideo(
  library: Library,
  file: Shown & { bytes: number },
  paths: Map<number, string>,
  going: Going,
) {
  const { db, jobs, layout, pool } = library;
  const standIn = standInOf(layout, file);
  const source = sourceOf(db, file.item);
  const current = source.file.id === file.id;
  // The rest can be applied to the stand-in later, but it cannot be deinterlaced anew.
  const adjustments = { ...unadjusted, fieldOrder: current ? source.adjustments.fieldOrder : null };
  const key = adjustmentsKey(adjustments);
  const makeUp = current ? makeUpOf(library, source, paths) : {};
  const path = makeUp.parts?.[0]?.path ?? paths.get(file.id) ?? '';
  const tape = { path, folder: layout.proxies(file.sha256), adjustments, ...makeUp };
  const { signal } = going;
  // It would share this one's half-made parts.
  await jobs.cancel(({ kind, item }) => kind === 'tape.prepare' && item === file.item);
  const survey = await pool.run('survey', { tape, exact: true }, { signal });
  if (current && !isOffloaded(db, file.id)) {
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

/** Larger where prints or a crop show only part of it, so that they are still sharp on a screen. */
function standInSide({ db }: Library, { item }: Original): number {
  const shares = [item, ...db.column(sql`SELECT item FROM print WHERE scan = ${item} AND on_scan`)].map((id) => {
    const source = sourceOf(db, id);
    const { width, height } = shownSize(source);
    return Math.max(width, height) / Math.max(source.file.width, source.file.height);
  });
  return Math.round(2560 / Math.max(0.5, Math.min(1, ...shares)));
}

/** From the originals at `paths`, by their ids. It is on the disk when this resolves. */
export async function makeStandIn(
  library: Library,
  file: Original,
  paths: Map<number, string>,
  going: Going,
): Promise<void> {
  const reels = reelsWith(library.db, file.id);
  for (const shown of reels.length > 0 ? reels.filter((reel) => bytesOf(library, reel) === 0) : [file]) {
    const { folder, path: to } = standInOf(library.layout, shown);
    mkdirSync(folder, { recursive: true });
    if (shown.type.startsWith('image/'))
      await library.pool.run(
        'preview',
        { path: paths.get(file.id) ?? '', to, size: standInSide(library, file) },
        { signal: going.signal },
      );
    else await makeForVideo(library, shown, paths, going);
    syncFile(to);
    for (const each of [folder, library.layout.proxies(shown.sha256)]) syncFolder(each);
  }
}
