import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

/** As paths are stored: relative to the library, with forward slashes. */
export const ownFolder = '.homereel';
export const stagingFolder = `${ownFolder}/staging`;
/** How the name of a file that has come back starts. */
export const fetchedStem = `${stagingFolder}/fetched-`;
/** Of a row of the review. Anything else in staging may be a file's only copy. */
export const stagedThumbnailEnd = '.thumbnail.jpg';
export const trashFolder = `${ownFolder}/trash`;
export const versionsFolder = `${ownFolder}/versions`;
/** What sidecars held before Homereel wrote to them, by item. */
export const earlierSidecarsFolder = `${ownFolder}/sidecars`;

/** The files by which an export and a store are known. */
export const exportList = '.homereel-export';
export const storeMarker = 'homereel-store.json';
/** What a store is called within a folder that holds other things. */
export const storeSubfolder = 'Homereel store';

export const previewSizes = ['thumbnail', 'picture'] as const;

export type Layout = ReturnType<typeof layoutOf>;

export const isStagedThumbnail = ({ staging }: Layout, path: string) =>
  dirname(path) === staging && path.endsWith(stagedThumbnailEnd) && /^\d+$/.test(basename(path, stagedThumbnailEnd));

/** Where things are in a library's folder. */
export function layoutOf(folder: string) {
  const root = resolve(folder);
  const own = join(root, ownFolder);
  return {
    root,
    own,
    originals: join(root, 'Originals'),
    /** With the sidecars, all that a rebuild needs. */
    libraryFile: join(root, 'homereel-library.json'),
    catalogue: join(own, 'catalogue.sqlite'),
    lock: join(own, 'lock'),
    /** It is there once the catalogue has been found damaged. */
    unsound: join(own, 'unsound'),
    backups: join(own, 'backups'),
    /** Files on their way to an export. */
    outgoing: join(own, 'outgoing'),
    /** Files on their way to or from a store. */
    transfers: join(own, 'transfers'),
    /** What lay in the place of files that have been mended. */
    damaged: join(own, 'damaged'),
    versions: join(root, versionsFolder),
    staging: join(root, stagingFolder),
    trash: join(root, trashFolder),
    /** Named by content, so a preview can never show another file. */
    preview: (sha256: string, size: (typeof previewSizes)[number]) =>
      join(own, 'previews', sha256.slice(0, 2), `${sha256}.${size}.jpg`),
    /** Where a video's frames are cached. */
    frames: (sha256: string) => join(own, 'previews', sha256.slice(0, 2), sha256),
    /** What takes long to make for a video: its timeline, its scores and its playable copy. Stand-ins are there too. */
    proxies: (sha256: string) => join(own, 'proxies', sha256),
    playable: (sha256: string, adjustments: string) =>
      join(own, 'proxies', sha256, `playable-${adjustments || 'plain'}.mp4`),
    /** A stored path on this computer. Those of files left in place are absolute already. */
    absolute: (stored: string) => resolve(root, stored),
    /** The stored form of a path inside the library, or null for one outside it. */
    relative(path: string) {
      const inside = relative(root, path);
      return isAbsolute(inside) || inside.split(sep)[0] === '..' ? null : inside.split(sep).join('/');
    },
  };
}
