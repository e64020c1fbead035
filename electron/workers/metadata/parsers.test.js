import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readDate } from '#shared/dates/index';
import { parseDate } from './dates.ts';
import { dateInName } from './name-date.ts';
import { parseCoordinates, parseDegrees } from './position.ts';
import { decodeText, mendText } from './text.ts';

const holds = (...args) => fc.assert(fc.property(...args), { seed: 1992, numRuns: 500 });
const instant = fc
  .date({ min: new Date('1971-01-01'), max: new Date('2024-12-31'), noInvalidDate: true })
  .map((date) => date.toISOString().slice(0, 19));
const junk = fc.string({
  unit: fc.constantFrom(...'0011299876-_.:;/ TZ+,NW'.split(''), '1992', '07', 'may'),
  maxLength: 24,
});

describe('dates in metadata', () => {
  test.each([
    ['1987:00:00 00:00:00', '1987', null],
    ['1987:06:00 00:00:00', '1987-06', null],
    ['1987:  :     :  :  ', '1987', null],
    ['1987:06:14   :  :  ', '1987-06-14', null],
    ['1987-06', '1987-06', null],
    ['19870614', '1987-06-14', null],
    ['1987-06-14T15:30', '1987-06-14T15:30:00', null],
    ['1987-06-14T23:59:59.999Z', '1987-06-14T23:59:59', '+00:00'],
    ['1987:06:14 25:61:00', '1987-06-14', null],
    ['2019-05-04T16:20:11+0200', '2019-05-04T16:20:11', '+02:00'],
    ['2019:05:04 16:20:11-03:30', '2019-05-04T16:20:11', '-03:30'],
    ['2019:05:04 16:20:11+25:00', '2019-05-04T16:20:11', null],
    ['Sat Jul 19 14:35:52 2003\n', '2003-07-19T14:35:52', null],
    ['Sat, 19 Jul 2003 14:35:52 +0200', '2003-07-19T14:35:52', '+02:00'],
    ['2003/ 7/19  2:35PM', '2003-07-19T14:35:00', null],
    ['2003/07/19/ 14:35', '2003-07-19T14:35:00', null],
  ])('%j is %s', (text, date, offset) => expect(parseDate(text)).toEqual({ date, offset }));

  test.each(['0000:00:00 00:00:00', '    :  :     :  :  ', '', '1987:13:01', '1987:02:29 10:00:00', '03/04/1992'])(
    '%j is no date',
    (text) => expect(parseDate(text)).toBeNull(),
  );

  test('an EXIF date reads back as it was written', () =>
    holds(instant, (date) => parseDate(date.replaceAll('-', ':').replace('T', ' ')).date === date));
});

describe('dates in names', () => {
  test.each([
    ['IMG-20190504-WA0007', '2019-05-04'],
    ['WhatsApp Image 2019-05-04 at 16.20.11', '2019-05-04T16:20:11'],
    ['MVIMG_20190504_162011', '2019-05-04T16:20:11'],
    ['Screenshot_20190504-162011', '2019-05-04T16:20:11'],
    ['Screenshot_2019-05-04-16-20-11-042_app', '2019-05-04T16:20:11'],
    ['Screenshot 2019-05-04 at 4.20.11\u202fPM', '2019-05-04T16:20:11'],
    ['Screenshot 2019-05-04 at 12.20.11 AM', '2019-05-04T00:20:11'],
    ['signal-2019-05-04-162011', '2019-05-04T16:20:11'],
    ['20190504162011', '2019-05-04T16:20:11'],
    ['dvgrab-2003.07.19_14-35-52', '2003-07-19T14:35:52'],
    ['tape4.03-07-19_14-35.00', '2003-07-19T14:35:00'],
    ['tape4.98-07-19_14-35.17', '1998-07-19T14:35:00'],
    ['clip-2003-07-19 14;35;52', '2003-07-19T14:35:52'],
    ['1992-07-14 beach', '1992-07-14'],
    ['1992-07-14_0012', '1992-07-14'],
    ['1992-07-14_000012', '1992-07-14'],
    ['beach 1992_07_14', '1992-07-14'],
    ['1987-06-00 lake', '1987-06'],
    ['1987-06 lake', '1987-06'],
    ['1987 lake', '1987'],
    ['Christmas 1992', '1992'],
    ['24.12.1992 tree', '1992-12-24'],
    ['12-24-1992', '1992-12-24'],
    ['14 July 1992', '1992-07-14'],
    ['July 14, 1992', '1992-07-14'],
    ['lake June 1987', '1987-06'],
  ])('%s is %s', (name, date) => expect(dateInName(name)).toEqual({ date, offset: null }));

  test('a Pixel names its files in UTC', () =>
    expect(dateInName('PXL_20220314_091502331.MP')).toEqual({ date: '2022-03-14T09:15:02', offset: '+00:00' }));

  test.each([
    'IMG_1987',
    'DSC01992',
    '1987',
    '1987_001',
    'scan 1987',
    '03-04-1992',
    '03.04.1992 party',
    '1992-02-30',
    '2999-01-01',
    '1990-1995 holidays',
    '2004-05 school',
    '1920x1080',
    '2000 copy',
    '1987 edited',
    '1556979611000',
    '19920714_0a1b2c3d4e_o',
    'picnic_19920714123_o',
    'ab19920714cdef0123456789abcdef01',
    '19920714-1a2b-4c3d-8e9f-0123456789ab',
  ])('%s has no date', (name) => expect(dateInName(name)).toBeNull());

  test('every maker’s spelling of a moment gives that moment', () =>
    holds(instant, fc.constantFrom('IMG_#_@', 'VID_#_@_HDR', 'Screenshot_#-@', '#_@ (2)'), (date, pattern) => {
      const [day, time] = date.replace(/[-:]/g, '').split('T');
      return dateInName(pattern.replace('#', day).replace('@', time)).date === date;
    }));

  test('no counter is a date', () =>
    holds(
      fc.constantFrom('IMG_', 'DSC0', 'DSCN', 'MVI_', 'P100', 'scan-', 'img', '100_'),
      fc.nat(9999),
      (prefix, n) => {
        return dateInName(prefix + String(n).padStart(4, '0')) === null;
      },
    ));
});

