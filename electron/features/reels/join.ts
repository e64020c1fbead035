import type { ReadDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Library, LibraryView } from '#core/feature';
import { whereIs } from '#core/files/copies';
import { type PartRow, partsOf } from '#core/files/reels';
import type { JobControl } from '#core/jobs';
import { type Item, limits, narrowestOf } from '#shared/item';
import { stemOf } from '#shared/paths/index';
import { Refusal } from '#shared/refusal';
import { mostParts, titleOfRun } from '#shared/runs';
import { soundOfJoined } from '#shared/sound-pieces';
import { type Stretch, type Survey, pictureKey, unadjusted } from '#shared/tape';
import { count, cutText } from '#shared/words';
import { clipsOf, markAsFound, onFrame, refuseTrashed, renumber } from '../clips/index.ts';
import { moveComments } from '../comments/index.ts';
import { mergeValues } from '../fields/index.ts';
import { type Source, editItems, readItems, tapeParts, videoOf, storeAdjustments } from '../items/index.ts';
import { termRefs } from '../terms/index.ts';
import { agreedDateOrder, copySettings, fileLike, moveClip, moveMoments, showTo } from './carry.ts';
import { embeddedItems } from './mentions.ts';
import { type Former, ensureReel, giveFiles, markParts, newVideo, reelHash, showReel } from './rows.ts';

export interface Joining {
  videos: { source: Source; files: PartRow[] }[];
  survey: Survey;
}

export function refuseAway(library: LibraryView, { file }: Source): void {
  const { availability, path } = whereIs(library, file.id);
  if (availability === 'offloaded')
    throw new Refusal('not-found', `${file.name} is offloaded. Bring the original back first.`);
  if (availability === 'missing')
    throw new Refusal('not-found', `${path} is missing. If it is on a drive, plug that in.`);
}

function joinable(library: LibraryView, id: number): Joining['videos'][number] {
  const source = videoOf(library.db, id);
  refuseTrashed(library.db, id);
  if (source.clip) throw new Refusal('usage', `Item ${id} is a clip. Only whole videos are joined into a tape.`);
  if (source.reel === 'disc') throw new Refusal('usage', `Item ${id} is a title of a DVD, which cannot be joined.`);
  refuseAway(library, source);
  return { source, files: source.reel ? partsOf(library.db, source.file.id) : [source.file] };
}

/** Reads the files through, which tells where each will lie. It changes nothing. */
export async function planJoin(library: Library, ids: number[], { signal, report }: JobControl): Promise<Joining> {
  // A file must be at rest before a worker is given its path.
  await library.mover.settle();
  const videos = ids.map((id) => joinable(library, id));
  const files = videos.flatMap((video) => video.files);
  if (files.length > mostParts) throw new Refusal('usage', `A tape is made of ${count(mostParts, 'file')} at most.`);
  if (new Set(videos.map(({ source }) => pictureKey(source.adjustments)).filter(Boolean)).size > 1)
    throw new Refusal(
      'impossible',
      'Their picture settings differ, and a tape has only one set. Make them alike first.',
    );
  const parts = tapeParts(library, files);
  const tape = {
    path: parts[0]?.path ?? '',
    folder: library.layout.proxies(reelHash(files)),
    parts,
    adjustments: unadjusted,
  };
  const total = Math.ceil(videos.reduce((sum, { source }) => sum + (source.file.duration ?? 0), 0)) || 1;
  const label = `Joining ${count(files.length, 'file')}`;
  const onProgress = (done: number) =>
    report({ label, done: Math.min(total, Math.floor(done)), total, fraction: Math.min(1, done / total) });
  return { videos, survey: await library.pool.run('survey', { tape, exact: false }, { signal, onProgress }) };
}

const letters = (text: string) => text.normalize('NFC').replaceAll(/[\s_]+/g, '');
const isUntitled = ({ title, originalName }: Item) => letters(title) === letters(stemOf(originalName));

/** Those that have anything that the whole tape could not stand for. */
function distinctAmong(db: ReadDb, items: Item[]): Set<number> {
  const ids = among(items.map(({ id }) => id));
  const traitsOf = ({ description, rating, audience, guests, albums, terms, fields, date, dateSource }: Item) =>
    [
      description && `description ${description}`,
      rating && `rating ${rating}`,
      audience !== 'private' && `audience ${audience} ${guests.join()}`,
      dateSource === 'typed' && `date ${date}`,
      ...albums.map((album) => `album ${album}`),
      ...termRefs(terms).map(({ taxonomy, path }) => `${taxonomy}=${path}`),
      ...Object.entries(fields).map((field) => JSON.stringify(field)),
    ].filter(Boolean);
  const shared = Map.groupBy(items.flatMap(traitsOf), (trait) => trait);
  const ownTraits = (item: Item) => traitsOf(item).some((trait) => shared.get(trait)?.length !== items.length);
  return new Set([
    ...items.filter((item) => !isUntitled(item) || ownTraits(item)).map(({ id }) => id),
    ...db.column(sql`SELECT item FROM comment WHERE item IN ${ids} UNION SELECT item FROM poster WHERE item IN ${ids}
      UNION SELECT cover FROM album WHERE cover IN ${ids}`),
    ...embeddedItems(db),
  ]);
}

