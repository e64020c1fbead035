import { type Command, Option } from 'commander';
import type { TermRef } from '#shared/commands/define';
import {
  type ExportKind,
  type ExportReport,
  type ImportReport,
  exportKinds,
  exportNames,
} from '#shared/commands/import';
import type { Call } from '#shared/commands/index';
import { mayBeAge, readDate, requireDate } from '#shared/dates/index';
import { describeMatching } from '#shared/moving-in';
import type { Audience } from '#shared/item';
import { count, formatNumber } from '#shared/words';
import { type Plan, absolutePath, audienceOption, each, termRef } from '../arguments.ts';
import { type ValueOptions, withSetOption, withValues } from '../values.ts';

export interface ImportOptions extends ValueOptions {
  from?: ExportKind;
  folder?: string;
  keepFolders?: boolean;
  tag?: TermRef[];
  add?: TermRef[];
  album?: string;
  audience?: Audience;
  date?: string;
  digitised?: boolean;
  trustDates?: boolean;
  stacks: boolean;
  asTape?: boolean;
  move?: boolean;
  inPlace?: boolean;
}

const describeExport = (report: ExportReport) => [
  ...report.withoutRecord.map((file) => `No record for ${file}: it has only what the file itself says.`),
  ...report.notes,
  `${exportNames[report.kind]}: ${describeMatching(report)}`,
];

export function describeReport({ added, duplicates, skipped, failed, warnings, exports = [] }: ImportReport): string[] {
  const notes = (word: string, files: ImportReport['failed']) =>
    files.map(({ file, reason }) => `${word} ${file}: ${reason}`);
  const others = Object.entries({ 'already in the library': duplicates, skipped, failed })
    .filter(([, files]) => files.length > 0)
    .map(([what, files]) => `${formatNumber(files.length)} ${what}`);
  return [
    ...notes('Skipped', skipped),
    ...notes('Warning for', warnings),
    ...notes('Failed', failed),
    ...exports.flatMap(describeExport),
    `${[`Added ${count(new Set(added.map(({ id }) => id)).size, 'item')}`, ...others].join(', ')}.`,
  ];
}

const tag = (path: string) => ({ taxonomy: 'tag', path });

/** What the review's form offers. */
export const withImportOptions = (command: Command): Command =>
  withSetOption(command)
    .option('--folder <folder>', 'file them in this folder, such as Family/Holidays')
    .option('--keep-folders', 'turn the source’s own folders into folders')
    .option('--tag <tag>', 'tag them (may be repeated)', each(tag))
    .option('--add <taxonomy=term>', 'give them any other term, such as subset=Tapes (may be repeated)', each(termRef))
    .option('--album <album>', 'put them in this album')
    .addOption(audienceOption('who may see them, whatever the files say'))
    .option('--date <date>', 'when they were taken, such as "summer 92"')
    .option('--digitised', 'the dates in the files are the day of the scan or capture')
    .addOption(new Option('--trust-dates', 'use a date even if it looks like the day of a scan').conflicts('digitised'))
    .option('--no-stacks', 'do not stack RAW and JPEG, Live Photos, edited copies, or fronts and backs')
    .option('--move', 'remove each source once its copy is safe in the library')
    .addOption(new Option('--in-place', 'leave the files where they are').conflicts('move'));

export async function importChoices(call: Call, options: ImportOptions) {
  const { folder, album, audience, date, keepFolders } = options;
  const mode = options.move ? 'move' : options.inPlace ? 'in-place' : 'copy';
  const fileDates = options.digitised ? 'digitised' : options.trustDates ? 'taken' : undefined;
  const add = [...(options.tag ?? []), ...(options.add ?? [])];
  const { set } = await withValues(call, 'item', options);
  const changes = { folder, album, audience, date, fileDates, add, set, stack: options.stacks } as const;
  return { mode, keepFolders, changes } as const;
}

export function addImport(program: Command, plan: Plan): void {
  withImportOptions(program.command('import'))
    .description('add photos and videos, and make the library if its folder is new or empty')
    .argument('<path...>', 'files and folders, or the zips of an export')
    .addOption(new Option('--from <service>', 'they are an export from this service').choices(exportKinds))
    .option('--as-tape', 'make one tape of the videos, in the natural order of their names')
    .action((sources: string[], options: ImportOptions) => {
      const { date, from, asTape } = options;
      const paths = sources.map(absolutePath);
      // A mistyped date must not leave a new, empty library behind.
      const byAge = date !== undefined && mayBeAge(date) && readDate(date).kind === 'unreadable';
      if (!byAge) requireDate(date ?? null);
      plan(byAge ? 'write' : 'create', async (call) => {
        const report = await call('import.run', { paths, from, asTape, ...(await importChoices(call, options)) });
        return { json: report, lines: () => describeReport(report), failed: report.failed.length > 0 };
      });
    });
}
