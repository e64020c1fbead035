import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cliFor } from '../../test/cli.js';
import { libraryOf } from '../../test/library.js';
import { tempFolder } from '../../test/media.js';
import { readTextFile } from './text-file.ts';

test('an album is given to a group, exported and published @third2', async () => {
  const library = await libraryOf(3);
  await library.close();
  const { json, attempt } = cliFor(library.folder);
  const [stick, site] = [join(tempFolder(), 'stick'), join(tempFolder(), 'site')];
  await json('guest', 'add', 'Ann', '--group', 'Family');
  await json('album', 'add', 'Trip', '--guest', 'Family');
  expect((await attempt('album', 'put', 'Trip', 1, 2)).stderr).toContain('2 items in it are not shared');
  await json('edit', 1, '--guest', 'Family');
  await json('album', 'story', 'Trip', '--text', '![](unfiled/photo-003.jpg)');

  const { value, stderr } = await attempt('export', 'Trip', '--to', stick, '--for', 'Ann');
  expect(value).toMatchObject({ items: [1], withheld: [2, 3] });
  expect(stderr).toMatch(/Ann gets 1 item in 1 album, about \d+ kB.*Withheld photo-002 \(2\)\. It is private/s);
  expect(existsSync(join(stick, 'index.html'))).toBe(true);
  expect(await json('export', '--to', stick, '--for', 'Ann', '--share-withheld')).toMatchObject({
    items: [1, 2, 3],
    withheld: [],
  });
  expect((await json('publish', '--to', site)).links).toEqual({
    Ann: expect.stringMatching(/^guest\.html#[\w-]{43}$/),
  });
});

test('a story reads the same however an editor saved it, and a document is refused', () => {
  const story = '“Café” – day 1\n\nSun';
  const read = (bytes) => {
    const path = join(tempFolder(), 'story.md');
    writeFileSync(path, bytes);
    return readTextFile(path, 1_000);
  };
  const wide = (text) => Buffer.from(text, 'utf16le');
  const saved = [
    `\ufeff${story}`,
    story.replaceAll('\n', '\r\n'),
    story.replaceAll('\n', '\r'),
    wide(`\ufeff${story}`),
    wide(`\ufeff${story}`).swap16(),
    wide(story),
  ];
  for (const bytes of [...saved, Buffer.from('\x93Caf\xe9\x94 \x96 day 1\n\nSun', 'latin1')])
    expect(read(bytes)).toBe(story);
  for (const bytes of ['{\\rtf1 Sun}', 'PK\x03\x04']) expect(() => read(bytes)).toThrow(/story\.md.*not plain text/);
  expect(() => read('a'.repeat(1_001))).toThrow('larger than 1 kB');
});
