import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { windowArguments } from './arguments.js';
import { findElectron, windowEnvironment } from './runtime.js';

test.each([
  [[], []],
  [['--json'], []],
  [['--library', 'Our archive'], ['--library=Our archive']],
  [['--json', '--library=list'], ['--library=list']],
  [['--library', 'list'], ['--library=list']],
  [['--library', 'a', 'list'], null],
  [['list', '--json'], null],
  [
    ['homereel://item/2', '--library', 'a'],
    ['--library=a', 'homereel://item/2'],
  ],
  [['show', 'homereel://item/2'], null],
  [['--no-sandbox'], null],
  [['--help'], null],
  [['--library'], null],
  [['--library='], null],
])('%j gives the window %j', (args, expected) => {
  expect(windowArguments(args)).toEqual(expected);
});

/** Runs the real launcher in a checkout whose command line is this source. */
function start(source, args = ['command']) {
  const checkout = mkdtempSync(join(tmpdir(), 'homereel-bin-'));
  onTestFinished(() => rmSync(checkout, { recursive: true }));
  cpSync(import.meta.dirname, join(checkout, 'bin'), { recursive: true });
  writeFileSync(join(checkout, 'package.json'), '{ "type": "module" }');
  mkdirSync(join(checkout, 'dist'));
  if (source) writeFileSync(join(checkout, 'dist/cli.js'), source);
  const env = { ELECTRON_OVERRIDE_DIST_PATH: findElectron().folder, DISPLAY: '', WAYLAND_DISPLAY: '' };
  return spawn(process.env.HOMEREEL_NODE, [join(checkout, 'bin/homereel.js'), ...args], {
    env: { ...windowEnvironment(), npm_lifecycle_event: '', ...env },
  });
}

async function outcome(child) {
  const [stdout, stderr, [code, signal]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'exit'),
  ]);
  return { stdout, stderr, code, signal };
}

test('arguments, input, output and the exit code pass through', async () => {
  const child = start(
    `process.stdin.pipe(process.stdout);
     console.error(JSON.stringify([process.argv.slice(2), Boolean(process.versions.electron)]));
     process.exitCode = 2;`,
    ['edit', '--title', '$HOME "x"', '--version'],
  );
  child.stdin.end('typed');
  const stderr = `${JSON.stringify([['edit', '--title', '$HOME "x"', '--version'], true])}\n`;
  expect(await outcome(child)).toEqual({ stdout: 'typed', stderr, code: 2, signal: null });
});

test('before set-up it says what to run', async () => {
  expect(await outcome(start(null))).toMatchObject({ stderr: expect.stringContaining('npm run setup'), code: 1 });
});

test.runIf(process.platform === 'linux')('with no display it points to the command line', async () => {
  expect(await outcome(start(null, []))).toMatchObject({ stderr: expect.stringContaining('homereel --help'), code: 1 });
});

describe.skipIf(process.platform === 'win32')('signals', () => {
  const waiting = `console.log('ready'); setTimeout(() => console.log('outlived'), 30_000);`;

  test('the command gets the chance to tidy up', async () => {
    const child = start(`process.on('SIGINT', () => process.exit(7)); ${waiting}`);
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    expect(await outcome(child)).toMatchObject({ code: 7 });
  });

  test.each(['SIGTERM', 'SIGKILL'])('%s ends the command with its launcher', async (signal) => {
    const child = start(waiting);
    await once(child.stdout, 'data');
    child.kill(signal);
    // The output ends only when no process is left to write it.
    expect(await outcome(child)).toMatchObject({ stdout: '', signal });
  });
});
