import type { DateSource } from '#shared/item';
import type { Said } from '../tasks.ts';
import {
  formatOffset,
  fromSeconds,
  hasTime,
  isBelievable,
  isZeroDate,
  offsetMinutes,
  toSeconds,
  yearOf,
} from './dates.ts';
import type { WallClock } from './dates.ts';
import {
  firstDigitisingYear,
  isCapture,
  isConversionDay,
  isNamedByMachine,
  isScan,
  makeIn,
  modelIn,
} from './digitised.ts';
import { dateInName, isNamedByTapeProgram } from './name-date.ts';
import { createdDates, headerDates, modifiedDates, originalDates, type Stated } from './stated-dates.ts';
import { text, type Tags, type Witness } from './tags.ts';

type Why = NonNullable<Said['offered']>['why'];

/** A date that something gives, and why it is not to be taken, if so. */
interface Claim extends WallClock {
  source: DateSource;
  why: Why | null;
}

interface Subject {
  kind: 'photo' | 'video';
  /** Without its extension. */
  name: string;
  /** Sidecars, then the file, then its other companions. */
  witnesses: Witness[];
  file: Tags;
}

const isNear = (a: string, b: string, hours: number): boolean =>
  a.length >= 10 && b.length >= 10 && Math.abs(toSeconds(a) - toSeconds(b)) <= hours * 3600;

/** No machine writes a year alone, a date from before there were scanners at home, or the stroke of noon. */
const looksTyped = (date: string): boolean =>
  !hasTime(date) || yearOf(date) < firstDigitisingYear || /T(?:00|12):00:00$/.test(date);

/** Of two ways to write one date, the fuller; but `1987` beats the 1 January that EXIF forces on it. */
function fullest(first: Stated, others: Stated[]): Stated {
  const padded = (short: string, long: string) => short + '-01-01T00:00:00'.slice(short.length - 4) === long;
  const shorter = others.find(({ date }) => date.length < 10 && padded(date, first.date));
  const longer = others.find(({ date }) => date.startsWith(first.date) && hasTime(date) && !padded(first.date, date));
  return shorter ?? (hasTime(first.date) ? first : (longer ?? first));
}

function sourceOf({ role, tags }: Witness, { byCamera }: Stated): DateSource {
  if (role !== 'file') return role;
  const hasCamera = makeIn(tags) ?? modelIn(tags) ?? text(tags, 'Container:ContainerFormat');
  return byCamera && (hasCamera || tags.has('EXIF:DateTimeOriginal')) ? 'camera' : 'file';
}

/** Android counts in UTC, and names the file by the clock on the wall: the two together give the offset. */
function headerOnTheWall({ file, name }: Subject, utc: string): WallClock {
  const named = dateInName(name);
  const zone = offsetMinutes(text(file, 'AndroidTimeZone'));
  if (!hasTime(utc)) return { date: utc, offset: null };
  if (zone !== null) return { date: fromSeconds(toSeconds(utc) + zone * 60), offset: formatOffset(zone) };
  if (named && hasTime(named.date) && !named.offset) {
    const ahead = toSeconds(named.date) - toSeconds(utc);
    // The header is written when the recording starts, or when it ends.
    for (const lag of [0, Number(text(file, 'Container:Duration') ?? 0)]) {
      const quarters = Math.round((ahead + lag) / 900);
      const offset = formatOffset(quarters * 15);
      if (offset && Math.abs(ahead + lag - quarters * 900) <= 30) return { ...named, offset: quarters ? offset : null };
    }
  }
  return { date: utc, offset: text(file, 'AndroidVersion') ? '+00:00' : null };
}

function photoClaims({ witnesses, file, name }: Subject): Claim[] {
  const named = dateInName(name);
  const namedScanDay = named && isNamedByMachine(name, 'photo', named.date) ? [named] : [];
  const scanned = witnesses.some(({ tags }) => isScan(tags));
  const hasCamera = Boolean(makeIn(file) ?? modelIn(file));
  const fileDays = [...createdDates(file), ...modifiedDates(file), ...namedScanDay];
  // Scanners fill in the date taken too, and programs copy it on. One that differs from the scan's own was corrected.
  const scanDays = scanned ? (fileDays.length > 0 ? fileDays : originalDates(file)) : namedScanDay;
  const ifScanDay = (date: string): Why | null =>
    !looksTyped(date) && scanDays.some((day) => isNear(day.date, date, 24)) ? 'scanned' : null;
  const ifOnlyCreated = ({ date, byCamera }: Stated, { role }: Witness): Why | null => {
    if (yearOf(date) < firstDigitisingYear || date.length < 10) return null;
    if (scanned || ifScanDay(date)) return 'scanned';
    return byCamera || hasCamera || role === 'sidecar' ? null : 'doubtful';
  };
  const modified = scanned || hasCamera ? modifiedDates(file) : [];
  return [
    ...claimsOf(witnesses, originalDates, ({ date }) => ifScanDay(date)),
    ...claimsOf(witnesses, createdDates, ifOnlyCreated),
    ...modified.map((each): Claim => ({ ...each, source: 'file', why: scanned ? 'scanned' : 'doubtful' })),
  ];
}

