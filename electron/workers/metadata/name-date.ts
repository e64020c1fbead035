import { fromParts, hasTime, hourOfDay, isPossibleYear, monthNames, numbers, yearOf, type WallClock } from './dates.ts';

// Digits that touch a date make it a serial number.
const day = String.raw`(?<!\d)(\d{4})([-_. ]?)(\d\d)\2(\d\d)`;
const time = String.raw`(?:[-_ T.]| at |, | - )?(\d\d?(?=[-_.;:h ])|\d\d)([-_.;:h ]?)(\d\d)(?:\6|m)(\d\d)(?:\d{2,3})?(?:\s?([AP]M)(?![a-z]))?`;
const dayAndTime = new RegExp(String.raw`${day}${time}(?!\d)`, 'gi');
const dayAlone = new RegExp(String.raw`${day}(?!\d)`, 'g');
const months = monthNames.map((name) => `${name}|${name.slice(0, 3)}`).join('|');
const spelt = new RegExp(
  String.raw`(?<![\p{L}\d])(?:(\d\d?)(?:st|nd|rd|th|\.)?[-_ ]?)?(${months}|sept)\.?[-_ ]?(?:(\d\d?)(?:st|nd|rd|th)?,?[-_ ])?(\d{4})(?![\p{L}\d])`,
  'iu',
);
const winDv = /\.(\d\d)-(\d\d)-(\d\d)_(\d\d)-(\d\d)\.\d+$/;
/** Hashes, UUIDs and Flickr's ids hold dates by chance. */
const identifier = /(?=\d*[a-f]\d*[a-f])[\da-f]{16,}|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|\d+_[\da-f]{10}_o$/gi;

function possible(parts: (number | undefined)[]): string | null {
  const date = parts.slice(0, 3).includes(0) ? null : fromParts(parts);
  return date && isPossibleYear(yearOf(date)) ? date : null;
}

function yearMonthDay(stem: string): string | null {
  for (const match of stem.matchAll(dayAndTime)) {
    const [year, , month, date, hour, , minute, second] = numbers(match.slice(1, 9));
    const found = possible([year, month, date, hourOfDay(hour, match[9]), minute, second]);
    // Six digits after a dashed day are a counter where they start with zeros.
    const isCounter = match[2] && !match[6] && match[5] === '00' && match[7] === '00';
    if (found && hasTime(found) && !isCounter && (match[2] || yearOf(found) >= 1900)) return found;
  }
  for (const match of stem.matchAll(dayAlone)) {
    const [year, gap, month, date] = match.slice(1);
    // People write zeros for what they do not know, to keep their scans in order: `1987-06-00`.
    const known = gap && date === '00' ? (month === '00' ? [year] : [year, month]) : [year, month, date];
    const found = possible(numbers(known));
    if (found && (gap || yearOf(found) >= 1900)) return found;
  }
  return null;
}

/** WinDV's year has two digits, and what looks like seconds is a counter. */
function winDvDate(stem: string): string | null {
  const [year, ...rest] = numbers(winDv.exec(stem)?.slice(1) ?? []);
  return year === undefined ? null : possible([year + (year < 90 ? 2000 : 1900), ...rest]);
}

/** Only where day and month cannot be mistaken for each other. */
function yearLast(stem: string): string | null {
  const [a, , b, year] = numbers(/(?<!\d)(\d\d?)([-_.])(\d\d?)\2(\d{4})(?!\d)/.exec(stem)?.slice(1) ?? []);
  if (!a || !b || (a !== b && a <= 12 && b <= 12)) return null;
  return possible([year, Math.min(a, b), Math.max(a, b)]);
}

function monthInWords(stem: string): string | null {
  const [, before, name, after, year] = spelt.exec(stem) ?? [];
  if (!name) return null;
  const month = monthNames.findIndex((each) => each.startsWith(name.toLowerCase())) + 1;
  const [date] = numbers([after ?? before]);
  return possible([Number(year), month, date]);
}

/** `1987-06 lake`, and `1987 lake` or `Christmas 1987`, where the words show that the number counts nothing. */
function yearOrMonth(stem: string): string | null {
  if ((stem.match(/(?<!\d)(?:18|19|20)\d\d(?!\d)/g) ?? []).length !== 1) return null;
  const month = /^(\d{4})-(\d\d)(?:$|[ _]|-(?=\p{L}))/u.exec(stem);
  // `2004-05` may as well be a school year.
  if (month) return (Number(month[1]) + 1) % 100 === Number(month[2]) ? null : possible(numbers(month.slice(1)));
  const leading = /^(\d{4})(?: - |[ _-])(?!copy|edit|scan|crop|back|front|dpi)\p{L}{3}/u.exec(stem);
  const occasion =
    /(?:christmas|xmas|easter|spring|summer|autumn|fall|winter|holidays?|vacation|wedding|birthday)[ _-](\d{4})(?![\p{L}\d])/iu.exec(
      stem,
    );
  const year = (leading ?? occasion)?.[1];
  return year ? possible([Number(year)]) : null;
}

/** The date in a file's name, given without its extension. A wrong date is worse than none. */
export function dateInName(name: string): WallClock | null {
  const stem = name.slice(0, 255).replace(identifier, ' ');
  const date = winDvDate(stem) ?? yearMonthDay(stem) ?? yearLast(stem) ?? monthInWords(stem) ?? yearOrMonth(stem);
  // Pixel phones alone name their files in UTC.
  return date ? { date, offset: stem.startsWith('PXL_') && hasTime(date) ? '+00:00' : null } : null;
}

/** WinDV and iMovie put the tape's own date in the name, or the day of the capture if the tape has none. */
export const isNamedByTapeProgram = (name: string): boolean => winDv.test(name) || /\d\d;\d\d;\d\d/.test(name);
