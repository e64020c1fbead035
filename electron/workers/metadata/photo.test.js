import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { setTags } from '../../../test/media.js';
import { bag, photo, useLook, written, xmp } from '../../../test/metadata.js';
import { dueOf } from '../../../test/thirds.js';
import { endExiftool } from './exiftool.ts';
import { describe as describeFile } from './index.ts';

const look = useLook();
const said = async (path, companions) => (await look(path, companions)).said;
afterAll(endExiftool);

const direct = (path, more) =>
  describeFile({
    path,
    type: 'image/jpeg',
    kind: 'photo',
    bytes: readFileSync(path),
    blocks: {},
    probe: null,
    companions: [],
    ...more,
  });

const shot = [
  '-Make=Canon',
  '-Model=Canon EOS 40D',
  '-DateTimeOriginal=2008:05:30 15:56:01',
  '-OffsetTimeOriginal=+02:00',
  '-ExposureTime=1/160',
  '-FNumber=7.1',
  '-ApertureValue=7.1',
  '-ISO=100',
  '-ExposureProgram#=1',
  '-GPSLatitude=33.45',
  '-GPSLatitudeRef=S',
  '-GPSLongitude=70.65',
  '-GPSLongitudeRef=W',
  '-EXIF:ImageDescription=På sjøen',
  '-UserComment=Blåbær',
  '-XMP:Title=1.10',
  '-XMP:Rating=4',
  '-XMP:Subject=boat',
];

describe('dates', () => {
  test('a year is all that is known', async () => {
    const path = photo('a.jpg', '-n', '-XMP-photoshop:DateCreated=1987', '-EXIF:DateTimeOriginal=1987:00:00 00:00:00');
    expect((await said(path)).taken.date).toBe('1987');
  });

  test('a year beats the 1 January that it was padded to', async () => {
    const path = photo('a.jpg', '-XMP-photoshop:DateCreated=1987', '-EXIF:DateTimeOriginal=1987:01:01 00:00:00');
    expect((await said(path)).taken.date).toBe('1987');
  });

  test.each(['0000:00:00 00:00:00', '1970:01:01 00:00:00', '1904:01:01 00:00:00'])('%s is no date', async (zero) => {
    const { said, metadata } = await look(photo('a.jpg', '-n', `-EXIF:DateTimeOriginal=${zero}`));
    expect(said).toMatchObject({ taken: null, offered: null });
    expect(metadata).not.toHaveProperty('DateTimeOriginal');
  });

  const day = '2024:03:02 19:04:11';
  test.each([
    ['a.jpg', 'CreateDate', ['-Make=EPSON', '-Model=Perfection V600']],
    ['a.tif', 'ModifyDate', ['-Software=VueScan 9 x64']],
    ['a.jpg', 'DateTimeOriginal', ['-Make=Nikon', '-Model=LS-5000']],
    ['2024-03-02-0001.jpg', 'CreateDate', ['-Make=Canon', '-Model=CanoScan 9000F', `-DateTimeOriginal=${day}`]],
  ])('the scan date of %s in %s is offered, not taken', async (name, label, scanner) => {
    const { said, metadata } = await look(photo(name, `-EXIF:${label}=${day}`, ...scanner));
    expect(said).toMatchObject({ taken: null, offered: { date: '2024-03-02T19:04:11', why: 'scanned' } });
    expect(metadata[label]).toBe('2024-03-02T19:04:11');
  });

  test('a scan keeps a date that someone gave it, inside or in its name', async () => {
    const scan = ['-Software=EPSON Scan', `-EXIF:CreateDate=${day}`];
    const corrected = await said(photo('a.jpg', ...scan, '-DateTimeOriginal=2001:06:14 10:11:12'));
    expect(corrected.taken.date).toBe('2001-06-14T10:11:12');
    expect((await said(photo('1992-07-14 beach.jpg', ...scan))).taken).toEqual({
      date: '1992-07-14',
      offset: null,
      source: 'name',
    });
  });

  test('a scanner’s name for a file is offered', async () =>
    expect(await said(photo('Scan_20240302 (3).jpg'))).toMatchObject({
      taken: null,
      offered: { date: '2024-03-02', why: 'scanned' },
    }));

  test('a camera by a maker of scanners is a camera', async () => {
    const path = photo('a.jpg', '-Make=Mustek', '-FNumber=2.8', '-FocalLength=8', `-EXIF:CreateDate=${day}`);
    expect((await said(path)).taken).toEqual({ date: '2024-03-02T19:04:11', offset: null, source: 'camera' });
  });

  test('an unbelievable date is offered as doubtful', async () =>
    expect(await said(photo('a.jpg', '-DateTimeOriginal=2165:01:02 03:04:05'))).toMatchObject({
      taken: null,
      offered: { date: '2165-01-02T03:04:05', why: 'doubtful' },
    }));
});

