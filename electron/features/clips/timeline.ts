import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { LibraryView } from '#core/feature';
import { overlap } from '#shared/clips';
import { Refusal } from '#shared/refusal';
import { type Findings, type Stretch, type Survey, inMilliseconds } from '#shared/tape';
import { formatDuration } from '#shared/words';
import { type ItemDate, type Source, keptSurvey, withSource } from '../items/index.ts';

export const surveyOf = async (library: LibraryView, source: Source): Promise<Survey> =>
  keptSurvey(library, source) ??
  withSource(library, source, (tape) => library.pool.run('survey', { tape, exact: false }, { urgent: true }));

export function findingsOf(db: ReadDb, { file }: Source): Findings | null {
  const json = db.value<string | null>(sql`SELECT findings FROM tape_work WHERE file = ${file.id}`);
  return json ? (JSON.parse(json) as Findings) : null;
}

/** The start of the nearest frame, or the very end of the tape. */
export function onFrame({ frameRate, duration }: Survey, at: number): number {
  if (at > duration + 1 / frameRate) {
    throw new Refusal(
      'usage',
      `${formatDuration(at)} is past the end of the tape, which is ${formatDuration(duration)} long.`,
    );
  }
  const nearest = Math.round(at * frameRate) / frameRate;
  return inMilliseconds(duration - nearest < 0.5 / frameRate ? duration : nearest);
}

/** The start of the nearest frame that there is. */
export const onShownFrame = (survey: Survey, at: number) =>
  Math.min(onFrame(survey, at), onFrame(survey, Math.max(0, survey.duration - 1 / survey.frameRate)));

const recorded = (date?: string | null): ItemDate | undefined =>
  date ? { date, offset: null, source: 'camera' } : undefined;

/**
 * When a stretch was recorded, where a camera's clock says so. The tape's own date serves only if it is such a one:
 * any other may be the day of the capture.
 */
export function dater(db: ReadDb, source: Source, clockAt: Map<number, string | null> = new Map()) {
  const shots = findingsOf(db, source)?.shots ?? [];
  const own = db.get<ItemDate>(sql`SELECT date, date_offset AS offset, date_source AS source FROM item
    WHERE id = ${source.tape} AND (date_source = 'companion' OR (date_source = 'camera' AND ${source.file.make !== null}))`);
  const hasClock = shots.some(({ date }) => date) || [...clockAt.values()].some(Boolean);
  return (stretch: Stretch): ItemDate | undefined => {
    if (!hasClock) return own && { ...own, date: later(own.date, stretch.start) };
    const shot = shots.find((each) => each.date && overlap(each, stretch) > 0);
    return recorded(clockAt.get(stretch.start) ?? later(shot?.date ?? null, stretch.start - (shot?.start ?? 0)));
  };
}

/** A time of day moves on with the tape. Anything vaguer stays. */
export function later(date: string | null, seconds: number): string | null {
  if (!date || !/^[\d-]{10}T[\d:]{8}$/.test(date) || seconds < 1) return date;
  return new Date(Date.parse(`${date}Z`) + Math.floor(seconds) * 1000).toISOString().slice(0, 19);
}
