// Services' exports, made up for tests and benchmarks.
import { createWriteStream, mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import yazl from 'yazl';

const asBytes = (content) =>
  Buffer.isBuffer(content) ? content : Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));

/** `files` maps names to bytes, text or JSON. `options` are yazl's, such as `compress` and `forceZip64Format`. */
export async function writeZip(path, files, options = {}) {
  const zip = new yazl.ZipFile();
  mkdirSync(dirname(path), { recursive: true });
  for (const [name, content] of Object.entries(files)) zip.addBuffer(asBytes(content), name, options);
  zip.end(options);
  await pipeline(zip.outputStream, createWriteStream(path));
  return path;
}

/** The same files, unpacked. */
export function writeFolder(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, asBytes(content));
    utimesSync(path, 1e9, 1e9);
  }
  return folder;
}

/** A JPEG made different from every other by a few bytes after its end. */
export const variantOf = (bytes, mark) => Buffer.concat([bytes, Buffer.from(String(mark))]);

export const flickrPage = (id) => `https://www.flickr.com/photos/examplefamily/${id}/`;
export const flickrDataZip = '72157700000000001_9f3a1c_part1.zip';

export const flickrPhoto = (id, values = {}) => ({
  id: String(id),
  name: '',
  description: '',
  count_views: '12',
  count_faves: '0',
  count_comments: '0',
  date_taken: '2009-08-15 13:42:07',
  count_tags: '0',
  count_notes: '0',
  rotation: 0,
  date_imported: '2010-06-20 11:03:55',
  photopage: flickrPage(id),
  original: `https://live.staticflickr.com/4021/${id}_9be03c71da_o.jpg`,
  license: 'All Rights Reserved',
  geo: [],
  groups: [],
  albums: [],
  tags: [],
  people: [],
  notes: [],
  privacy: 'private',
  comment_permissions: 'any flickr member',
  tagging_permissions: 'people you follow',
  safety: 'safe',
  comments: [],
  ...values,
});

export const flickrAlbum = (id, title, photos, values = {}) => ({
  photo_count: String(photos.length),
  id: `7215760000000000${id}`,
  url: `https://www.flickr.com/photos/examplefamily/albums/7215760000000000${id}`,
  title,
  description: '',
  view_count: '4',
  created: '1277057100',
  last_updated: '1277143500',
  cover_photo: '',
  photos: photos.map(String),
  ...values,
});

/** The files of the zip that holds an account's records. */
export const flickrData = (photos, albums = [], more = {}) => ({
  ...Object.fromEntries(photos.map((photo) => [`photo_${photo.id}.json`, photo])),
  'albums.json': { albums },
  ...more,
});
