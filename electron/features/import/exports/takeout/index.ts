import { basename, dirname } from 'node:path';
import { toFailure } from '#shared/refusal';
import { longestMotion, unclipEdit } from '#shared/related';
import { count } from '#shared/words';
import type { Adapter, ExportContents, ExportFile, ExportRecord } from '../adapter.ts';
import { breather, emptyContents, looksLikeMedia, objectIn, readJson } from '../reading.ts';
import { isOwnName, isProductName, isTrashName, isYearName } from './folders.ts';
import { type AlbumFile, type Shot, albumIn, isRecord, shotIn, takeoutFields } from './json.ts';
import { localTime, nearestPlaces } from './local-time.ts';
import { type Match, matchFolder } from './match.ts';

const sampled = 40;

const isJson = ({ name }: ExportFile) => /\.json$/i.test(name);
const isAlbumName = ({ name }: ExportFile) => /^m[eé]tad[a-zé]+(\(\d+\))?\.json$/i.test(name.normalize('NFC'));
const mayBeMedia = ({ name }: ExportFile) => !/\.(json|xmp|aae|txt|html?|csv|pdf)$/i.test(name);
/** Parts are unpacked side by side or into one another, so only the last level is the same in all of them. */
const folderOf = ({ path }: ExportFile) => basename(dirname(path)).normalize('NFC');
const isInProduct = ({ path }: ExportFile) => isProductName(basename(dirname(dirname(path))));

async function recognise(files: ExportFile[], asked: boolean): Promise<boolean> {
  const json = files.filter(isJson);
  const likely = json.filter((file) => isInProduct(file) || /\.\w{2,4}(\.s[\w-]*)?(\(\d+\))?\.json$/.test(file.name));
  for (const file of [...likely.slice(0, sampled), ...json.slice(0, sampled)]) {
    const value = await readJson(file).catch(() => null);
    if (isRecord(value) && (asked || 'photoTakenTime' in objectIn(value))) return true;
  }
  // A part may hold nothing but videos.
  return files.some(
    (file) => isInProduct(file) && (asked || file.zipped) && (isJson(file) || looksLikeMedia(file.name)),
  );
}

type Sidecar = Shot & { name: string; file: ExportFile };

interface Folder {
  name: string;
  files: ExportFile[];
  sidecars: Sidecar[];
  album?: AlbumFile;
}

/** What `refine` needs. */
type Hints = {
  instant: number | null;
  isUpload: boolean;
  near: { lat: number; lon: number } | null;
  isMotion: boolean;
};

