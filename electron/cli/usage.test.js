import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cliFor, runCli } from '../../test/cli.js';
import { makePhoto, tempFolder } from '../../test/media.js';

test.each([
  [['lsit'], 'Did you mean list?'],
  [['trash'], 'put, restore, list, empty'],
  [['list', '--sortt', 'title'], '--sortt'],
  [['list', '--limit', 'ten'], 'whole number'],
  [['import'], 'homereel import --help'],
  [['import', ''], 'cannot be empty'],
  [['import', 'a.jpg', '--move', '--in-place'], 'cannot be used with'],
  [['import', 'a.jpg', '--audience', 'friends'], 'private, guests, public'],
  [['edit', '--title', 'All of them'], 'Say which items'],
  [['edit', '--where', ' ', '--audience', 'public'], 'Say which items'],
  [['trash', 'put', '1', '--where', 'dog'], 'Say which items'],
  [['trash', 'put', 'dog'], '“dog” is not an id'],
  [['edit', '1'], 'Say what to change'],
  [['edit', '1', '--rating', '6'], 'A rating is 1 to 5'],
  [['edit', '1', '--add', 'beach'], 'then ='],
  [['edit', '1', '--set', 'tape no=7'], 'letters, digits'],
  [['thumbnail', '1'], '--to'],
  [['trash', 'empty'], '--yes'],
  [['term', 'move', 'folder', 'Family'], 'Say where it goes'],
  [['tape', 'split', '1', '--at', '1:75'], '“1:75” is not a time'],
  [['tape', 'split', '1', '--at', '10', '20'], 'commas between the times'],
  [['tape', 'save', '1', '2', '--to', 'a.mp4'], '--into FOLDER'],
  [['tape', 'save', '--into', '.', '--where', ''], 'Say which clips'],
  [['tape', 'adjust', '1', '--crop', '2,3'], 'top,right,bottom,left'],
])('%j is wrong usage, told before any library is touched', async (args, why) => {
  const cli = cliFor();
  const { code, value } = await cli.attempt(...args);
  expect(value).toEqual({ error: { code: 'usage', message: expect.stringContaining(why) } });
  expect(code).toBe(2);
  expect(existsSync(cli.folder)).toBe(false);
});

test('without --json a refusal is on standard error alone', async () => {
  expect(await cliFor().run('lsit')).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining('lsit') });
});

test('help needs no library, and is one JSON value if that is asked for', async () => {
  expect(await runCli(['edit', '--help'])).toMatchObject({ code: 0, stdout: expect.stringContaining('--rating <n>') });
  expect(await cliFor().json('--version')).toMatch(/^\d+\.\d+\.\d+$/);
});

test('only import makes a library, and not over other files or for a date that it cannot read', async () => {
  const photo = makePhoto(join(tempFolder(), 'a.jpg'));
  const cli = cliFor();
  for (const { args, code } of [
    { args: ['list'], code: 'no-library' },
    { args: ['undo'], code: 'no-library' },
    { args: ['import', photo, '--date', '03/04/1992'], code: 'ambiguous-date' },
  ]) {
    expect(await cli.attempt(...args)).toMatchObject({ code: 1, value: { error: { code } } });
  }
  expect(existsSync(cli.folder)).toBe(false);

  const occupied = tempFolder();
  writeFileSync(join(occupied, 'letter.txt'), 'Dear Anna');
  expect((await cliFor(occupied).attempt('import', photo)).code).toBe(1);
  expect(readdirSync(occupied)).toEqual(['letter.txt']);
});

test('the library is --library, then HOMEREEL_LIBRARY, then the last one opened', async () => {
  const cwd = tempFolder();
  const env = { HOMEREEL_CONFIG: tempFolder() };
  const opened = async (args, more) =>
    JSON.parse((await runCli(['status', '--json', ...args], { cwd, env: { ...env, ...more } })).stdout);
  expect(await opened([])).toMatchObject({ error: { code: 'no-library' } });

  makePhoto(join(cwd, 'a.jpg'));
  for (const name of ['first', 'last']) await runCli(['import', 'a.jpg', '--library', name], { cwd, env });
  expect((await opened([])).folder).toBe(join(cwd, 'last'));
  expect((await opened([], { HOMEREEL_LIBRARY: 'first' })).folder).toBe(join(cwd, 'first'));
  expect((await opened(['--library=last'], { HOMEREEL_LIBRARY: 'first' })).folder).toBe(join(cwd, 'last'));
});

test('a library made in a synced folder gets a warning, once', async () => {
  const cli = cliFor(join(tempFolder(), 'Dropbox', 'Archive'));
  const photo = makePhoto(join(tempFolder(), 'a.jpg'));
  expect(await cli.attempt('import', photo)).toMatchObject({ code: 0, stderr: expect.stringContaining('Dropbox') });
  expect(await cli.attempt('import', photo)).toMatchObject({ code: 0, stderr: '' });
});
