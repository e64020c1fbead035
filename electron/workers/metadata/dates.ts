/** What the clock on the wall said, as EDTF, and how far that was from UTC. */
export interface WallClock {
  date: string;
  offset: string | null;
}

const pad = (value: number, length = 2): string => String(value).padStart(length, '0');

/** From year, month, day, hour, minute and second. A zero month or day is unknown; a bad time leaves the day. */
export function fromParts(parts: (number | undefined)[]): string | null {
  const [year, month, day, hour, minute = 0, second = 0] = parts;
  if (!year || year < 1000 || year > 9999) return null;
  if (!month) return pad(year, 4);
  if (month > 12) return null;
  if (!day) return `${year}-${pad(month)}`;
  if (day > new Date(Date.UTC(year, month, 0)).getUTCDate()) return null;
  const date = `${year}-${pad(month)}-${pad(day)}`;
  if (hour === undefined || !(hour < 24 && minute < 60 && second <= 60)) return date;
  return `${date}T${pad(hour)}:${pad(minute)}:${pad(Math.min(second, 59))}`;
}

export const numbers = (digits: (string | undefined)[]): (number | undefined)[] =>
  digits.map((each) => (each === undefined ? undefined : Number(each)));

export function formatOffset(minutes: number): string | null {
  const size = Math.abs(minutes);
  return size <= 14 * 60 ? `${minutes < 0 ? '-' : '+'}${pad(Math.floor(size / 60))}:${pad(size % 60)}` : null;
}

export function offsetMinutes(text: string | undefined): number | null {
  if (text === 'Z') return 0;
  const [, sign, hours, minutes = '0'] = /^([+-])(\d\d?):?([0-5]\d)?$/.exec(text ?? '') ?? [];
  return sign ? (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) : null;
}

export function parseOffset(text: string | undefined): string | null {
  const minutes = offsetMinutes(text);
  return minutes === null ? null : formatOffset(minutes);
}

export function hourOfDay(hour: number | undefined, half: string | undefined): number | undefined {
  return hour === undefined || !half || hour > 12 ? hour : (hour % 12) + (/^p/i.test(half) ? 12 : 0);
}

export const monthNames = 'january february march april may june july august september october november december'.split(
  ' ',
);

const monthNumber = (name: string): number =>
  monthNames.findIndex((each) => each.startsWith(name.toLowerCase())) + 1 || 13;

/** AVI writes `Sat Jul 19 14:35:52 2003`, and PNG `Sat, 19 Jul 2003 14:35:52 +0200`. */
function yearFirst(text: string): string {
  return text
    .replace(
      /^[a-z]{3} ([a-z]{3}) (\d\d?) ([\d:]+) (\d{4})$/i,
      (_, month: string, day: string, time: string, year: string) => `${year}-${monthNumber(month)}-${day} ${time}`,
    )
    .replace(
      /^(?:[a-z]{3},? )?(\d\d?) ([a-z]{3}) (\d{4})/i,
      (_, day: string, month: string, year: string) => `${year}-${monthNumber(month)}-${day}`,
    )
    .replace(/^(\d{4})(\d\d)(\d\d)(?:[T ]?(\d\d)(\d\d)(\d\d))/, '$1-$2-$3 $4:$5:$6')
    .replace(/^(\d{4})(\d\d)(\d\d)(?!\d)/, '$1-$2-$3');
}

const shape =
  /^(\d{4})(?:[-:/.] ?(\d\d?)(?:[-:/.] ?(\d\d?)\/?(?:[T :](\d\d?)[:.] ?(\d\d?)(?:[:.] ?(\d\d?)(?:[.,]\d+)?)? ?([AP]M)?)? ?(Z|UTC|GMT|[+-]\d\d?(?::?\d\d)?)?(?: DST)?)?)?$/i;

/** A date as EXIF, XMP, IPTC or a container writes it, to the precision that it has. */
export function parseDate(text: string | undefined): WallClock | null {
  if (text === undefined || text.length > 64) return null;
  // EXIF leaves blank what it does not know: `1987:  :     :  :  `.
  const match = shape.exec(yearFirst(text.replace(/\s+/g, ' ').replace(/^ |[ :]+$/g, '')));
  if (!match) return null;
  const [year, month, day, hour, minute, second] = numbers(match.slice(1, 7));
  const date = fromParts([year, month, day, hourOfDay(hour, match[7]), minute, second]);
  if (!date) return null;
  return { date, offset: hasTime(date) ? parseOffset(match[8]?.replace(/UTC|GMT|z/i, 'Z')) : null };
}

export const hasTime = (date: string): boolean => date.includes('T');
export const yearOf = (date: string): number => Number(date.slice(0, 4));

/** The start of the date on a clock with no zone, for comparing and shifting. */
export const toSeconds = (date: string): number => Date.parse(hasTime(date) ? `${date}Z` : date) / 1000;
export const fromSeconds = (seconds: number): string => new Date(seconds * 1000).toISOString().slice(0, 19);

/** What a count of zero looks like, in each system's reckoning and in any zone. */
export function isZeroDate(date: string): boolean {
  const zeros = ['1601-01-01', '1899-12-30', '1904-01-01', '1970-01-01'];
  return hasTime(date) && zeros.some((zero) => Math.abs(toSeconds(date) - toSeconds(zero)) <= 14 * 3600);
}

const firstPhotograph = 1826;

/** A year's grace, so that neither a time zone nor a slow computer clock casts doubt on a new photo. */
export const isPossibleYear = (year: number): boolean =>
  year >= firstPhotograph && year <= new Date().getUTCFullYear() + 1;

/** A camera whose clock was never set starts in 1980, the first day that its memory card can count. */
export const isBelievable = (date: string): boolean =>
  isPossibleYear(yearOf(date)) && !isZeroDate(date) && !/^1980-01-01T00:(?!00:00)/.test(date);
