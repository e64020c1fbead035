import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';

/** Sets up on a machine whose only program is a package manager that notes what it is asked. */
function setUpBareMachine({ uid, manager = 'apt-get', works = true, platform = 'linux', makeDo = false, only }) {
  const folder = mkdtempSync(join(tmpdir(), 'homereel-setup-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const log = join(folder, 'asked');
  const stub = `#!/bin/sh\necho "$*" >> '${log}'\necho chatter\nexit ${works ? 0 : 1}\n`;
  writeFileSync(join(folder, manager), stub, { mode: 0o755 });
  const script = `
    process.getuid = () => ${uid};
    Object.defineProperty(process, 'platform', { value: '${platform}' });
    const { toRun, toTest } = await import('./needs.js');
    const { installSystemPackages } = await import('./system.js');
    const names = ${JSON.stringify(only ?? ['ffmpeg', 'Perl', 'a virtual display'])};
    installSystemPackages([...toRun, ...toTest].filter(({ name }) => names.includes(name)), { makeDo: ${makeDo} });`;
  const result = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: import.meta.dirname,
    env: { PATH: folder, ELECTRON_RUN_AS_NODE: '1' },
    encoding: 'utf8',
  });
  return { ...result, asked: existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : [] };
}

describe.skipIf(process.platform === 'win32')('set-up on a bare machine', () => {
  test('root installs all that is missing at once, and prints nothing on standard output', () => {
    expect(setUpBareMachine({ uid: 0 })).toMatchObject({
      status: 0,
      stdout: '',
      asked: ['update -qq', 'install -y --no-install-recommends ffmpeg perl xvfb xauth'],
    });
  });

  test.each([
    [{}, 'sudo apt-get update && sudo apt-get install -y --no-install-recommends ffmpeg perl xvfb xauth'],
    [{ manager: 'dnf' }, 'sudo dnf install -y ffmpeg-free perl xorg-x11-server-Xvfb xorg-x11-xauth'],
    [{ platform: 'darwin', manager: 'brew', only: ['ffmpeg', 'a virtual display'] }, 'brew install ffmpeg'],
    [{ platform: 'win32', manager: 'winget' }, 'winget install Gyan.FFmpeg'],
  ])('anyone else is given one command: %j', (machine, command) => {
    const { status, stderr, asked } = setUpBareMachine({ uid: 1000, ...machine });
    expect(stderr).toContain(`\n  ${command}\n`);
    expect({ status, asked }).toEqual({ status: 1, asked: [] });
  });

  test('an install that fails stops set-up', () => {
    const { status, stderr } = setUpBareMachine({ uid: 0, works: false });
    expect(stderr).toContain('Homereel needs ffmpeg, Perl and a virtual display');
    expect(status).toBe(1);
  });

  test('the app starts without ffmpeg, and says what that costs', () => {
    const { status, stderr } = setUpBareMachine({ uid: 1000, makeDo: true, only: ['ffmpeg'] });
    expect(stderr).toContain('Until then, videos cannot be imported.');
    expect(status).toBe(0);
  });
});
