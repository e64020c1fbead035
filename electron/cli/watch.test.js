import { existsSync, mkdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cliFor } from '../../test/cli.js';
import { makePhotos, tempFolder } from '../../test/media.js';

test('watch import moves in what is finished, and leaves what is not', async () => {
  const { json } = cliFor(undefined, { env: { HOMEREEL_CONFIG: tempFolder() } });
  const [scans, empty] = [tempFolder(), join(tempFolder(), 'empty')];
  const [whole, half] = makePhotos(scans, 2);
  truncateSync(half, 700);
  mkdirSync(empty);
  await json('import', empty);
  expect(await json('watch', 'set', scans)).toEqual({ folder: scans });
  const unfinished = [{ file: half, reason: 'It stops before its end.' }];
  expect(await json('watch', 'show')).toMatchObject({ folder: scans, finished: [whole], unfinished });
  expect(await json('watch', 'import', '--move', '--tag', 'scanned')).toMatchObject({
    added: [{ file: whole, id: 1 }],
    unfinished,
  });
  expect([whole, half].map(existsSync)).toEqual([false, true]);
  expect(await json('list')).toMatchObject([{ terms: { tag: ['scanned'] } }]);
  expect(await json('watch', 'stop')).toEqual({ folder: scans });
});
