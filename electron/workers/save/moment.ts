import { type Point, firstMonthOf, isRange, parseEdtf, spanOf } from '#shared/dates/edtf';
import { fromParts, fromSeconds, offsetMinutes } from '../metadata/dates.ts';

/** One date in the two forms that readers of a video look for. */
export interface Moment {
  /** An instant in UTC, by which phones sort. Null where the header cannot count that far. */
  header: string | null;
  /** As the clock on the wall said, and only as exact as it is known. */
  known: string;
  /** The same to the second, for EXIF, which knows no vague date. */
  wall: string;
}

const hour = 3_600;
const headerYears = { first: 1904, last: 2039 };

/** The middle of a vague date, within the year that the library files it under. */
function middleOf({ year, years = 1, season, month, day, time = '12:00:00' }: Point): Point {
  const inYear = month ?? (season ? Math.min(12, firstMonthOf(season) + 1) : 7);
  return { year: year + Math.floor(years / 2), month: inYear, day: day ?? 15, time };
}

export function momentOf(edtf: string, offset: string | null): Moment {
  const when = parseEdtf(edtf);
  const point = isRange(when) ? (when.from === null ? when.to : when.from) : when;
  const middle = middleOf(point);
  const zone = (point.time && offset) || '';
  const onWall = spanOf(middle).earliest;
  const wall = fromSeconds(onWall) + zone;

  // A phone shows the header's instant in its own zone, from 12 hours behind to 14 ahead.
  const year = spanOf({ year: middle.year });
  const instant = onWall - (offsetMinutes(zone) ?? 0) * 60;
  const inEveryZone = Math.min(Math.max(instant, year.earliest + 12 * hour), year.latest - 14 * hour);
  const fits = middle.year >= headerYears.first && middle.year <= headerYears.last;
  return {
    header: fits ? `${fromSeconds(inEveryZone)}Z` : null,
    known: point.time ? wall : (fromParts([middle.year, point.month, point.day]) ?? wall),
    wall,
  };
}
