import { type Command, Option } from 'commander';
import type { TapeDates } from '#shared/commands/tapes';
import { formatDate } from '#shared/dates/index';
import { Refusal } from '#shared/refusal';
import { type DateOrder, dateOrders } from '#shared/stamps';
import { count, formatDuration } from '#shared/words';
import { type Plan, each, itemId } from '../arguments.ts';
import { describeOffers } from '../describe-tapes.ts';

/** What is left for the user to do about a tape's stamps. */
export function datesNotes(id: number, { order, ambiguous, offers }: TapeDates): string[] {
  const open = offers.filter(({ state, date }) => state === 'open' && date).length;
  const notes =
    open > 0 ? [`Date stamps offer ${count(open, 'clip')} a date. To accept: homereel tape dates ${id} --accept`] : [];
  if (order || !ambiguous?.dayFirst || !ambiguous.monthFirst) return notes;
  const either = `${formatDate(ambiguous.dayFirst)} or ${formatDate(ambiguous.monthFirst)}`;
  const answer = `homereel tape dates ${id} --order day-first (or month-first)`;
  return [
    `The stamp at ${formatDuration(ambiguous.at)} is ${either}. Say which, for the whole tape: ${answer}`,
    ...notes,
  ];
}

interface DatesOptions {
  accept?: true | number[];
  order?: DateOrder | 'auto';
}

export function addDates(tape: Command, plan: Plan): void {
  tape
    .command('dates')
    .description('list or accept the dates that the camcorder’s burnt-in stamps offer a tape’s clips')
    .argument('<id>', 'the tape, or one of its clips', itemId)
    .option('--accept [clip...]', 'accept for these clips, or for all that you have not dated yourself', each(itemId))
    .addOption(new Option('--order <order>', 'how to read a stamp such as 4. 7.1992').choices([...dateOrders, 'auto']))
    .action((id: number, { accept, order }: DatesOptions) =>
      plan(accept || order ? 'write' : 'read', async (call) => {
        const { clips } = await call('tapes.get', { id });
        const stamps = (await call('tapes.findings', { id }))?.stamps;
        const unready =
          clips.length === 0
            ? `Dates are offered once it is cut into scenes: homereel tape split ${id}`
            : !stamps &&
              `Its stamps have not been read yet. To read them and keep its clips: homereel tape scenes ${id}`;
        if (accept && unready) throw new Refusal('usage', unready);
        if (order) await call('tapes.dateOrder', { id, order: order === 'auto' ? null : order });
        if (accept) await call('tapes.acceptDates', { id, clips: accept === true ? undefined : accept });
        const dates = await call('tapes.dates', { id });
        const lacking = stamps?.length === 0 ? 'No date stamp could be read on this tape.' : unready;
        return {
          json: dates,
          lines: () => describeOffers(dates.offers),
          notes: [...datesNotes(id, dates), ...(lacking ? [lacking] : [])],
        };
      }),
    );
}
