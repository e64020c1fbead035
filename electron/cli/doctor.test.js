import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findOnPath } from '../../scripts/programs.js';
import { node, runCli } from '../../test/cli.js';
import { tempFolder } from '../../test/media.js';
import { locate, readChosen } from '../programs/find.ts';
import { remedyFor, systemsIn } from '../programs/remedy.ts';

/** A folder of shell scripts that each print one text. */
function scripts(printing, folder = tempFolder()) {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(printing)) {
    writeFileSync(join(folder, name), `#!/bin/sh\necho '${text}'\n`, { mode: 0o755 });
  }
  return folder;
}

test.each([
  ['ID=debian\n', 'ffmpeg', 'sudo apt install ffmpeg'],
  ['VERSION_ID="22"\nID=linuxmint\nID_LIKE="ubuntu debian"\n', 'rclone', 'sudo apt install rclone'],
  ['ID="rocky"\r\nID_LIKE="rhel centos fedora"\r\n', 'perl', 'sudo dnf install perl'],
  ['ID=fedora', 'ffmpeg', null],
  ["ID=manjaro\nID_LIKE='arch'", 'ffmpeg', 'sudo pacman -S ffmpeg'],
  ['ID=nixos\n#ID_LIKE=debian', 'ffmpeg', null],
  ['ID=constructor', 'ffmpeg', null],
  ['ID=darwin', 'rclone', 'brew install rclone'],
  ['ID=win32', 'ffmpeg', 'winget install Gyan.FFmpeg'],
])('on %j, %s comes by %j', (osRelease, name, command) => {
  expect(remedyFor(name, systemsIn(osRelease)).command).toBe(command);
});

test.each([
  ['\uFEFF{"rclone": null, "later": 1}', {}],
  ['{"ffmpeg": "ffmpeg", "perl": 3}', { ffmpeg: /"ffmpeg" .* no full path/, perl: /3 .* no full path/ }],
  ['[]', { ffmpeg: /no JSON object/, rclone: /no JSON object/, perl: /no JSON object/ }],
])('in a programs.json of %s, the faults are %o', (text, faults) => {
  const file = join(tempFolder(), 'programs.json');
  writeFileSync(file, text);
  const expected = Object.entries(faults).map(([name, pattern]) => [name, expect.stringMatching(pattern)]);
  expect(readChosen(file)).toEqual({ chosen: {}, faults: Object.fromEntries(expected) });
});

// macOS also looks in Homebrew's folders, and Windows runs no shell script.
describe.runIf(process.platform === 'linux')('on Linux', () => {
  test('a program is looked for in the setting, then in the app, then on PATH', () => {
    const both = { ffmpeg: '', ffprobe: '' };
    const [chosen, resources, PATH] = [scripts(both), tempFolder(), scripts(both)];
    const env = { HOMEREEL_PROGRAMS: join(tempFolder(), 'programs.json'), HOMEREEL_RESOURCES: resources, PATH };
    const found = () => locate('ffprobe', env);
    expect(found()).toEqual({ from: 'system', path: join(PATH, 'ffprobe') });
    const carried = scripts(both, join(resources, 'ffmpeg/bin'));
    expect(found()).toEqual({ from: 'app', path: join(carried, 'ffprobe') });
    writeFileSync(env.HOMEREEL_PROGRAMS, JSON.stringify({ ffmpeg: join(chosen, 'ffmpeg') }));
    expect(found()).toEqual({ from: 'setting', path: join(chosen, 'ffprobe') });
    for (const spoilt of ['{"ffmpeg": "/gone/ffmpeg"}', '{"ffmpeg": "ffmpeg"}', '{"ffmpeg": 3}', 'null', '{']) {
      writeFileSync(env.HOMEREEL_PROGRAMS, spoilt);
      expect(found().from).toBe('app');
    }
  });

  test('doctor needs no library, says what is wrong, and keeps a choice that works', async () => {
    const PATH = scripts({ ffmpeg: 'ffmpeg version 7.1 --enable-libopenh264', ffprobe: 'ffprobe version 7.1' });
    symlinkSync(findOnPath('perl'), join(PATH, 'perl'));
    if (node === 'node') symlinkSync(findOnPath(node), join(PATH, node));
    const env = { PATH, HOMEREEL_CONFIG: tempFolder(), HOMEREEL_FFMPEG: '' };
    const doctor = (...args) => runCli(['doctor', ...args], { env });

    const { code, stdout } = await doctor();
    expect(stdout).toContain('ffmpeg was built without H.264 (libx264). Homereel needs it to import');
    expect(stdout).toMatch(/rclone is not installed\. Homereel needs it only to .*\nInstall it .*from rclone\.org\./);
    expect(stdout).toMatch(/^Perl +5\.\d+/m);
    expect(code).toBe(1);

    expect(await doctor('--use', `rclone=${PATH}`)).toMatchObject({
      code: 1,
      stderr: `Cannot use ${PATH} as rclone: there is no program there.\n`,
    });
    const [ffmpeg, rclone] = ['ffmpeg', 'rclone'].map(findOnPath);
    expect(await doctor('--use', `ffmpeg=${ffmpeg}`, '--use', `rclone=${rclone}`)).toMatchObject({ code: 0 });
    expect(JSON.parse((await doctor('--json', '--forget', 'rclone')).stdout).programs).toMatchObject([
      { name: 'ffmpeg', path: ffmpeg, from: 'setting', version: expect.stringMatching(/\d/), remedy: null },
      { name: 'rclone', path: null, problem: 'is not installed', remedy: { site: 'https://rclone.org' } },
      { name: 'perl', from: 'system', problem: null },
    ]);

    const file = join(env.HOMEREEL_CONFIG, 'programs.json');
    writeFileSync(file, `{"rclone": ${JSON.stringify(rclone)},}`);
    const spoilt = await doctor();
    expect(spoilt.stdout).toContain(`Any choice of yours for ffmpeg, rclone and Perl is ignored: ${file} is not valid`);
    expect(spoilt.stdout.match(/is not valid JSON \(.*position \d+.* Mend or delete/g)).toHaveLength(1);
    expect(spoilt.stdout).toContain('rclone is not installed. ');
    expect(JSON.parse((await doctor('--json')).stdout).programs[2]).toMatchObject({
      name: 'perl',
      problem: null,
      choiceFault: expect.stringContaining(file),
    });
  });
});
