import type { ExportReport } from './commands/import.ts';
import { count, formatNumber } from './words.ts';

/** The sum of a report, which the window and the command line both give. */
export function describeMatching({
  records,
  matched,
  earlier,
  withoutMedia,
  withoutRecord,
  albums,
}: ExportReport): string {
  const parts = [
    `${formatNumber(matched)} matched`,
    ...(earlier > 0 ? [`${formatNumber(earlier)} imported earlier`] : []),
    `${formatNumber(withoutMedia.length)} without a photo or video`,
  ];
  const files = `${count(withoutRecord.length, 'file')} without a record`;
  return `${count(records, 'record')}: ${parts.join(', ')}. ${files}. ${count(albums.length, 'album')}.`;
}
