import { isLink } from '#shared/fields/clean';
import type { Json } from '#shared/item';
import { joinTermPath } from '#shared/term-path';
import type { ExportComment, ExportField, ExportRecord } from '../adapter.ts';
import { htmlToText } from '../html.ts';
import { isObject, listIn, numberIn, objectIn, textIn } from '../reading.ts';

export const friendsAndFamily = 'Flickr friends and family';

const field = (key: string, label: string, definition: ExportField['definition'] = {}): ExportField => ({
  on: 'item',
  key,
  definition: { label, panel: 'Flickr', ...definition },
});
const tally = { type: 'number', whole: true, readOnly: true } as const;

export const flickrFields: ExportField[] = [
  field('flickr_url', 'Flickr address', { type: 'link', readOnly: true }),
  field('license', 'Licence'),
  field('flickr_views', 'Views', tally),
  field('flickr_faves', 'Favourites', tally),
  field('flickr_uploaded', 'Uploaded', { type: 'date', readOnly: true }),
  field('flickr_notes', 'Notes', { type: 'longtext', many: true }),
  field('flickr_groups', 'Groups', { many: true, readOnly: true }),
  field('flickr_safety', 'Safety level', { readOnly: true }),
  { ...field('flickr_url', 'Flickr address', { type: 'link', readOnly: true }), on: 'album' },
  { ...field('flickr_views', 'Views', tally), on: 'album' },
];

/** Flickr's `2009-08-15 13:42:07` as EDTF. It writes zeros for what it does not know. */
export function dateIn(value: unknown): string | undefined {
  const text = textIn(value);
  if (/^\d{9,10}$/.test(text)) return new Date(Number(text) * 1000).toISOString().slice(0, 19);
  const [, year = '0000', month, day, time] = /^(\d{4})[-:](\d\d)[-:](\d\d)(?:[ T](\d\d:\d\d:\d\d))?/.exec(text) ?? [];
  if (Number(year) < 1800) return undefined;
  if (month === '00') return year;
  if (day === '00') return Number(month) <= 12 ? `${year}-${month}` : undefined;
  const date = `${year}-${month}-${day}${time ? `T${time}` : ''}`;
  const instant = new Date(time ? `${date}Z` : date);
  const isReal = !Number.isNaN(instant.getTime()) && instant.toISOString().startsWith(date);
  return isReal && !/^19(70|04)-01-01T00:00:00$/.test(date) ? date : undefined;
}

/** The two are by different clocks, so the same moment may be whole hours apart, or half or quarter ones. */
function repeatsUpload(taken: string, uploaded: string | undefined): boolean {
  const seconds = Math.abs(Date.parse(`${taken}Z`) - Date.parse(`${uploaded}Z`)) / 1000;
  return seconds <= 5 || (seconds <= 22 * 3_600 && seconds % 900 === 0);
}

/** Millionths of a degree. One with a decimal point is in degrees already. */
function degrees(value: unknown): number | undefined {
  const number = numberIn(value);
  return number === undefined || textIn(value).includes('.') ? number : number / 1e6;
}

function positionIn(geo: unknown): ExportRecord['position'] {
  const { latitude, longitude } = objectIn(Array.isArray(geo) ? geo[0] : geo);
  const [lat, lon] = [degrees(latitude), degrees(longitude)];
  return lat === undefined || lon === undefined ? undefined : { lat, lon };
}

/** Tells who an account's number is. */
export type Names = ReadonlyMap<string, string>;

export function commentIn(value: unknown, names: Names, writer = ''): ExportComment[] {
  const comment = objectIn(value);
  const text = htmlToText(textIn(comment.comment ?? comment.text));
  const user = textIn(comment.user) || writer;
  const date = dateIn(comment.date ?? comment.created);
  const id = textIn(comment.id) || /#comment(\d+)/.exec(textIn(comment.comment_url ?? comment.url))?.[1];
  if (!text) return [];
  const author = names.get(user) ?? (user || undefined);
  return [{ key: id ?? `${date} ${text}`, author, date, text, fields: user ? { _flickr_user: user } : {} }];
}

