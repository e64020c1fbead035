import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { app, type BrowserWindow, clipboard, dialog, type OpenDialogOptions, shell } from 'electron';
import type { z } from 'zod';
import { listBackups, sidecarsWritten } from '#core/catalogue/backups';
import { freePath } from '#core/files/disk';
import { volumeOf } from '#core/files/volumes';
import { layoutOf, storeMarker, storeSubfolder } from '#core/layout';
import { checkFolder, holdsNothing } from '#core/location';
import { recentLibraries, remember, remembered } from '#core/preferences';
import { sampleStage } from '#core/sample';
import { Refusal } from '#shared/refusal';
import type { ShellCall, shellCalls, ShellResults, WindowEvent } from '#shared/shell';
import { errorLogFile, logError, readErrorLog } from '../log/index.ts';
import { channels } from './channels.ts';
import { describe, type Libraries } from './libraries.ts';
import { takeLink } from './links.ts';
import { listInMenu } from './menu.ts';
import { findOriginal, safeToOpen } from './player.ts';
import { programCalls } from './programs.ts';
import { openSample } from './sample.ts';

export type ShellHandlers = {
  [Name in ShellCall]: (input: z.output<(typeof shellCalls)[Name]>) => ShellResults[Name] | Promise<ShellResults[Name]>;
};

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
  let savedIn = app.getPath('videos');
  let exportedTo = join(app.getPath('documents'), 'photos');

  const send = (event: WindowEvent) => void (window.isDestroyed() || window.webContents.send(channels.event, event));

  async function pick(options: OpenDialogOptions): Promise<string[]> {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, options);
    return canceled ? [] : filePaths;
  }

  async function pickNew(title: string, folder: string, name: string): Promise<string | null> {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      title,
      defaultPath: join(folder, name.replaceAll(/[\\/:*?"<>|]/g, '-')),
      properties: ['createDirectory'],
    });
    // Some systems' dialogs offer to replace a file, but Homereel never does.
    return canceled || !filePath ? null : freePath(filePath);
  }

  async function pathOf(id: number): Promise<string> {
    const [item] = await libraries.call('items.get', { ids: [id] });
    if (!item) throw new Refusal('not-found', 'That item is no longer in the library.');
    if (item.availability !== 'offloaded') return item.path;
    const [failure] = (await libraries.call('transfers.fetch', { selection: { ids: [id] } })).failed;
    if (failure) throw new Refusal('store-away', `That needs the original. ${failure.reason}`);
    return pathOf(id);
  }

  return {
    ...programCalls(pick),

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

    async pickFolder() {
      const properties: OpenDialogOptions['properties'] = ['openDirectory', 'createDirectory'];
      return (await pick({ title: 'Choose a folder for the library', buttonLabel: 'Choose', properties }))[0] ?? null;
    },

    async pickSaveFolder() {
      const properties: OpenDialogOptions['properties'] = ['openDirectory', 'createDirectory'];
      const title = 'Choose a folder for the videos';
      const [folder] = await pick({ title, buttonLabel: 'Save here', defaultPath: savedIn, properties });
      savedIn = folder ?? savedIn;
      return folder ?? null;
    },

    async pickSaveFile({ suggestedName }) {
      const file = await pickNew('Save as a video file', savedIn, suggestedName);
      if (file) savedIn = dirname(file);
      return file;
    },

    async pickSheet() {
      const filters = [{ name: 'Spreadsheets saved as CSV', extensions: ['csv', 'tsv', 'txt'] }];
      return (await pick({ title: 'Import a spreadsheet', filters, properties: ['openFile'] }))[0] ?? null;
    },

    pickSheetPlace: ({ suggestedName }) => pickNew('Save as a spreadsheet', app.getPath('documents'), suggestedName),

    async pickExportPlace({ name, zip }) {
      const defaultPath = dirname(exportedTo);
      const [folder] = await pick({
        title: 'Choose where it goes',
        buttonLabel: 'Put it here',
        defaultPath,
        properties: ['openDirectory', 'createDirectory'],
      });
      if (!folder) return null;
      // Picking last time's folder itself means "again", and not a copy inside it.
      exportedTo = zip ? join(folder, `${name}.zip`) : basename(folder) === name ? folder : join(folder, name);
      return exportedTo;
    },

    showExport: () =>
      shell.showItemInFolder(existsSync(join(exportedTo, 'index.html')) ? join(exportedTo, 'index.html') : exportedTo),

    async pickStoreFolder() {
      const title = 'Choose a drive, or a folder on one';
      const [folder] = await pick({ title, buttonLabel: 'Choose', properties: ['openDirectory', 'createDirectory'] });
      if (!folder) return null;
      const isDrive = volumeOf(join(folder, storeMarker)) === folder;
      return existsSync(join(folder, storeMarker)) || (holdsNothing(folder) && !isDrive)
        ? folder
        : join(folder, storeSubfolder);
    },

    pickAnyFolder: async ({ title }) =>
      (await pick({ title, buttonLabel: 'Choose', properties: ['openDirectory', 'createDirectory'] }))[0] ?? null,

    pickReplacement: async () =>
      (
        await pick({ title: 'Choose the better scan or capture', buttonLabel: 'Replace', properties: ['openFile'] })
      )[0] ?? null,

    // No filter by name: a file's content tells its type.
    pickImport: ({ what }) =>
      pick({
        title: {
          files: 'Import photos and videos',
          folders: 'Import folders',
          tapes: 'Choose the recording of a tape',
        }[what],
        buttonLabel: 'Import',
        properties: [what === 'folders' ? 'openDirectory' : 'openFile', 'multiSelections'],
      }),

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
