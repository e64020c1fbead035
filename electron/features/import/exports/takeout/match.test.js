import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exportFile, takeoutNames, takeoutRecord } from '../../../../../test/takeout.js';
import { takeout } from './index.ts';
import { localTime, nearestPlaces } from './local-time.ts';
import { matchFolder } from './match.ts';

const long = 'Screenshot_20190504-162011_Some Very Long Application Name';
const signal = new AbortController().signal;

test.each([
  ['IMG_0412.JPG', 'IMG_0412.JPG.json'],
  ['IMG_0412.JPG', 'IMG_0412.JPG.supplemental-metadata.json'],
  ['PXL_20220314_091502331.jpg', 'PXL_20220314_091502331.jpg.supplemental-metada.json'],
  ['IMG_0412(1).JPG', 'IMG_0412.JPG(1).json'],
  ['IMG_1(1).jpg', 'IMG_1.jpg.supplemental-metadata(1).json'],
  ['IMG_1(1).jpg', 'IMG_1(1).jpg.supplemental-metadata.json'],
  ['scan07.jpg', 'scan07.json'],
  ['scan07(2).jpg', 'scan07.supplemental-metadata(2).json'],
  ['cafe\u0301.jpg', 'caf\u00e9.jpg.suppl.json'],
  [`${long.slice(0, 47)}.png`, `${long.slice(0, 46)}.json`],
  [`${long.slice(0, 47)}(1).png`, `${long.slice(0, 46)}(1).json`],
  [`${long.slice(0, 44)}.png`, `${long.slice(0, 44)}.p.json`],
  [`${long.slice(0, 41)}.png`, `${long.slice(0, 41)}.png..json`],
])('%s has %s, by the names alone', (media, name) => {
  expect(matchFolder([media], [{ name, title: '' }]).get(media)).toEqual({ record: { name, title: '' } });
});

test.each([
  ['a.jpg', 'a-edited.jpg', 'edited'],
  ['a.HEIC', 'a-bearbeitet.jpg', 'edited'],
  ['a(1).jpg', 'a-modifie\u0301(1).jpg', 'edited'],
  ['a(1).jpg', 'a(1)-編集済み.jpg', 'edited'],
  [`${long.slice(0, 43)}.jpg`, `${long.slice(0, 43)}-edi.jpg`, 'edited'],
  ['a(1).HEIC', 'a(1).MP4', 'motion'],
  ['PXL_1.MP.jpg', 'PXL_1.MP', 'motion'],
])('%s lends its record to %s', (original, other, borrowed) => {
  const title = original.replace('(1)', '');
  const names = takeoutNames([title, title]);
  const records = names.map(({ sidecar }) => ({ name: sidecar, title }));
  const matches = matchFolder([other, ...names.map(({ media }) => media)], records);
  expect(matches.get(other)).toEqual({ record: records[Number(title !== original)], borrowed });
});

const titles = fc.array(
  fc
    .tuple(
      fc.oneof(fc.constantFrom(3, 24, 40, 41, 42, 44, 45, 46, 47, 55), fc.integer({ min: 1, max: 58 })),
      fc.constantFrom('', '', 'é', '1', '2', '.v2'),
      fc.constantFrom('.jpg', '.jpg', '.HEIC', '.mp4'),
    )
    .map(([length, end, ending]) => `${long.slice(0, length)}${end}${ending}`),
  { maxLength: 30, size: 'max' },
);
const suffixes = fc.constantFrom('', '.supplemental-metadata');

test('every clipped and numbered name finds its own record, in any order', () => {
  fc.assert(
    fc.property(titles, suffixes, fc.boolean(), (all, suffix, backwards) => {
      const files = takeoutNames(all, suffix).map((file) => ({ ...file, name: file.sidecar }));
      const given = backwards ? files.toReversed() : files;
      const matches = matchFolder(
        given.map(({ media }) => media),
        given,
      );
      for (const file of files) expect(matches.get(file.media), file.media).toEqual({ record: file });
    }),
    { seed: 46, numRuns: 400 },
  );
});

