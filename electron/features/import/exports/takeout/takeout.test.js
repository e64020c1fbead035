import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { variantOf, writeFolder, writeZip } from '../../../../../test/exports.js';
import { openTestLibrary } from '../../../../../test/library.js';
import { makePhoto, makeVideo, setTags, tempFolder } from '../../../../../test/media.js';
import { takeoutRecord } from '../../../../../test/takeout.js';

const [year, album, bin] = ['Fotos von 2019', 'Ferien_ New York', 'Papierkorb'].map(
  (name) => `Takeout/Google Fotos/${name}/`,
);
const json = '.supplemental-metadata.json';
let parts;

beforeAll(() => {
  const [photo, video] = [join(tempFolder(), 'a.jpg'), join(tempFolder(), 'a.mp4')];
  makePhoto(photo);
  makeVideo(video);
  const plain = readFileSync(photo);
  setTags(photo, ['-DateTimeOriginal=2019:07:04 21:30:00']);
  const fireworks = readFileSync(photo);
  const record = takeoutRecord('IMG_1.jpg', {
    taken: '2019-07-05T01:30:00Z',
    description: 'Fireworks',
    people: [{ name: 'Ann / Annie' }],
    favorited: true,
  });
  parts = [
    {
      [`${year}IMG_1.jpg`]: fireworks,
      [`${year}IMG_1(1).jpg`]: variantOf(plain, 1),
      [`${year}stray.jpg`]: variantOf(plain, 2),
      [`${album}IMG_1.jpg${json}`]: record,
      [`${album}Metadaten.json`]: { title: 'Ferien: New York', description: '# 1 *trip*', access: 'protected' },
      [`${bin}old.jpg`]: variantOf(plain, 3),
      [`${bin}old.jpg${json}`]: takeoutRecord('old.jpg', { trashed: true }),
    },
    {
      [`${year}IMG_1.jpg${json}`]: record,
      [`${year}IMG_1-bearbeitet.jpg`]: variantOf(plain, 4),
      [`${year}IMG_1.MP4`]: readFileSync(video),
      [`${year}IMG_1.jpg.supplemental-metadata(1).json`]: takeoutRecord('IMG_1.jpg', { at: [35.68, 139.69] }),
      [`${year}lost.jpg${json}`]: takeoutRecord('lost.jpg'),
      [`${year}stray.jpg${json}`]: '{"title": "str',
      [`${album}IMG_1.jpg`]: fireworks,
      [`${album}IMG_1-bearbeitet.jpg`]: variantOf(plain, 4),
    },
  ];
});

const zips = (folder = tempFolder()) =>
  Promise.all(parts.map((files, at) => writeZip(join(folder, `takeout-20240301T101500Z-00${at + 1}.zip`), files)));
const names = (files) => files.map((each) => basename(each.file ?? each)).toSorted();

async function expectAccount({ call }) {
  const items = await call('items.list');
  const named = (name) => items.find(({ originalName }) => originalName === name);
  expect(items).toHaveLength(5);
  expect(items.every(({ audience }) => audience === 'private')).toBe(true);
  const stacked = ['IMG_1-bearbeitet.jpg', 'IMG_1.jpg', 'IMG_1.MP4'].map(named);
  expect(stacked[0].stack.members).toEqual(
    ['edited', 'original', 'motion'].map((role, at) => ({ id: stacked[at].id, role })),
  );
  for (const item of stacked) {
    expect(item).toMatchObject({
      title: 'IMG 1',
      description: 'Fireworks',
      date: '2019-07-04T21:30:00',
      offset: '-04:00',
      rating: 5,
      terms: { person: ['Ann \\/ Annie'] },
    });
  }
  expect(named('IMG_1(1).jpg')).toMatchObject({
    date: '2019-08-15T21:00:00',
    offset: '+09:00',
    lat: 35.68,
    stack: null,
  });
  const albums = await call('albums.list');
  expect(albums).toMatchObject([{ name: 'Ferien: New York', audience: 'private', story: '\\# 1 \\*trip\\*' }]);
  expect(new Set(albums[0].items)).toEqual(new Set([stacked[0].id, stacked[1].id]));
  return stacked;
}

test('zips give back the account, name what is left over, and change nothing a second time', async () => {
  const library = await openTestLibrary();
  const paths = await zips();
  const report = await library.import(paths);
  expect(report.exports).toMatchObject([{ kind: 'takeout', records: 4, matched: 3 }]);
  expect(names(report.exports[0].withoutMedia)).toEqual([`lost.jpg${json}`]);
  expect(names(report.exports[0].withoutRecord)).toEqual(['stray.jpg']);
  expect(names(report.failed)).toEqual([`stray.jpg${json}`]);
  expect(report.skipped.find(({ file }) => file.endsWith('old.jpg')).reason).toMatch(/trash/);
  const [top] = await expectAccount(library);

  await library.call('stacks.split', { selection: { ids: [top.id] } });
  await library.edit(top.id, { description: 'Mine', rating: 2 });
  const before = await library.call('items.list');
  expect((await library.import(paths, { from: 'takeout' })).added).toEqual([]);
  expect(await library.call('items.list')).toEqual(before);
});

test('unpacked parts that came in one at a time are put together by an import of all', async () => {
  const library = await openTestLibrary();
  const folders = parts.map((files, at) => writeFolder(join(tempFolder(), `part ${at}`), files));
  for (const folder of folders) await library.import(folder);
  await library.import(folders);
  await expectAccount(library);
});
