import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { root } from '../bin/runtime.js';

const forbidden = [
  ['shared', 'node:fs'],
  ['shared', 'fs'],
  ['shared', 'electron'],
  ['shared', 'react'],
  ['shared', '#core/files'],
  ['shared/dates', '../../renderer/api.ts'],
  ['renderer', 'node:path'],
  ['renderer', 'electron'],
  ['renderer', 'better-sqlite3'],
  ['renderer', '#core/files'],
  ['renderer/ui', '../../electron/workers/tasks.ts'],
  ['electron/core', 'electron'],
  ['electron/core', 'sharp'],
  ['electron/core', '../features/index.ts'],
  ['electron/core/pool', '../../features/items/index.ts'],
  ['electron/core/pool', '../../workers/main.ts'],
  ['electron/core', '../shell/window.ts'],
  ['electron/features', './items/edit.ts'],
  ['electron/features/trash', 'electron'],
  ['electron/features/trash', '../items/edit.ts'],
  ['electron/features/trash', '../../cli/main.ts'],
  ['electron/features/import/flickr', '../../items/edit.ts'],
  ['electron/workers', 'electron'],
  ['electron/workers', 'better-sqlite3'],
  ['electron/workers', '#core/files'],
  ['electron/cli', 'electron'],
  ['electron/cli', '../shell/window.ts'],
  ['electron/cli', '../features/items/edit.ts'],
  ['electron/shell', 'sharp'],
  ['electron/shell', '../../renderer/api.ts'],
  ['electron/shell', '../features/items/edit.ts'],
];

const allowed = [
  ['shared', 'zod'],
  ['renderer', '#shared/item'],
  ['electron/core/pool', '../../workers/tasks.ts'],
  ['electron/features', './items/index.ts'],
  ['electron/features/trash', '#core/files'],
  ['electron/features/trash', '../items/index.ts'],
  ['electron/features/trash', '../../workers/tasks.ts'],
  ['electron/features/import/flickr', '../rows.ts'],
  ['electron/features/import/flickr', '../../items/index.ts'],
  ['electron/workers', 'sharp'],
  ['electron/cli', '../features/index.ts'],
  ['electron/shell', 'electron'],
];

const fileFor = (folder, source) => `${folder}/imports-${source.replaceAll(/\W/g, '_')}.ts`;
const project = mkdtempSync(join(tmpdir(), 'homereel-lint-'));
let diagnostics;

function write(file, source) {
  mkdirSync(dirname(join(project, file)), { recursive: true });
  writeFileSync(join(project, file), `import { thing } from '${source}';\nexport const other = () => thing;\n`);
}

const rulesBrokenBy = (file) =>
  diagnostics.filter(({ filename }) => filename.replaceAll('\\', '/') === file).map(({ code }) => code);

beforeAll(() => {
  copyFileSync(join(root, '.oxlintrc.json'), join(project, '.oxlintrc.json'));
  for (const [folder, source] of [...forbidden, ...allowed]) write(fileFor(folder, source), source);
  write('shared/hen.ts', './egg.ts');
  write('shared/egg.ts', './hen.ts');
  const oxlint = [join(root, 'node_modules/oxlint/bin/oxlint'), '--format=json'];
  ({ diagnostics } = JSON.parse(spawnSync(process.env.HOMEREEL_NODE, oxlint, { cwd: project }).stdout));
});

afterAll(() => rmSync(project, { recursive: true }));

test.each(forbidden)('%s may not import %s', (folder, source) => {
  expect(rulesBrokenBy(fileFor(folder, source))).toEqual([
    expect.stringMatching(/no-restricted-imports|prefer-node-protocol/),
  ]);
});

test.each(allowed)('%s may import %s', (folder, source) => {
  expect(rulesBrokenBy(fileFor(folder, source))).toEqual([]);
});

test('two files may not import each other', () => {
  expect(rulesBrokenBy('shared/hen.ts')).toEqual([expect.stringContaining('no-cycle')]);
});
