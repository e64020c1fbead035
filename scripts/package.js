// node scripts/package.js [TARGET...] [ARGUMENTS FOR ELECTRON-BUILDER]
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../bin/runtime.js';
import { writeLicences } from './licences.js';
import { installFfmpeg } from './package/ffmpeg.js';
import { findOnPath, onPath, run, stop } from './programs.js';
import { setUp } from './setup/index.js';
import { toPackage } from './setup/needs.js';

const { platform } = process;
const system = platform === 'darwin' ? 'mac' : platform === 'win32' ? 'win' : 'linux';
/** An AppImage needs tools that electron-builder downloads, so it is built only when it is named. */
const usual = { linux: ['tar.gz', ...(onPath('dpkg-deb') ? ['deb'] : [])], mac: ['dmg'], win: ['nsis'] }[system];
const known = new Set([...usual, 'dir', ...(system === 'linux' ? ['deb', 'AppImage'] : [])]);

const args = process.argv.slice(2);
const firstOption = args.findIndex((argument) => argument.startsWith('-'));
const named = args.splice(0, firstOption < 0 ? args.length : firstOption);
const unknown = named.find((target) => !known.has(target));
if (unknown) stop(`This system cannot build “${unknown}”. It can build ${[...known].join(', ')}.`);
const targets = named.length > 0 ? named : usual;

const { folder } = await setUp({ makeDo: true, also: targets.includes('tar.gz') ? toPackage : [] });
if (targets.some((target) => target !== 'deb')) installFfmpeg();
writeLicences();

const version = readFileSync(join(folder, 'version'), 'utf8').trim().replace(/^v/, '');
run(
  process.execPath,
  [
    'node_modules/electron-builder/cli.js',
    `--${system}`,
    ...targets,
    '--publish=never',
    // The Electron that the tests ran on, and no second download.
    `-c.electronDist=${folder}`,
    `-c.electronVersion=${version}`,
    ...args,
  ],
  {
    NO_UPDATE_NOTIFIER: '1',
    ...(system === 'linux' && {
      ELECTRON_BUILDER_7ZIP_PATH: findOnPath('7za'),
      CUSTOM_FPM_PATH: onPath('dpkg-deb') ? join(root, 'scripts/package/fpm.js') : undefined,
      // The default of 9 takes many times as long.
      ELECTRON_BUILDER_COMPRESSION_LEVEL: process.env.ELECTRON_BUILDER_COMPRESSION_LEVEL ?? '5',
    }),
  },
);