describe('text', () => {
  test.each([[[]], [['-IPTC:CodedCharacterSet=UTF8']], [['-charset', 'iptc=UTF8']]])(
    'IPTC written with %j',
    async (how) => expect((await said(photo('a.jpg', ...how, '-IPTC:ObjectName=Café Süd'))).title).toBe('Café Süd'),
  );

  test('EXIF in Windows-1252, on both paths', async () => {
    const path = photo('a.jpg', '-charset', 'exif=Latin', '-EXIF:ImageDescription=Café “Süd”');
    expect((await direct(path)).said.description).toBe('Café “Süd”');
    expect((await direct(path, { type: 'image/x-raw' })).said.description).toBe('Café “Süd”');
  });

  test('Windows’ title, keywords and stars', async () =>
    expect(
      await said(photo('a.jpg', '-XPTitle=Øya', '-XPKeywords=båt;a:b=x/y', '-EXIF:RatingPercent=75')),
    ).toMatchObject({
      title: 'Øya',
      keywords: [['båt'], ['a:b=x/y']],
      rating: 4,
    }));

  test('XMP beats IPTC until an older program changes the IPTC alone', async () => {
    const path = photo('a.jpg', '-XMP:Title=New', '-IPTC:ObjectName=Old', '-IPTCDigest=new');
    expect((await said(path)).title).toBe('New');
    expect((await said(setTags(path, ['-IPTC:ObjectName=Newer']))).title).toBe('Newer');
  });
});

describe('formats', () => {
  const right = {
    title: '1.10',
    description: 'På sjøen',
    taken: { date: '2008-05-30T15:56:01', offset: '+02:00', source: 'camera' },
    offered: null,
    rating: 4,
    lat: -33.45,
    lon: -70.65,
    make: 'Canon',
    model: 'Canon EOS 40D',
    keywords: [['boat']],
  };

  test.each(['jpg', 'png', 'tif', 'webp', 'avif'])('a %s says the same, under exiftool’s labels', async (extension) => {
    const { said, metadata, warnings } = await look(photo(`a.${extension}`, ...shot));
    expect({ said, warnings }).toEqual({ said: right, warnings: [] });
    expect(metadata).toMatchObject({
      Make: 'Canon',
      DateTimeOriginal: '2008-05-30T15:56:01',
      ExposureTime: 0.00625,
      ApertureValue: expect.closeTo(7.1, 3),
      ISO: 100,
      ExposureProgram: 'Manual',
      GPSLatitude: -33.45,
      UserComment: 'Blåbær',
      Title: '1.10',
      Subject: ['boat'],
    });
  });

  test('a GIF has keywords', async () =>
    expect((await said(photo('a.gif', '-XMP:Subject=boat'))).keywords).toEqual([['boat']]));

  test('exifr and exiftool give the same labels and values', async () => {
    const path = photo('a.jpg', ...shot, '-IPTC:By-line=Åse', '-XPKeywords=a;b', '-GPSTimeStamp=14:27:07.24');
    expect(await direct(path, { type: 'image/x-raw' })).toEqual(await direct(path));
  });

  test('one bad EXIF entry loses nothing else', async () => {
    const bytes = readFileSync(photo('a.jpg', '-ExifByteOrder=MM', '-EXIF:ResolutionUnit#=2', ...shot));
    bytes[bytes.indexOf(Buffer.from([0x01, 0x28, 0, 3])) + 3] = 99;
    expect(await said(written(photo('a.jpg'), bytes))).toEqual(right);
  });

  test('a large TIFF is read without being held', async () => {
    const path = photo('a.tif', ...shot);
    written(path, Buffer.concat([readFileSync(path), Buffer.alloc(9_000_000)]));
    expect((await direct(path, { type: 'image/tiff', bytes: null })).said).toEqual(right);
  });

  test.each(dueOf(['jpg', 'png', 'tif']))('mangled bytes in a %s never make it throw', async (extension) => {
    const path = photo(`a.${extension}`, ...shot, '-IPTC:Keywords=lake');
    const whole = readFileSync(path);
    const changes = fc.array(fc.tuple(fc.nat(Math.min(whole.length - 1, 1500)), fc.nat(255)), { maxLength: 20 });
    const survives = fc.asyncProperty(changes, fc.nat(2 * whole.length), async (list, length) => {
      const bytes = Buffer.from(whole.subarray(0, length));
      for (const [at, byte] of list) bytes[at] = byte;
      const result = await direct(path, { bytes });
      expect(JSON.parse(JSON.stringify(result))).toEqual(result);
    });
    await fc.assert(survives, { seed: 1992, numRuns: 100 });
  });
});

