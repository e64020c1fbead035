import { join } from 'node:path';
import { app, BrowserWindow, nativeTheme, screen } from 'electron';
import { remember, remembered } from '#core/preferences';
import { noteError } from '#shared/refusal';
import { placeWindow, smallest } from './bounds.ts';
import { showTextMenu } from './menu.ts';
import { pageUrl } from './page.ts';

const boundsKey = 'windowBounds';

/** The page's own canvas colour, so that nothing flashes while it loads or is resized. */
const canvas = () => (nativeTheme.shouldUseDarkColors ? '#161618' : '#ffffff');

export function openWindow(): BrowserWindow {
  const { maximized, ...bounds } = placeWindow(remembered()[boundsKey], [
    screen.getPrimaryDisplay().workArea,
    ...screen.getAllDisplays().map((display) => display.workArea),
  ]);
  const window = new BrowserWindow({
    ...bounds,
    minWidth: smallest.width,
    minHeight: smallest.height,
    title: app.name,
    icon: join(app.getAppPath(), 'resources/icon.png'),
    backgroundColor: canvas(),
    webPreferences: {
      preload: join(import.meta.dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (maximized) window.maximize();

  const followTheme = () => window.setBackgroundColor(canvas());
  nativeTheme.on('updated', followTheme);
  window.on('closed', () => nativeTheme.off('updated', followTheme));
  window.on('close', () => remember(boundsKey, { ...window.getNormalBounds(), maximized: window.isMaximized() }));

  window.webContents.on('context-menu', (_, place) => showTextMenu(window, place));
  // The page holds nothing that the library does not, so a crashed one is simply loaded again.
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason !== 'crashed' && reason !== 'oom' && reason !== 'killed') return;
    noteError(`The window’s process ended (${reason}), and was started again.`);
    window.webContents.reload();
  });
  window.loadURL(pageUrl).catch(noteError);
  return window;
}
