import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { app, type BrowserWindow, dialog, protocol, session } from 'electron';
import { z } from 'zod';
import { preferencesFolder, recentLibraries } from '#core/preferences';
import { toFailure } from '#shared/refusal';
import type { WindowEvent } from '#shared/shell';
import { keepErrors } from '../log/index.ts';
import { stayAwakeFor } from './awake.ts';
import { channels } from './channels.ts';
import { guardContents, guardSession } from './guards.ts';
import { answerWindow } from './ipc.ts';
import { Libraries } from './libraries.ts';
import { noteLink } from './links.ts';
import { serveMedia } from './media.ts';
import { setAppMenu } from './menu.ts';
import { servePage } from './page.ts';
import { Streams } from './streams.ts';
import { openWindow } from './window.ts';

let window: BrowserWindow | undefined;

function send(event: WindowEvent) {
  if (window && !window.isDestroyed()) window.webContents.send(channels.event, event);
}

const streams = new Streams();
const libraries = new Libraries(
  (event) => {
    if (event.type === 'jobs') void app.whenReady().then(() => stayAwakeFor(event.jobs));
    send(event);
  },
  () => {
    streams.endAll();
    stayAwakeFor([]);
  },
);

function askedLibrary(): string | undefined {
  const { library } = parseArgs({ options: { library: { type: 'string' } }, args: process.argv, strict: false }).values;
  const folder = typeof library === 'string' ? library : process.env.HOMEREEL_LIBRARY;
  return folder ? resolve(folder) : undefined;
}

/** Homereel was started again: this window comes forward, with the library that was asked for. */
async function comeForward(message: unknown) {
  if (!window || window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
  const folder = z.object({ library: z.string() }).safeParse(message).data?.library;
  if (!folder) return;
  try {
    const before = (await libraries.state()).library;
    const after = await libraries.open(folder, { create: !recentLibraries().includes(folder) });
    if (after.folder !== before?.folder) window.reload();
  } catch (error) {
    const detail = toFailure(error).message;
    await dialog.showMessageBox(window, { type: 'warning', message: `Could not open ${folder}`, detail });
  }
}

const follow = (words: string[]) => void (noteLink(words) && send({ type: 'link' }));

async function run(library: string | undefined) {
  protocol.registerSchemesAsPrivileged([
    { scheme: 'app', privileges: { standard: true, secure: true, codeCache: true } },
    {
      scheme: 'media',
      privileges: { standard: true, secure: true, stream: true, supportFetchAPI: true, corsEnabled: true },
    },
  ]);
  app.on('web-contents-created', (_, contents) => guardContents(contents));
  app.on('session-created', guardSession);
  app.on('second-instance', (_, argv, _folder, message) => void comeForward(message).then(() => follow(argv)));
  app.on('open-url', (event, url) => {
    event.preventDefault();
    // A link that starts the app comes before there is a window, which takes it when it is ready.
    void comeForward(null).then(() => follow([url]));
  });
  noteLink(process.argv);
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void libraries.close().finally(() => app.exit());
  });
  libraries.start(library);

  await app.whenReady();
  session.defaultSession.protocol.handle('app', servePage);
  session.defaultSession.protocol.handle('media', (request) => serveMedia(request, libraries.call, streams));
  setAppMenu((action) => send({ type: 'menu', action }));
  window = openWindow();
  window.webContents.on('did-navigate', () => streams.endAll());
  answerWindow(window, libraries);
}

keepErrors('main process');
// The single-instance lock lives in userData, so there is one window for each preferences folder.
app.setPath('userData', join(preferencesFolder(), 'window'));
// Looking for a proxy is itself use of the network.
app.commandLine.appendSwitch('no-proxy-server');
// With no graphics device, as in a virtual machine, the GPU process can stall for 30 s before the first frame.
if (process.platform === 'linux' && !['/dev/dri', '/dev/nvidiactl', '/dev/dxg'].some((path) => existsSync(path))) {
  app.commandLine.appendSwitch('disable-gpu');
}
const library = askedLibrary();
// Not awaited: Electron becomes ready only once this module has finished.
if (app.requestSingleInstanceLock({ library: library ?? null })) void run(library);
else app.quit();
