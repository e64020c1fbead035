import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { LibraryView } from '#core/feature';
import { type PartRow, partsOf } from '#core/files/reels';
import { overlap } from '#shared/clips';
import { type Item, limits, narrowestOf } from '#shared/item';
import { Refusal } from '#shared/refusal';
import { titleOfRun } from '#shared/runs';
import { soundOfPiece } from '#shared/sound-pieces';
import type { Stretch, Survey } from '#shared/tape';
import { cutText } from '#shared/words';
import { type ClipRow, clipsOf, createClip, later, markAsFound, onFrame, renumber } from '../clips/index.ts';
import { moveComments } from '../comments/index.ts';
import { type Source, editItems, readItem, readItems, storeAdjustments } from '../items/index.ts';
import { copySettings, fileLike, moveClip, moveMoments, showTo } from './carry.ts';
import { embeddedItems } from './mentions.ts';
import { ensureReel, formerOf, giveFiles, newVideo, showReel } from './rows.ts';

/** Files that stay together, and where they lie on the tape. */
interface Piece extends Stretch {
  files: PartRow[];
  /** Where a time of the tape is on it. */
  place: (time: number) => number;
}

function piecesOf(files: PartRow[], survey: Survey, before = files.slice(1).map((_, at) => at + 2)): Piece[] {
  const wrong = before.find((number) => number < 2 || number > files.length);
  if (wrong !== undefined)
    throw new Refusal('usage', `It cannot be parted before file ${wrong}. Give a number from 2 to ${files.length}.`);
  const firsts = [...new Set([1, ...before])].map((number) => number - 1).toSorted((a, b) => a - b);
  return firsts.map((first, at) => {
    const own = (survey.parts ?? []).slice(first, firsts[at + 1]);
    const [start, end] = [own[0]?.start ?? 0, own.at(-1)?.end ?? 0];
    return {
      files: files.slice(first, firsts[at + 1]),
      start: onFrame(survey, start),
      end: onFrame(survey, end),
      place: (time) => onFrame(survey, Math.max(0, Math.min(time, end) - start)),
    };
  });
}

/** A clip that runs across a join goes on as a second clip, which is like it in all but its stretch. */
function cutAtJoins(tx: Tx, library: LibraryView, clip: ClipRow, pieces: Piece[]) {
  const item = readItem(library, clip.id);
  const touched = pieces.filter((piece) => overlap(piece, clip) > 0.002);
  const ids = [clip.id];
  let { end } = clip;
  for (const { start } of touched.slice(1).toReversed()) {
    const date = later(item.date, start - clip.start);
    const id = createClip(tx, clip.tape, { start, end }, { date, offset: item.offset, source: item.dateSource });
    const { title, description, rating, lat, lon } = item;
    editItems(tx, [id], { title: clip.named ? title : undefined, description, rating, lat, lon });
    tx.run(sql`DELETE FROM item_term WHERE item = ${id}`);
    fileLike(tx, id, [clip.id]);
    showTo(tx, id, item);
    moveComments(tx, [clip.id], id, start);
    tx.run(sql`UPDATE item SET trashed = ${clip.trashed} WHERE id = ${id}`);
    ids.push(id);
    end = start;
  }
  moveClip(tx, clip.id, clip.tape, { start: clip.start, end });
  if (!clip.edited) markAsFound(tx, ids);
}

/** A tape that one of its clips keeps from being shared must not be shared in pieces either. */
function audienceOfPieces(library: LibraryView, tape: Item) {
  const { clips, leftOut } = clipsOf(library.db, tape.id);
  const items = readItems(
    library,
    clips.map(({ id }) => id),
  );
  return narrowestOf([tape, ...items, ...(leftOut.length > 0 ? [{ audience: 'private' as const, guests: [] }] : [])]);
}

/** Whether anything would be lost with it. */
const saysMore = (tx: Tx, { id, description, rating, albums }: Item) =>
  description !== null ||
  rating !== null ||
  albums.length > 0 ||
  embeddedItems(tx).includes(id) ||
  tx.get(sql`SELECT 1 FROM meta WHERE object = 'item' AND owner = ${id} UNION SELECT 1 FROM comment WHERE item = ${id}
    UNION SELECT 1 FROM album WHERE cover = ${id}`) !== undefined;

