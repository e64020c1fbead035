import type { ReadDb } from '#core/catalogue/connection';
import { overlap } from '#shared/clips';
import { quoted } from '#shared/fields/clean';
import { Refusal } from '#shared/refusal';
import type { Stretch, Survey } from '#shared/tape';
import { formatDuration, formatTime } from '#shared/words';
import { clipsOf, onFrame } from '../clips/index.ts';
import { readTapeTime } from './cells.ts';

export type Times = Record<'start' | 'end' | 'length', string>;

export const showStretch = ({ start, end }: Stretch) => `${formatTime(start)} to ${formatTime(end)}`;

/** A counter and a capture never quite agree on where a tape ends. */
const overrun = 5;
const misfit = (why: string) => new Refusal('bad-value', why);

function timeOn({ frameRate }: Survey, text: string): number {
  const seconds = readTapeTime(text, frameRate);
  if (seconds === null) throw misfit(`${quoted(text)} is not a time. Write it as 75, 1:15 or 1:02:03.5.`);
  return seconds;
}

/** `starts` are those of all the tape's rows, and are given if the log has no ends: each then runs up to the next. */
export function readStretch(times: Times, survey: Survey, starts: string[] | null): Stretch {
  if (!times.start) throw misfit('It has an end time but no start time.');
  const start = timeOn(survey, times.start);
  let end;
  if (times.end) end = /^(end|ende|fin)$/i.test(times.end) ? survey.duration : timeOn(survey, times.end);
  else if (times.length) end = start + timeOn(survey, times.length);
  else if (starts) {
    const later = starts.map((text) => readTapeTime(text, survey.frameRate) ?? 0).filter((at) => at > start);
    end = later.reduce((a, b) => Math.min(a, b), survey.duration);
  } else throw misfit('It has a start time but no end time.');
  if (start >= survey.duration || end > survey.duration + overrun) {
    const [late, length] = [Math.max(start, end), survey.duration].map(formatDuration);
    const hint = /^\d+:\d\d:00$/.test(times.end || times.start)
      ? ' A spreadsheet takes 5:30 for hours: type 0:05:30.'
      : '';
    throw misfit(`${late} is past the end of the tape, which is ${length} long.${hint}`);
  }
  const stretch = { start: onFrame(survey, start), end: onFrame(survey, Math.min(end, survey.duration)) };
  if (stretch.end <= stretch.start) throw misfit('A clip must end after it starts.');
  return stretch;
}

/** A row's claim on a stretch of tape. `placeClaims` fills in `clip` or `problem`. */
export interface Claim {
  row: number;
  stretch: Stretch;
  /** The clip that it is; null for a new one. */
  clip: number | null;
  problem?: string;
}

export const sameStretch = (a: Stretch, b: Stretch) => a.start === b.start && a.end === b.end;
const mostlySame = (a: Stretch, b: Stretch) => overlap(a, b) * 2 > Math.max(a.end - a.start, b.end - b.start);

/**
 * A row is the clip that it mostly covers, so a log can be corrected and imported again. Returns how many clips that
 * nobody has edited are in the way of the rows.
 */
export function placeClaims(db: ReadDb, tape: number, claims: Claim[]): number {
  const { clips, leftOut } = clipsOf(db, tape);
  const open: Claim[] = [];
  for (const claim of claims) {
    const isTwin = ({ clip, stretch }: Claim) =>
      claim.clip ? clip === claim.clip : sameStretch(stretch, claim.stretch);
    const twin = open.find(isTwin);
    if (twin) claim.problem = `Row ${twin.row} is about the same clip.`;
    else open.push(claim);
  }
  const taken = new Set(open.map(({ clip }) => clip));
  for (const fits of [sameStretch, mostlySame]) {
    for (const claim of open) {
      claim.clip ??= clips.find((clip) => !taken.has(clip.id) && fits(clip, claim.stretch))?.id ?? null;
      taken.add(claim.clip);
    }
  }
  for (const claim of open) {
    if (claim.clip === null && leftOut.some((clip) => mostlySame(clip, claim.stretch))) {
      claim.problem = 'That clip is in the trash. Put it back first.';
    }
  }
  const stays = ({ clip, stretch }: Claim) => clips.some((each) => each.id === clip && sameStretch(each, stretch));
  const moved = open.filter((claim) => !claim.problem && !stays(claim));
  const isInTheWay = (clip: Stretch) => moved.some(({ stretch }) => overlap(clip, stretch) > 0);
  return clips.filter((clip) => !clip.edited && !taken.has(clip.id) && isInTheWay(clip)).length;
}
