import type { Position } from './earth.ts';

export type ReadCoordinates =
  | { kind: 'position'; position: Position }
  /** It is meant as coordinates, and cannot be used. */
  | { kind: 'wrong'; why: string }
  /** It may be the name of a town. */
  | { kind: 'words' };

const degrees = (value: number, up: string, down: string) => `${Math.abs(value).toFixed(5)}° ${value < 0 ? down : up}`;

export const showPosition = ({ lat, lon }: Position) => `${degrees(lat, 'N', 'S')}, ${degrees(lon, 'E', 'W')}`;

const decimal = String.raw`([-+]?\d+(?:\.\d+)?)`;
/** Map sites' links, the marked spot before the middle of the view. */
const inLinks = [
  `!3d${decimal}!4d${decimal}`,
  `[?&]mlat=${decimal}&mlon=${decimal}`,
  `[?&](?:q|ll|query|coordinate)=${decimal}(?:,|%2c)(?:%20)?${decimal}`,
  `(?:^geo:|/@)${decimal},${decimal}`,
  `#map=[\\d.]+/${decimal}/${decimal}`,
].map((pattern) => new RegExp(pattern, 'i'));

/** With one spelling for each mark, whatever a word processor or another language made of it. */
const tidied = (text: string) =>
  text
    .replaceAll(/[º˚]/g, '°')
    .replaceAll(/[′’‘´`]/g, "'")
    .replaceAll(/[″”“]|''/g, '"')
    .normalize('NFKC')
    .toUpperCase()
    .replaceAll(/\p{Cf}|[()[\]]/gu, '')
    .replaceAll(/[−‐-―]/g, '-')
    .replaceAll(/DEG(REES?)?/g, '°')
    .replaceAll(/(N)ORTH|(S)OUTH|(E)AST|(W)EST/g, '$1$2$3$4')
    .replaceAll(/\s+/g, ' ')
    .trim();

const number = String.raw`(\d+(?:[.,]\d+)?)`;
const angle = new RegExp(
  String.raw`^(?:(LAT|LON|LNG)[A-Z]* ?[:=]? ?)?([NSEW])? ?([-+])? ?${number}` +
    String.raw`(?:(?: ?[°:] ?| )${number}(?:(?: ?[':] ?| )${number} ?"?| ?')?| ?°)? ?([NSEW])?$`,
);

interface Angle {
  value: number;
  axis: 'lat' | 'lon' | undefined;
  /** How it is written. People write both halves alike. */
  form: string;
}

function readAngle(text: string): Angle | null {
  const [, label, before, sign, whole, minutes, seconds, after] = angle.exec(text) ?? [];
  const side = before ?? after;
  if (whole === undefined || (before && after) || (sign === '-' && side && /[NE]/.test(side))) return null;
  const written = [whole, minutes, seconds].filter((part) => part !== undefined);
  const [size = 0, ...sixtieths] = written.map((part) => Number(part.replace(',', '.')));
  if (written.slice(0, -1).some((part) => /\D/.test(part)) || sixtieths.some((part) => part >= 60)) return null;
  const sum = sixtieths.reduce((total, part, at) => total + part / 60 ** (at + 1), size);
  const bySide = side === undefined ? undefined : /[NS]/.test(side) ? 'lat' : 'lon';
  const byLabel = label === undefined ? undefined : label === 'LAT' ? 'lat' : 'lon';
  if (bySide && byLabel && bySide !== byLabel) return null;
  return {
    value: Number((sign === '-' || side === 'S' || side === 'W' ? -sum : sum).toFixed(8)) || 0,
    axis: bySide ?? byLabel,
    form: `${written.length} ${Boolean(before)} ${Boolean(after)} ${text.includes('°')} ${/\d,\d/.test(text)}`,
  };
}

/** A comma may be a decimal mark or part the halves, and so may a space, so every place between them is tried. */
function readings(text: string): Position[] {
  const cuts = [...text.matchAll(/ ?[,;/] ?| |(?<=[\d°'"][NSEW])(?=\d)|(?<=[\d°'"])(?=[-+]|[NSEW] ?\d)/g)];
  const pairs = cuts.flatMap(({ index, 0: between }) => {
    const [first, second] = [readAngle(text.slice(0, index)), readAngle(text.slice(index + between.length))];
    if (!first || !second || (first.axis && first.axis === second.axis)) return [];
    const [lat, lon] = first.axis === 'lon' || second.axis === 'lat' ? [second, first] : [first, second];
    return { lat: lat.value, lon: lon.value, alike: first.form === second.form };
  });
  const best = pairs.some(({ alike }) => alike) ? pairs.filter(({ alike }) => alike) : pairs;
  return [...new Map(best.map(({ lat, lon }) => [`${lat} ${lon}`, { lat, lon }])).values()];
}

const wrong = (why: string): ReadCoordinates => ({ kind: 'wrong', why });
const example = 'Write the latitude and then the longitude, as in 43.32, 11.33 or 43°19′N 11°20′E.';

/** Coordinates as people type and paste them. The latitude is first, unless letters or labels say otherwise. */
export function readCoordinates(typed: string): ReadCoordinates {
  const isLink = /^\s*(https?|geo):/i.test(typed);
  const linked = isLink && inLinks.map((pattern) => pattern.exec(typed.trim())).find(Boolean);
  if (isLink && !linked) return wrong('That link holds no coordinates. Copy them from the map that it leads to.');
  const text = linked ? `${linked[1]}; ${linked[2]}` : tidied(typed);
  if (!/\d/.test(text) || /\p{L}{2}/u.test(text.replaceAll(/\b(LAT(ITUDE)?|LON(GITUDE|G)?|LNG)/g, ''))) {
    return { kind: 'words' };
  }
  // More likely one number with a decimal comma than two whole ones.
  const [position, other] = text.length > 120 || /^[-+]?\d+,\d+$/.test(text) ? [] : readings(text);
  if (!position) return wrong(`Those coordinates cannot be read. ${example}`);
  if (other) return wrong(`That could be ${showPosition(position)} or ${showPosition(other)}. ${example}`);
  if (Math.abs(position.lat) > 90) return wrong(`A latitude is at most 90°. ${example}`);
  return Math.abs(position.lon) > 180 ? wrong('A longitude is at most 180°.') : { kind: 'position', position };
}
