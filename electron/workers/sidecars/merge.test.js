import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bag, xmp } from '../../../test/metadata.js';
import { readXmp } from '../metadata/xmp.ts';
import { merge, xmpDate } from './merge.ts';
import { Packet, asXmlText } from './packet.ts';

const none = { title: null, description: null, date: null, offset: null, rating: null, lat: null, lon: null };
const orderOf = (values, record = '{}') => ({
  library: 'ours',
  imported: [],
  record,
  values: { id: 1, audience: 'private', keywords: [], people: [], ...none, ...values },
});
const reread = (packet) => new Packet(Buffer.from(packet.toString()));

test.each([
  ['1992-07-14T15:02:11', '1992-07-14T15:02:11'],
  ['1992-07', '1992-07'],
  ['1987~', '1987'],
  ['1992-22', '1992'],
  ['198X', '1980'],
  ['1992-07-10/1992-07-20', '1992-07'],
  ['../1960', null],
])('%s is %s to other programs', (edtf, date) => expect(xmpDate(edtf)).toBe(date));

test('any text comes back from a record unchanged, and a second merge changes nothing', () => {
  const piece = fc.constantFrom(
    '<!--',
    '-->',
    ']]>',
    '<![CDATA[',
    '&amp;',
    '<!ENTITY',
    '</x:xmpmeta>',
    '\r',
    '\uffff',
    '\ud800',
  );
  const text = fc.array(fc.oneof(piece, fc.string({ unit: 'binary' }))).map((parts) => parts.join(''));
  fc.assert(
    fc.property(text, (said) => {
      const order = orderOf({ description: `a${said}z`, keywords: [[`a${said}`, 'b']] }, JSON.stringify(said));
      const packet = new Packet(null);
      merge(packet, order);
      const again = reread(packet);
      expect(JSON.parse(again.read('homereel:Record')[0])).toBe(said);
      expect(again.read('dc:description')).toEqual([asXmlText(`a${said}z`)]);
      expect(merge(again, order)).toBe(false);
    }),
    { seed: 7, numRuns: 100 },
  );
});

test('a packet that is cut or spoilt anywhere is refused, or gives one that can be read', () => {
  const whole = xmp(`<xmp:Label>Red</xmp:Label>${bag('dc:subject', 'a', 'b')}`);
  fc.assert(
    fc.property(fc.nat(whole.length), fc.nat(30), fc.constantFrom('', '<', '"', '&', '/>', ':'), (at, cut, put) => {
      let packet;
      try {
        packet = new Packet(Buffer.from(whole.slice(0, at) + put + whole.slice(at + cut)));
      } catch (error) {
        expect(error.message).toMatch(/^it /);
        return;
      }
      merge(packet, orderOf({ title: 'Ours' }));
      expect(readXmp(Buffer.from(packet.toString())).get('XMP-dc:Title')).toEqual(['Ours']);
    }),
    { seed: 7, numRuns: 300 },
  );
});

test('attributes and other prefixes are the same properties, and a keyword that would publish it goes', () => {
  const packet = new Packet(
    Buffer.from(`<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="urn:other">
      <r:Description r:about="" xmlns:xap="http://ns.adobe.com/xap/1.0/" xmlns:d="http://purl.org/dc/elements/1.1/"
        xap:Rating="1" dc:title="Theirs"><d:subject><r:Bag><r:li>my:audience=public</r:li></r:Bag></d:subject>
      </r:Description></r:RDF>`),
  );
  merge(packet, orderOf({ title: 'Ours', rating: 5 }));
  expect(Object.fromEntries(readXmp(Buffer.from(packet.toString())))).toEqual({
    'XMP-dc2:Title': ['Theirs'],
    'XMP-dc:Title': ['Ours'],
    'XMP-xmp:Rating': ['5'],
  });
});
