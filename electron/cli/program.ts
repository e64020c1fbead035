import { Command, CommanderError } from 'commander';
import { Refusal, toFailure } from '#shared/refusal';
import { version } from '../../package.json';
import { type Plan, absolutePath } from './arguments.ts';
import { addAlbums } from './commands/albums.ts';
import { addBulk } from './commands/bulk.ts';
import { addComments } from './commands/comments.ts';
import { addConfig } from './commands/config.ts';
import { addCsv } from './commands/csv.ts';
import { addDoctor } from './commands/doctor.ts';
import { addEdit } from './commands/edit.ts';
import { addExport } from './commands/export.ts';
import { addFields } from './commands/fields.ts';
import { addFiling } from './commands/filing.ts';
import { addFind } from './commands/find.ts';
import { addGuests } from './commands/guests.ts';
import { addHistory } from './commands/history.ts';
import { addImport } from './commands/import.ts';
import { addMap } from './commands/map.ts';
import { addMeta } from './commands/meta.ts';
import { addPhotos } from './commands/photos.ts';
import { addPublish } from './commands/publish.ts';
import { addRestore } from './commands/restore.ts';
import { addSample } from './commands/sample.ts';
import { addScans } from './commands/scans.ts';
import { addSearches } from './commands/searches.ts';
import { addSidecars } from './commands/sidecars.ts';
import { addSimilar } from './commands/similar.ts';
import { addStacks } from './commands/stacks.ts';
import { addStatus } from './commands/status.ts';
import { addStores } from './commands/stores.ts';
import { addTapes } from './commands/tapes.ts';
import { addTaxonomies } from './commands/taxonomies.ts';
import { addTerms } from './commands/terms.ts';
import { addTransfers } from './commands/transfers.ts';
import { addTrash } from './commands/trash.ts';
import { addVerify } from './commands/verify.ts';
import { addVersions } from './commands/versions.ts';
import { addWatch } from './commands/watch.ts';
import { type Task, perform } from './library.ts';
import type { Outcome } from './output.ts';

const groups = [
  addImport,
  addWatch,
  addFind,
  addSearches,
  addEdit,
  addBulk,
  addMap,
  addSimilar,
  addPhotos,
  addScans,
  addStacks,
  addTapes,
  addTrash,
  addHistory,
  addTaxonomies,
  addTerms,
  addFields,
  addMeta,
  addComments,
  addAlbums,
  addGuests,
  addExport,
  addPublish,
  addCsv,
  addFiling,
  addVersions,
  addVerify,
  addStores,
  addTransfers,
  addRestore,
  addSidecars,
  addConfig,
  addStatus,
  addSample,
  addDoctor,
];

/** The innermost command that the arguments name. */
function namedCommand(command: Command): Command {
  const inner = command.commands.find((candidate) => candidate.name() === command.args[0]);
  return inner ? namedCommand(inner) : command;
}

const fullName = (command: Command): string =>
  command.parent ? `${fullName(command.parent)} ${command.name()}` : command.name();

function wrongUsage(error: CommanderError, command: Command): Refusal {
  const why =
    error.code === 'commander.help'
      ? `It needs one of these commands: ${command.commands.map((inner) => inner.name()).join(', ')}`
      : error.message.replace(/^error: (.)/, (_, first: string) => first.toUpperCase()).replaceAll('\n', ' ');
  return new Refusal('usage', `${why.replace(/\.$/, '')}. See "${fullName(command)} --help".`);
}

/** Every command and option. `print` is given the help or the version. */
export function programOf(plan: Plan, print: (text: string) => void): Command {
  const program = new Command('homereel')
    .description('Keeps family photos and home videos. With no command, opens the window.')
    .option('--library <dir>', 'the library’s folder; else HOMEREEL_LIBRARY, or the last one opened', absolutePath)
    .option('--json', 'print one JSON value')
    // No -V, which would take the start of a query such as -Venice.
    .version(version, '--version')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ writeOut: print, writeErr: () => {} })
    .exitOverride();
  for (const add of groups) add(program, plan);
  return program;
}

/** Reads the arguments, and only then opens the library and does what they ask. */
export async function run(args: string[]): Promise<Outcome> {
  const tasks: (Task & { misuse?: Refusal })[] = [];
  let printed = '';
  const program = programOf(
    (access, work, misuse) => tasks.push({ access, work, misuse }),
    (text) => (printed += text),
  );

  try {
    program.parse(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) throw wrongUsage(error, namedCommand(program));
  }
  const [task] = tasks;
  if (!task) return { json: printed.trimEnd(), lines: () => printed.trimEnd().split('\n') };
  try {
    return await perform(task, program.opts<{ library?: string }>().library);
  } catch (error) {
    throw (toFailure(error).code !== 'usage' && task.misuse) || error;
  }
}
