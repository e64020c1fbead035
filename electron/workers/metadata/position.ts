import { text, texts, type Tags } from './tags.ts';

export interface Position {
  lat: number;
  lon: number;
}

export const roundDegrees = (degrees: number): number => Number(degrees.toFixed(8)) || 0;

/** Degrees from `50,5.375N`, `50 deg 5' 22.5" N`, `50/1 5/1 45/2` or `-33.45`. A letter in the text beats `side`. */
export function parseDegrees(written: string | undefined, side = ''): number | null {
  if (written === undefined || written.length > 80) return null;
  const bare = written.replace(/deg|[°'"′″]/g, ' ').trim();
  const [, before, sign, body = '', after] = /^([NSEW])? *([+-])?(\d[\d.,/ ]*)([NSEW])?$/i.exec(bare) ?? [];
  // With no letter and no point, `33,4518` is a decimal comma: XMP's own form always ends in a letter.
  const plain = !before && !after && /^\d+,\d+$/.test(body) ? body.replace(',', '.') : body;
  const parts = plain.split(/[, ]+/).filter(Boolean).map(parseFraction);
  const [degrees, minutes = 0, seconds = 0] = parts;
  if (degrees === undefined || parts.length > 3 || !(minutes <= 60 && seconds <= 60)) return null;
  const negative = sign === '-' || /^[SW]/i.test(before ?? after ?? side);
  const size = degrees + minutes / 60 + seconds / 3600;
  return size <= 180 ? roundDegrees(negative ? -size : size) : null;
}

export function parseFraction(written: string): number {
  const [above, below = '1'] = written.split('/');
  return Number(above) / Number(below);
}

/** ISO 6709 tells degrees from degrees and minutes by the number of digits. */
function isoDegrees(written: string, degreeDigits: number): number | null {
  const [, sign, whole = '', fraction = ''] = /^([+-])(\d+)(\.\d*)?$/.exec(written) ?? [];
  const extra = whole.length - degreeDigits;
  const parts =
    extra === 2 || extra === 4
      ? [whole.slice(0, degreeDigits), ...(whole.slice(degreeDigits).match(/../g) ?? [])]
      : [whole];
  return parseDegrees(`${sign}${parts.join(' ')}${fraction}`);
}

function onEarth(lat: number | null, lon: number | null): Position | null {
  if (lat === null || lon === null || Math.abs(lat) > 90 || Math.abs(lon) > 180) return null;
  // A camera without a fix writes zeros.
  return lat === 0 && lon === 0 ? null : { lat, lon };
}

/** A video's position: `+32.0929+034.8620+028.516/`, or exiftool's `+32.0929, +34.8620, 28.5 m`. */
export function parseCoordinates(written: string): Position | null {
  const [, lat, lon] = /^([+-][\d.]+)([+-][\d.]+)/.exec(written) ?? [];
  if (lat && lon) return onEarth(isoDegrees(lat, 2), isoDegrees(lon, 3));
  const [north, east] = written.split(', ');
  return onEarth(parseDegrees(north), parseDegrees(east));
}

export function positionIn(tags: Tags): Position | null {
  for (const group of ['EXIF', 'XMP-exif', 'GPS']) {
    const degrees = (name: string) => parseDegrees(text(tags, `${group}:${name}`), text(tags, `${group}:${name}Ref`));
    const position = onEarth(degrees('GPSLatitude'), degrees('GPSLongitude'));
    if (position) return position;
  }
  return texts(tags, 'GPSCoordinates').map(parseCoordinates).find(Boolean) ?? null;
}
