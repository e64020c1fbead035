import { defineConfig } from 'playwright/test';
import { hasDisplay } from './bin/runtime.js';
import { dueNames } from './test/thirds.js';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.spec.js',
  grep: dueNames,
  // See the `display` fixture.
  workers: hasDisplay() ? 1 : 2,
  timeout: 120_000,
  use: { actionTimeout: 30_000 },
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
