import { expect, test } from 'vitest';
import { cliFor } from '../../test/cli.js';
import { libraryOf } from '../../test/library.js';

test('positions, towns and places on the command line @third1', async () => {
  const library = await libraryOf(3);
  await library.close();
  const { json, attempt, run } = cliFor(library.folder);

  expect(await attempt('position', 'set', 1, '--at', 'Springfield')).toMatchObject({
    code: 1,
    value: { error: { code: 'ambiguous-town', message: expect.stringContaining('Springfield, Illinois') } },
  });
  expect(await json('position', 'set', 1, 2, '--at', '-33.8568,151.2153')).toEqual({
    changed: 2,
    lat: -33.8568,
    lon: 151.2153,
    town: null,
  });
  expect((await run('town', 'find', 'sydney', '--limit', 1)).stdout).toMatch(/^Sydney +New South Wales, Australia/);
  expect(await json('town', 'find', '-33.8568,', '151.2153')).toMatchObject([{ name: 'Sydney' }]);
  const places = [{ path: 'Australia/Sydney', isNew: true, ids: [1, 2] }];
  expect(await json('place', 'suggest', '--all')).toEqual(places);
  expect(await json('place', 'accept', '--where', 'position:any')).toEqual({ changed: 2, places });
  expect(await json('position', 'remove', '--all')).toEqual({ changed: 2 });
});