/** Where each video lies on the tape, and where a time of its own then is. */
function placesOf({ videos, survey }: Joining) {
  let passed = 0;
  return videos.map(({ files }) => {
    const own = (survey.parts ?? []).slice(passed, (passed += files.length));
    const [start, end] = [own[0]?.start ?? 0, own.at(-1)?.end ?? 0];
    const place = (time: number) => onFrame(survey, Math.min(start + time, end));
    // A cut that was made before the file had been read through may lie past its end.
    const stretchOf = (clip: Stretch) => ({
      start: Math.min(place(clip.start), onFrame(survey, end - 1 / survey.frameRate)),
      end: place(Math.max(clip.end, clip.start + 1 / survey.frameRate)),
    });
    return { start, end, place, stretchOf };
  });
}

/** It keeps its id, and so its place in albums and stories, and all that is said of it. */
function makeClip(tx: Tx, video: number, tape: number, { start, end }: Stretch) {
  tx.run(sql`UPDATE item SET kind = 'clip' WHERE id = ${video}`);
  tx.run(sql`DELETE FROM tape WHERE item = ${video}`);
  tx.run(sql`INSERT INTO clip (item, tape, start, "end", given_title, was_video)
    VALUES (${video}, ${tape}, ${start}, ${end}, '', 1)`);
}

/** With `asOne`, no video stays as a clip: they have only just come in, as a tape. Returns the tape. */
export function join(tx: Tx, library: LibraryView, joining: Joining, asOne = false): number {
  const { videos, survey } = joining;
  if (videos.some(({ source }) => joinable(library, source.tape).source.file.id !== source.file.id))
    throw new Refusal('busy', 'One of the videos changed while they were being read. Try again.');
  const items = readItems(
    library,
    videos.map(({ source }) => source.tape),
  );
  const first = items[0] as Item;
  const files = videos.flatMap((video) => video.files);
  const distinct = asOne ? new Set() : distinctAmong(tx, items);
  const hasClips = (id: number) => tx.get(sql`SELECT 1 FROM clip WHERE tape = ${id}`) !== undefined;
  const staying = new Set(
    items.filter(({ id, madeOf }) => distinct.has(id) && !madeOf && !hasClips(id)).map(({ id }) => id),
  );
  const merged = items.filter(({ id }) => !staying.has(id));
  const mends = videos.map(({ source }) => videoOf(tx, source.tape).adjustments);
  const dateOrder = agreedDateOrder(
    tx,
    items.map(({ id }) => id),
  );
  const tape = staying.has(first.id) ? newVideo(tx, first.title) : first.id;
  copySettings(
    tx,
    (videos.find(({ source }) => pictureKey(source.adjustments)) ?? videos[0])?.source.tape ?? tape,
    tape,
  );
  tx.run(sql`INSERT INTO tape (item, date_order) VALUES (${tape}, ${dateOrder})
    ON CONFLICT DO UPDATE SET date_order = excluded.date_order`);

  const places = placesOf(joining);
  places.forEach(({ place, stretchOf }, at) => {
    const { id, title, date, offset, dateSource: source, madeOf } = items[at] as Item;
    const original = videos[at]?.files[0]?.id ?? 0;
    if (!madeOf) {
      markParts(tx, id, original);
      const was: Former = { title, date, offset, source };
      tx.run(sql`UPDATE item_file SET was = ${JSON.stringify(was)} WHERE file = ${original}`);
    }
    moveMoments(tx, id, place);
    const clips = Object.values(clipsOf(tx, id)).flat();
    for (const clip of clips) {
      moveClip(tx, clip.id, tape, stretchOf(clip));
      moveMoments(tx, clip.id, place);
    }
    markAsFound(
      tx,
      clips.filter(({ edited }) => !edited).map((clip) => clip.id),
    );
    if (staying.has(id)) makeClip(tx, id, tape, stretchOf({ start: 0, end: Infinity }));
  });
  giveFiles(tx, tape, files);
  const bytes = files.reduce((sum, file) => sum + file.bytes, 0);
  showReel(tx, tape, ensureReel(tx, { parts: files, bytes, duration: survey.duration }));
  storeAdjustments(tx, tape, soundOfJoined(places.map((place, at) => ({ ...place, mends: mends[at] ?? unadjusted }))));
  takeIn(tx, tape, items, merged, titleOfRun(files.map(({ name }) => name)));
  renumber(tx, tape);
  return tape;
}

/** The tape takes over what was said of the videos that are no more. */
function takeIn(tx: Tx, tape: number, all: Item[], merged: Item[], title: string) {
  const first = all[0] as Item;
  const others = merged.map(({ id }) => id).filter((id) => id !== tape);
  const dated = merged.find(({ dateSource }) => dateSource === 'typed') ?? all.find(({ date }) => date);
  const descriptions = new Set(merged.flatMap(({ description }) => description ?? []));
  const named = merged.find((item) => !isUntitled(item));
  editItems(tx, [tape], {
    title: named?.title ?? (cutText(title, limits.title) || first.title),
    description: cutText([...descriptions].join('\n\n'), limits.description),
    when: dated && { date: dated.date, offset: dated.offset, source: dated.dateSource },
    rating: merged.find(({ rating }) => rating !== null)?.rating,
    folder: first.terms.folder?.[0],
  });
  showTo(tx, tape, narrowestOf(all));
  fileLike(tx, tape, others);
  mergeValues(tx, 'item', others, tape);
  moveComments(tx, others, tape);
  tx.run(sql`UPDATE album SET cover = ${tape} WHERE cover IN ${among(others)}`);
  tx.run(sql`DELETE FROM item WHERE id IN ${among(others)}`);
}
