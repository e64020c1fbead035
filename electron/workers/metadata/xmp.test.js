import { describe, expect, test } from 'vitest';
import { bag, xmp } from '../../../test/metadata.js';
import { descriptionIn } from './captions.ts';
import { keywordsIn } from './keywords.ts';
import { readXmp } from './xmp.ts';

const read = (content) => Object.fromEntries(readXmp(Buffer.from(content)));
const title = '<dc:title><rdf:Alt><rdf:li xml:lang="x-default">Café &amp; “Süd”</rdf:li></rdf:Alt></dc:title>';
const clean = xmp(`${title}<dc:description>one\ntwo</dc:description>${bag('dc:subject', 'boat', '2012')}`);

describe('a sidecar as programs and people save it', () => {
  test.each([
    ['clean', clean],
    ['with a mark', `\ufeff${clean}`],
    ['in UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['in big-endian UTF-16 with no mark', Buffer.from(clean, 'utf16le').swap16()],
    ['in Windows-1252', Buffer.from(clean.replace('\ufeff', '').replace('“', '\x93').replace('”', '\x94'), 'latin1')],
    ['with CRLF', clean.replaceAll('\n', '\r\n')],
    ['with decomposed accents', clean.normalize('NFD')],
    ['with a late declaration of the wrong encoding', `\n <?xml version="1.0" encoding="UTF-16"?>${clean}`],
    ['padded', `${clean}${' '.repeat(4000)}\0\0\x1a`],
    ['with other prefixes', clean.replace(/\bdc([:=])/g, 'ns1$1').replace(/\brdf([:=])/g, 'r$1')],
    ['with no wrapper', clean.slice(clean.indexOf('<rdf:RDF'), clean.indexOf('</x:xmpmeta>'))],
    ['with the old wrapper', clean.replaceAll('xmpmeta', 'xapmeta')],
    ['with a bare ampersand', clean.replace('&amp;', '&')],
    ['with numeric references', clean.replace('é', '&#xE9;').replace('one\n', 'one&#10;')],
    ['with CDATA', clean.replace('Café &amp; “Süd”', '<![CDATA[Café & “Süd”]]>')],
    ['with a comment', `<!-- <rdf:RDF> -->${clean.replace('<dc:title>', '<!-- a & b --><dc:title>')}`],
    ['as an attribute', clean.replace(title, '').replace('rdf:about=""', 'dc:title="Café &amp; “Süd”"')],
  ])('%s', (_, content) =>
    expect(read(content)).toEqual({
      'XMP-dc:Title': ['Café & “Süd”'],
      'XMP-dc:Description': ['one\ntwo'],
      'XMP-dc:Subject': ['boat', '2012'],
    }),
  );

  test('a familiar prefix for another namespace is not believed', () =>
    expect(read(clean.replace('http://purl.org/dc/elements/1.1/', 'urn:other'))).not.toHaveProperty('XMP-dc:Title'));

  test('the default language comes first, and the others are kept', () => {
    const items = '<rdf:li xml:lang="de">See</rdf:li><rdf:li xml:lang="x-default">Lake</rdf:li>';
    expect(read(xmp(`<dc:title><rdf:Alt>${items}</rdf:Alt></dc:title>`))).toEqual({
      'XMP-dc:Title': ['Lake'],
      'XMP-dc:Title-de': ['See'],
    });
  });

  test.each([
    ['', /empty/],
    ['Dear Ann', /not XMP/],
    [clean.slice(0, -150), /damaged or cut short/],
    [`<!DOCTYPE x [<!ENTITY a "lake">]>${xmp('<dc:title>&a;</dc:title>')}`, /entities/],
    [xmp(bag('dc:subject', 'a'.repeat(9_000_000))), /larger than 8 MB/],
    [xmp('<dc:a/>'.repeat(250_000)), /too many values/],
    [xmp(`${'<dc:a xmlns:b="urn:b">'.repeat(30_000)}${'</dc:a>'.repeat(30_000)}`), /nested too deeply/],
  ])('refusal %# gives its cause', (content, cause) => expect(() => read(content)).toThrow(cause));
});

describe('keywords', () => {
  const keywords = (...bags) => keywordsIn(readXmp(Buffer.from(xmp(bags.join('')))));

  test('a flat keyword that repeats a level is dropped, and so is a second spelling of the path', () =>
    expect(
      keywords(
        bag('lr:hierarchicalSubject', 'Places', 'Places|Norway', 'Places|Norway|Oslo', 'Bands|AC/DC'),
        bag('digiKam:TagsList', 'Places/Norway/Oslo', 'Bands/AC/DC'),
        bag('dc:subject', 'oslo', 'Places', 'Places/Norway/Oslo', 'boat', 'Boat', 'black/white'),
      ),
    ).toEqual([['Places', 'Norway', 'Oslo'], ['Bands', 'AC/DC'], ['boat'], ['black/white']]));

  test('a machine tag stays in one piece', () =>
    expect(keywords(bag('digiKam:TagsList', 'a:b=x/y', 'Tapes/tape:side=1/2'), bag('dc:subject', 'c:d=x|y;z'))).toEqual(
      [['a:b=x/y'], ['Tapes', 'tape:side=1/2'], ['c:d=x|y;z']],
    ));

  test('a program’s bookkeeping is left out', () =>
    expect(
      keywords(bag('lr:hierarchicalSubject', 'darktable|format|jpg'), bag('dc:subject', 'darktable', 'jpg', 'boat')),
    ).toEqual([['boat']]));

  test('joined IPTC keywords are split, outside quotes', () =>
    expect(keywordsIn(new Map([['IPTC:Keywords', ['boat ; lake;', 'tape:label="a;b";sun']]]))).toEqual([
      ['boat'],
      ['lake'],
      ['tape:label="a;b"'],
      ['sun'],
    ]));
});

describe('captions', () => {
  const camera = [
    ['EXIF:Make', 'Acme'],
    ['EXIF:Model', 'Z-100'],
  ];
  const caption = (text) => descriptionIn(new Map([...camera, ['EXIF:ImageDescription', text]]));

  test.each([
    'OLYMPUS DIGITAL CAMERA',
    'KONICA MINOLTA DIGITAL CAMERA',
    'Olympus Digital Camera',
    'KODAK Digital Still Camera',
    'SONY DSC',
    '<Digimax S500 / Kenox S500>',
    'ACME Z100',
    'DCIM\\100GOPRO\\GOPR0012.JPG',
    'IMG_0042.JPG',
    'Created with GIMP',
    'default',
    '000007',
    '-----',
  ])('%s is boilerplate', (text) => expect(caption(text)).toBeNull());

  test.each(['My first digital camera', 'Created with love', '1987', '24.12.1992', 'Dav', '東京', '❤️', 'Acme picnic'])(
    '%s is a caption',
    (text) => expect(caption(text)).toBe(text),
  );
});
