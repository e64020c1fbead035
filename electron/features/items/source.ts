import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { LibraryView } from '#core/feature';
import { isOffloaded, storesWith, whereIs } from '#core/files/copies';
import { statOf } from '#core/files/disk';
import { type PartRow, partsOf } from '#core/files/reels';
import { standInOf } from '#core/files/stand-in';
import type { DiscTitle } from '#shared/disc';
import { type Framing, placement } from '#shared/photo';
import { Refusal, toFailure } from '#shared/refusal';
import {
  type Adjustments,
  type Stretch,
  type Survey,
  adjustedSize,
  pictureKey,
  inMilliseconds,
  unadjusted,
} from '#shared/tape';
import type { TapeFile, TapePart } from '../../workers/tasks.ts';
import { holderOf, noSuchItem } from '../search/index.ts';
import { framingOf } from './framing.ts';

export interface FileRow {
  id: number;
  sha256: string;
  bytes: number;
  name: string;
  extension: string;
  type: string;
  width: number;
  height: number;
  duration: number | null;
  native: number;
  make: string | null;
  model: string | null;
  warning: string | null;
}

/** Where an item's pixels come from. */
export interface Source {
  /** The item that has the file: itself, a clip's tape or a print's scan. */
  tape: number;
  /** For a tape of many files or a DVD's title this is its reel, which stands for them all. */
  file: FileRow;
  reel: 'joined' | 'disc' | null;
  clip: Stretch | null;
  adjustments: Adjustments;
  /** A photo's edits, and a print's corners. Null if it shows as its file does. */
  framing: Framing | null;
  /** The moment that its thumbnail shows. Null where the one from its import serves. */
  poster: number | null;
}

/** A clip's is its tape's, and a print's its scan's. Of many, it is the first. */
export function originalOf(db: ReadDb, item: number): FileRow {
  const file = db.get<FileRow>(sql`SELECT file.* FROM file WHERE id = ifnull(
    (SELECT file FROM item_reel JOIN reel_part USING (reel) WHERE item = ${holderOf(item)} AND position = 0),
    (SELECT file FROM item_file WHERE item = ${holderOf(item)} AND role = 'original' ORDER BY position LIMIT 1))`);
  if (!file) throw noSuchItem(item);
  return file;
}

export function sourceOf(db: ReadDb, item: number): Source {
  const row = db.get<Stretch & { tape: number }>(sql`SELECT tape, start, "end" FROM clip WHERE item = ${item}`);
  const tape = row?.tape ?? db.count(sql`SELECT ${holderOf(item)}`);
  const reel = db.get<
    FileRow & { kind: Source['reel'] }
  >(sql`SELECT file.*, iif(title IS NULL, 'joined', 'disc') AS kind
    FROM item_reel JOIN reel ON reel.file = item_reel.reel JOIN file ON id = reel.file WHERE item = ${tape}`);
  const file = reel ?? originalOf(db, item);
  const clip = row ? { start: row.start, end: row.end } : null;
  const stored = db.value<string>(sql`SELECT adjustments FROM tape WHERE item = ${tape} AND adjustments_key <> ''`);
  const adjustments = stored ? (JSON.parse(stored) as Adjustments) : unadjusted;
  const reshaped = pictureKey(adjustments) !== '';
  // A little way in, past the wobble with which a shot begins.
  const usual = clip
    ? clip.start + Math.min(3, (clip.end - clip.start) / 3)
    : reshaped || reel
      ? (file.duration ?? 0) / 3
      : null;
  const chosen = db.value(sql`SELECT at FROM poster WHERE item = ${item}`);
  // A clip may have been trimmed past its poster, and must show no frame from outside itself.
  const poster = chosen !== undefined && (!clip || (clip.start <= chosen && chosen < clip.end)) ? chosen : usual;
  return {
    tape,
    file,
    reel: reel?.kind ?? null,
    clip,
    adjustments,
    framing: framingOf(db, item, file.id),
    poster: poster === null ? null : inMilliseconds(poster),
  };
}