function videoClaims(subject: Subject): Claim[] {
  const { witnesses, file, name } = subject;
  const named = dateInName(name);
  const isCaptureDay = (date: string) =>
    named !== null && isNamedByMachine(name, 'video', named.date) && isNear(named.date, date, 36);
  const ifConverted = ({ date }: WallClock): Why | null =>
    isCaptureDay(date) || isConversionDay(file, date) ? 'captured' : null;
  const ifCaptured = ({ date }: Stated, { role }: Witness): Why | null =>
    role === 'file' && !looksTyped(date) && (isCaptureDay(date) || (isCapture(file) && !isOnTape(date)))
      ? 'captured'
      : null;
  const isOnTape = (date: string) => text(file, 'Recording:DateTimeOriginal')?.startsWith(date);
  // It is either that old, or its writer counted from 1970 and it is 66 years younger.
  const early = text(file, 'Header:CreateDate');
  const [header] = headerDates(file).filter(({ date }) => !isZeroDate(date));
  const inHeader: Claim[] = early
    ? [{ date: early, offset: null, source: 'file', why: 'doubtful' }]
    : header
      ? [{ ...headerOnTheWall(subject, header.date), source: 'file', why: ifConverted(header) }]
      : [];
  const created = (roles: Witness['role'][]) =>
    claimsOf(
      witnesses.filter(({ role }) => roles.includes(role)),
      createdDates,
      (each, { role }) =>
        role === 'file' || (header && isNear(header.date, each.date, 24)) ? ifConverted(each) : null,
    );
  return [
    ...claimsOf(witnesses, originalDates, ifCaptured),
    ...created(['sidecar', 'companion']),
    ...inHeader.filter(({ date }) => !isZeroDate(date)),
    ...created(['file']),
  ];
}

function claimsOf(
  witnesses: Witness[],
  datesIn: (tags: Tags) => Stated[],
  doubt: (stated: Stated, witness: Witness) => Why | null,
): Claim[] {
  return witnesses.flatMap((witness) =>
    datesIn(witness.tags).map((each, index, all) => {
      const best = fullest(each, all.slice(index + 1));
      return { ...best, source: sourceOf(witness, best), why: doubt(best, witness) };
    }),
  );
}

function nameClaim({ name, kind, file }: Subject, others: Claim[]): Claim[] {
  const named = dateInName(name);
  if (!named) return [];
  const digitising = kind === 'photo' ? 'scanned' : 'captured';
  const isUndatedTape = isNamedByTapeProgram(name) && text(file, 'Container:VideoCodecName') === 'dvvideo';
  // A phone's name for a video still holds after a conversion that kept the header's date.
  const isByPhone = /^(?:(?:VID|PXL|MOV)_)?\d{8}_\d{6}/.test(name) && !isCapture(file) && kind === 'video';
  const isSameDay = others.some(({ why, date }) => why === digitising && isNear(date, named.date, 36));
  const isDigitisingDay = isNamedByMachine(name, kind, named.date) || isUndatedTape || (isSameDay && !isByPhone);
  return [{ ...named, source: 'name', why: isDigitisingDay ? digitising : null }];
}

/** When it was taken, and failing that the date that the form can offer. */
export function whenTaken(subject: Subject): Pick<Said, 'taken' | 'offered'> {
  const stated = subject.kind === 'photo' ? photoClaims(subject) : videoClaims(subject);
  const claims = [...stated, ...nameClaim(subject, stated)].map((claim): Claim =>
    isBelievable(claim.date) ? claim : { ...claim, why: 'doubtful' },
  );
  const best = claims.find(({ why }) => why === null);
  // The name has the capture by the clock on the wall, and the header has it in UTC.
  const doubted = claims.filter(({ why, date }) => why !== null && !isZeroDate(date));
  const other = doubted.find(({ source, date }) => source === 'name' && hasTime(date)) ?? doubted[0];
  const offered = other?.why && (!best || best.source === 'name') ? { date: other.date, why: other.why } : null;
  if (!best) return { taken: null, offered };
  // Programs that know no offset write zero, so only another one is borrowed.
  const lender = claims.find(
    ({ date, offset, source }) => date === best.date && offset && (offset !== '+00:00' || source === 'camera'),
  );
  return { taken: { date: best.date, offset: best.offset ?? lender?.offset ?? null, source: best.source }, offered };
}
