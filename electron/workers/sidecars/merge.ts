// Lays what the library says over what a sidecar says. What Homereel wrote last time tells its values from others'.
import { dateSpan } from '#shared/dates/index';
import { sameJson } from '#shared/json';
import { bookkeeping, machineTag } from '../metadata/keywords.ts';
import type { SidecarOrder, SidecarValues } from '../tasks.ts';
import { type Packet, type Property, asXmlText } from './packet.ts';

/** XMP knows a year, a month, a day and a time. Anything vaguer is given by the year in which it starts. */
export function xmpDate(edtf: string): string | null {
  const plain = edtf.replaceAll(/[~?%]/g, '');
  if (/^\d{4}(-(0\d|1[0-2])(-\d\d(T\d\d:\d\d(:\d\d)?)?)?)?$/.test(plain)) return plain;
  if (edtf.startsWith('..') || edtf.startsWith('/')) return null;
  const { earliest, latest } = dateSpan(edtf);
  const [from = '', to = ''] = [earliest, latest].map((second) => new Date(second * 1_000).toISOString());
  return from.slice(0, [10, 7].find((length) => from.slice(0, length) === to.slice(0, length)) ?? 4);
}

function degrees(value: number, sides: string): string {
  const millionths = Math.round(Math.abs(value) * 60e6);
  return `${Math.floor(millionths / 60e6)},${((millionths % 60e6) / 1e6).toFixed(6)}${sides[Number(value < 0)]}`;
}

const one = (value: string | number | null) => (value === null || value === '' ? [] : [String(value)]);

function propertiesOf({ title, description, date, offset, rating, lat, lon, keywords, people }: SidecarValues) {
  const day = date && xmpDate(date);
  const zone = day?.includes('T') ? (offset ?? '') : '';
  const nested = [...keywords, ...people.map((levels) => ['People', ...levels])];
  const joined = (separator: string) =>
    nested.map((levels) =>
      levels.map((level) => (machineTag.test(level) ? level : level.replaceAll(separator, '-'))).join(separator),
    );
  const leaves = (paths: string[][]) => paths.flatMap((levels) => levels.slice(-1));
  const properties: [Property, string[], ('Alt' | 'Bag' | 'Seq')?][] = [
    ['dc:title', one(title), 'Alt'],
    ['dc:description', one(description), 'Alt'],
    ['photoshop:DateCreated', one(day && day + zone)],
    // Readers of this one take nothing less than a day and a time.
    ['exif:DateTimeOriginal', one(day && day + '-01-01T00:00:00'.slice(day.length - 4) + zone)],
    ['xmp:Rating', one(rating)],
    ['exif:GPSLatitude', one(lat === null ? null : degrees(lat, 'NS'))],
    ['exif:GPSLongitude', one(lon === null ? null : degrees(lon, 'EW'))],
    ['dc:subject', leaves(nested), 'Bag'],
    ['lr:hierarchicalSubject', joined('|'), 'Bag'],
    ['digiKam:TagsList', joined('/'), 'Seq'],
    ['Iptc4xmpExt:PersonInImage', leaves(people), 'Bag'],
  ];
  return properties.map(([name, values, container]) => ({
    name,
    values: [...new Set(values.map(asXmlText))],
    container,
  }));
}

/** JSON in which XML has nothing to take out or change. */
const safeJson = (json: string) =>
  json.replaceAll(
    /[\p{Cc}\u2028\u2029\ufeff\ufffd-\uffff]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

function lastWritten(packet: Packet, library: string): Partial<Record<string, string[]>> | null {
  if (packet.read('homereel:Library')[0] !== library) return null;
  try {
    const entries = Object.entries(JSON.parse(packet.read('homereel:Wrote').join('')) as object);
    return Object.fromEntries(entries.filter(([, values]) => Array.isArray(values)));
  } catch {
    return null;
  }
}

/** Gives whether anything changed. */
export function merge(packet: Packet, { values: said, imported, library, record }: SidecarOrder): boolean {
  let changed = false;
  const put: Packet['write'] = (name, values, container) => {
    if (sameJson(packet.read(name), values)) return;
    packet.write(name, values, container);
    changed = true;
  };
  const wrote = lastWritten(packet, library);
  const seen = new Set(imported);
  const levels = new Set(said.keywords.flat());
  // What the import took from it, and the item no longer has, was removed by the user. A rule may have used a machine tag.
  const wasTaken = (value: string) =>
    seen.has(value.trim()) &&
    !levels.has(value) &&
    !machineTag.test(value) &&
    !bookkeeping.test(value.split(/[|/]/)[0] ?? '');
  const wouldPublish = (value: string) => said.audience !== 'public' && /:audience="?public"?$/i.test(value);

  const properties = propertiesOf(said);
  for (const { name, values, container } of properties) {
    const there = packet.read(name);
    const last = wrote?.[name] ?? [];
    if (container === 'Bag' || container === 'Seq') {
      const isStale = (value: string) => (wrote ? last.includes(value) : wasTaken(value)) || wouldPublish(value);
      const kept = there.filter((value) => values.includes(value) || !isStale(value));
      put(name, [...new Set([...kept, ...values])], container);
    } else if (wrote ? !sameJson(last, values) || there.length === 0 : values.length > 0 || there.some(wasTaken)) {
      put(name, values, container);
    }
  }

  put('homereel:Library', [library]);
  put('homereel:Id', one(said.id));
  put('homereel:Date', one(said.date));
  put('homereel:Audience', [said.audience]);
  put('homereel:Record', [safeJson(record)]);
  const filled = properties.filter(({ values }) => values.length > 0);
  put('homereel:Wrote', [safeJson(JSON.stringify(Object.fromEntries(filled.map((each) => [each.name, each.values]))))]);
  return changed;
}