/** Returns the videos, in order. The first is the tape itself, unless that had only ever stood for the others. */
export function part(tx: Tx, library: LibraryView, source: Source, survey: Survey, before?: number[]): number[] {
  const tape = readItem(library, source.tape);
  const files = partsOf(tx, source.file.id);
  const pieces = piecesOf(files, survey, before);
  const audience = audienceOfPieces(library, tape);
  const everyClip = () => Object.values(clipsOf(tx, tape.id)).flat();
  for (const clip of everyClip()) cutAtJoins(tx, library, clip, pieces);
  const pieceAt = (time: number) => pieces.findLast(({ start }) => start <= time) as Piece;
  const clipsIn = Map.groupBy(everyClip(), ({ start, end }) => pieceAt((start + end) / 2));
  const commented = new Set(
    tx.column(sql`SELECT at FROM comment WHERE item = ${tape.id} AND at IS NOT NULL`).map(pieceAt),
  );
  const wereVideos = new Set(tx.column(sql`SELECT item FROM clip WHERE tape = ${tape.id} AND was_video`));
  const needed = saysMore(tx, tape);

  /** The clip that was this very video, if it can be that again. */
  function formerVideo(piece: Piece) {
    const [clip, another] = clipsIn.get(piece) ?? [];
    if (!clip || another || clip.trashed || !wereVideos.has(clip.id) || commented.has(piece)) return undefined;
    return clip.start === piece.start && clip.end === piece.end && !(needed && piece === pieces[0])
      ? clip.id
      : undefined;
  }

  function describe(id: number, { files: own }: Piece, at: number) {
    const was = formerOf(tx, own[0]?.id ?? 0);
    const untitled = tape.title === titleOfRun(files.map(({ name }) => name));
    const numbered = at === 0 ? tape.title : `${cutText(tape.title, limits.title - 10)} (${at + 1})`;
    const typed = tape.dateSource === 'typed' && (at === 0 || was?.source !== 'typed');
    editItems(tx, [id], {
      title: was && own.length === 1 && (at > 0 || untitled) ? was.title : numbered,
      when: typed || !was ? { date: tape.date, offset: tape.offset, source: tape.dateSource } : was,
    });
    fileLike(tx, id, [tape.id]);
    showTo(tx, id, audience);
  }

  const ids = pieces.map((piece, at) => formerVideo(piece) ?? (at === 0 ? tape.id : newVideo(tx, '')));
  // From the end, so that the tape's own times and files change last.
  for (const [at, piece] of [...pieces.entries()].toReversed()) {
    const [id = 0, { place }] = [ids[at], piece];
    if (wereVideos.has(id)) {
      tx.run(sql`DELETE FROM clip WHERE item = ${id}`);
      tx.run(sql`UPDATE item SET kind = 'video' WHERE id = ${id}`);
    } else {
      describe(id, piece, at);
      if (at > 0) moveComments(tx, [tape.id], id, piece.start);
      const clips = clipsIn.get(piece) ?? [];
      for (const clip of clips) {
        const end = Math.max(place(clip.end), onFrame(survey, 1 / survey.frameRate));
        const start = Math.min(place(clip.start), onFrame(survey, end - 1 / survey.frameRate));
        moveClip(tx, clip.id, id, { start, end });
        moveMoments(tx, clip.id, place);
      }
      markAsFound(
        tx,
        clips.filter(({ edited }) => !edited).map((clip) => clip.id),
      );
    }
    if (at === 0) tx.run(sql`DELETE FROM poster WHERE item = ${tape.id} AND at >= ${piece.end}`);
    moveMoments(tx, id, place);
    copySettings(tx, tape.id, id);
    giveFiles(tx, id, piece.files);
    const bytes = piece.files.reduce((sum, file) => sum + file.bytes, 0);
    const several = piece.files.length > 1;
    showReel(tx, id, several ? ensureReel(tx, { parts: piece.files, bytes, duration: piece.end - piece.start }) : null);
    storeAdjustments(tx, id, soundOfPiece(source.adjustments, piece));
    renumber(tx, id);
  }
  tx.run(sql`DELETE FROM item WHERE id = ${tape.id} AND id NOT IN ${among(ids)}`);
  return ids;
}
