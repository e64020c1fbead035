// The system's dialogs for choosing files and folders.
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { app, type BrowserWindow, dialog, type OpenDialogOptions, shell } from 'electron';
import { freePath } from '#core/files/disk';
import { volumeOf } from '#core/files/volumes';
import { storeMarker, storeSubfolder } from '#core/layout';
import { holdsNothing } from '#core/location';
import type { ShellHandlers } from '#shared/shell';
import { programCalls } from './programs.ts';

export function dialogCalls(window: BrowserWindow) {
  let savedIn = app.getPath('videos');
  let exportedTo = join(app.getPath('documents'), 'photos');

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

  return {
    ...programCalls(pick),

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
  } satisfies Partial<ShellHandlers>;
}
