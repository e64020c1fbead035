import { resolve } from 'node:path';
import { listBackups } from '#core/catalogue/backups';
import { layoutOf } from '#core/layout';
import { checkFolder } from '#core/location';
import { createPool } from '#core/pool/index';
import { recentLibraries, rememberLibrary } from '#core/preferences';
import type { Call } from '#shared/commands/index';
import type { BlockedMove } from '#shared/commands/library';
import type { Rescue } from '#shared/commands/stores';
import type { Job } from '#shared/events';
import { Refusal } from '#shared/refusal';
import { formatInstant } from '#shared/words';
import { openLibrary } from '../features/index.ts';
import { interruption } from './interrupt.ts';
import { type Outcome, tell } from './output.ts';
import { progressBar } from './progress.ts';

export interface Task {
  /**
   * `create` writes, and makes the library if the folder is new or empty. So does `sample`, whose library does not
   * become the last one opened. A rescue brings its catalogue back first. `none` opens no library.
   */
  access: 'none' | 'read' | 'write' | 'create' | 'sample' | Rescue;
  work: (call: Call, folder: string) => Promise<Outcome>;
}

function chooseLibrary(given: string | undefined): string {
  const folder = given ?? (process.env.HOMEREEL_LIBRARY || recentLibraries()[0]);
  if (folder) return resolve(folder);
  throw new Refusal('no-library', 'No library has been opened yet. Name its folder with --library DIR.');
}

export const describeBlocked = ({ from, to, reason }: BlockedMove) =>
  `${from} is safe, but could not be moved to ${to}. ${reason}`;

async function read({ work }: Task, folder: string): Promise<Outcome> {
  const session = await openLibrary(folder, { access: 'read' });
  try {
    return await work(session.call, session.folder);
  } finally {
    await session.close();
  }
}

async function change({ access, work }: Task, folder: string): Promise<Outcome> {
  const create = access === 'create' || access === 'sample';
  const rescue = typeof access === 'string' ? undefined : access;
  const stop = interruption();
  const stopped = new Refusal('cancelled', 'Stopped. Nothing is lost; run the same command again to finish.');
  const draw = progressBar(process.stderr);
  // Whatever makes a library goes on to import, and its workers can start while it opens.
  const pool = createPool();
  if (create) pool.warm();
  const place = create ? await checkFolder(folder) : null;
  let running: Job[] = [];
  let cancel = () => {};
  const session = await openLibrary(folder, {
    access: 'write',
    create,
    rescue,
    pool,
    onEvent: (event) => {
      if (event.type === 'making') draw(event.job ? [event.job] : []);
      if (event.type !== 'jobs') return;
      running = event.jobs;
      draw(running);
      // One job may follow another, and that one has to stop too.
      if (stop.aborted) cancel();
    },
  });
  const { call } = session;
  // A job may have ended by itself meanwhile.
  cancel = () => running.forEach(({ id }) => void call('jobs.cancel', { id }).catch(() => {}));
  stop.addEventListener('abort', cancel);
  try {
    if (place?.holds === 'nothing' && place.warning) await tell(place.warning);
    if (access === 'create' || rescue) rememberLibrary(session.folder);
    if (stop.aborted) throw stopped;
    const outcome = await work(call, session.folder);
    await call('library.settle', {});
    draw([]);
    for (const move of await call('library.blockedMoves', {})) await tell(describeBlocked(move));
    return outcome;
  } catch (error) {
    throw error instanceof Refusal && error.code === 'cancelled' ? stopped : error;
  } finally {
    await session.close();
    draw([]);
  }
}

/** Resolves when the work is on disk and the library is closed again. */
export async function perform(task: Task, given: string | undefined): Promise<Outcome> {
  if (task.access === 'none') return task.work(() => Promise.reject(new Error('No library is open')), '');
  const folder = chooseLibrary(given);
  try {
    return await (task.access === 'read' ? read(task, folder) : change(task, folder));
  } catch (error) {
    if (!(error instanceof Refusal) || error.code !== 'library-damaged') throw error;
    const [backup] = listBackups(layoutOf(folder));
    const back = backup
      ? ` "homereel restore --backup" goes back to the last good backup, of ${formatInstant(backup.at.toISOString())}.`
      : '';
    throw new Refusal(
      error.code,
      `${error.message}${back} "homereel rebuild" makes it again from the folders and sidecars.`,
    );
  }
}
