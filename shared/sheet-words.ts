import type { SheetReport } from './commands/sheets.ts';
import { count } from './words.ts';

export function sheetSummary({ changed, clips, unchanged }: SheetReport, done: boolean): string {
  const parts = [
    changed > 0 && `${done ? 'changed' : 'change'} ${count(changed, 'item')}`,
    clips > 0 && `${done ? 'made' : 'make'} ${count(clips, 'clip')}`,
  ].filter(Boolean);
  const main = parts.length > 0 ? `This ${done ? '' : 'will '}${parts.join(' and ')}.` : 'There is nothing to change.';
  return unchanged > 0 ? `${main} ${count(unchanged, 'row agrees', 'rows agree')} with the library already.` : main;
}

export const widenedNote = (widened: number) =>
  `${count(widened, 'row shares its item', 'rows share their items')} more widely than before.`;

export function datesNote({ dates }: SheetReport): string | null {
  if (!dates?.shownBy || !dates.order) return null;
  const { text, readings, order, shownBy } = dates;
  const first = order === 'day-first' ? 'day' : 'month';
  return `“${text}” is read as ${readings[order]}, since “${shownBy.text}” in row ${shownBy.row} has the ${first} first.`;
}

export function sideEffects({ displaced, newFields }: SheetReport): string[] {
  return [
    displaced > 0 &&
      `${count(displaced, 'clip that you have not edited makes', 'clips that you have not edited make')} room.`,
    newFields.length > 0 && `New ${newFields.length > 1 ? 'fields' : 'field'}: ${newFields.join(', ')}.`,
  ].filter((note) => note !== false);
}

/** All that a user should know besides the changes themselves. */
export const sheetNotes = (report: SheetReport): string[] =>
  [datesNote(report), ...sideEffects(report), report.widened > 0 ? widenedNote(report.widened) : null].filter(
    (note) => note !== null,
  );
