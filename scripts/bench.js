import { run } from './programs.js';
import { setUp } from './setup/index.js';
import { toBench, toTest } from './setup/needs.js';

await setUp({ also: [...toTest, ...toBench] });
run(process.execPath, ['bench/run.js', ...process.argv.slice(2)]);
