import { Refusal } from '../refusal.ts';
import { twoDigits } from '../words.ts';

export interface Clock {
  /** The text without its time. */
  rest: string;
  time?: string;
  offset: string | null;
}

const clockPattern = new RegExp(
  // A time has minutes, or am or pm, or both.
  String.raw`(?:(?<=\d)t|(?<![\d:.]))(?<hour>\d\d?)(?=[:h]\d\d| ?[ap]\.?m\b)` +
    String.raw`(?:[:h](?<minute>\d\d)(?::(?<second>\d\d)(?:[.,]\d+)?)?)?(?![\d:])` +
    String.raw`(?: ?(?<half>[ap])\.?m\b\.?| ?(?:uhr|hrs?|h)\b)?`,
);
const zonePattern = /^ ?(?:(?:z|utc|gmt)\b)?(?: ?([+-])(\d\d?)(?::?(\d\d))?(?![\d./-]))?/;

/** Other ways to write a time, each turned into the one with colons. */
const respell = (text: string) =>
  text
    .replace(/^(\d{8})[t_ -]?(\d\d)(\d\d)(\d\d)(?!\d)/, '$1 $2:$3:$4')
    .replace(/(?<=^\d{4}-\d\d-\d\d (?:at )?|\d{4},? )(\d\d?)[.-](\d\d)[.-](\d\d)$/, '$1:$2:$3')
    .replace(/(?<=\d,? (?:at |um )?)(\d\d?)\.([0-5]\d)(?= ?(?:[ap]\.?m\.?|uhr)?$)/, '$1:$2')
    .replace(/\b(?:12 )?(noon|midday)\b/, '12:00');

function readOffset([whole, sign, hours = '0', minutes = '00']: RegExpExecArray): string | null {
  if (whole.trim() === '') return null;
  if (Number(hours) > 14 || Number(minutes) > 59) throw new Refusal('bad-date', 'No time zone is that far from UTC.');
  return `${sign === '-' && Number(hours + minutes) > 0 ? '-' : '+'}${twoDigits(Number(hours))}:${minutes}`;
}

/** Takes the time of day, and its offset, out of a tidied date. */
export function takeClock(tidied: string): Clock {
  const text = respell(tidied);
  const match = clockPattern.exec(text);
  if (!match?.groups) return { rest: text, offset: null };
  const { hour, minute = '00', second, half } = match.groups;
  const hours = half && Number(hour) <= 12 ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  if (hours > 23 || Number(minute) > 59 || Number(second) > 59 || (half === 'a' && hours > 12)) {
    throw new Refusal('bad-date', 'There is no such time of day.');
  }
  const after = text.slice(match.index + match[0].length);
  // `9:00-10:00` is a stretch of time, not a zone.
  const isStretch = after.startsWith('-') && !second && !match[0].startsWith('t');
  const zone = isStretch ? null : zonePattern.exec(after);
  return {
    rest: `${text.slice(0, match.index)} ${after.slice(zone?.[0].length)}`.replace(/^[ ,-]+|[ ,-]+$/g, ''),
    time: `${twoDigits(hours)}:${minute}:${second ?? '00'}`,
    offset: zone && readOffset(zone),
  };
}
