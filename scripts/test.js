// node scripts/test.js [unit|e2e|crash|all] [ARGUMENTS FOR THE RUNNER]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../bin/runtime.js';
import { run, stop } from './programs.js';
import { setUp } from './setup/index.js';
import { toTest } from './setup/needs.js';
import { installS3Server } from './setup/s3-server.js';

const asked = process.argv.slice(2);
if (asked[0] === 'all') process.env.HOMEREEL_THIRD = asked.shift();
if (asked.length === 0 && !process.env.HOMEREEL_THIRD) {
  const commit = spawnSync('git', ['rev-parse', '--short', 'HEAD'], { cwd: root, encoding: 'utf8' }).stdout;
  process.env.HOMEREEL_THIRD = String((Number.parseInt(commit, 16) || 0) % 3);
  console.error(`HOMEREEL_THIRD=${process.env.HOMEREEL_THIRD} repeats this run. "npm run test:all" runs every test.`);
}
if (asked[0] === 'crash') process.env.HOMEREEL_KILLS ??= '1000';
const [only, ...args] = asked[0] === 'crash' ? ['unit', 'test/crash.test.js', ...asked.slice(1)] : asked;
if (only && only !== 'unit' && only !== 'e2e') {
  stop('To run some of the tests, use "npm run test:unit -- FILE" or "npm run test:e2e -- FILE".');
}

const electron = await setUp(
  only === 'unit' ? { bundles: ['worker', 'cli', 'gallery'] } : { also: toTest, window: true },
);

// No test may reach the developer's own preferences or library.
const config = mkdtempSync(join(tmpdir(), 'homereel-config-'));
process.on('exit', () => rmSync(config, { recursive: true, force: true }));
delete process.env.HOMEREEL_LIBRARY;
// Tests reach only loopback, and each of their many processes would spend longer reading these than starting.
delete process.env.NODE_EXTRA_CA_CERTS;
const env = { HOMEREEL_CONFIG: config, HOMEREEL_NODE: process.execPath, HOMEREEL_WORKER: join(root, 'dist/worker.js') };

if (only !== 'e2e') {
  const own = { ELECTRON_RUN_AS_NODE: '1', HOMEREEL_S3_SERVER: installS3Server() };
  run(electron.program, ['node_modules/vitest/vitest.mjs', 'run', ...args], { ...env, ...own });
}
if (only !== 'unit') run(process.execPath, ['node_modules/playwright/cli.js', 'test', ...args], env);
