import { readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { libraryOf } from '../../../test/library.js';
import { makePhoto, tempFolder, withSharp } from '../../../test/media.js';

test('a thumbnail is made again when the cache is gone', async () => {
  const library = await libraryOf(1);
  rmSync(join(library.folder, '.homereel/previews'), { recursive: true });
  const to = join(tempFolder(), 'small.jpg');
  expect(await library.call('media.saveThumbnail', { id: 1, to })).toEqual({ width: 160, height: 120 });
  expect(withSharp(async (sharp, path) => (await sharp(path).raw().toBuffer()).length, to)).toBe(160 * 120 * 3);
});

test('saving a thumbnail replaces an earlier one, and never a photo', async () => {
  const library = await libraryOf(2);
  const folder = tempFolder();
  const save = (id, to) => library.call('media.saveThumbnail', { id, to });
  const earlier = join(folder, 'earlier.jpg');
  writeFileSync(earlier, '');
  await save(1, earlier);
  const first = readFileSync(earlier);
  await save(2, earlier);
  expect(readFileSync(earlier)).not.toEqual(first);

  await library.import(earlier, { mode: 'in-place' });
  symlinkSync(earlier, join(folder, 'link.jpg'));
  for (const path of [
    makePhoto(join(folder, 'photo.jpg')),
    (await library.show(2)).path,
    earlier,
    join(folder, 'link.jpg'),
  ]) {
    const before = readFileSync(path);
    await expect(save(1, path)).rejects.toThrow(`${path}. Another file is in the way.`);
    expect(readFileSync(path)).toEqual(before);
  }
});
