import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { app, type BrowserWindow, clipboard, shell } from 'electron';
import { listBackups, sidecarsWritten } from '#core/catalogue/backups';
import { layoutOf } from '#core/layout';
import { checkFolder } from '#core/location';
import { recentLibraries, remember, remembered } from '#core/preferences';
import { sampleStage } from '#core/sample';
import { Refusal } from '#shared/refusal';
import type { ShellHandlers, WindowEvent } from '#shared/shell';
import { errorLogFile, logError, readErrorLog } from '../log/index.ts';
import { channels } from './channels.ts';
import { dialogCalls } from './dialogs.ts';
import { describe, type Libraries } from './libraries.ts';
import { takeLink } from './links.ts';
import { listInMenu } from './menu.ts';
import { findOriginal, safeToOpen } from './player.ts';
import { openSample } from './sample.ts';

const platform = process.platform === 'darwin' ? 'mac' : process.platform === 'win32' ? 'windows' : 'linux';

/** Pictures is often synced to a cloud, which a library must not be. */
async function suggestFolder(): Promise<string> {
  const inPictures = join(app.getPath('pictures'), 'Family archive');
  const check = await checkFolder(inPictures).catch(() => null);
  const wanted = check && !check.warning ? inPictures : join(app.getPath('home'), 'Family archive');
  // The place of a library that has gone missing is kept for its return.
  const missing = recentLibraries().filter((folder) => !existsSync(folder));
  let folder = wanted;
  for (let copy = 2; missing.includes(folder); copy++) folder = `${wanted} ${copy}`;
  return folder;
}

export function shellHandlers(window: BrowserWindow, libraries: Libraries): ShellHandlers {
  const send = (event: WindowEvent) => void (window.isDestroyed() || window.webContents.send(channels.event, event));

  async function pathOf(id: number): Promise<string> {
    const [item] = await libraries.call('items.get', { ids: [id] });
    if (!item) throw new Refusal('not-found', 'That item is no longer in the library.');
    if (item.availability !== 'offloaded') return item.path;
    const [failure] = (await libraries.call('transfers.fetch', { selection: { ids: [id] } })).failed;
    if (failure) throw new Refusal('store-away', `That needs the original. ${failure.reason}`);
    return pathOf(id);
  }

  return {
    ...dialogCalls(window),

    async state() {
      const { library, failure } = await libraries.state();
      const stage = library && sampleStage(library.folder);
      const recent = recentLibraries().map(describe);
      // The page asks whenever a library has been opened.
      listInMenu(
        recent.filter(({ folder }) => folder !== library?.folder),
        (to) => send({ type: 'switch', to }),
      );
      const sample = stage && { hasTape: stage === 'whole' };
      return {
        library,
        failure,
        sample,
        recent,
        suggestedFolder: await suggestFolder(),
        platform,
        remembered: remembered(),
      };
    },

    checkFolder: ({ folder }) => checkFolder(folder),

    openLibrary({ folder }) {
      // Choosing a library whose drive is unplugged must not make an empty one in its place.
      const missing = recentLibraries().includes(resolve(folder)) && !existsSync(folder);
      return libraries.open(folder, { create: !missing });
    },

    openSample: () => openSample(libraries, send),

    lastBackup: ({ folder }) => listBackups(layoutOf(folder))[0]?.at.toISOString() ?? null,

    lastSidecars: ({ folder }) => sidecarsWritten(layoutOf(folder)),

    rescueLibrary: ({ folder, store, leaveOffloaded, rebuild }) =>
      libraries.open(folder, {
        rescue: store ? { from: 'store', place: store, leaveOffloaded } : { from: rebuild ? 'sidecars' : 'backup' },
      }),

    takeLink,

    async showInFolder({ id }) {
      const path = await pathOf(id);
      await findOriginal(path);
      shell.showItemInFolder(path);
    },

    async editElsewhere({ id, how }) {
      const { path } = await libraries.call('photos.handOver', { id });
      if (how === 'show' || (await shell.openPath(await safeToOpen(path)))) shell.showItemInFolder(path);
    },

    async openInPlayer({ id }) {
      const problem = await shell.openPath(await safeToOpen(await pathOf(id)));
      if (problem) throw new Refusal('missing-program', `No program on this computer could open it: ${problem}`);
    },

    openLink: ({ url }) => shell.openExternal(url),

    copyText: ({ text }) => clipboard.writeText(text),

    logError: ({ details }) => logError('window', details),

    errorLog: () => ({ file: errorLogFile(), text: readErrorLog() }),

    copyErrorLog: () => clipboard.writeText(readErrorLog() || 'The error log is empty.'),

    remember: ({ key, value }) => remember(key, value),

    editText: ({ action }) => window.webContents[action === 'select-all' ? 'selectAll' : action](),
  };
}