test('with parts missing, no photo takes the record of one with another name', () => {
  fc.assert(
    fc.property(titles, suffixes, fc.infiniteStream(fc.boolean()), (all, suffix, coin) => {
      const files = takeoutNames(all, suffix).map((file) => ({ ...file, name: file.sidecar }));
      const some = () => files.filter(() => coin.next().value);
      const present = some();
      const matches = matchFolder(
        present.map(({ media }) => media),
        some(),
      );
      for (const file of present) {
        const { record = file, borrowed } = matches.get(file.media) ?? {};
        if (borrowed) continue;
        // Past the clip, nothing in a photo's name could tell.
        if (file.title.length <= 45) expect(record).toBe(file);
        else expect(record.title.slice(0, 46)).toBe(file.title.slice(0, 46));
      }
    }),
    { seed: 47, numRuns: 400 },
  );
});

test('whatever the JSON holds, each file is accounted for once', async () => {
  const keys = 'title photoTakenTime geoData people enrichments albumData url sharedAlbumComments date trashed'.split(
    ' ',
  );
  const inner = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.record({ timestamp: fc.double(), latitude: fc.double(), longitude: fc.double() }),
  );
  const content = fc.oneof(
    fc.string(),
    fc.dictionary(fc.constantFrom(...keys), inner),
    fc.constant(takeoutRecord('a.jpg')),
  );
  const names = ['a.jpg', 'a(1).jpg', 'a.mp4', 'a.jpg.json', 'a.jpg(1).json', 'b.json', 'metadata.json'];
  const file = fc.tuple(fc.constantFrom('Trip', 'Bin', 'Fotos von 2019'), fc.constantFrom(...names), content);
  const look = { picture: { kind: 'photo' }, said: { taken: null, offered: null, lat: null, lon: null } };
  await fc.assert(
    fc.asyncProperty(fc.uniqueArray(file, { selector: ([folder, name]) => folder + name }), async (all) => {
      const files = all.map(([folder, name, json]) =>
        exportFile(`/t.zip/Takeout/Google Fotos/${folder}/${name}`, json),
      );
      const { media, missing, used, leftOut, broken } = await takeout.read(files, signal);
      const told = [...used, ...[media, missing, leftOut, broken].flat().map((each) => each.file)];
      expect(told).toHaveLength(files.length);
      expect(new Set(told)).toEqual(new Set(files));
      for (const { record } of media) takeout.refine(record, look);
    }),
    { seed: 48, numRuns: 200 },
  );
});

const newYork = { lat: 40.71, lon: -74 };
const exif = (date, offset = null, source = 'camera') => ({ date, offset, source });

test.each([
  ['the camera’s clock gives the offset', exif('2019-07-04T21:30:00'), {}, '2019-07-04T21:30:00-04:00'],
  ['a quarter-hour zone', exif('2019-07-05T07:15:01'), {}, '2019-07-05T07:15:01+05:45'],
  ['the camera beats the place', exif('2019-07-05T03:30:00'), { position: newYork }, '2019-07-05T03:30:00+02:00'],
  ['a date changed online wins', exif('2001-01-01T10:07:00', '+09:00'), {}, '2019-07-05T10:30:00+09:00'],
  ['the place, with summer time', null, { position: newYork }, '2019-07-04T21:30:00-04:00'],
  ['a photo nearby in time', null, { near: newYork }, '2019-07-04T21:30:00-04:00'],
  ['a name in UTC', exif('2019-07-05T01:30:00', '+00:00', 'name'), { near: newYork }, '2019-07-04T21:30:00-04:00'],
  ['a header in UTC', exif('2019-07-05T01:30:09', null, 'file'), { near: newYork }, '2019-07-04T21:30:00-04:00'],
  ['nothing to go by', null, {}, '2019-07-05T01:30:00+00:00'],
])('local time: %s', (_, taken, hints, expected) => {
  const picture = taken?.source === 'file' ? { kind: 'video', duration: 9 } : { kind: 'photo', duration: null };
  const said = { taken, offered: null, lat: null, lon: null };
  const { date, offset } = localTime(Date.parse('2019-07-05T01:30:00Z') / 1000, hints, { picture, said });
  expect(date + offset).toBe(expected);
});

test('a place is borrowed only from within half a day', () => {
  const oslo = { lat: 59.9, lon: 10.7 };
  const shots = [
    { instant: 0, position: newYork },
    { instant: 9_000 },
    { instant: 10_000, position: oslo },
    { instant: 99_000 },
  ];
  expect([...nearestPlaces(shots)]).toEqual([[shots[1], oslo]]);
});
