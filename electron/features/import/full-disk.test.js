import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { smallDisk } from '../../../test/disk.js';
import { openTestLibrary } from '../../../test/library.js';
import { filesIn, makePhoto, tempFolder } from '../../../test/media.js';

async function cramped(skip) {
  const library = await openTestLibrary(join(smallDisk(skip, 8), 'Library'));
  const source = tempFolder();
  const large = makePhoto(join(source, 'large.jpg'));
  fs.appendFileSync(large, Buffer.alloc(10_000_000));
  return { library, source, large, small: makePhoto(join(source, 'small.jpg')) };
}

test('a file that does not fit fails, stays where it is and leaves no part, and the rest is moved', async ({
  skip,
}) => {
  const { library, source, large, small } = await cramped(skip);
  const before = fs.readFileSync(large);
  expect(await library.import(source, { mode: 'move' })).toMatchObject({
    added: [{ file: small }],
    failed: [{ file: large, reason: expect.stringContaining('too full') }],
  });
  expect(filesIn(source)).toEqual(['large.jpg']);
  expect(fs.readFileSync(large).equals(before)).toBe(true);
  expect(await library.files()).toEqual(['unfiled/small.jpg']);
  expect(await library.files('.homereel/staging')).toEqual([]);
});

test('the form refuses a batch that does not fit before adding any of it, and it can be left in place', async ({
  skip,
}) => {
  const { library, source } = await cramped(skip);
  await library.call('import.start', { paths: [source] });
  const { bytesNeeded, bytesFree } = await library.reviewed();
  expect(bytesNeeded).toBeGreaterThan(bytesFree);
  await expect(library.call('import.confirm')).rejects.toMatchObject({ code: 'disk-full' });
  expect(await library.titles()).toEqual([]);
  await library.call('import.options', { mode: 'in-place' });
  expect((await library.call('import.confirm')).added).toHaveLength(2);
});

test('a disk that fills up altogether refuses edits plainly, and all is well once there is room', async ({ skip }) => {
  const { library, small } = await cramped(skip);
  await library.import(small);
  const filler = join(library.folder, '..', 'filler');
  expect(() => fs.writeFileSync(filler, Buffer.alloc(9_000_000))).toThrow('ENOSPC');
  await expect(library.edit(1, { title: 'Picnic' })).rejects.toMatchObject({ code: 'disk-full' });
  fs.rmSync(filler);
  await library.edit(1, { title: 'Picnic' });
  expect(await library.files()).toEqual(['unfiled/picnic.jpg']);
});
