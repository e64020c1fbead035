import { closeSync, openSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import yazl from 'yazl';
import { Refusal } from '#shared/refusal';
import { embedOldAddresses } from '#shared/story/old-addresses';
import { flickrAlbum, flickrPage, flickrPhoto, writeZip } from '../../../../test/exports.js';
import { tempFolder } from '../../../../test/media.js';
import { openZip } from './files.ts';
import { flickr } from './flickr/index.ts';
import { idInAddress, idInName } from './flickr/names.ts';
import { dateIn } from './flickr/photo.ts';
import { htmlToStory, htmlToText } from './html.ts';
import { missingParts } from './recognise.ts';
import { withRecord } from './record.ts';

const check = (property, numRuns = 200) => fc.assert(property, { seed: 7, numRuns });
const { signal } = new AbortController();
const ids = ['4718290563', '20040612', '4718290777', '123'];
const originals = new Map(ids.map((id) => [id, flickrPhoto(id).original]));
originals.set('4718290563', 'https://live.staticflickr.com/1/4718290563_4718290777_o.jpg');

test.each([
  ['picnic-at-the-weir_4718290777_o.jpg', '4718290777'],
  ['img_0412_4718290563_o.jpg', '4718290563'],
  ['4718290777_9be03c71da_o.jpg', '4718290777'],
  ['20040612_4718290563_o.jpg', '4718290563'],
  ['4718290563_4718290777_o.jpg', '4718290563'],
  ['first-steps_4718290777.mov', '4718290777'],
  ['4718290777_5c1e88a0f2.mp4', '4718290777'],
  ['_123_o.JPG', '123'],
  ['picnic_123_9be03c71da_o.png', '123'],
  ['picnic_123_o (1).jpg', '123'],
  // A title that is another photo's id must not give it that photo's audience.
  ['20040612_4718299999_o.jpg', undefined],
  ['123_party_4718299999_o.jpg', undefined],
])('%s is photo %s', (name, id) => expect(idInName(name, originals)).toBe(id));

test.each([
  ['https://www.flickr.com/photos/1234@N00/123/in/album-7/', '123'],
  ['http://farm5.static.flickr.com/4021/123_0a1b2c3d4e.jpg', '123'],
  ['https://c1.staticflickr.com/5/4021/123_0a1b2c3d4e_b_d.jpg', '123'],
  ['https://flic.kr/p/38', '123'],
  ['https://www.flickr.com/photos/someone/albums/123', null],
  ['https://notflickr.com/photos/someone/123/', null],
])('%s shows photo %s', (address, id) => expect(idInAddress(new URL(address))).toBe(id));

test('dates that cannot be are none, and zeros are what is not known', () => {
  const dates = ['', '0000-00-00 00:00:00', '2009-02-30 10:00:00', '1970-01-01 00:00:00', '1987-06-00 00:00:00'];
  expect(dates.map(dateIn)).toEqual([undefined, undefined, undefined, undefined, '1987-06']);
});

test.each([
  ['a<br>\nb<br />c', 'a\nb\nc'],
  ['<p>One</p><p>Two &lt;b&gt; &#233;&nbsp;x</p>', 'One\n\nTwo <b> é x'],
  ['x < y, <unknown> and <3', 'x < y, <unknown> and <3'],
  ['<a href="https://example.org/long/path">example.org/lo...</a>', 'https://example.org/long/path'],
  ['<a href="javascript:alert(1)">Click</a><script>alert(2)</script>', 'Click'],
  ['<a href="https://example.org/">never closed', 'never closed (https://example.org/)'],
])('HTML %j reads %j', (html, text) => expect(htmlToText(html)).toBe(text));

test('old addresses become embeds however they were written, but not in code', () => {
  const page = flickrPage(123);
  const picture = 'https://live.staticflickr.com/1/123_0a1b2c3d4e_z.jpg';
  const embed = (story) =>
    embedOldAddresses(story, (address) =>
      URL.canParse(address) && idInAddress(new URL(address)) === '123' ? 9 : undefined,
    );
  const code = `<a data-flickr-embed="true" href="${page}" title="T"><img src="${picture}" alt="T"/></a><script async src="//embedr.flickr.com/c.js"></script>`;
  expect([code, `![T](${picture})`, `[![T](${picture})](${page})`].map(embed)).toEqual(
    Array(3).fill('![T](homereel://item/9)'),
  );
  expect(embed(`(${page}), <${page}> and [this](${page}).`)).toBe(
    '(![](homereel://item/9)), ![](homereel://item/9) and this ![](homereel://item/9).',
  );
  for (const same of [`\`${page}\``, `    ${page}`, flickrPage(124)]) expect(embed(same)).toBe(same);
});

test('any HTML gives text, and plain words stay as they were', async () => {
  const pieces = [
    '<a href="https://e.org/(a)">',
    '</a>',
    '<b>',
    '<p',
    '>',
    '<!--',
    '&amp;',
    '&#x',
    '<script>',
    '\n',
    '<img src=x',
  ];
  await check(
    fc.property(fc.array(fc.oneof(fc.constantFrom(...pieces), fc.string())), (parts) => {
      const story = htmlToStory(parts.join(''));
      expect(embedOldAddresses(story, () => undefined)).toBe(story);
      expect(htmlToText(parts.join(''))).not.toMatch(/^\s|\s$|\n{3}/);
    }),
  );
  const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  await check(
    fc.property(fc.string(), (text) => expect(htmlToText(`<b>${escaped(text)}</b>`)).toBe(text.trim()) && true),
  );
});

const fileOf = (name, value) => ({
  name,
  path: name,
  folders: [],
  read: async () => Buffer.from(JSON.stringify(value)),
});
const spoilt = (whole) =>
  fc
    .dictionary(fc.constantFrom(...Object.keys(whole)), fc.oneof(fc.jsonValue(), fc.array(fc.jsonValue())), {
      maxKeys: 6,
    })
    .map((changes) => ({ ...whole, ...changes }));

test('whatever a record holds, every file is accounted for and only "public" is public', () =>
  check(
    fc.asyncProperty(
      spoilt(flickrPhoto(1234, { privacy: 'public' })),
      spoilt(flickrAlbum(1, 'A', [1234])),
      fc.jsonValue(),
      async (photo, album, other) => {
        const files = [
          fileOf('photo_1234.json', photo),
          fileOf('albums.json', { albums: [album, other] }),
          ...['account_profile', 'contacts_part001', 'sets_comments_part001'].map((name) =>
            fileOf(`${name}.json`, other),
          ),
          fileOf('a_1234_o.jpg'),
        ];
        const { media, used, broken } = await flickr.read(files, signal);
        expect(media.length + used.length + broken.length).toBe(files.length);
        const [{ record }] = media;
        if (record.audience === 'public') expect(photo.privacy).toBe('public');
        expect(Math.abs(withRecord(record).lat)).toBeLessThanOrEqual(90);
      },
    ),
  ));

test('a spoilt zip gives the right bytes or a refusal', async () => {
  const contents = ['one '.repeat(50), 'two', ''];
  const folder = tempFolder();
  const files = Object.fromEntries(contents.map((text, at) => [`a/${at}.txt`, text]));
  const whole = [{}, { compress: false, forceZip64Format: true }];
  const zips = await Promise.all(
    whole.map(async (how, at) => readFileSync(await writeZip(join(folder, `${at}`), files, how))),
  );
  const outcomes = new Set();
  await check(
    fc.asyncProperty(
      fc.constantFrom(...zips),
      fc.array(fc.tuple(fc.nat(999), fc.nat(255)), { maxLength: 4 }),
      async (zip, hits) => {
        const bytes = Buffer.from(zip);
        for (const [at, value] of hits) bytes[at % bytes.length] = value;
        writeFileSync(join(folder, 'a.zip'), bytes);
        const opened = await openZip(join(folder, 'a.zip'), signal);
        if (opened.damage) outcomes.add('damaged');
        for (const file of opened.files) {
          expect([...file.folders, file.name]).not.toContain('..');
          for (const reading of [() => file.read(), () => buffer(file.stream())]) {
            const result = await reading().then(String, (error) => error);
            outcomes.add(typeof result);
            if (typeof result === 'string') expect(contents).toContain(result);
            else expect(result).toBeInstanceOf(Refusal);
          }
        }
      },
    ),
  );
  expect(outcomes).toEqual(new Set(['damaged', 'string', 'object']));
});

// The first 5 GB are a hole in the file, which Windows would fill.
test.skipIf(process.platform === 'win32')('a file beyond 4 GB of a zip is read', async () => {
  const zip = new yazl.ZipFile();
  zip.outputStreamCursor = 5e9;
  zip.addBuffer(Buffer.from('far away'), 'Größe.txt');
  zip.end();
  const path = join(tempFolder(), 'large.zip');
  const [fd, bytes] = [openSync(path, 'w'), await buffer(zip.outputStream)];
  writeSync(fd, bytes, 0, bytes.length, 5e9);
  closeSync(fd);
  const [file] = (await openZip(path, signal)).files;
  expect([file.name, String(await file.read()), String(await buffer(file.stream()))]).toEqual([
    'Größe.txt',
    'far away',
    'far away',
  ]);
});

test('gaps are named in each series of parts', () => {
  const given = ['data-download-1.zip', 'data-download-3 (1).zip', '72_9f_part2', 'holiday-9.zip'];
  expect(missingParts(given, flickr.part)).toEqual(['data-download-2.zip', '72_9f_part1.zip']);
});
