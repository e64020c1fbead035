import type { Caption, Position } from '../tasks.ts';
import { momentOf } from '../save/moment.ts';

type Entry = [tag: number, type: number, count: number, data: Buffer];

const number = (bytes: 2 | 4, ...values: number[]) => {
  const buffer = Buffer.alloc(bytes * values.length);
  values.forEach((value, at) => buffer.writeUIntBE(value, at * bytes, bytes));
  return buffer;
};
const text = (tag: number, value: string): Entry => [tag, 2, Buffer.byteLength(value) + 1, Buffer.from(`${value}\0`)];
const degrees = (tag: number, value: number): Entry => [
  tag,
  5,
  3,
  number(4, Math.round(Math.abs(value) * 1e6), 1e6, 0, 1, 0, 1),
];

/** A TIFF directory that is to lie at `offset`, with its long values after it. */
function directory(entries: Entry[], offset: number): Buffer {
  const long: Buffer[] = [];
  let free = offset + 6 + 12 * entries.length;
  const rows = entries.map(([tag, type, count, data]) => {
    const head = Buffer.concat([number(2, tag, type), number(4, count)]);
    if (data.length <= 4) return Buffer.concat([head, data], 12);
    long.push(Buffer.concat([data], data.length + (data.length % 2)));
    const at = free;
    free += long.at(-1)?.length ?? 0;
    return Buffer.concat([head, number(4, at)]);
  });
  return Buffer.concat([number(2, entries.length), ...rows, number(4, 0), ...long]);
}

/** A segment holds 64 kB, and a character may take five bytes of XML. */
const short = (words: string, length: number) =>
  Array.from(words.replaceAll(/(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ''))
    .slice(0, length)
    .join('');

function exif({ title, description, date, offset }: Caption, position: Position | null): Buffer {
  const moment = date === null ? null : momentOf(date, offset).wall;
  const taken = moment ? moment.slice(0, 19).replaceAll('-', ':').replace('T', ' ') : null;
  const zone = moment?.slice(19).replace('Z', '+00:00');
  const own: Entry[] = [
    [0x9000, 7, 4, Buffer.from('0232')],
    ...(taken ? [text(0x9003, taken), text(0x9004, taken)] : []),
    ...(zone ? [text(0x9011, zone)] : []),
    [0x9101, 7, 4, Buffer.from([1, 2, 3, 0])],
    // sRGB
    [0xa001, 3, 1, number(2, 1)],
  ];
  const gps: Entry[] | null = position && [
    [0, 1, 4, Buffer.from([2, 3, 0, 0])],
    text(1, position.lat < 0 ? 'S' : 'N'),
    degrees(2, position.lat),
    text(3, position.lon < 0 ? 'W' : 'E'),
    degrees(4, position.lon),
  ];
  const words = short(description ?? title, 8_000);
  const first = (ownAt: number, gpsAt: number) =>
    directory(
      [
        ...(words ? [text(0x010e, words)] : []),
        [0x0213, 3, 1, number(2, 1)],
        [0x8769, 4, 1, number(4, ownAt)],
        ...(gps ? [[0x8825, 4, 1, number(4, gpsAt)] as Entry] : []),
      ],
      8,
    );
  const ownAt = 8 + first(0, 0).length;
  const gpsAt = ownAt + directory(own, ownAt).length;
  const head = Buffer.from('Exif\0\0MM\0*\0\0\0\x08', 'latin1');
  return Buffer.concat([head, first(ownAt, gpsAt), directory(own, ownAt), ...(gps ? [directory(gps, gpsAt)] : [])]);
}

function xmp({ title, description, date, offset }: Caption): Buffer {
  const escaped = (words: string) => words.replaceAll(/[<>&]/g, (char) => `&#${char.charCodeAt(0)};`);
  const words = (name: string, value: string) =>
    value && `<dc:${name}><rdf:Alt><rdf:li xml:lang="x-default">${escaped(value)}</rdf:li></rdf:Alt></dc:${name}>`;
  return Buffer.from(
    [
      'http://ns.adobe.com/xap/1.0/\0',
      '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>',
      '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">',
      '<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/"',
      ' xmlns:photoshop="http://ns.adobe.com/photoshop/1.0/"',
      date === null ? '>' : ` photoshop:DateCreated="${momentOf(date, offset).known}">`,
      words('title', short(title, 1_000)),
      words('description', short(description ?? '', 8_000)),
      '</rdf:Description></rdf:RDF></x:xmpmeta><?xpacket end="w"?>',
    ].join(''),
  );
}

/** Takes a JPEG that says nothing of itself, and has it say this and no more. No pixel is encoded again. */
export function withCaption(jpeg: Buffer, caption: Caption, position: Position | null): Buffer {
  const segments = [exif(caption, position), xmp(caption)].flatMap((data) => [
    number(2, 0xffe1, data.length + 2),
    data,
  ]);
  return Buffer.concat([jpeg.subarray(0, 2), ...segments, jpeg.subarray(2)]);
}