test('whatever is read as a date is one that the catalogue reads the same way', () =>
  holds(
    fc.oneof(
      junk,
      junk.map((rest) => `1992${rest}`),
    ),
    (text) => {
      for (const found of [parseDate(text), dateInName(text)]) {
        if (found && found.date >= '1826' && found.date < '2027') {
          expect(readDate(found.date)).toMatchObject({ date: found.date });
        }
      }
    },
  ));

describe('positions', () => {
  test.each([
    ['50,5.3752490N', '', 50.0895875],
    ['14,23,50.5W', '', -14.3973611],
    ['33.4518558', 'S', -33.4518558],
    ['-33.4518558', 'South', -33.4518558],
    ['33,4518558', 'S', -33.4518558],
    ['32 deg 5\' 34.44" N', 'S', 32.0929],
    ['50/1 5/1 45/2', 'N', 50.0895833],
  ])('%s %s', (text, side, degrees) => expect(parseDegrees(text, side)).toBeCloseTo(degrees, 6));

  test.each(['', 'NaN', '0/0', '181', '50,61N', '1 2 3 4'])('%j is no angle', (text) =>
    expect(parseDegrees(text)).toBeNull(),
  );

  test('a video’s position is read in degrees or in minutes, and zeros are no fix', () => {
    expect(parseCoordinates('+10.0-030.0/')).toEqual({ lat: 10, lon: -30 });
    expect(parseCoordinates('-3330.0-07015.0+12.0/')).toEqual({ lat: -33.5, lon: -70.25 });
    expect(parseCoordinates('+00.0000+000.0000/')).toBeNull();
    expect(parseCoordinates('+91.0+010.0/')).toBeNull();
  });

  test('XMP’s degrees and minutes read back', () =>
    holds(fc.integer({ min: -179_999_999, max: 179_999_999 }), (millionths) => {
      const size = Math.abs(millionths) / 1e6;
      const text = `${Math.floor(size)},${((size % 1) * 60).toFixed(7)}${millionths < 0 ? 'W' : 'E'}`;
      expect(parseDegrees(text)).toBeCloseTo(millionths / 1e6, 6);
    }));

  test('any text gives an angle on the globe or none', () =>
    holds(junk, (text) => Math.abs(parseDegrees(text) ?? 0) <= 180));
});

describe('text', () => {
  test('Windows-1252 is told from UTF-8', () =>
    expect(decodeText(Buffer.from('Caf\xe9 \x80 \x93S\xfcd\x94', 'latin1'))).toBe('Café € “Süd”'));

  test('UTF-8 that was taken for Windows-1252 is mended', () =>
    holds(fc.string({ unit: 'grapheme' }), (text) => {
      const misread = [...Buffer.from(text)].map((byte) => decodeText(Buffer.from([byte]))).join('');
      expect(mendText(misread)).toBe(text);
    }));
});