/** Titles and tags are plain text, in which Flickr still writes `&amp;`. */
export const plainIn = (value: unknown) => htmlToText(textIn(value).replaceAll('<', '&lt;'));

const wordsIn = (list: unknown, ...keys: string[]) =>
  listIn(list)
    .map((each) => (isObject(each) ? keys.map((key) => plainIn(each[key])).find(Boolean) : plainIn(each)))
    .filter((words): words is string => Boolean(words));

function notesIn(notes: unknown, names: Names): string[] {
  return listIn(notes).flatMap((each) => {
    const note = isObject(each) ? each : { text: each };
    const [text, author] = [htmlToText(textIn(note.text ?? note.note)), textIn(note.author ?? note.user)];
    return text ? `${text}${author && ` (${names.get(author) ?? author})`}` : [];
  });
}

export function withoutBlanks(values: Record<string, Json | undefined>): Record<string, Json> {
  const isGiven = (value: Json | undefined) =>
    value !== undefined && value !== '' && !(Array.isArray(value) && value.length === 0);
  return Object.fromEntries(Object.entries(values).filter(([, value]) => isGiven(value))) as Record<string, Json>;
}

export const linkIn = (value: unknown) => (isLink(textIn(value)) ? textIn(value) : undefined);

export const isPhotoRecord = (value: unknown): value is Record<string, unknown> =>
  isObject(value) &&
  /^\d+$/.test(textIn(value.id)) &&
  ['photopage', 'date_taken', 'date_imported', 'original', 'privacy', 'count_views'].some((key) => key in value);

export function photoRecord(id: string, photo: Record<string, unknown>, names: Names): ExportRecord {
  const [taken, uploaded] = [dateIn(photo.date_taken), dateIn(photo.date_imported ?? photo.date_upload)];
  const privacy = plainIn(photo.privacy).toLowerCase();
  const audience =
    privacy === 'public'
      ? 'public'
      : /^(friends?|family)( (&|and) (friends?|family))?( only)?$/.test(privacy)
        ? 'guests'
        : 'private';
  const safety = textIn(photo.safety);
  const boxes = listIn(photo.notes).filter(isObject);
  return {
    key: id,
    title: plainIn(photo.name),
    description: htmlToText(textIn(photo.description)),
    date: taken === undefined ? undefined : { date: taken, doubtful: repeatsUpload(taken, uploaded) },
    position: positionIn(photo.geo),
    keywords: wordsIn(photo.tags, 'tag'),
    terms: wordsIn(photo.people, 'realname', 'username', 'name').map((name) => ({
      taxonomy: 'person',
      path: joinTermPath([name]),
    })),
    fields: withoutBlanks({
      flickr_url: linkIn(photo.photopage),
      license: textIn(photo.license),
      flickr_views: numberIn(photo.count_views),
      flickr_faves: numberIn(photo.count_faves),
      flickr_uploaded: uploaded,
      flickr_safety: safety === 'safe' ? undefined : safety,
    }),
    lists: withoutBlanks({
      flickr_notes: notesIn(photo.notes, names),
      flickr_groups: wordsIn(photo.groups, 'name'),
      _flickr_note_boxes: boxes.map((note) =>
        withoutBlanks({
          x: numberIn(note.x),
          y: numberIn(note.y),
          w: numberIn(note.w ?? note.width),
          h: numberIn(note.h ?? note.height),
        }),
      ),
    }) as Record<string, Json[]>,
    comments: listIn(photo.comments).flatMap((comment) => commentIn(comment, names)),
    audience,
    groups: audience === 'guests' ? [friendsAndFamily] : undefined,
    rotation: numberIn(photo.rotation),
    addresses: [`https://www.flickr.com/photos/-/${id}/`],
  };
}
