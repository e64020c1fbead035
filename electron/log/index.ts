// The error log, which every process and thread writes to. It never leaves this computer by itself.
import { appendFileSync, mkdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { preferencesFolder } from '#core/preferences';
import { keepErrorsWith, noteError } from '#shared/refusal';
import { version } from '../../package.json';
import { withoutSecrets } from './secrets.ts';

type Source = 'window' | 'main process' | 'library' | 'worker' | 'command line';

/** There are two files of about this size at most: the present one and the one before. */
const mostBytes = 128 * 1024;
const longestEntry = 4_000;

export const errorLogFile = () => join(preferencesFolder(), 'errors.log');
const earlierFile = () => join(preferencesFolder(), 'errors.earlier.log');

let last = { details: '', at: 0 };

export function logError(source: Source, details: string): void {
  // One fault that meets every file of a batch must not push all else out.
  if (details === last.details && Date.now() - last.at < 60_000) return;
  last = { details, at: Date.now() };
  // Cut last, since half a key no longer looks like one.
  const text = withoutSecrets(details.slice(0, 2 * longestEntry)).slice(0, longestEntry);
  const head = `${new Date().toISOString()} ${source}, Homereel ${version} on ${process.platform} ${process.arch}`;
  try {
    mkdirSync(preferencesFolder(), { recursive: true });
    const bytes = statSync(errorLogFile(), { throwIfNoEntry: false })?.size ?? 0;
    if (bytes > mostBytes) renameSync(errorLogFile(), earlierFile());
    appendFileSync(errorLogFile(), `${head}\n${text}\n\n`, { mode: 0o600 });
  } catch {
    // A full disk must not turn one error into two.
  }
}

/** The newest entry comes first. */
export function readErrorLog(): string {
  const read = (file: string) => (statSync(file, { throwIfNoEntry: false }) ? readFileSync(file, 'utf8') : '');
  return (read(earlierFile()) + read(errorLogFile()))
    .split(/^(?=\d{4}-\d\d-\d\dT)/m)
    .toReversed()
    .join('');
}

/** From now on, logs what this process or thread did not foresee, whether it is caught or not. */
export function keepErrors(source: Source): void {
  keepErrorsWith((details) => logError(source, details));
  process.on('uncaughtExceptionMonitor', noteError);
  // Elsewhere such a rejection is an uncaught exception, but Electron's main process only warns of it.
  if (source === 'main process') process.on('unhandledRejection', noteError);
}
