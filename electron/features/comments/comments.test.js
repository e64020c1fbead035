import { expect, test } from 'vitest';
import { libraryOf } from '../../../test/library.js';

test('comments are threaded, signed, dated and private at first', async () => {
  const library = await libraryOf(2);
  const { call } = library;
  const subject = { on: 'item', id: 1 };
  await call('config.set', { key: 'owner.name', value: 'Dad' });
  await call('guests.add', { name: 'Ann' });
  await call('fields.add', { on: 'comment', key: 'sure', definition: { type: 'boolean' } });
  await call('comments.add', { ...subject, text: 'Who is that?', date: '2001' });
  await call('comments.add', { ...subject, text: 'Lovely', author: 'A neighbour', exported: true });
  await call('comments.add', { ...subject, text: 'Uncle Bo', author: 'ann', parent: 1, set: { sure: 'yes' } });
  await call('guests.edit', { name: 'Ann', to: 'Anna' });

  expect(await call('comments.list', subject)).toMatchObject([
    { id: 1, parent: null, author: 'Dad', by: 'owner', date: '2001', exported: false },
    { id: 3, parent: 1, author: 'Anna', by: 'guest', fields: { sure: true } },
    { id: 2, author: 'A neighbour', by: 'name', date: expect.stringMatching(/^\d{4}-\d\d-\d\dT/), exported: true },
  ]);
  expect(await library.titles('comment:uncle')).toEqual(['photo-001']);
  await expect(call('comments.add', { on: 'item', id: 2, text: 'x', parent: 1 })).rejects.toThrow('not on item 2');
  await expect(call('comments.add', { ...subject, text: 'x', at: 1 })).rejects.toThrow('is a photo');

  await call('guests.remove', { name: 'Anna' });
  expect((await call('comments.list', subject))[1]).toMatchObject({ author: 'Anna', by: 'name' });
  expect(await call('comments.delete', { id: 1 })).toEqual({ deleted: 2 });
  await call('history.undo');
  expect((await call('comments.list', subject))[1].fields).toEqual({ sure: true });
});
