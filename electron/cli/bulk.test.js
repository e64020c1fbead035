import { expect, test } from 'vitest';
import { cliFor } from '../../test/cli.js';
import { libraryOf } from '../../test/library.js';

test('date and title keep to the contract, in any time zone', async () => {
  const library = await libraryOf(3);
  await library.edit(1, { date: '1992-04-05T03:30:00' });
  const { json, attempt, run } = cliFor(library.folder, { env: { TZ: 'America/New_York' } });
  // A dry run only reads, so it works while the library is open.
  expect(await json('date', 'shift', 1, 3, '--by', '-1h', '--dry-run')).toEqual({
    changed: 1,
    changes: [{ id: 1, from: '1992-04-05T03:30:00', to: '1992-04-05T02:30:00' }],
    skipped: [{ id: 3, code: 'undated', reason: 'There is no date to move.' }],
    same: 0,
    beneath: 0,
    replaced: 0,
    amount: '1 hour earlier',
    monthEnds: 0,
  });
  await library.close();
  expect((await json('date', 'copy', '--where', 'date:none', '--about')).changes).toEqual(
    [2, 3].map((id) => ({ id, from: null, to: '1992-04-05~', neighbour: 1 })),
  );
  const { stdout } = await run(
    'title',
    'set',
    '--all',
    '--pattern',
    'Box {n}',
    '--digits',
    2,
    '--sort',
    'name',
    '--desc',
  );
  expect(stdout).toBe('3  photo-003  → Box 01\n2  photo-002  → Box 02\n1  photo-001  → Box 03\nChanged 3 items.\n');
  expect(await attempt('date', 'shift', 1, '--by', '5m')).toMatchObject({
    code: 1,
    value: { error: { code: 'bad-value' } },
  });
});
