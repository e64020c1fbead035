import { app, type BrowserWindow, type ContextMenuParams, Menu, type MenuItemConstructorOptions } from 'electron';
import type { MenuAction, OpenLibrary } from '#shared/shell';

type Entry = MenuItemConstructorOptions;

const mac = process.platform === 'darwin';
const line: Entry = { type: 'separator' };
const when = (condition: boolean, ...entries: Entry[]) => (condition ? entries : []);

let send: (action: MenuAction) => void = () => {};

export function setAppMenu(onAction: typeof send): void {
  send = onAction;
  app.setAboutPanelOptions({ applicationName: app.name, applicationVersion: app.getVersion() });
  build([]);
}

/** Lists the libraries that File offers to switch to. */
export function listInMenu(libraries: OpenLibrary[], choose: (library: OpenLibrary) => void): void {
  const namesakes = Map.groupBy(libraries, ({ name }) => name);
  build(
    libraries.map((library) => ({
      id: `recent:${library.folder}`,
      // A lone ampersand would underline the letter after it.
      label: (namesakes.get(library.name)?.length === 1 ? library.name : library.folder).replaceAll('&', '&&'),
      click: () => choose(library),
    })),
  );
}

function build(recent: Entry[]) {
  const entry = (action: MenuAction, label: string, accelerator?: string): Entry => ({
    id: action,
    label,
    accelerator,
    click: () => send(action),
  });
  // The page acts on these keys itself, so Windows and Linux only show them. macOS cannot do that, but gives the
  // menu a key only when the page has not prevented its default.
  const shown = (action: MenuAction, label: string, accelerator: string): Entry => ({
    ...entry(action, label, accelerator),
    registerAccelerator: false,
  });
  const settings = entry('settings', 'Settings…', 'CmdOrCtrl+,');

  const appEntries: Entry[] = [{ role: 'about' }, line, settings, line, { role: 'services' }, line];
  const hiding: Entry[] = [{ role: 'hide' }, { role: 'hideOthers' }, { role: 'unhide' }];
  const template: Entry[] = [
    ...when(mac, { label: app.name, submenu: [...appEntries, ...hiding, line, { role: 'quit' }] }),
    {
      label: '&File',
      submenu: [
        entry('import-files', 'Import Files…', 'CmdOrCtrl+I'),
        entry('import-folder', 'Import a Folder…', 'CmdOrCtrl+Shift+I'),
        entry('move-in', 'Move In from Flickr, Google Photos or WordPress…'),
        line,
        entry('import-sheet', 'Import a Spreadsheet…'),
        entry('export-sheet', 'Export This View as a Spreadsheet…'),
        line,
        entry('share', 'Share…', 'CmdOrCtrl+E'),
        entry('storage', 'Storage and Backup…'),
        line,
        entry('open-library', 'Open Another Library…', 'CmdOrCtrl+O'),
        { label: 'Open a Recent Library', enabled: recent.length > 0, submenu: recent },
        line,
        ...when(mac, { role: 'close' }),
        ...when(!mac, settings, line, { role: 'quit' }),
      ],
    },
    {
      label: '&Edit',
      submenu: [
        shown('undo', 'Undo', 'CmdOrCtrl+Z'),
        shown('redo', 'Redo', process.platform === 'win32' ? 'Ctrl+Y' : 'CmdOrCtrl+Shift+Z'),
        entry('history', 'History…'),
        line,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        shown('select-all', 'Select All', 'CmdOrCtrl+A'),
        line,
        entry('search', 'Search', 'CmdOrCtrl+F'),
      ],
    },
    {
      label: '&View',
      submenu: [
        entry('view-grid', 'As a Grid', 'CmdOrCtrl+1'),
        entry('view-list', 'As a List', 'CmdOrCtrl+2'),
        entry('view-map', 'With a Map', 'CmdOrCtrl+3'),
        line,
        entry('curate', 'One by One', 'CmdOrCtrl+Enter'),
        entry('similar', 'Look-alikes…'),
        line,
        { role: 'zoomIn', label: 'Larger Text' },
        { role: 'zoomOut', label: 'Smaller Text' },
        { role: 'resetZoom', label: 'Usual Text Size' },
        line,
        { role: 'togglefullscreen' },
        ...when(Boolean(process.env.HOMEREEL_DEV_URL), { role: 'toggleDevTools', accelerator: 'F12' }),
      ],
    },
    ...when(mac, { role: 'windowMenu' }),
    {
      label: '&Help',
      role: 'help',
      submenu: [
        entry('shortcuts', 'Keyboard Shortcuts'),
        entry('sample', 'Open the Sample Library'),
        entry('error-log', 'Show the Error Log'),
        ...when(!mac, { role: 'about' }),
      ],
    },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}

/** Everywhere else the page shows its own menus. */
export function showTextMenu(window: BrowserWindow, { isEditable, selectionText, editFlags }: ContextMenuParams): void {
  if (!isEditable && !selectionText) return;
  Menu.buildFromTemplate([
    ...when(isEditable, { role: 'cut', enabled: editFlags.canCut }),
    { role: 'copy', enabled: editFlags.canCopy },
    ...when(isEditable, { role: 'paste', enabled: editFlags.canPaste }, line, { role: 'selectAll' }),
  ]).popup({ window });
}
