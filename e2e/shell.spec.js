// What the shell promises whatever the page does: where it can go, what it can read, and which library it gets.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { root, windowEnvironment } from '../bin/runtime.js';
import { makePhoto, makeVideo } from '../test/media.js';
import { chooseMenu, drop, expect, pick, test } from './support/app.js';

const call = (page, name, input = {}) => page.evaluate((args) => window.homereel.call(...args), [name, input]);
const shell = (page, name, input = {}) => page.evaluate((args) => window.homereel.shell(...args), [name, input]);
const state = async (page) => (await shell(page, 'state')).value;
const albums = async (page) => (await call(page, 'library.overview')).value?.albums.map(({ name }) => name);

/** The page may show these but not read them, so this asks from the main process. */
const fetchMedia = (app, url, headers = {}) =>
  app.evaluate(
    async ({ net }, request) => {
      const response = await net.fetch(request.url, { headers: request.headers });
      const body = Buffer.from(await response.arrayBuffer()).toString('hex');
      return { status: response.status, headers: Object.fromEntries(response.headers), body };
    },
    { url, headers },
  );

test('the page has no Node, runs no stray script, and reaches nothing outside', async ({
  launch,
  folder,
  pageErrors,
}) => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests))).listen(0, '127.0.0.1');
  await once(server.unref(), 'listening');
  const elsewhere = `http://127.0.0.1:${server.address().port}/`;
  const picture = pathToFileURL(makePhoto(join(folder, 'private.jpg'))).href;
  const { app, page } = await launch();

  expect(await page.evaluate(() => ['require', 'process', 'Buffer'].filter((name) => name in window))).toEqual([]);
  expect(await page.evaluate(() => Object.keys(window.homereel))).toEqual(['call', 'shell', 'listen', 'pathOf']);

  const reached = await page.evaluate(
    async ([web, file]) => {
      const script = Object.assign(document.createElement('script'), { textContent: 'window.ran = true' });
      document.head.append(script);
      const attempts = [
        fetch(web, { mode: 'no-cors' }),
        ...[web, file].map((src) => Object.assign(new Image(), { src }).decode()),
      ];
      return [window.ran ?? false, ...(await Promise.allSettled(attempts)).map(({ status }) => status)];
    },
    [elsewhere, picture],
  );
  expect(reached).toEqual([false, 'rejected', 'rejected', 'rejected']);
  expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied');

  expect(await page.evaluate((url) => window.open(url), elsewhere)).toBeNull();
  const prevented = await app.evaluate(async ({ BrowserWindow }, url) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const attempt = new Promise((resolve) => webContents.once('will-frame-navigate', resolve));
    await webContents.executeJavaScript(`location.href = ${JSON.stringify(url)}`);
    return (await attempt).defaultPrevented;
  }, elsewhere);
  expect(prevented).toBe(true);
  await expect(app.evaluate(({ net }, url) => net.fetch(url), elsewhere)).rejects.toThrow('ERR_BLOCKED_BY_CLIENT');
  expect({ url: page.url(), windows: app.windows().length, requests }).toEqual({
    url: 'app://homereel/',
    windows: 1,
    requests: 0,
  });
  expect(await fetchMedia(app, 'app://homereel/assets/..%2F..%2Fmain.js')).toMatchObject({ status: 404 });

  expect(await call(page, 'constructor')).toMatchObject({ error: { code: 'usage' } });
  expect(await shell(page, 'showInFolder', { id: picture })).toMatchObject({ error: { code: 'usage' } });
  expect(await call(page, 'library.overview')).toMatchObject({ error: { code: 'no-library' } });

  // The same preload script on any other page is refused.
  const foreign = await app.evaluate(
    async ({ BrowserWindow }, preload) => {
      const other = new BrowserWindow({ show: false, webPreferences: { preload } });
      await other.loadURL('data:text/html,');
      return other.webContents.executeJavaScript('homereel.shell("state", {})');
    },
    join(root, 'dist/preload.cjs'),
  );
  expect(foreign).toMatchObject({ error: { code: 'no-permission' } });

  expect(pageErrors.length).toBeGreaterThan(0);
  pageErrors.splice(0, Infinity, ...pageErrors.filter((error) => !error.includes('Content Security Policy')));
});