/** As it is shown, after every edit. */
export function shownSize({ file, adjustments, framing }: Source) {
  const { width, height } = framing ? placement(file, framing) : adjustedSize(file, adjustments);
  return { width, height };
}

/** What a worker needs to show a photo with its edits. */
export const framed = ({ file: { width, height }, framing }: Source) =>
  framing ? { ...framing, file: { width, height } } : undefined;

/** For commands that need moving pictures. */
export function videoOf(db: ReadDb, item: number): Source {
  const source = sourceOf(db, item);
  if (source.file.type.startsWith('image/')) throw new Refusal('usage', `Item ${item} is a photo, not a video.`);
  return source;
}

/** Changes with what a video's frames show. Its length does when its timeline has been worked out anew. */
export const lookOf = ({ file, adjustments }: Source) => `${file.duration ?? 0}${pictureKey(adjustments)}`;

export const noCopyLeft = 'It is offloaded, and its copy in the store is gone or wrong.';

/** `fetched` has the paths of any that lie elsewhere for the moment. */
export const tapeParts = (
  library: Pick<LibraryView, 'db' | 'layout'>,
  files: PartRow[],
  fetched?: Map<number, string>,
) =>
  files.map(({ id, name, sha256 }): TapePart => ({
    path: fetched?.get(id) ?? whereIs(library, id).path,
    name,
    folder: library.layout.proxies(sha256),
  }));

/** What a worker needs to know of a reel. Nothing for an ordinary file. */
export function makeUpOf(
  library: Pick<LibraryView, 'db' | 'layout'>,
  { file, reel }: Source,
  fetched?: Map<number, string>,
): Pick<TapeFile, 'parts' | 'title'> {
  if (!reel) return {};
  const title = library.db.value<string | null>(sql`SELECT title FROM reel WHERE file = ${file.id}`);
  const parts = tapeParts(library, partsOf(library.db, file.id), fetched);
  return { parts, ...(title && { title: JSON.parse(title) as DiscTitle }) };
}

const pathsIn = ({ path, parts = [] }: TapeFile) => JSON.stringify([path, ...parts.map((part) => part.path)]);

/** What its pixels are read from: the original, or the stand-in for one that is offloaded. */
export function readableFile({ db, layout }: LibraryView, source: Source): TapeFile {
  const { file, adjustments } = source;
  const { path, availability } = whereIs({ db, layout }, file.id);
  if (availability === 'local')
    return { path, folder: layout.proxies(file.sha256), adjustments, ...makeUpOf({ db, layout }, source) };
  if (availability === 'missing')
    throw new Refusal('not-found', `${path} is missing. If it is on a drive, plug that in.`);
  const standIn = standInOf(layout, file);
  // A stand-in has been deinterlaced already.
  if (statOf(standIn.path))
    return { path: standIn.path, folder: standIn.folder, adjustments: { ...adjustments, fieldOrder: null } };
  const [store] = storesWith(db, file.id);
  throw new Refusal(
    'not-found',
    store ? `${file.name} is only in ${store}. Bring the original back.` : `${file.name}: ${noCopyLeft}`,
  );
}

/** That of an offloaded video, which was kept. */
export const keptSurvey = ({ db, layout }: LibraryView, { file }: Source): Survey | undefined =>
  isOffloaded(db, file.id) ? standInOf(layout, file).about()?.survey : undefined;

/** Runs a worker's task on an item's file, and again if that was moved, offloaded or fetched from under it. */
export async function withSource<Result>(
  library: LibraryView,
  source: Source,
  task: (tape: TapeFile) => Promise<Result>,
  failed = `${source.file.name}:`,
): Promise<Result> {
  for (;;) {
    const tape = readableFile(library, source);
    try {
      return await task(tape);
    } catch (error) {
      const { code, message } = toFailure(error);
      if (code === 'cancelled' || pathsIn(readableFile(library, source)) === pathsIn(tape))
        throw new Refusal(code, `${failed} ${message}`);
    }
  }
}
