import type { BulkReport } from './commands/bulk.ts';
import { count } from './words.ts';

/** What a bulk edit does besides the changes that are listed. */
export function bulkNotes({ amount, beneath, replaced, monthEnds }: BulkReport): string[] {
  return [
    amount !== null && `Dates move ${amount}.`,
    replaced > 0 && `${count(replaced, 'loses the date it had', 'lose the dates they had')}.`,
    monthEnds > 0 && `The new month is too short for ${count(monthEnds, 'date')}, so its last day is used.`,
    beneath > 0 && `${count(beneath, 'item follows its stack', 'items follow their stacks')}.`,
  ].filter((note) => note !== false);
}
