import { claimsOf, isNear, looksTyped, type Claim, type Subject, type Why } from './claims.ts';
import { formatOffset, fromSeconds, hasTime, isZeroDate, offsetMinutes, toSeconds, type WallClock } from './dates.ts';
import { isCapture, isConversionDay, isNamedByMachine } from './digitised.ts';
import { dateInName } from './name-date.ts';
import { createdDates, headerDates, originalDates } from './stated-dates.ts';
import { text, type Witness } from './tags.ts';

/** Phones count in UTC, and name the file by the clock on the wall: the two together give the offset. */
function onTheWall({ file, name }: Subject, utc: string): WallClock {
  const named = dateInName(name);
  const zone = offsetMinutes(text(file, 'AndroidTimeZone'));
  if (!hasTime(utc)) return { date: utc, offset: null };
  if (zone !== null) return { date: fromSeconds(toSeconds(utc) + zone * 60), offset: formatOffset(zone) };
  if (named && hasTime(named.date) && !named.offset) {
    // The header is written when the recording starts, or when it ends.
    for (const lag of [0, Number(text(file, 'Container:Duration') ?? 0)]) {
      const ahead = toSeconds(named.date) + lag - toSeconds(utc);
      const quarters = Math.round(ahead / 900);
      const offset = formatOffset(quarters * 15);
      if (offset && Math.abs(ahead - quarters * 900) <= 30) return { ...named, offset: quarters ? offset : null };
    }
  }
  return { date: utc, offset: text(file, 'AndroidVersion') ? '+00:00' : null };
}

/** The dates that a video and its companions give, the best first. */
export function videoClaims(subject: Subject): Claim[] {
  const { witnesses, file, name } = subject;
  const named = dateInName(name);
  const header = headerDates(file).find(({ date }) => !isZeroDate(date));
  const isNamedDay = (date: string) =>
    named !== null && isNamedByMachine(name, 'video', named.date) && isNear(named.date, date, 36);

  function ifCaptured({ date }: WallClock, { role }: Witness): Why | null {
    if (looksTyped(date) || text(file, 'Recording:DateTimeOriginal')?.startsWith(date)) return null;
    const isFromFile = role === 'file' || (header !== undefined && isNear(header.date, date, 24));
    return isNamedDay(date) || (isCapture(file) && isFromFile) ? 'captured' : null;
  }

  const ifConverted = ({ date }: WallClock): Why | null =>
    isNamedDay(date) || isConversionDay(file, date) ? 'captured' : null;

  function inHeader(): Claim[] {
    // It is either that old, or its writer counted from 1970 and it is 66 years younger.
    const early = text(file, 'Header:CreateDate');
    if (early) return [{ date: early, offset: null, source: 'file', why: 'doubtful' }];
    return header ? [{ ...onTheWall(subject, header.date), source: 'file', why: ifConverted(header) }] : [];
  }

  const itself = witnesses.filter(({ role }) => role === 'file');
  const beside = witnesses.filter(({ role }) => role !== 'file');
  return [
    ...claimsOf(witnesses, originalDates, ifCaptured),
    ...claimsOf(beside, createdDates, ifCaptured),
    ...inHeader(),
    ...claimsOf(itself, createdDates, ifConverted),
  ];
}
