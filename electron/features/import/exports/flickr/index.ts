import { toFailure } from '#shared/refusal';
import { count } from '#shared/words';
import type { Adapter, ExportAlbum, ExportComment, ExportContents, ExportFile, ExportRecord } from '../adapter.ts';
import { breather, emptyContents, isObject, listIn, looksLikeMedia, objectIn, readJson, textIn } from '../reading.ts';
import { albumsIn } from './albums.ts';
import { idInAddress, idInName, isFlickrName, mayBeFlickrName } from './names.ts';
import { commentIn, flickrFields, friendsAndFamily, isPhotoRecord, photoRecord, plainIn } from './photo.ts';

const listBytes = 64_000_000;
const sampled = 20;

const isJson = ({ name }: ExportFile) => /\.json$/i.test(name);
const idOfRecord = ({ name }: ExportFile) => /^photo_(\d+)\b.*\.json$/i.exec(name)?.[1];
const isPeople = ({ name }: ExportFile) => /^(account_profile|contacts_part\d+|followers_part\d+)\b/i.test(name);
const isList = ({ name }: ExportFile) => /^(albums|(photos|sets)_comments_part\d+)\b/i.test(name);
const isOtherData = ({ name }: ExportFile) =>
  /^(faves_part|galleries|group|account_testimonials|apps_comments|(sent|received)_flickrmail)/i.test(name);

const isOurs = (file: ExportFile) => idOfRecord(file) !== undefined || isList(file) || isPeople(file);
/** Phones name their photos much as Flickr names a video. */
const isFlickrMedia = ({ name, path }: ExportFile) =>
  isFlickrName(name) || (/data-download-\d/.test(path) && mayBeFlickrName(name));

async function recognise(files: ExportFile[], asked: boolean): Promise<boolean> {
  const json = files.filter(isJson);
  for (const file of [...json.filter(idOfRecord).slice(0, sampled), ...json.slice(0, sampled)]) {
    const value = await readJson(file).catch(() => null);
    if (isPhotoRecord(value) && (asked || idOfRecord(file) || 'photopage' in value)) return true;
  }
  for (const file of json.filter((each) => isList(each) || isPeople(each)).slice(0, sampled)) {
    if (/flickr\.com\\?\/(photos|people)/.test((await file.head(4_096)).toString())) return true;
  }
  if (asked && json.some(idOfRecord)) return true;
  // Photos that went from Flickr to another service keep their names in its export.
  if (files.some((file) => /\.(json|xml)$/i.test(file.name) && !isOurs(file) && !isOtherData(file))) return false;
  // Photos without their records. Those in a folder need no help, unless the user says where they are from.
  const media = files.filter(({ name, zipped }) => looksLikeMedia(name) && (zipped || asked));
  const named = media.filter(isFlickrMedia);
  return named.length > 0 && (asked || named.length * 2 >= media.length);
}

/** Comments give their authors only as numbers. The owner's profile and contacts name some of them. */
function learnNames(names: Map<string, string>, value: Record<string, unknown>) {
  for (const [name, address] of Object.entries({ ...objectIn(value.followers), ...objectIn(value.contacts) })) {
    const nsid = /\d+@N\d+/.exec(textIn(address).replace('%40', '@'))?.[0];
    if (nsid && name.trim()) names.set(nsid, plainIn(name));
  }
  const own = plainIn(value.real_name) || plainIn(value.screen_name);
  if (own && textIn(value.nsid)) names.set(textIn(value.nsid), own);
}

interface Photo {
  file: ExportFile;
  record: ExportRecord;
  original: string;
  albums: unknown;
}

class Account {
  readonly contents = emptyContents();
  readonly names = new Map<string, string>();
  readonly photos = new Map<string, Photo>();
  readonly albums = new Map<string, ExportAlbum>();
  /** What the owner wrote on photos, and anyone on albums. */
  readonly comments: unknown[] = [];
  owner = '';
  hasAlbumList = false;

  async take(file: ExportFile): Promise<void> {
    const { used, leftOut, broken } = this.contents;
    if (isOtherData(file)) {
      return void leftOut.push({ file, reason: 'It is about the Flickr account, and not about its photos.' });
    }
    let value;
    try {
      value = await readJson(file, isList(file) || isPeople(file) ? listBytes : undefined);
    } catch (error) {
      if (isOurs(file)) broken.push({ file, reason: toFailure(error).message });
      return;
    }
    if (this.#understand(file, value)) used.push(file);
    else if (isOurs(file)) broken.push({ file, reason: 'It does not hold what Flickr writes in such a file.' });
  }

  #understand(file: ExportFile, value: unknown): boolean {
    const object = objectIn(value);
    if (isPhotoRecord(value) || (isObject(value) && idOfRecord(file) && ('id' in value || 'name' in value))) {
      const id = /^\d+$/.test(textIn(object.id)) ? textIn(object.id) : (idOfRecord(file) ?? '');
      const record = photoRecord(id, object, this.names);
      const twin = this.photos.get(id)?.record;
      // Two exports of one account may be dropped together, and nothing tells which is the later.
      if (!twin || (twin.audience !== record.audience && record.audience !== 'public' && twin.audience !== 'private')) {
        this.photos.set(id, { file, record, original: textIn(object.original), albums: object.albums });
      }
    } else if (isPeople(file)) {
      learnNames(this.names, object);
      this.owner ||= textIn(object.nsid);
    } else if (/^albums/i.test(file.name) && Array.isArray(object.albums ?? value)) {
      this.hasAlbumList = true;
      for (const album of albumsIn(object.albums ?? value)) this.albums.set(album.key, album);
    } else if (isList(file) && /_comments/i.test(file.name)) {
      for (const comment of listIn(object.comments ?? value)) this.comments.push(comment);
    } else return false;
    return true;
  }
}

