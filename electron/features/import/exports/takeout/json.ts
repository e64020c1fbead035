// What Takeout's records and album files say.
import { isLink } from '#shared/fields/clean';
import { stemOf } from '#shared/paths/index';
import { escapeMarkdown } from '#shared/story/embeds';
import { joinTermPath } from '#shared/term-path';
import { fromSeconds } from '../../../../workers/metadata/dates.ts';
import type { ExportAlbum, ExportComment, ExportField, ExportRecord } from '../adapter.ts';
import { isObject, listIn, looksLikeMedia, numberIn, objectIn, textIn } from '../reading.ts';

const panel = 'Google Photos';
export const takeoutFields: ExportField[] = [
  {
    on: 'item',
    key: 'google_url',
    definition: { label: 'Google Photos address', type: 'link', readOnly: true, panel },
  },
  {
    on: 'item',
    key: 'google_views',
    definition: { label: 'Views', type: 'number', whole: true, readOnly: true, panel },
  },
];

/** From the first photograph to the year 3000. */
const [earliest, latest] = [-4_544_000_000, 32_503_680_000];

/** Its `formatted` is in the account's language and zone, and is never read. */
function instantIn(value: unknown): number | undefined {
  const seconds = Math.trunc(numberIn(objectIn(value).timestamp) ?? 0);
  return seconds !== 0 && seconds !== -1 && seconds > earliest && seconds < latest ? seconds : undefined;
}

function positionIn(value: unknown): ExportRecord['position'] {
  const { latitude, longitude } = objectIn(value);
  const [lat = NaN, lon = NaN] = [numberIn(latitude), numberIn(longitude)];
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && (lat !== 0 || lon !== 0) ? { lat, lon } : undefined;
}

const isTrue = (value: unknown) => value === true || value === 'true' || objectIn(value).value === true;

function commentsIn(value: unknown): ExportComment[] {
  return listIn(value).flatMap((each) => {
    const { creationTime, contentOwnerName, text } = objectIn(each);
    const instant = instantIn(creationTime);
    const author = textIn(contentOwnerName) || 'Someone on Google Photos';
    const date = instant === undefined ? undefined : fromSeconds(instant);
    return textIn(text) ? { key: `${instant} ${author} ${textIn(text)}`, author, date, text: textIn(text) } : [];
  });
}

export const isRecord = (value: unknown): boolean =>
  isObject(value) &&
  ('photoTakenTime' in value || ('title' in value && ['creationTime', 'imageViews'].some((key) => key in value)));

export interface Shot {
  /** The name under which it was uploaded. */
  title: string;
  instant?: number;
  position?: ExportRecord['position'];
  isUpload: boolean;
  trashed: boolean;
  record: ExportRecord;
}

export function shotIn(key: string, value: Record<string, unknown>): Shot {
  const title = textIn(value.title).slice(0, 1_000);
  const instant = instantIn(value.photoTakenTime);
  // A place that was set by hand is only in the first.
  const position = positionIn(value.geoData) ?? positionIn(value.geoDataExif);
  const [url, views] = [textIn(value.url), numberIn(value.imageViews)];
  const people = listIn(value.people).map((person) => textIn(objectIn(person).name));
  return {
    title,
    instant,
    position,
    isUpload: instant === instantIn(value.creationTime),
    trashed: isTrue(value.trashed) || isTrue(value.inTrash),
    record: {
      key,
      title: (looksLikeMedia(title) ? stemOf(title) : title).replaceAll(/[_\s]+/g, ' '),
      description: textIn(value.description),
      // Until its file has been looked at.
      date: instant === undefined ? undefined : { date: fromSeconds(instant), offset: '+00:00' },
      position,
      rating: isTrue(value.favorited) ? 5 : undefined,
      terms: [
        ...people.filter(Boolean).map((name) => ({ taxonomy: 'person', path: joinTermPath([name]) })),
        ...(isTrue(value.archived) ? [{ taxonomy: 'subset', path: 'Archived' }] : []),
      ],
      comments: commentsIn(value.sharedAlbumComments),
      addresses: isLink(url) ? [url] : [],
      fields: {
        ...(isLink(url) && { google_url: url }),
        ...(views && Number.isInteger(views) && { google_views: views }),
      },
    },
  };
}

const placeNames = (places: unknown) =>
  listIn(places).map((place) =>
    [objectIn(place).name, objectIn(place).description].map(textIn).filter(Boolean).join(', '),
  );

const asMarkdown = (text: string) =>
  text
    .split(/\s*\n\s*/)
    .map((line) => escapeMarkdown(line).replace(/^([#>+=|-])|^(\d+)([.)])/, '$2\\$1$3'))
    .join('\n\n');

/** The words, places and routes that were put between an album's photos. Takeout does not say where. */
function enrichmentIn(value: unknown): string {
  const { narrativeEnrichment, locationEnrichment, mapEnrichment } = objectIn(value);
  const { origin, destination } = objectIn(mapEnrichment);
  const places = [
    ...placeNames(objectIn(locationEnrichment).location),
    ...placeNames(origin),
    ...placeNames(destination),
  ];
  return textIn(objectIn(narrativeEnrichment).text) || places.filter(Boolean).join(' → ');
}

export type AlbumFile = Pick<ExportAlbum, 'name' | 'story' | 'date' | 'comments'>;

/** Its file's name is in the account's language, so it is known by what it holds. */
export function albumIn(value: unknown): AlbumFile | undefined {
  const album = objectIn(objectIn(value).albumData ?? value);
  if (typeof album.title !== 'string' || isRecord(album)) return undefined;
  const instant = instantIn(album.date);
  const parts = [textIn(album.description), textIn(album.location), ...listIn(album.enrichments).map(enrichmentIn)];
  return {
    name: textIn(album.title),
    story: parts.filter(Boolean).map(asMarkdown).join('\n\n'),
    date: instant === undefined ? undefined : fromSeconds(instant).slice(0, 10),
    comments: commentsIn(album.sharedAlbumComments),
  };
}
