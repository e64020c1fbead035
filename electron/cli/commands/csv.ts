import { type Command, Option } from 'commander';
import { type DateOrder, type Separator, type SheetReport, dateOrders, separatorNames } from '#shared/commands/sheets';
import { Refusal, toFailure } from '#shared/refusal';
import { sheetNotes, sheetSummary } from '#shared/sheet-words';
import { count } from '#shared/words';
import { type Plan, absolutePath, each, wholeNumber } from '../arguments.ts';
import { type Outcome, said, table } from '../output.ts';

interface ExportOptions {
  to: string;
  sort?: string;
  desc?: boolean;
  separator?: Separator;
}

interface ImportOptions {
  dryRun?: boolean;
  map?: { column: string; target: string }[];
  dates?: DateOrder;
  mode?: 'add' | 'replace';
  headerRow?: number;
}

/** At the last =, since a heading may hold one. */
function mapping(text: string) {
  const at = text.lastIndexOf('=');
  if (at < 1) throw new Refusal('usage', '--map needs a heading, then =, then what it is, as in --map Who=person.');
  return { column: text.slice(0, at), target: text.slice(at + 1).trim() || 'ignore' };
}

const remedy = (message: string) =>
  `${message} Use ${message.endsWith('first.') ? '--dates day-first or --dates month-first' : '--map HEADING=file'}.`;

function outcome(report: SheetReport, done: boolean): Outcome {
  const { columns, changes, problems, blocked } = report;
  const named = ({ heading, letter }: (typeof columns)[number]) => heading || letter;
  const unused = columns.filter(({ target, sample, heading }) => target === 'ignore' && sample && heading !== 'kind');
  const used = columns.filter(({ target }) => target !== 'ignore');
  const details = changes.flatMap(({ row, id, tape, title, changes: cells }) => [
    `Row ${row}: ${tape === null ? `${title} (${id})` : `a new clip of ${title}`}`,
    ...table(
      cells.map(({ what, from, to, widens }) => [
        `  ${what}`,
        `${from && `${from} → `}${to || '(nothing)'}${widens ? '  SHARED MORE WIDELY' : ''}`,
      ]),
    ),
  ]);
  return {
    json: report,
    lines: () => [
      `Columns: ${used.map((column) => `${named(column)}=${column.target.replace(/^term\./, '')}`).join(', ')}`,
      ...details,
      sheetSummary(report, done),
    ],
    notes: [
      ...(unused.length > 0 ? [`Columns left out: ${unused.map(named).join(', ')}. --map says what they are.`] : []),
      ...sheetNotes(report),
      ...problems.map(
        ({ row, column, reason }) => `Left out row ${row}${column === null ? '' : `’s ${column}`}. ${reason}`,
      ),
      ...(blocked ? [remedy(blocked)] : []),
    ],
    failed: problems.length > 0 || blocked !== null,
  };
}

export function addCsv(program: Command, plan: Plan): void {
  const csv = program
    .command('csv')
    .description('write items to a spreadsheet, or read changes and tape logs from one');

  csv
    .command('export')
    .description('write items with their terms and fields as CSV')
    .argument('[query...]', 'the items that a search finds; all of them if none is given')
    .requiredOption('--to <file>', 'a file that is not there yet', absolutePath)
    .option('--sort <key>', 'as for "list"')
    .option('--desc', 'in the opposite order')
    .addOption(new Option('--separator <name>', 'between cells; a comma if not given').choices(separatorNames))
    .action((words: string[], options: ExportOptions) =>
      plan('read', async (call) => {
        const result = await call('sheets.export', { ...options, query: words.join(' ') });
        return said(result, `Wrote ${count(result.rows, 'item')} to ${result.to}.`);
      }),
    );

  csv
    .command('import')
    .description('change items, and make clips, from the rows of a CSV file, as one step')
    .argument('<file>', 'as Excel or LibreOffice saves it', absolutePath)
    .option('--dry-run', 'only show what would change')
    .option(
      '--map <heading=what>',
      'such as Who=person, C=title, Box=field.box or Notes=ignore (may be repeated)',
      each(mapping),
    )
    .addOption(new Option('--dates <order>', 'how to read 03/04/1992').choices(dateOrders))
    .addOption(
      new Option(
        '--mode <mode>',
        'with replace, the default for an export, empty cells and shorter lists remove',
      ).choices(['add', 'replace']),
    )
    .option('--header-row <n>', 'the row of headings, or 0 for none; found by itself if not given', wholeNumber)
    .action((file: string, { dryRun, ...options }: ImportOptions) =>
      plan(dryRun ? 'read' : 'write', async (call) => {
        if (dryRun) return outcome(await call('sheets.preview', { file, ...options }), false);
        try {
          return outcome(await call('sheets.import', { file, ...options }), true);
        } catch (error) {
          const { code, message } = toFailure(error);
          throw message.startsWith('Cannot import') ? new Refusal(code, remedy(message)) : error;
        }
      }),
    );
}
