import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../../../test/media.js';
import { Connection } from './connection.ts';
import { isSoundFile } from './soundness.ts';

test.each([100, 10_000])('damage is found in a catalogue of %i pages', async (pages) => {
  const path = join(tempFolder(), 'catalogue.sqlite');
  const db = new Connection(path);
  db.sqlite.exec(`PRAGMA user_version = 1; CREATE TABLE page (bytes);
    WITH RECURSIVE n (at) AS (SELECT 1 UNION ALL SELECT at + 1 FROM n WHERE at < ${pages})
    INSERT INTO page SELECT zeroblob(4000) FROM n`);
  db.sqlite.close();
  expect(await isSoundFile(path)).toBe(true);
  const file = openSync(path, 'r+');
  writeSync(file, Buffer.alloc(4096, 0xff), 0, 4096, 4096 * 50);
  closeSync(file);
  expect(await isSoundFile(path)).toBe(false);
});
