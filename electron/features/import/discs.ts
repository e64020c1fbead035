// A DVD is one row. Its files are kept as they are, and each of its titles becomes a video.
import { basename } from 'node:path';
import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Library } from '#core/feature';
import { titlesKeptBy } from '#core/files/reels';
import { trashFolder } from '#core/layout';
import type { RunOptions } from '#core/pool/index';
import type { ImportReport, ReviewRow } from '#shared/commands/import';
import { type Extent, bytesIn } from '#shared/disc';
import { type Audience, limits, narrowest } from '#shared/item';
import { pathKey } from '#shared/paths/index';
import { Refusal } from '#shared/refusal';
import { count, cutText } from '#shared/words';
import type { Look } from '../../workers/tasks.ts';
import { editItems } from '../items/index.ts';
import { ensureReel, showReel } from '../reels/index.ts';
import { restoreItems } from '../trash/index.ts';
import type { Draft } from './draft.ts';
import { type ReadRow, matchingFiles } from './files.ts';
import { type Row, type Source, fileWithContent, stagedPath } from './rows.ts';

type Disc = NonNullable<Look['disc']>;

/** As against an image, which is one file. */
export const isDiscFolder = ({ look, path }: Pick<Row, 'look' | 'path'>) => !!look?.disc && look.disc.files[0] !== path;

/** A disc that lacks any of its files is no copy of it, so one failure fails them all. */
export async function copyDisc(
  library: Library,
  row: Row,
  staged: boolean,
  { signal, onProgress }: RunOptions,
): Promise<Source[]> {
  const sources: Source[] = [];
  const bytes = () => sources.reduce((sum, source) => sum + source.bytes, 0);
  for (const path of row.look?.disc?.files ?? []) {
    const to = staged ? stagedPath(library.layout, row.id, sources.length) : null;
    const options = { signal, onProgress: (done: number) => onProgress?.(bytes() + done) };
    const content = await library.pool.run('copy', { path, to }, options).catch((error: unknown) => {
      throw error instanceof Refusal ? new Refusal(error.code, `${basename(path)}: ${error.message}`) : error;
    });
    sources.push({ path, ...content });
  }
  const { stamp } = row.look ?? {};
  if (bytes() !== stamp?.bytes || sources.some(({ modified }) => modified > stamp.modified))
    throw new Refusal('busy', 'It changed while it was being read. If it is still being written, try again later.');
  return sources;
}

export function asDiscRow({ look }: Row): Partial<ReviewRow> {
  if (!look?.disc) return {};
  const { titles } = look.disc;
  const chapters = titles.reduce((sum, title) => sum + (title.chapters.length > 1 ? title.chapters.length : 0), 0);
  const madeOf = `DVD with ${count(titles.length, 'title')}${chapters > 0 ? ` and ${count(chapters, 'chapter')}` : ''}`;
  return { madeOf, companions: [] };
}

/** "Already here" must not be said of a disc of which the library has only a part. */
export function refuseHalfKnown(tx: Tx, known: number, row: ReadRow): void {
  const videos = row.look.sources.filter(({ path }) => !isDiscFolder(row) || /_[1-9]\.vob$/i.test(path));
  const held = new Set(matchingFiles(tx, known, row).map(({ path }) => path));
  const isTitle = tx.get(
    sql`SELECT 1 FROM item_reel JOIN reel ON file = reel WHERE item = ${known} AND title IS NOT NULL`,
  );
  if (isTitle && videos.every(({ path }) => held.has(path))) return;
  const title = tx.value<string>(sql`SELECT title FROM item WHERE id = ${known}`);
  throw new Refusal(
    'exists',
    `The library has ${basename(row.look.sources[0]?.path ?? '')} already, in “${title}”, but not this whole DVD. Move that to the trash and empty it, then import the DVD.`,
  );
}

