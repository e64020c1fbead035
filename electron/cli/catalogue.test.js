import { expect, test } from 'vitest';
import { cliFor } from '../../test/cli.js';
import { libraryOf } from '../../test/library.js';

async function cliWith(count) {
  const library = await libraryOf(count);
  await library.close();
  return cliFor(library.folder);
}

test('a taxonomy and fields are added, filled in, searched and restored @third2', async () => {
  const { json, attempt, run } = await cliWith(2);
  expect(await json('taxonomy', 'add', 'Events', '--tree')).toMatchObject({ id: 6 });
  await json('field', 'add', 'start', '--type', 'date', '--on', 'term', '--taxonomy', 'events');
  await json('term', 'add', 'events', 'Weddings/Anna', '--set', 'start=June 1987');
  await json('field', 'add', 'tape_no', '--type', 'number', '--default', '1');
  await json('field', 'add', 'codes', '--type', 'text', '--many');
  await json(
    'edit',
    1,
    '--add',
    'events=Weddings/Anna',
    '--set',
    'tape_no=11',
    '--set',
    'codes=007',
    '--set',
    'codes=true',
  );
  await json('edit', 1, '--set', 'tape_no=12');
  await json('search', 'add', 'Late', 'field.tape_no>10');

  expect(await json('list', '--saved', 'late', 'events:Weddings')).toMatchObject([
    { id: 1, fields: { tape_no: 12, codes: ['007', 'true'] } },
  ]);
  expect((await json('term', 'show', 'events', 'Weddings/Anna')).fields).toEqual({ start: '1987-06' });
  expect(await attempt('edit', 2, '--set', 'tape_no=many')).toMatchObject({
    code: 1,
    value: { error: { code: 'bad-value' } },
  });
  expect((await run('history', 1)).stdout).toContain('Tape no: [-11-]{+12+}');
  const [, earlier] = await json('history', 1);
  expect(await json('history', 'restore', 1, '--step', earlier.step)).toMatchObject({ restored: ['Tape no'] });
  expect(await json('meta', 'get', 'item', 1, 'tape_no')).toEqual([11]);
});

test('meta keeps JSON exactly and refuses what it cannot, and comments are listed @third1', async () => {
  const { json, attempt } = await cliWith(1);
  const value = ['\\"', '🎂', 0, false, '', [[]]];
  await json('meta', 'add', 'item', 1, '_x', JSON.stringify(value));
  await json('meta', 'add', 'item', 1, '_x', '-1.50');
  expect(await json('meta', 'get', 'item', 1, '_x')).toEqual([value, -1.5]);
  expect((await attempt('meta', 'add', 'item', 1, '_x', '{"a":')).code).toBe(2);
  expect((await attempt('meta', 'add', 'item', 1, '_x', '9007199254740993')).stderr).toContain('more digits');
  expect(await json('meta', 'delete', 'item', 'all', '_x')).toEqual({ changed: 2 });

  const { id } = await json('comment', 'add', 'item', 1, 'Who?');
  await json('comment', 'add', 'item', 1, 'Bo', '--parent', id, '--author', 'Ann');
  expect(await json('comment', 'list', 'item', 1)).toMatchObject([{ text: 'Who?' }, { parent: id, author: 'Ann' }]);
});