test('media comes by id, in ranges, and only media is opened elsewhere', async ({
  launch,
  cli,
  folder,
  pageErrors,
}) => {
  const library = join(folder, 'library');
  const video = makeVideo(join(folder, 'picnic.mp4'), { seconds: 4 });
  const misnamed = join(folder, 'gran.bat');
  renameSync(makePhoto(join(folder, 'gran.jpg')), misnamed);
  const { added } = await cli(['--library', library, 'import', '--in-place', video, misnamed]);
  const [id, photo] = [video, misnamed].map((path) => added.find(({ file }) => file === path).id);
  const bytes = readFileSync(video);
  const { app, page } = await launch({ library });

  const original = `media://playable/${id}?r=1`;
  expect(await fetchMedia(app, original)).toMatchObject({
    status: 200,
    headers: { 'content-type': 'video/mp4', 'accept-ranges': 'bytes', 'cache-control': 'no-store' },
    body: bytes.toString('hex'),
  });
  expect(await fetchMedia(app, original, { Range: 'bytes=100-199' })).toMatchObject({
    status: 206,
    headers: { 'content-range': `bytes 100-199/${bytes.length}`, 'content-length': '100' },
    body: bytes.toString('hex', 100, 200),
  });
  expect(await fetchMedia(app, original, { Range: `bytes=${bytes.length}-` })).toMatchObject({ status: 416 });
  expect(await fetchMedia(app, `media://thumbnail/${photo}?r=1`)).toMatchObject({
    status: 200,
    headers: { 'content-type': 'image/jpeg', 'cache-control': expect.stringContaining('immutable') },
  });

  const statuses = { 'playable/999': 404, 'row/999': 404, 'playable/0': 400, 'playable/1x': 400, 'catalogue/1': 400 };
  statuses[`playable/${encodeURIComponent(video)}`] = 400;
  Object.assign(statuses, { 'stream/999': 404, [`stream/${id}?t=-1`]: 400, [`frame/${id}?t=soon`]: 400 });
  for (const [address, status] of Object.entries(statuses)) {
    const response = await fetchMedia(app, `media://${address}`);
    expect(response, address).toMatchObject({ status, headers: { 'cache-control': 'no-store' } });
  }

  expect(await fetchMedia(app, `media://frame/${id}?r=1&t=2`)).toMatchObject({
    status: 200,
    headers: { 'content-type': 'image/jpeg' },
  });
  const read = (url) =>
    page.evaluate(
      (address) =>
        fetch(address).then(
          (got) => got.text(),
          () => 'refused',
        ),
      url,
    );
  expect((await read(`media://stream/${id}?t=3`)).slice(4, 8)).toBe('ftyp');
  expect(await read(original)).toBe('refused');
  await expect.poll(() => pageErrors.length).toBeGreaterThan(0);
  pageErrors.splice(0, Infinity, ...pageErrors.filter((error) => !error.includes(original)));
  expect(await call(page, 'media.stream', { id, at: 0 })).toMatchObject({ error: { code: 'usage' } });

  const soughtTo = await page.evaluate(async (src) => {
    const player = Object.assign(document.createElement('video'), { src });
    await new Promise((resolve) => player.addEventListener('loadedmetadata', resolve));
    player.currentTime = 3;
    await new Promise((resolve) => player.addEventListener('seeked', resolve));
    return player.currentTime;
  }, original);
  expect(soughtTo).toBe(3);

  await app.evaluate(({ shell }) => {
    globalThis.opened = [];
    shell.openPath = async (path) => void globalThis.opened.push(['player', path]);
    shell.showItemInFolder = (path) => void globalThis.opened.push(['folder', path]);
  });
  await shell(page, 'openInPlayer', { id });
  await shell(page, 'showInFolder', { id: photo });
  expect((await shell(page, 'openInPlayer', { id: photo })).error.message).toContain('gran.bat is not named like');
  expect(await shell(page, 'openInPlayer', { id: 999 })).toMatchObject({ error: { code: 'not-found' } });
  expect(await app.evaluate(() => globalThis.opened)).toEqual([
    ['player', video],
    ['folder', misnamed],
  ]);
});

test('it reopens as it was left, and never makes a library in place of a missing one', async ({ launch, folder }) => {
  const library = join(folder, 'Our archive');
  const bounds = { x: 20, y: 30, width: 1100, height: 700 };
  const boundsOf = (app) => app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds());
  let { app, page } = await launch({ env: { HOMEREEL_LIBRARY: library } });
  await call(page, 'albums.add', { name: 'Summer' });
  await app.evaluate(({ BrowserWindow }, to) => BrowserWindow.getAllWindows()[0].setBounds(to), bounds);
  await expect.poll(() => boundsOf(app)).toEqual(bounds);

  ({ app, page } = await launch());
  expect(await state(page)).toMatchObject({ library: { folder: library, name: 'Our archive' }, failure: null });
  expect(await albums(page)).toEqual(['Summer']);
  expect(await boundsOf(app)).toEqual(bounds);

  await app.close();
  renameSync(library, `${library} unplugged`);
  ({ page } = await launch());
  expect(await state(page)).toMatchObject({ library: null, failure: { code: 'no-library', folder: library } });
  expect(await shell(page, 'openLibrary', { folder: library })).toMatchObject({ error: { code: 'no-library' } });
  expect(existsSync(library)).toBe(false);

  renameSync(`${library} unplugged`, library);
  await shell(page, 'openLibrary', { folder: library });
  expect(await state(page)).toMatchObject({ library: { folder: library }, failure: null });
});