function placeComments({ comments, photos, albums, names, owner }: Account) {
  const seen = new Map<ExportComment[], Set<string>>();
  const marks = ({ key, date, text }: ExportComment) => [key, `${date} ${text}`];
  for (const value of comments) {
    const { photo_id, photoset_id, set_id, album_id } = objectIn(value);
    const thread = (photos.get(textIn(photo_id))?.record ?? albums.get(textIn(photoset_id ?? set_id ?? album_id)))
      ?.comments;
    const [comment] = commentIn(value, names, owner);
    if (!thread || !comment) continue;
    const had = seen.get(thread) ?? new Set(thread.flatMap(marks));
    seen.set(thread, had);
    if (marks(comment).some((mark) => had.has(mark))) continue;
    for (const mark of marks(comment)) had.add(mark);
    thread.push(comment);
  }
  for (const thread of seen.keys()) thread.sort((a, b) => (a.date ?? '').localeCompare(b.date ?? ''));
}

/** The photos' own lists of albums are not reliable, and have no order, but are better than none. */
function albumsFromPhotos({ photos, albums }: Account) {
  for (const [id, photo] of photos) {
    for (const album of albumsIn(photo.albums)) {
      const known = albums.get(album.key) ?? { ...album, byDate: true };
      albums.set(album.key, known);
      known.items.push(id);
    }
  }
}

function match({ photos, contents }: Account, files: ExportFile[]) {
  const originals = new Map([...photos].map(([id, { original }]) => [id, original]));
  const matched = new Set<string>();
  for (const file of files) {
    const photo = photos.get(idInName(file.name, originals) ?? '');
    if (photo) {
      matched.add(photo.record.key);
      contents.media.push({ file, record: photo.record });
    } else if (isFlickrMedia(file)) {
      // Its id still gives it its places in albums.
      const key = /(\d+)(?:_(?=\d*[a-f])[\da-f]{10})?(?:_o)?\.\w+$/i.exec(file.name.slice(-100))?.[1] ?? '';
      contents.media.push({ file, record: { key }, unrecorded: true });
    }
  }
  for (const [id, { file, record, original }] of photos) {
    const reason = original.includes('video_encoding')
      ? 'Flickr never finished processing this video, and left it out of the export.'
      : undefined;
    if (!matched.has(id)) contents.missing.push({ file, record, reason });
  }
}

function notesOn({ media, albums }: ExportContents, { photos, hasAlbumList }: Account): string[] {
  const having = (test: (record: ExportRecord) => unknown) => media.filter(({ record }) => test(record)).length;
  const [shared, doubted] = [having(({ groups }) => groups), having(({ date }) => date?.doubtful)];
  return [
    photos.size === 0 &&
      'The zip with the account’s titles, albums and comments is not among these. Import it together with the photos, and they will gain all that.',
    shared > 0 &&
      `Flickr marks ${count(shared, 'item')} “friend & family”, which also stands for friends only and family only. New ones are for the group “${friendsAndFamily}”, which starts empty: nobody sees them until you add guests to it.`,
    doubted > 0 &&
      `The date of ${count(doubted, 'item')} only repeats the time of the upload. Where the file has no better one, it is marked as doubtful.`,
    albums.length > 0 && 'Flickr does not say who could see an album, so new albums are private.',
    albums.length > 0 && !hasAlbumList && 'Without albums.json, albums have no order or cover, and may lack photos.',
  ].filter((note) => note !== false);
}

async function read(files: ExportFile[], signal: AbortSignal): Promise<ExportContents> {
  const breathe = breather(signal);
  const account = new Account();
  const json = files.filter(isJson);
  for (const file of [...json.filter(isPeople), ...json.filter((each) => !isPeople(each))]) {
    await breathe();
    await account.take(file);
  }
  if (!account.hasAlbumList) albumsFromPhotos(account);
  placeComments(account);
  match(
    account,
    files.filter((file) => !isJson(file) && !/\.(xmp|aae|txt|html?)$/i.test(file.name)),
  );
  const albums = [...account.albums.values()];
  const keysOf = (owners: Pick<ExportRecord, 'fields' | 'lists'>[]) =>
    new Set(owners.flatMap(({ fields, lists }) => Object.keys({ ...fields, ...lists })));
  const [onItems, onAlbums] = [keysOf(account.contents.media.map(({ record }) => record)), keysOf(albums)];
  const fields = flickrFields.filter(({ on, key }) => (on === 'item' ? onItems : onAlbums).has(key));
  const contents = { ...account.contents, albums, fields };
  return { ...contents, notes: notesOn(contents, account) };
}

export const flickr: Adapter = {
  kind: 'flickr',
  part: /^(?:data-download-|\d+_[\da-f]+_part)(\d{1,4})(?: ?\(\d+\))?(?:\.zip)?$/i,
  recognise,
  read,
  addressKey(address) {
    const id = idInAddress(address);
    return id && `flickr:${id}`;
  },
};
