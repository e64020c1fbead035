import type { Handlers } from '#core/feature';
import type { bulkCommands } from '#shared/commands/bulk';
import { count } from '#shared/words';
import { planDates, storeDates } from './dates.ts';
import { reportOf } from './report.ts';
import { planTitles, storeTitles } from './titles.ts';

export const bulkHandlers: Handlers<typeof bulkCommands> = {
  'bulk.previewDates': ({ db }, input) => reportOf(db, planDates(db, input).tally, input.listed),
  'bulk.dates': ({ gate }, input) =>
    gate.change(
      (tx) => {
        const { tally, dates, label } = planDates(tx, input);
        storeDates(tx, dates);
        return { report: reportOf(tx, tally, input.listed), label };
      },
      ({ report, label }) => label(count(report.changed || report.beneath, 'item')),
    ).report,
  'bulk.previewTitles': ({ db }, input) => reportOf(db, planTitles(db, input), input.listed),
  'bulk.titles': ({ gate }, input) =>
    gate.change(
      (tx) => {
        const tally = planTitles(tx, input);
        storeTitles(tx, tally.changes);
        return reportOf(tx, tally, input.listed);
      },
      ({ changed }) => `Changed the titles of ${count(changed, 'item')}`,
    ),
};
