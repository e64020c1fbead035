import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cliFor } from '../../test/cli.js';
import { libraryOf } from '../../test/library.js';
import { makePhoto, tempFolder } from '../../test/media.js';
import { hashOf, rot } from '../../test/stores.js';
import { aged } from '../../test/workers.js';

test('tidy, replace, verify, offload, backup and restore keep to the contract @third0', async () => {
  const library = await libraryOf(2);
  await library.close();
  const { json, attempt, folder } = cliFor(library.folder);
  const at = (path) => join(folder, 'Originals', path);
  await json('config', 'set', 'filing.unfiled', '{kind}/{name}');
  const moves = [1, 2].map((id) => ({ id, from: at(`unfiled/photo-00${id}.jpg`), to: at(`photo/photo-00${id}.jpg`) }));
  expect(await json('tidy', '--dry-run')).toEqual({ moves });
  expect((await json('tidy')).moves).toEqual(moves);
  const better = aged(makePhoto(join(tempFolder(), 'better.jpg')));
  expect(await json('replace', 1, better)).toMatchObject({ changed: 1 });

  const drive = join(tempFolder(), 'drive');
  expect(await json('store', 'add', 'Drive', drive)).toMatchObject({ id: 1 });
  await json('backup', '--to', 'drive');
  expect(await json('offload', 1, '--to', 'Drive')).toMatchObject({ failed: [] });
  rot(moves[1].to);
  expect(await attempt('verify', '--no-mend')).toMatchObject({
    code: 1,
    value: { intact: 0, missing: [], damaged: [2], stray: [] },
  });
  await json('fetch', '--all');

  fs.writeFileSync(join(folder, '.homereel/catalogue.sqlite'), 'rotten '.repeat(999));
  expect((await attempt('list')).value.error).toEqual({
    code: 'library-damaged',
    message: expect.stringContaining('restore --backup'),
  });
  expect(await json('restore', '--backup')).toMatchObject({ intact: 2, stray: [] });
  const elsewhere = cliFor();
  await elsewhere.json('restore', '--from', drive);
  expect(hashOf((await elsewhere.json('show', 'homereel://item/1')).path)).toBe(hashOf(better));
});
