import { type Command, Option } from 'commander';
import { bulkNotes } from '#shared/bulk-words';
import { type BulkReport, skipReasons } from '#shared/commands/bulk';
import type { Call, Input } from '#shared/commands/index';
import { formatDateToSecond } from '#shared/dates/index';
import { titleTokens } from '#shared/titles';
import { count } from '#shared/words';
import { type Plan, type SelectionOptions, itemId, selectionOf, wholeNumber, withSelection } from '../arguments.ts';
import { type Outcome, table } from '../output.ts';

interface Options extends SelectionOptions {
  sort?: string;
  desc?: boolean;
  dryRun?: boolean;
}

type Items = Omit<Input<'bulk.dates'>, 'edit'>;
type DateEdit = Input<'bulk.dates'>['edit'];
type TitleEdit = Input<'bulk.titles'>['edit'];

const showDate = (date: string | null) => (date === null ? 'Undated' : formatDateToSecond(date));

function outcomeOf(
  report: BulkReport,
  dryRun: boolean,
  cells: (change: BulkReport['changes'][number]) => string[],
): Outcome {
  const { changed, changes, same, beneath, replaced, amount, monthEnds } = report;
  const left = report.skipped.flatMap(({ code, items }) =>
    items.map((item) => ({ ...item, code, reason: skipReasons[code] })),
  );
  return {
    json: {
      changed,
      changes: changes.map(({ id, from, to, neighbour }) => ({ id, from, to, neighbour: neighbour?.id })),
      skipped: left.map(({ id, code, reason }) => ({ id, code, reason })),
      same,
      beneath,
      replaced,
      amount,
      monthEnds,
    },
    lines: () => [
      ...table(changes.map((change) => [String(change.id), ...cells(change)])),
      ...table(left.map(({ id, title, reason }) => [String(id), title, `Left alone. ${reason}`])),
      ...bulkNotes(report),
      `${dryRun ? 'Would change' : 'Changed'} ${count(changed, 'item')}.`,
    ],
  };
}

async function editDates(call: Call, items: Items, edit: DateEdit, dryRun: boolean) {
  const report = await call(dryRun ? 'bulk.previewDates' : 'bulk.dates', { ...items, edit });
  return outcomeOf(report, dryRun, ({ title, from, to }) => [title, showDate(from), `→ ${showDate(to)}`]);
}

async function editTitles(call: Call, items: Items, edit: TitleEdit, dryRun: boolean) {
  const report = await call(dryRun ? 'bulk.previewTitles' : 'bulk.titles', { ...items, edit });
  return outcomeOf(report, dryRun, ({ title, to }) => [title, `→ ${to}`]);
}

/** Makes the commands of a group. Each is named as its edit is, and its own options are that edit's. */
function editor<Edit>(
  group: Command,
  plan: Plan,
  run: (call: Call, items: Items, edit: Edit, dry: boolean) => Promise<Outcome>,
) {
  return (how: string, description: string, toEdit = (options: object) => options) =>
    withSelection(group.command(how).description(description))
      .option('--dry-run', 'only list what would change')
      .action((ids: string[], { where, all, stacks, sort, desc, dryRun = false, ...own }: Options) => {
        const items = { selection: selectionOf(ids, { where, all, stacks }), sort, desc };
        plan(dryRun ? 'read' : 'write', (call) => run(call, items, { how, ...toEdit(own) } as Edit, dryRun));
      });
}

const withOrder = (command: Command, otherwise = 'as the ids are given, or by date') =>
  command
    .option('--sort <key>', `their order: name (of the file), added, or another key of "list"; else ${otherwise}`)
    .option('--desc', 'in the opposite order');

const copyOptions = ({ replace, among, ...rest }: { replace?: boolean; among?: string }) => ({
  ...rest,
  onlyUndated: !replace,
  among: among === undefined ? undefined : { query: among },
});

function addDates(program: Command, plan: Plan) {
  const add = editor(program.command('date').description('change many dates, as one step'), plan, editDates);
  const onlyUndated = ['--only-undated', 'leave alone those that have a date'] as const;
  add('set', 'give them all one date')
    .requiredOption('--to <date>', 'such as 1987 or "summer 92"; "" makes them undated')
    .option(...onlyUndated);
  add('shift', 'move each date by an amount').requiredOption(
    '--by <amount>',
    'such as "+1 year 2 months", -3h or "back 2 days"',
  );
  add('correct', 'correct one date, and move the rest as far')
    .requiredOption('--item <id>', 'the item whose right date is known', itemId)
    .requiredOption('--to <date>', 'its right date');
  withOrder(add('spread', 'guess dates evenly across a range, in order'))
    .requiredOption('--from <date>', 'where the range starts')
    .option('--to <date>', 'where it ends; else where --from does')
    .option(...onlyUndated);
  withOrder(add('copy', 'give the undated the date of the nearest dated item', copyOptions), 'by name')
    .addOption(new Option('--from <side>', 'which neighbour').choices(['previous', 'next']).default('previous'))
    .option('--among <query>', 'look among what this search finds; else in each item’s home folder')
    .option('--about', 'mark the copies as guesses, with no time of day')
    .option('--replace', 'replace the dates that they have too');
}

function addTitles(program: Command, plan: Plan) {
  const add = editor(program.command('title').description('change many titles, as one step'), plan, editTitles);
  withOrder(add('set', 'title them by a pattern, with a counter'))
    .requiredOption('--pattern <pattern>', `text with any of ${titleTokens.map((token) => `{${token}}`).join(' ')}`)
    .option('--start <n>', 'the first {n}; else 1', wholeNumber)
    .option('--digits <n>', 'pad {n} with zeros to this many digits', wholeNumber);
  add('replace', 'find text in their titles, and replace it')
    .requiredOption('--find <text>', 'plain text')
    .requiredOption('--with <text>', 'what takes its place; "" removes it')
    .option('--match-case', 'tell capitals from small letters');
}

export function addBulk(program: Command, plan: Plan): void {
  addDates(program, plan);
  addTitles(program, plan);
}
