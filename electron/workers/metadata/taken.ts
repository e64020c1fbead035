import type { Said } from '../tasks.ts';
import { isNear, looksTyped, type Claim, type Subject } from './claims.ts';
import { hasTime, isBelievable, isZeroDate } from './dates.ts';
import { isCapture, isNamedByMachine } from './digitised.ts';
import { dateInName, isNamedByTapeProgram } from './name-date.ts';
import { photoClaims } from './photo-claims.ts';
import { text } from './tags.ts';
import { videoClaims } from './video-claims.ts';

function nameClaim({ name, kind, file }: Subject, others: Claim[]): Claim[] {
  const named = dateInName(name);
  if (!named) return [];
  const digitising = kind === 'photo' ? 'scanned' : 'captured';
  const isUndatedTape = isNamedByTapeProgram(name) && text(file, 'Container:VideoCodecName') === 'dvvideo';
  // A phone's name for a video still holds after a conversion that kept the header's date.
  const isByPhone = kind === 'video' && /^(?:(?:VID|PXL|MOV)_)?\d{8}_\d{6}/.test(name) && !isCapture(file);
  const isSameDay = !isByPhone && others.some(({ why, date }) => why === digitising && isNear(date, named.date, 36));
  const isDigitisingDay = isNamedByMachine(name, kind, named.date) || isUndatedTape || isSameDay;
  return [{ ...named, source: 'name', why: isDigitisingDay && !looksTyped(named.date) ? digitising : null }];
}

/** Programs that know no offset write zero, so only another one is borrowed from a second copy of the date. */
function offsetOf(best: Claim, claims: Claim[]): string | null {
  const isSure = ({ offset, offsetIsGuess, source }: Claim) =>
    offset !== null && !offsetIsGuess && (offset !== '+00:00' || source === 'camera');
  return best.offset ?? claims.find((each) => each.date === best.date && isSure(each))?.offset ?? null;
}

/** When it was taken. Where only the name says so, or nothing does, also the date that the form can offer. */
export function whenTaken(subject: Subject): Pick<Said, 'taken' | 'offered'> {
  const stated = subject.kind === 'photo' ? photoClaims(subject) : videoClaims(subject);
  const claims = [...stated, ...nameClaim(subject, stated)]
    .filter(({ date }) => !isZeroDate(date))
    .map((claim): Claim => (isBelievable(claim.date) ? claim : { ...claim, why: 'doubtful' }));
  const best = claims.find(({ why }) => why === null);
  const doubted = claims.filter(({ why, date }) => why !== null && date !== best?.date);
  // The name has a capture by the clock on the wall, and the header has it in UTC.
  const other = doubted.find(({ source, date }) => source === 'name' && hasTime(date)) ?? doubted[0];
  return {
    taken: best ? { date: best.date, offset: offsetOf(best, claims), source: best.source } : null,
    offered: other?.why && (!best || best.source === 'name') ? { date: other.date, why: other.why } : null,
  };
}
