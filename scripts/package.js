// Makes the unpacked app for this system. Arguments go to electron-builder.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './programs.js';
import { setUp } from './setup/index.js';

const { folder } = await setUp({ makeDo: true });
const version = readFileSync(join(folder, 'version'), 'utf8').trim().replace(/^v/, '');
run(
  process.execPath,
  [
    'node_modules/electron-builder/cli.js',
    '--dir',
    // The Electron that the tests ran on, and no second download.
    `-c.electronDist=${folder}`,
    `-c.electronVersion=${version}`,
    ...process.argv.slice(2),
  ],
  { NO_UPDATE_NOTIFIER: '1' },
);
