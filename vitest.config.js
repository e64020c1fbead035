// Run through `npm run test:unit`, which builds the worker and starts Vitest on Electron's Node.
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { dueNames } from './test/thirds.js';

export default defineConfig({
  test: {
    include: ['{bin,electron,renderer,scripts,shared,test,bench}/**/*.test.js'],
    testNamePattern: dueNames,
    env: {
      HOMEREEL_NODE: process.env.HOMEREEL_NODE ?? 'node',
      HOMEREEL_WORKER: fileURLToPath(new URL('dist/worker.js', import.meta.url)),
    },
    // These only end a hang. Speed is held in the benchmarks.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // One more than the cores, since some tests mostly wait for a server or a disk.
    maxWorkers: availableParallelism() + 1,
  },
});
