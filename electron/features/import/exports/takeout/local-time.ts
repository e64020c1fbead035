// Takeout gives an instant, and a date here is what the clock on the wall said.
import zoneAt from '@photostructure/tz-lookup';
import { formatOffset, fromSeconds, hasTime, offsetMinutes, toSeconds } from '../../../../workers/metadata/dates.ts';
import type { Look } from '../../../../workers/tasks.ts';
import type { ExportRecord } from '../adapter.ts';

type Position = NonNullable<ExportRecord['position']>;

const clocks = new Map<string, Intl.DateTimeFormat>();

/** By the rules that the place had then, summer time included. */
function minutesAhead({ lat, lon }: Position, instant: number): number | null {
  try {
    const timeZone = zoneAt(lat, lon);
    const clock = clocks.get(timeZone) ?? new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
    clocks.set(timeZone, clock);
    return offsetMinutes(/GMT([+-]\d\d:\d\d)?/.exec(clock.format(instant * 1_000))?.[1] ?? 'Z');
  } catch {
    // A zone that is newer than this system's list of them.
    return null;
  }
}

/** A camera and Google may round a second differently. */
const slack = 2;
const quarterHour = 900;

/** `near` is where another photo was taken at about that time. Undefined leaves the date to the file. */
export function localTime(
  instant: number,
  { position, near, isUpload }: { position?: Position; near?: Position | null; isUpload: boolean },
  { picture, said }: Pick<Look, 'picture' | 'said'>,
): ExportRecord['date'] {
  const own = said.taken ?? (said.offered && { ...said.offered, offset: null, source: 'file' });
  // Google falls back on the upload where it does not understand a date such as "1987".
  if (said.taken && !hasTime(said.taken.date) && isUpload) return undefined;
  // A video's header and a Pixel's file name count in UTC, which says nothing of the wall.
  const mayBeUtc = own !== null && (picture.kind === 'video' || own.source === 'name');
  let isInUtc = false;
  if (own && hasTime(own.date)) {
    const ahead = toSeconds(own.date) - instant;
    const quarters = Math.round(ahead / quarterHour);
    const offset = formatOffset(quarters * 15);
    // A video is dated by its start or by its end.
    const isSame = Math.abs(ahead - quarters * quarterHour) <= slack + Math.min(picture.duration ?? 0, 60);
    isInUtc = mayBeUtc && (own.offset ?? '+00:00') === '+00:00' && (quarters === 0 || own.offset !== null);
    if (offset && isSame && !(isInUtc && said.taken)) return { date: own.date, offset: own.offset ?? offset };
  }
  const ownPosition = said.lat === null || said.lon === null ? undefined : { lat: said.lat, lon: said.lon };
  const at = (place?: Position | null) => (place ? minutesAhead(place, instant) : null);
  const ownZone = isInUtc ? null : offsetMinutes(own?.offset ?? undefined);
  const minutes = at(position ?? ownPosition) ?? ownZone ?? at(near) ?? 0;
  return { date: fromSeconds(instant + minutes * 60), offset: formatOffset(minutes) };
}

/** Within this long, people are seldom in another zone. */
const nearInTime = 12 * 3_600;

/** For each that has no position, that of the nearest in time which has. */
export function nearestPlaces<Shot extends { instant?: number; position?: Position }>(
  shots: Shot[],
): Map<Shot, Position> {
  const timed = shots
    .filter(({ instant }) => instant !== undefined)
    .toSorted((a, b) => Number(a.instant) - Number(b.instant));
  const nearest = new Map<Shot, { position: Position; apart: number }>();
  for (const order of [timed, timed.toReversed()]) {
    let last: Shot | undefined;
    for (const shot of order) {
      if (shot.position) last = shot;
      const apart = Math.abs(Number(shot.instant) - Number(last?.instant));
      if (last?.position && last !== shot && apart <= (nearest.get(shot)?.apart ?? nearInTime)) {
        nearest.set(shot, { position: last.position, apart });
      }
    }
  }
  return new Map([...nearest].map(([shot, { position }]) => [shot, position]));
}
