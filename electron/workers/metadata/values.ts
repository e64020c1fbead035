import { cutText } from '#shared/words';
import { exifr } from '../exifr.ts';
import type { MetadataValue } from '#shared/item';
import { isZeroDate, parseDate } from './dates.ts';
import { fromApex } from './exif.ts';
import { parseDegrees, parseFraction } from './position.ts';
import { groupOf, nameOf, text, type Tags } from './tags.ts';

const maxValueLength = 10_000;
const maxListLength = 1000;

const north = { T: 'True North', M: 'Magnetic North' };

/** The words for EXIF's codes: exifr's, and those that it lacks. */
const words = new Map<string, Record<string, unknown>>(
  Object.entries({
    ColorSpace: { 1: 'sRGB', 2: 'Adobe RGB', 65535: 'Uncalibrated' },
    Compression: {
      1: 'Uncompressed',
      2: 'CCITT 1D',
      3: 'T4/Group 3 Fax',
      4: 'T6/Group 4 Fax',
      5: 'LZW',
      6: 'JPEG (old-style)',
      7: 'JPEG',
      8: 'Adobe Deflate',
      32773: 'PackBits',
      34892: 'Lossy JPEG',
    },
    PhotometricInterpretation: {
      0: 'WhiteIsZero',
      1: 'BlackIsZero',
      2: 'RGB',
      3: 'RGB Palette',
      5: 'CMYK',
      6: 'YCbCr',
      8: 'CIELab',
      32803: 'Color Filter Array',
      34892: 'Linear Raw',
    },
    PlanarConfiguration: { 1: 'Chunky', 2: 'Planar' },
    YCbCrPositioning: { 1: 'Centered', 2: 'Co-sited' },
    SensitivityType: {
      0: 'Unknown',
      1: 'Standard Output Sensitivity',
      2: 'Recommended Exposure Index',
      3: 'ISO Speed',
    },
    GPSLatitudeRef: { N: 'North', S: 'South' },
    GPSLongitudeRef: { E: 'East', W: 'West' },
    GPSAltitudeRef: { 0: 'Above Sea Level', 1: 'Below Sea Level' },
    GPSStatus: { A: 'Measurement Active', V: 'Measurement Void' },
    GPSSpeedRef: { K: 'km/h', M: 'mph', N: 'knots' },
    GPSImgDirectionRef: north,
    GPSTrackRef: north,
  }),
);
for (const [directory, byId] of exifr.tagValues) {
  for (const [id, codes] of directory === 'iptc' ? [] : byId) {
    const name = exifr.tagKeys.get(directory)?.get(id);
    if (name && !words.has(name)) words.set(name, codes as Record<string, unknown>);
  }
}

/** Text even where it is all digits. */
const wording =
  /(?:Title|Name|Description|Caption-Abstract|Headline|Comment|Subject|Keywords|TagsList|Make|Model|Software|Version|SerialNumber|ID)$|^SubSec/;
const alwaysLists = /^(?:Subject|Keywords|HierarchicalSubject|TagsList|LastKeywordXMP)$/;
const measures =
  /Resolution$|^(?:Exposure|FNumber|Focal|Shutter|(?:Max)?Aperture|Brightness|GPS|Subject|DigitalZoom|Compressed|VideoFrameRate)/;
const machinePath =
  /^(?:file:\/|[a-z]:[\\/]|\\\\\w|\/(?:Users|home|root|tmp|var|private|Volumes|mnt|media|storage|data)\/)/i;
const packed = /^[\w+/=\n]{256}/;

function rounded(value: number): number | '' {
  if (!Number.isFinite(value)) return '';
  return (Number.isInteger(value) ? value : Number(value.toPrecision(7))) || 0;
}

function asDate(written: string): string {
  const clock = parseDate(written);
  if (!clock) return /^[0 :/T.Z+-]*$/.test(written) ? '' : written;
  return isZeroDate(clock.date) ? '' : clock.date + (clock.offset ?? '');
}

function single(group: string, name: string, value: string | number): string | number {
  const isExif = /^(?:EXIF|XMP-(?:exif|tiff)|(?:Sub)?IFD\d*)$/.test(group);
  const codes = isExif ? words.get(name) : undefined;
  const word = codes && Object.hasOwn(codes, value) ? codes[value] : undefined;
  if (typeof word === 'string') return word;
  if (typeof value === 'string' && name.endsWith('Duration') && /^[\d.]+ s$/.test(value))
    return Number.parseFloat(value);
  if (typeof value === 'number') return wording.test(name) ? String(value) : rounded(value);
  if (machinePath.test(value) || packed.test(value)) return '';
  if (wording.test(name)) return cutText(value, maxValueLength);
  if (/Date|Time|When/.test(name) && /^\d{4}\D|^[a-z]{3},? |^[ :]+$/i.test(value))
    return cutText(asDate(value), maxValueLength);
  const isFraction = measures.test(name) && /^[+-]?\d+\/\d+$/.test(value);
  if (!isFraction && !/^[+-]?(?:0|[1-9]\d{0,14})(?:\.\d+)?(?:e-\d+)?$/.test(value))
    return cutText(value, maxValueLength);
  return rounded(group === 'XMP-exif' ? fromApex(name, parseFraction(value)) : parseFraction(value));
}

/** A value as it is kept: numbers as numbers, codes as words, dates as ISO text. Null if nothing is left of it. */
export function finished(tags: Tags, key: string, value: MetadataValue): MetadataValue | null {
  const [group, name] = [groupOf(key), nameOf(key)];
  if (/^GPS(?:Dest)?L(?:at|ong)itude$/.test(name)) return parseDegrees(String(value), text(tags, `${key}Ref`));
  // exiftool gives a row of numbers as one text.
  const isRow = typeof value === 'string' && /^(?:EXIF|SubIFD)/.test(group) && /^-?[\d.]+(?: -?[\d.e-]+)+$/.test(value);
  const parts = isRow && (!wording.test(name) || /^(?:GPS|DNG)/.test(name)) ? value.split(' ') : [value].flat();
  if (/^(?:GPSVersionID|DNG(?:Backward)?Version)$/.test(name)) return cutText(parts.join('.'), 20);
  if (isRow && parts.length > 64) return null;
  const list = parts
    .slice(0, maxListLength)
    .map((each) => single(group, name, each))
    .filter((each) => each !== '');
  return list.length > 1 || (list.length === 1 && alwaysLists.test(name)) ? list : (list[0] ?? null);
}