test('one window holds one library, and lets go of the last', async ({ launch, cli, folder, environment }) => {
  const [first, second, occupied] = ['first', 'second', 'occupied'].map((name) => join(folder, name));
  const { page } = await launch({ library: first });
  await call(page, 'albums.add', { name: 'In the first' });
  expect(await cli(['--library', first, 'undo'])).toMatchObject({ error: { code: 'library-busy' } });

  mkdirSync(occupied);
  writeFileSync(join(occupied, 'letter.txt'), 'Dear Gran');
  expect(await shell(page, 'openLibrary', { folder: occupied })).toMatchObject({ ok: false });
  expect(await shell(page, 'openLibrary', { folder: first })).toMatchObject({ ok: true });
  expect(await albums(page)).toEqual(['In the first']);

  // Starting Homereel again hands its library to the window that is open.
  const reloaded = page.waitForEvent('load');
  await promisify(execFile)(process.execPath, [join(root, 'bin/homereel.js'), '--library', 'second'], {
    cwd: folder,
    env: environment,
  });
  await reloaded;
  expect(await state(page)).toMatchObject({ library: { folder: second } });
  expect(await albums(page)).toEqual([]);
  expect(await cli(['--library', first, 'undo'])).toEqual({ label: expect.stringContaining('In the first') });
});

test('a thread that dies fails its call in plain words, and is replaced', async ({ launch, folder }) => {
  const { app, page } = await launch();
  await app.evaluate(() => {
    globalThis.threads = [];
    process.on('worker', (thread) => globalThis.threads.push(thread));
  });
  await shell(page, 'openLibrary', { folder: join(folder, 'library') });
  await call(page, 'albums.add', { name: 'Before' });
  await app.evaluate(async () => {
    const [writer, ...readers] = globalThis.threads;
    await Promise.all(readers.map((reader) => reader.terminate()));
    writer.postMessage = () => void writer.terminate();
  });

  expect((await call(page, 'albums.add', { name: 'During' })).error.message).toContain('Please try again');
  expect(await call(page, 'albums.add', { name: 'Later' })).toMatchObject({ ok: true });
  expect(await albums(page)).toEqual(['Before', 'Later']);
});

test('menus, dialogs and drops reach the page, whatever the locale', async ({ launch, folder, environment }) => {
  const { app, page } = await launch({ env: windowEnvironment({ ...environment, LC_ALL: 'C' }) });
  await page.evaluate(() => {
    window.seen = [];
    window.homereel.listen((event) => window.seen.push(event.action));
    const take = (event) => {
      event.preventDefault();
      event.stopPropagation();
      if (event.type === 'drop') window.seen.push([...event.dataTransfer.files].map(window.homereel.pathOf));
    };
    for (const type of ['dragenter', 'dragover', 'drop']) window.addEventListener(type, take, true);
  });
  const paths = [makePhoto(join(folder, 'café.jpg')), folder];
  await drop(page, paths);
  await chooseMenu(app, 'view-list');
  await expect.poll(() => page.evaluate(() => window.seen)).toEqual([paths, 'view-list']);

  await pick(app, paths);
  await pick(app, []);
  expect(await shell(page, 'pickImport', { what: 'files' })).toEqual({ ok: true, value: paths });
  expect(await shell(page, 'pickFolder')).toEqual({ ok: true, value: null });

  await pick(app, folder);
  expect(await shell(page, 'pickSaveFolder')).toEqual({ ok: true, value: folder });
  await app.evaluate(({ dialog }) => {
    dialog.showSaveDialog = async (_, { defaultPath }) => ({ canceled: false, filePath: defaultPath });
  });
  const chosen = await shell(page, 'pickSaveFile', { suggestedName: '1992 Gran/Grandad.mp4' });
  expect(chosen).toEqual({ ok: true, value: join(folder, '1992 Gran-Grandad.mp4') });
  writeFileSync(chosen.value, 'saved earlier');
  const again = await shell(page, 'pickSaveFile', { suggestedName: '1992 Gran/Grandad.mp4' });
  expect(again).toEqual({ ok: true, value: join(folder, '1992 Gran-Grandad-2.mp4') });
});

test('the menu leaves alone the keys that the page acts on', async ({ launch }) => {
  test.skip(process.platform === 'darwin', 'There the menu takes whatever the page does not');
  const { app, page } = await launch();
  await page.evaluate(() => {
    window.seen = [];
    window.homereel.listen((event) => window.seen.push(event.action));
    // Unprevented, each key goes on to the menu.
    window.addEventListener('keydown', (event) => event.stopImmediatePropagation(), true);
  });
  await app.evaluate(({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    for (const [keyCode, ...shift] of [['Z'], ['Z', 'shift'], ['Y'], ['A'], ['2']]) {
      webContents.sendInputEvent({ type: 'keyDown', keyCode, modifiers: ['control', ...shift] });
    }
  });
  await expect.poll(() => page.evaluate(() => window.seen)).toEqual(['view-list']);
});
