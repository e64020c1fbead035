import { claimsOf, isNear, looksTyped, type Claim, type Subject, type Why } from './claims.ts';
import { isNamedByMachine, isScan, makeIn, modelIn } from './digitised.ts';
import { dateInName } from './name-date.ts';
import { createdDates, modifiedDates, originalDates, type Stated } from './stated-dates.ts';
import type { Witness } from './tags.ts';

/** The dates that a photo and its sidecars give, the best first. */
export function photoClaims({ witnesses, file, name }: Subject): Claim[] {
  const named = dateInName(name);
  const namedScanDay = named && isNamedByMachine(name, 'photo', named.date) ? [named] : [];
  const scanned = witnesses.some(({ tags }) => isScan(tags));
  const hasCamera = Boolean(makeIn(file) ?? modelIn(file));
  const fileDays = [...createdDates(file), ...modifiedDates(file), ...namedScanDay];
  const scanDays = !scanned ? namedScanDay : fileDays.length > 0 ? fileDays : originalDates(file);

  // Scanners fill in the date taken too, and programs copy it on. One that differs from the scan's own was corrected.
  const ifScanDay = ({ date }: Stated): Why | null =>
    !looksTyped(date) && scanDays.some((day) => isNear(day.date, date, 24)) ? 'scanned' : null;

  function ifNotByCamera(created: Stated, { role }: Witness): Why | null {
    if (scanned || ifScanDay(created)) return 'scanned';
    // An editor gives any new picture the day on which it was started.
    return created.byCamera || hasCamera || role === 'sidecar' || looksTyped(created.date) ? null : 'doubtful';
  }

  const modified = scanned || hasCamera ? modifiedDates(file) : [];
  return [
    ...claimsOf(witnesses, originalDates, ifScanDay),
    ...claimsOf(witnesses, createdDates, ifNotByCamera),
    ...modified.map((each): Claim => ({ ...each, source: 'file', why: scanned ? 'scanned' : 'doubtful' })),
  ];
}
