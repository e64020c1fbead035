import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Database from 'better-sqlite3';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createPool } from '#core/pool/index';
import { Refusal, keepErrorsWith, toFailure } from '#shared/refusal';
import { newKey } from '#shared/site/vault';
import { cliFor } from '../../test/cli.js';
import { openTestLibrary } from '../../test/library.js';
import { tempFolder } from '../../test/media.js';
import { errorLogFile, logError, readErrorLog } from './index.ts';
import { withoutSecrets } from './secrets.ts';

beforeEach(() => void vi.stubEnv('HOMEREEL_CONFIG', tempFolder()));
afterEach(() => void vi.unstubAllEnvs());

const secret = 'plum/pie+42';

test.each([
  `:s3,access_key_id=ABC,secret_access_key=${secret}:bucket`,
  `:sftp,host=nas,pass='a b ${secret}':photos`,
  `{"keyId":"ABC","secret":"${secret}"}`,
  JSON.stringify(`{"secret":"${secret}"}`),
  `token = {"a":"b","refresh":"${secret}"}`,
  `RCLONE_CONFIG_X_SECRET_ACCESS_KEY=${secret}`,
  `rclone --s3-secret-access-key ${secret} ls`,
  `https://me:${secret}@example.com/dav`,
  `https://example.com/guest/#${secret}`,
  `guest.html#${secret}`,
  `https://example.com/a.jpg?sig=${secret}`,
  `Authorization: Bearer ${secret}`,
  `Unexpected token 'p', ..."${secret}"... is not valid JSON`,
  `-----BEGIN OPENSSH PRIVATE KEY-----\n${secret}\n-----END OPENSSH PRIVATE KEY-----`,
])('the log hides the secret in %j', (text) => {
  logError('library', `Error: ${text}`);
  expect(readErrorLog()).toContain('[hidden]');
  expect(readErrorLog()).not.toMatch(/plum|pie/);
});

test('keys are hidden wherever they stand, and so is what the environment calls secret', () => {
  const { length } = Buffer.from(newKey(), 'base64url');
  const link = fc
    .uint8Array({ minLength: length, maxLength: length })
    .map((bytes) => Buffer.from(bytes).toString('base64url'));
  const amazon = fc.uint8Array({ minLength: 30, maxLength: 30 }).map((bytes) => Buffer.from(bytes).toString('base64'));
  fc.assert(
    fc.property(fc.noBias(fc.oneof(link, amazon)), (key) => {
      expect(withoutSecrets(`No row for ${key} here`, {})).toBe('No row for [hidden] here');
    }),
    { seed: 10, numRuns: 2_000 },
  );
  expect(withoutSecrets('Refused marmalade', { RCLONE_CONFIG_PASS: 'marmalade' })).toBe('Refused [hidden]');
});

test('a stack stays readable, without the home folder', () => {
  const stack = (home) =>
    `SqliteError: FOREIGN KEY constraint failed\n    at refuseLostCatalogueOrStart (${home}/homereel/dist/library-thread.js:120:7)`;
  expect(withoutSecrets(stack(homedir()), {})).toBe(stack('~'));
});

test('the home folder is hidden as a URL and as JSON spell it', () => {
  const home = join(homedir(), 'Zoë Lee');
  expect(withoutSecrets(`at ${pathToFileURL(home).href}/main.js:1:2`, {}, home)).toBe('at file://~/main.js:1:2');
  const onWindows = String.raw`C:\Users\Zoe`;
  const text = `${onWindows} C:/Users/Zoe/a.js ${JSON.stringify(onWindows)}`;
  expect(withoutSecrets(text, {}, onWindows)).toBe('~ ~/a.js "~"');
});

test('the log keeps its newest entries within its size, and one fault that repeats only once', () => {
  for (let n = 0; n < 300; n++) logError('worker', `Fault ${n}. ${'and so on '.repeat(2_000)}`);
  for (let n = 0; n < 300; n++) logError('worker', 'The same again');
  const folder = process.env.HOMEREEL_CONFIG;
  const bytes = readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
  expect(bytes).toBeLessThan(270 * 1024);
  expect(
    readErrorLog()
      .match(/The same again|Fault \d+/g)
      .slice(0, 3),
  ).toEqual(['The same again', 'Fault 299', 'Fault 298']);
});

test('a log that cannot be written stops nothing', () => {
  const file = join(tempFolder(), 'a file');
  writeFileSync(file, '');
  vi.stubEnv('HOMEREEL_CONFIG', join(file, 'preferences'));
  expect(() => logError('worker', 'Nowhere to go')).not.toThrow();
});

test('only what nobody foresaw is kept, once, with its cause', () => {
  const kept = [];
  keepErrorsWith((details) => kept.push(details));
  const fault = new TypeError('Outer', { cause: new Error('Inner') });
  const full = Object.assign(new Error('No space'), { code: 'ENOSPC' });
  for (const error of [fault, fault, full, new Refusal('usage', 'No'), AbortSignal.abort().reason, 'closing'])
    toFailure(error);
  expect(kept).toEqual([expect.stringMatching(/^TypeError: Outer\n[^]*Caused by Error: Inner/)]);
});

test('a worker logs its own fault', async () => {
  const pool = createPool({ size: 1 });
  const drawn = pool.run('drawPicture', { svg: 'no picture', to: join(tempFolder(), 'a.jpg') });
  await expect(drawn).rejects.toMatchObject({ code: 'unexpected' });
  await pool.close();
  expect(readErrorLog()).toMatch(/ worker, Homereel .*\nError: .*unsupported image format/);
});

test('the command line logs a fault, and says where', async () => {
  const library = await openTestLibrary();
  await library.close();
  const db = new Database(join(library.folder, '.homereel', 'catalogue.sqlite'));
  db.exec('ALTER TABLE guest RENAME TO gone');
  db.close();
  const cli = cliFor(library.folder, { env: { HOMEREEL_CONFIG: process.env.HOMEREEL_CONFIG } });
  const { code, value, stderr } = await cli.attempt('guest', 'list');
  expect([code, value.error.code]).toEqual([1, 'unexpected']);
  expect(stderr).toContain(errorLogFile());
  expect(readErrorLog()).toMatch(/ command line, Homereel .*\nSqliteError: no such table: guest/);
});
