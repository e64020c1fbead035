import type { Handlers } from '#core/feature';
import type { BulkReport, bulkCommands } from '#shared/commands/bulk';
import { count, formatNumber } from '#shared/words';
import { planDates, storeDates } from './dates.ts';
import { reportOf } from './report.ts';
import { planTitles, storeTitles } from './titles.ts';

/** Said beside Undo too, since an edit can be sent before its preview has come. Dates that were to be kept are no news. */
function leftAlone({ skipped }: BulkReport): string {
  const left = skipped.reduce((sum, group) => sum + (group.code === 'dated' ? 0 : group.count), 0);
  return left > 0 ? `, and left ${formatNumber(left)} alone` : '';
}

export const bulkHandlers: Handlers<typeof bulkCommands> = {
  'bulk.previewDates': ({ db }, input) => reportOf(db, planDates(db, input).tally, input.listed),
  'bulk.dates': ({ gate }, input) =>
    gate.change(
      (tx) => {
        const { tally, dates, label } = planDates(tx, input);
        storeDates(tx, dates);
        return { report: reportOf(tx, tally, input.listed), label };
      },
      ({ report, label }) => label(count(report.changed || report.beneath, 'item')) + leftAlone(report),
    ).report,
  'bulk.previewTitles': ({ db }, input) => reportOf(db, planTitles(db, input), input.listed),
  'bulk.titles': ({ gate }, input) =>
    gate.change(
      (tx) => {
        const tally = planTitles(tx, input);
        storeTitles(tx, tally.changes);
        return reportOf(tx, tally, input.listed);
      },
      (report) => `Changed the titles of ${count(report.changed, 'item')}${leftAlone(report)}`,
    ),
};