async function takeJson(file: ExportFile, folder: Folder, { used, leftOut, broken }: ExportContents) {
  const isOurs = isInProduct(file) || isAlbumName(file) || /\.\w{2,4}[.(].*json$/i.test(file.name);
  let value;
  try {
    value = await readJson(file);
  } catch (error) {
    if (isOurs || folder.files.length > 0) broken.push({ file, reason: toFailure(error).message });
    return;
  }
  const album = albumIn(value);
  if (isRecord(value)) {
    // The ending changed between exports, and a key must not.
    const name = file.name.normalize('NFC').replace(/(\.supp[a-z-]*)?(\(\d+\))?\.json$/i, '$2');
    folder.sidecars.push({ ...shotIn(`${folder.name}/${name}`, objectIn(value)), name: file.name, file });
  } else if (album && (isAlbumName(file) || (isInProduct(file) && !looksLikeMedia(album.name)))) {
    folder.album ??= album;
    used.push(file);
  } else if (isProductName(folder.name)) {
    leftOut.push({ file, reason: 'It is about the Google account, and not about its photos.' });
  } else if (isOurs) broken.push({ file, reason: 'It does not hold what Google Photos writes in such a file.' });
}

/**
 * A file and its record may be in different parts. But where a name is there twice, two exports were given together,
 * perhaps of two people, and then each file is matched within its own.
 */
function matchFiles({ files, sidecars }: Folder): Map<ExportFile, Match<Sidecar>> {
  const exportOf = ({ path }: ExportFile) => dirname(path).replaceAll(/(takeout-\w+)(?:-\d+)+/gi, '$1');
  const hasTwins = new Set(files.map(({ name }) => name)).size < files.length;
  const within = hasTwins ? exportOf : () => '';
  const records = Map.groupBy(sidecars, ({ file }) => within(file));
  return new Map(
    [...Map.groupBy(files, within)].flatMap(([part, own]) => {
      const matches = matchFolder([...new Set(own.map(({ name }) => name))], records.get(part) ?? []);
      return own.flatMap((file) => {
        const match = matches.get(file.name);
        return match ? [[file, match] as const] : [];
      });
    }),
  );
}

function isTrash({ name, album, sidecars }: Folder): boolean {
  const allTrashed = sidecars.length > 0 && sidecars.every(({ trashed }) => trashed);
  // Someone may have called an album "Bin".
  return isTrashName(name) ? !album || allTrashed : allTrashed && !album && !isOwnName(name);
}

const isAlbum = ({ name, album, files, sidecars }: Folder) =>
  !isYearName(name) &&
  (album !== undefined || (!isOwnName(name) && [...files, ...sidecars.map(({ file }) => file)].some(isInProduct)));

/** An album's copy of a record says the same as the one in its year's folder. */
const identityOf = ({ title, instant }: Sidecar) => (title && instant ? `${instant}/${title}` : undefined);

function place(folders: Folder[], contents: ExportContents): void {
  const near = nearestPlaces(folders.flatMap(({ sidecars }) => sidecars));
  const matched = folders.map((folder) => ({ folder, matches: matchFiles(folder) }));
  const found = new Set(matched.flatMap(({ matches }) => [...matches.values()].map(({ record }) => record)));
  const foundKeys = new Set([...found].map(({ record }) => record.key));
  const elsewhere = new Map([...found].filter(({ trashed }) => !trashed).map((each) => [identityOf(each), each]));
  elsewhere.delete(undefined);
  const trashed = 'It is in the trash of Google Photos.';

  for (const { folder, matches } of matched) {
    const inTrash = isTrash(folder);
    const keys: string[] = [];
    for (const file of folder.files) {
      const { record: sidecar, borrowed } = matches.get(file) ?? {};
      // Drive, Blogger and the rest may be in the same zips, and their files are not ours to place.
      if (!sidecar && !folder.album && folder.sidecars.length === 0 && !isInProduct(file)) continue;
      if (inTrash || sidecar?.trashed) {
        contents.leftOut.push({ file, reason: trashed });
        continue;
      }
      const kin = { folder: folder.name, name: unclipEdit(file.name) };
      const record: ExportRecord = { ...(sidecar?.record ?? { key: `${folder.name}/${file.name}` }), kin };
      if (sidecar) {
        const { instant = null, isUpload } = sidecar;
        record.data = {
          instant,
          isUpload,
          near: near.get(sidecar) ?? null,
          isMotion: borrowed === 'motion',
        } satisfies Hints;
      }
      contents.media.push({ file, record, unrecorded: !sidecar });
      keys.push(record.key);
    }
    for (const sidecar of folder.sidecars) {
      const { file, record } = sidecar;
      const twin = elsewhere.get(identityOf(sidecar));
      if (found.has(sidecar)) contents.used.push(file);
      else if (inTrash || sidecar.trashed) contents.leftOut.push({ file, reason: trashed });
      else if (twin ?? foundKeys.has(record.key)) {
        contents.leftOut.push({ file, reason: 'It repeats the record of a photo that is elsewhere in the export.' });
        keys.push((twin ?? sidecar).record.key);
      } else {
        contents.missing.push({ file, record });
        keys.push(record.key);
      }
    }
    if (inTrash || !isAlbum(folder)) continue;
    const name = folder.album?.name || folder.name;
    contents.albums.push({
      ...folder.album,
      key: folder.name,
      name,
      fallbackName: folder.name,
      items: [...new Set(keys)],
      byDate: true,
    });
  }
}

async function read(files: ExportFile[], signal: AbortSignal): Promise<ExportContents> {
  const breathe = breather(signal);
  const contents = emptyContents();
  const folders: Folder[] = [];
  for (const [name, all] of Map.groupBy(files, folderOf)) {
    const folder = { name, files: all.filter(mayBeMedia), sidecars: [] };
    for (const file of all.filter(isJson)) {
      await breathe();
      await takeJson(file, folder, contents);
    }
    folders.push(folder);
  }
  place(folders, contents);
  const { media, albums } = contents;
  const having = (test: (record: ExportRecord) => unknown) => media.some(({ record }) => test(record));
  const notes = [
    media.some(({ unrecorded }) => unrecorded) &&
      'A photo and its record can be in different parts. Import all the parts together, and the photos gain what they lack.',
    having(({ rating }) => rating) && 'Favourites have five stars.',
    albums.length > 0 &&
      `Google does not give an album’s order, so ${count(albums.length, 'album is', 'albums are')} by date. All that is new is private.`,
  ].filter((note) => note !== false);
  return { ...contents, notes, fields: takeoutFields.filter(({ key }) => having(({ fields }) => fields?.[key])) };
}

export const takeout: Adapter = {
  kind: 'takeout',
  part: /^takeout-\w+(?:-\d+)?-(\d{3})(?: ?\(\d+\))?(?:\.zip)?$/i,
  recognise,
  read,
  refine(record, look) {
    const hints = record.data as Hints | undefined;
    if (!hints) return record;
    // A film that only shares a photo's number is not its motion.
    if (hints.isMotion && (look.picture.duration ?? 0) > longestMotion) return { key: record.key };
    const date =
      hints.instant === null ? undefined : localTime(hints.instant, { ...hints, position: record.position }, look);
    // Google's title is only a file's name.
    return { ...record, date, title: look.said.title ? undefined : record.title };
  },
};
