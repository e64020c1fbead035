import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'vite';
import { afterEach, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { makePhoto, makeVideo, tempFolder } from '../../../test/media.js';
import { aged } from '../../../test/workers.js';
import { createPool } from './index.ts';
import { findLaunch } from './launch.ts';

const realWorker = process.env.HOMEREEL_WORKER;
const photo = aged(makePhoto(join(tempFolder(), 'a.jpg')));
const video = makeVideo(join(tempFolder(), 'a.mp4'));
const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 25 });
let folder, out;

function pool(options) {
  const made = createPool({ size: 1, ...options });
  onTestFinished(() => made.close());
  return made;
}

const lookAt = (path, name) => ({
  path,
  companions: [],
  thumbnailTo: join(out, `${name}.jpg`),
  keep: { to: join(out, name) },
});

/** A video whose name makes the decoder misbehave. */
function bad(name) {
  fs.copyFileSync(video, join(folder, `${name}.mp4`));
  return lookAt(aged(join(folder, `${name}.mp4`)), name);
}

const pids = (list) =>
  fs.existsSync(join(folder, list)) ? fs.readFileSync(join(folder, list), 'utf8').trim().split('\n') : [];

function isAlive(pid) {
  try {
    return !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

const allEnded = () => until(() => ![...pids('workers'), ...pids('decoders')].some(isAlive));

afterEach(() => vi.unstubAllEnvs());

describe.skipIf(process.platform !== 'linux')('with the real worker (Linux only)', () => {
  // ffmpeg is replaced by a script that hangs, after asking its worker to crash or spin if the file's name says so.
  beforeEach(() => {
    [folder, out] = [tempFolder(), tempFolder()];
    const decoder = `#!/bin/sh
      echo $$ >> '${folder}/decoders'
      case "$*" in *crash.mp4*) sleep 0.2; kill -KILL $PPID;; *spin.mp4*) sleep 0.2; kill -USR2 $PPID;; esac
      exec sleep 600`;
    fs.writeFileSync(join(folder, 'ffmpeg'), decoder, { mode: 0o755 });
    const worker = `import { appendFileSync } from 'node:fs';
      import '${pathToFileURL(realWorker).href}';
      appendFileSync('${folder}/workers', process.pid + '\\n');
      process.on('SIGUSR2', () => { appendFileSync('${folder}/spinning', process.pid + '\\n'); for (;;); });`;
    fs.writeFileSync(join(folder, 'worker.mjs'), worker);
    vi.stubEnv('HOMEREEL_FFMPEG', folder);
    vi.stubEnv('HOMEREEL_WORKER', join(folder, 'worker.mjs'));
  });

  test('workers start when needed, no more than its size, and end when idle', async () => {
    const two = pool({ size: 2, idleLimit: 300 });
    await Promise.all(Array.from({ length: 12 }, (_, i) => two.run('look', lookAt(photo, String(i)))));
    expect(pids('workers')).toHaveLength(2);
    await allEnded();
    await two.run('copy', { path: photo, to: null });
    expect(pids('workers')).toHaveLength(3);
  });

  test('warm starts them ahead', async () => {
    pool({ size: 2 }).warm();
    await until(() => pids('workers').length === 2);
  });

  test('an urgent task passes those that wait, even while the workers are full', async () => {
    const one = pool();
    for (const name of ['a', 'b', 'c']) one.run('look', bad(name)).catch(() => {});
    const input = { path: photo, to: join(out, 'p.jpg'), size: 'picture' };
    expect(await one.run('preview', input, { urgent: true })).toEqual({ width: 640, height: 480 });
  });

  test.each([
    ['crash', 'crash', 60_000],
    ['hang', 'no progress', 4_000],
    ['spin', 'no progress', 4_000],
  ])('a %s fails only its own task, and leaves nothing', async (name, cause, silenceLimit) => {
    const one = pool({ silenceLimit });
    const guilty = one.run('look', bad(name)).catch((error) => error);
    // Each new file is watched for a moment in case it grows, so one of them is under way when the worker dies.
    const innocent = [];
    let failed = false;
    void guilty.then(() => (failed = true));
    while (!failed) {
      const path = join(folder, `${innocent.length}.jpg`);
      fs.copyFileSync(photo, path);
      innocent.push(await one.run('look', lookAt(path, String(innocent.length))));
    }
    expect(await guilty).toMatchObject({ code: 'unreadable', message: expect.stringContaining(cause) });
    expect(fs.readdirSync(out).toSorted()).toEqual(innocent.flatMap((_, i) => [`${i}`, `${i}.jpg`]).toSorted());
    await until(() => !pids('decoders').some(isAlive));
  });

  test('a crash removes no file that was there before', async () => {
    const input = bad('crash');
    for (const path of [input.thumbnailTo, input.keep.to]) fs.writeFileSync(path, 'precious');
    await expect(pool().run('look', input)).rejects.toThrow('crash');
    expect(fs.readdirSync(out).map((name) => fs.readFileSync(join(out, name), 'utf8'))).toEqual([
      'precious',
      'precious',
    ]);
  });

  test.each([
    ['hang', 'decoders'],
    ['spin', 'spinning'],
  ])('an abort ends a %s, and what waits behind it', async (name, sign) => {
    const one = pool();
    const controller = new AbortController();
    const { signal } = controller;
    const tasks = Promise.allSettled([name, 'b', 'c'].map((each) => one.run('look', bad(each), { signal })));
    await until(() => pids(sign).length > 0 && fs.existsSync(join(out, name)));
    controller.abort();
    expect((await tasks).map(({ reason }) => reason.code)).toEqual(['cancelled', 'cancelled', 'cancelled']);
    expect(fs.readdirSync(out)).toEqual([]);
    await until(() => !pids('decoders').some(isAlive));
    await expect(one.run('look', lookAt(photo, 'late'), { signal })).rejects.toMatchObject({ code: 'cancelled' });
    expect((await one.run('look', lookAt(photo, 'next'))).picture.width).toBe(640);
  });

  test('an abort in mid-copy removes the part', async () => {
    const path = join(folder, 'capture.avi');
    fs.writeFileSync(path, '');
    fs.truncateSync(path, 4e9);
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    await expect(pool().run('copy', { path, to: join(out, 'copy') }, options)).rejects.toMatchObject({
      code: 'cancelled',
    });
    expect(fs.readdirSync(out)).toEqual([]);
  });

  test('close cancels what is left, and ends every process', async () => {
    const one = pool();
    const tasks = Promise.allSettled(['a', 'b', 'c'].map((name) => one.run('look', bad(name))));
    await until(() => pids('decoders').length > 0);
    await one.close();
    expect(fs.readdirSync(out)).toEqual([]);
    expect((await tasks).map(({ reason }) => reason.code)).toEqual(['cancelled', 'cancelled', 'cancelled']);
    await allEnded();
    await expect(one.run('copy', { path: photo, to: null })).rejects.toMatchObject({ code: 'cancelled' });
  });

  test.each(['HOMEREEL_NODE', 'HOMEREEL_WORKER'])('a wrong %s is said plainly, and blames no file', async (name) => {
    vi.stubEnv(name, join(folder, 'absent'));
    const one = pool();
    const results = await Promise.allSettled([1, 2, 3].map(() => one.run('copy', { path: photo, to: null })));
    for (const { reason } of results) {
      expect(reason).toMatchObject({
        code: 'missing-program',
        message: expect.stringMatching(/could not start.*absent/),
      });
    }
  });

  describe('in another process', () => {
    const bundle = tempFolder();
    beforeAll(() => {
      const ssr = fileURLToPath(new URL('index.ts', import.meta.url));
      const rolldownOptions = { output: { entryFileNames: 'pool.mjs' } };
      return build({
        configFile: false,
        logLevel: 'silent',
        ssr: { noExternal: true },
        build: { ssr, outDir: bundle, rolldownOptions },
      });
    });

    /** Runs one look in a worker thread, and never closes the pool. */
    function program(input) {
      const script = `import { Worker, isMainThread } from 'node:worker_threads';
        import { createPool } from '${pathToFileURL(join(bundle, 'pool.mjs')).href}';
        if (isMainThread) new Worker(new URL(import.meta.url));
        else console.log((await createPool({ idleLimit: 1e9 }).run('look', ${JSON.stringify(input)})).picture.type);`;
      fs.writeFileSync(join(folder, 'program.mjs'), script);
      return join(folder, 'program.mjs');
    }

    test('it works in a thread, and lets a finished program end', async () => {
      const printed = execFileSync(process.execPath, [program(lookAt(photo, 'a'))], {
        encoding: 'utf8',
        timeout: 60_000,
      });
      expect(printed).toBe('image/jpeg\n');
      await allEnded();
    });

    test.each([
      ['hang', 'decoders'],
      ['spin', 'spinning'],
    ])('killing it during a %s ends the worker and its decoder', async (name, sign) => {
      const parent = spawn(process.execPath, [program(bad(name))], { stdio: 'ignore' });
      await until(() => pids(sign).length > 0);
      expect([...pids('workers'), ...pids('decoders')].map(isAlive)).toEqual([true, true]);
      parent.kill('SIGKILL');
      await once(parent, 'exit');
      await allEnded();
      if (name === 'hang') expect(fs.readdirSync(out)).toEqual([]);
    });
  });
});

test('a packaged app runs the unpacked worker on its own Node, and only on Linux', () => {
  const resources = tempFolder();
  const bundle = join(resources, 'app.asar', 'dist', 'cli.js');
  expect(findLaunch(bundle, {}, 'linux').node).toBe('node');
  fs.writeFileSync(join(resources, 'node'), '');
  expect(findLaunch(bundle, {}, 'linux')).toMatchObject({
    node: join(resources, 'node'),
    script: join(resources, 'app.asar.unpacked', 'dist', 'worker.js'),
    env: { HOMEREEL_RESOURCES: resources },
  });
  expect(findLaunch(bundle, { HOMEREEL_NODE: 'mine' }, 'linux').node).toBe('mine');
  expect(findLaunch(bundle, { HOMEREEL_NODE: 'mine' }, 'darwin').node).toBe(process.execPath);
});