describe('sidecars', () => {
  const beside = (path, name, content) => written(join(dirname(path), name), content);

  test('the sidecar beats the file, a.jpg.xmp beats a.xmp, and no value is lost', async () => {
    const path = photo('a.jpg', ...shot);
    const shared = beside(path, 'a.xmp', xmp('<dc:title>Shared</dc:title><dc:description>Calm</dc:description>'));
    const date = '<photoshop:DateCreated>1987-06</photoshop:DateCreated>';
    const own = beside(
      path,
      'a.jpg.xmp',
      xmp(`<dc:title>Own</dc:title><xmp:Rating>0</xmp:Rating>${date}${bag('dc:subject', 'lake')}`),
    );
    const { said, metadata } = await look(path, [shared, own]);
    expect(said).toMatchObject({
      title: 'Own',
      description: 'Calm',
      rating: null,
      taken: { date: '1987-06', offset: null, source: 'sidecar' },
      keywords: [['lake']],
      lat: -33.45,
    });
    expect(metadata).toMatchObject({ Title: '1.10', 'Sidecar-Title': 'Own', 'Sidecar-Title-2': 'Shared' });
  });

  test('one that cannot be read is named, and the file still speaks', async () => {
    const path = photo('a.jpg', '-XMP:Title=Lake');
    const folder = join(dirname(path), 'a.XMP');
    mkdirSync(folder);
    const bad = [beside(path, 'a.jpg.xmp', xmp('<dc:title>Cut').slice(0, -60)), folder, join(dirname(path), 'a.THM')];
    const { said, warnings } = await look(path, bad);
    expect(said.title).toBe('Lake');
    expect(warnings).toEqual([
      '“a.jpg.xmp” beside it could not be read: it is damaged or cut short.',
      '“a.XMP” beside it could not be read: it is not a file.',
      expect.stringMatching(/^“a.THM” beside it could not be read. It is not there/),
    ]);
  });

  test('the date of an Apple edit is only metadata', async () => {
    const path = photo('a.jpg');
    const plist =
      '<plist version="1.0"><dict><key>adjustmentTimestamp</key><date>2020-01-02T03:04:05Z</date></dict></plist>';
    const { said, metadata } = await look(path, [beside(path, 'a.AAE', `<?xml version="1.0"?>\n${plist}`)]);
    expect([said.taken, metadata.AdjustmentTimestamp]).toEqual([null, '2020-01-02T03:04:05+00:00']);
  });

  test('too much is cut to the limits, with a warning, and paths and pictures are left out', async () => {
    const path = photo('a.jpg');
    const many = Array.from({ length: 3000 }, (_, n) => `<dc:v${n}>${n}</dc:v${n}>`).join('');
    const noise = `<dc:source>C:\\Users\\ann\\a.jpg</dc:source><dc:image>${'/9j/4AAQ'.repeat(100)}</dc:image>`;
    const sidecar = beside(path, 'a.xmp', xmp(`${noise}<dc:title>${'la '.repeat(500)}</dc:title>${many}`));
    const { said, metadata, warnings } = await look(path, [sidecar]);
    expect([said.title.length, Object.keys(metadata).length]).toEqual([1000, 2000]);
    expect([metadata.Source, metadata.Image]).toEqual([undefined, undefined]);
    expect(warnings).toEqual([expect.stringContaining('title was shortened'), expect.stringContaining('more details')]);
  });
});