/** Gives each of a folder's files its place in a VIDEO_TS of the library's, and makes those with a title's video originals. */
function arrangeFiles(tx: Tx, keeper: number, row: ReadRow, files: number[], { titles }: Disc) {
  const played = new Set(titles.flatMap(({ extents }) => extents.map(([file]) => file)));
  row.look.sources.forEach(({ path, sha256 }, at) => {
    const file = files[at] ?? 0;
    const within = `VIDEO_TS/${basename(path).toUpperCase()}`;
    // Many of a shop's discs open with the same film, and only one file with each content is an original.
    const original = at === 0 || (played.has(at) && fileWithContent(tx, sha256) === undefined);
    tx.run(sql`UPDATE file SET extension = ${within.slice(-3).toLowerCase()} WHERE id = ${file}`);
    if (original && at > 0) {
      tx.run(sql`UPDATE file SET beside = NULL, (type, width, height, duration, native) =
        (SELECT type, width, height, duration, 0 FROM file WHERE id = ${files[0] ?? 0}) WHERE id = ${file}`);
    }
    const wanted = `${trashFolder}/${keeper}/${within}`;
    tx.run(sql`UPDATE item_file SET role = ${original ? 'original' : 'companion'}, within = ${within},
      wanted_path = iif(wanted_path IS NULL, NULL, ${wanted}), wanted_key = iif(wanted_path IS NULL, NULL, ${pathKey(wanted)})
      WHERE file = ${file}`);
  });
}

/**
 * Makes a title of the item that has just got a disc's files, and has `insert` make an item in the trash for each of
 * the others. Like that item, they are there outside the step.
 */
export function recordTitles(tx: Tx, keeper: number, row: ReadRow, draft: Draft, insert: (draft: Draft) => number) {
  const disc = row.look.disc as Disc;
  tx.beyondUndo(() => {
    const files = tx.column(sql`SELECT file FROM item_file WHERE item = ${keeper} ORDER BY position`);
    if (isDiscFolder(row)) arrangeFiles(tx, keeper, row, files, disc);
    disc.titles.forEach(({ number, picture, chapters, extents: onDisc }, at) => {
      const title =
        disc.titles.length > 1 ? `${cutText(draft.title, limits.title - 20)}, title ${number}` : draft.title;
      const item = at === 0 ? keeper : insert({ ...draft, title });
      editItems(tx, [item], { title });
      const used = [...new Set(onDisc.map(([file]) => file))];
      const extents = onDisc.map(([file, from, to]): Extent => [used.indexOf(file), from, to]);
      const parts = used.map((file) => ({ id: files[file] ?? 0, sha256: row.look.sources[file]?.sha256 ?? '' }));
      const reel = { parts, title: { extents, chapters }, bytes: bytesIn(extents), size: picture };
      showReel(tx, item, ensureReel(tx, { ...reel, duration: picture.duration ?? 0 }));
    });
  });
}

export const titlesOf = (db: ReadDb, keeper: number, onlyPresent = true) =>
  db.column(
    sql`SELECT id FROM item WHERE id IN ${titlesKeptBy(keeper)} AND NOT (trashed AND ${onlyPresent}) ORDER BY id`,
  );

/** A title that comes back from the trash with its disc keeps what it had, but is shown to no more people than the disc. */
export function restoreTitle(tx: Tx, title: number, { audience }: Draft): void {
  const own = tx.value<Audience>(sql`SELECT audience FROM item WHERE id = ${title}`) ?? 'private';
  editItems(tx, [title], { audience: narrowest(own, audience) });
  restoreItems(tx, [title]);
}

/** A disc is reported once for each of its titles. */
export function byTitles(db: ReadDb, files: ImportReport['added']): ImportReport['added'] {
  return files.flatMap(({ file, id }) => {
    const titles = db.get(
      sql`SELECT 1 FROM item_reel JOIN reel ON file = reel WHERE item = ${id} AND title IS NOT NULL`,
    );
    return (titles ? titlesOf(db, id) : [id]).map((title) => ({ file, id: title }));
  });
}
