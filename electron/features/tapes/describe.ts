import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, sql } from '#core/catalogue/sql';
import { foundBy, listOf, sift } from '#core/memory/conditions';
import type { IdSet } from '#shared/id-set';
import type { LibraryView } from '#core/feature';
import { isOffloaded } from '#core/files/copies';
import { lengthOf, without } from '#shared/clips';
import type { Playback, Tape, TapeSummary } from '#shared/commands/tapes';
import { soundKey } from '#shared/sound';
import { type Survey, adjustmentsKey, inMilliseconds } from '#shared/tape';
import { clipsOf, findingsOf, surveyOf } from '../clips/index.ts';
import { type Source, lookOf, readItem, readItems, sourceOf, videoOf } from '../items/index.ts';
import { itemsIn } from '../search/index.ts';
import { playableCopyOf } from '../media/index.ts';
import { datesOf } from './dates.ts';

/** A video this long is taken for a tape. */
export const tapeSeconds = 600;

export function tapesIn(db: ReadDb): IdSet {
  const files = sql`SELECT id AS file FROM file WHERE duration >= ${tapeSeconds} UNION SELECT file FROM reel
    UNION SELECT file FROM tape_work WHERE queued IS NOT NULL OR failure IS NOT NULL`;
  const cutOrLong = foundBy(sql`SELECT id FROM (${files}) AS own CROSS JOIN item ON id IN ${itemsShowing(sql`own.file`)}
    UNION SELECT tape FROM clip`);
  const found = (query: string) => itemsIn(db, { query, trash: false });
  const videos = found('kind:video');
  return sift(db, cutOrLong, videos).or(
    videos.and(found('field.tape_no:any OR field.format:any OR field.label_photo:any')),
  );
}

const tapeIds = (db: ReadDb) =>
  db.column(sql`SELECT id FROM item WHERE id IN ${listOf(tapesIn(db))}
    ORDER BY (SELECT natural_order(value) FROM meta WHERE object = 'item' AND owner = item.id AND key = 'tape_no') NULLS LAST,
      natural_order(title), id`);

/** As a subquery, since a join would have SQLite list what every item shows. */
export const itemsShowing = (file: Sql) => sql`(SELECT item FROM item_source WHERE item_source.file = ${file})`;

export const detailOf = (db: ReadDb, tape: number) =>
  db.value(sql`SELECT detail FROM tape WHERE item = ${tape}`) ?? 0.5;

function progressOf(db: ReadDb, { file }: Source): Pick<Tape, 'scenes' | 'failure'> {
  const work = db.get<Pick<Tape, 'scenes' | 'failure'>>(sql`
    SELECT failure, CASE WHEN queued = (SELECT min(queued) FROM tape_work) THEN 'finding'
      WHEN queued IS NOT NULL THEN 'queued' WHEN findings IS NOT NULL THEN 'found' ELSE 'unknown' END AS scenes
    FROM tape_work WHERE file = ${file.id}`);
  return work ?? { scenes: 'unknown', failure: null };
}

export function describeTape(library: LibraryView, id: number): Tape {
  const { db } = library;
  const source = videoOf(db, id);
  const { clips, leftOut } = clipsOf(db, source.tape);
  const items = readItems(
    library,
    clips.map((clip) => clip.id),
  );
  return {
    item: readItem(library, source.tape),
    adjustments: source.adjustments,
    clips: clips.flatMap(({ start, end, edited, pinned }, index) => {
      const item = items[index];
      return item ? { item, start, end, edited, pinned, poster: sourceOf(db, item.id).poster ?? start } : [];
    }),
    leftOut: leftOut.map(({ start, end }) => ({ start, end })),
    ...progressOf(db, source),
    detail: detailOf(db, source.tape),
  };
}

export function listTapes(library: LibraryView): TapeSummary[] {
  const { db } = library;
  return readItems(library, tapeIds(db)).map((item) => {
    const source = sourceOf(db, item.id);
    const { clips, leftOut } = clipsOf(db, item.id);
    const findings = findingsOf(db, source);
    const done = [...clips, ...leftOut, ...(findings?.blanks ?? [])];
    // Sound often outlasts the last frame by a moment.
    const uncut = without({ start: 0, end: item.duration ?? 0 }, done).filter(({ start, end }) => end - start > 0.25);
    const [label] = readItems(library, [Number(item.fields.label_photo) || 0]);
    return {
      item,
      label: label && !label.trashed ? label : null,
      clips: clips.length,
      offered: datesOf(db, source, findings, clips).offers.filter(({ state }) => state === 'open').length,
      uncut: inMilliseconds(lengthOf(uncut)),
      ...progressOf(db, source),
    };
  });
}

/** Chromium neither deinterlaces nor knows of our adjustments, and stops at damage. */
export const playsAsItIs = ({ file, adjustments }: Source, survey: Survey) =>
  file.native === 1 &&
  adjustmentsKey(adjustments) === '' &&
  survey.fieldOrder === 'progressive' &&
  survey.faults.length === 0;

export async function describePlayback(library: LibraryView, id: number): Promise<Playback> {
  const source = videoOf(library.db, id);
  const survey = await surveyOf(library, source);
  const copied = playableCopyOf(library, source) !== undefined;
  const offloaded = isOffloaded(library.db, source.file.id);
  const way = copied || (playsAsItIs(source, survey) && !offloaded) ? 'file' : 'stream';
  return {
    tape: source.tape,
    ...(source.clip ?? { start: 0, end: survey.duration }),
    way,
    revision: [
      source.file.sha256.slice(0, 16),
      lookOf(source) + soundKey(source.adjustments),
      copied ? 'copy' : way,
      ...(offloaded ? ['away'] : []),
    ].join('-'),
    survey,
  };
}
