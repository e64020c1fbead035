import { count, formatInstant } from '../words.ts';
import { reads, writes } from './define.ts';

export interface SidecarNote {
  id: number;
  file: string;
  reason: string;
}

export interface SidecarsWritten {
  written: number;
  unchanged: number;
  /** The library's file holds what these would have said. */
  failed: SidecarNote[];
  /** Sidecars that could not be read, and were set aside for new ones. */
  replaced: SidecarNote[];
  libraryFile: string;
}

export interface SidecarState {
  /** When they were last written, as an ISO instant. */
  at: string | null;
  /** Whether anything has changed since. */
  behind: boolean;
  failed: SidecarNote[];
}

export interface Rebuilt {
  /** When the library's file was written. Null if there was none that could be read. */
  at: string | null;
  /** Those that came back from their sidecars. */
  items: number;
  albums: number;
  /** Items made of files that had no sidecar of this library's. */
  added: number[];
  /** Items that were shared, and are private now because that may have changed since. */
  madePrivate: number[];
  /** The same, in words, for albums, guests, taxonomies, fields and comments. */
  withheld: string[];
  /** Items whose original was not found, or is not the one that was imported. */
  missing: number[];
  /** Items of which nothing was found. */
  lost: number[];
  /** Items that have lost an earlier version, as they do when `.homereel` is deleted. */
  versionsGone: number[];
  problems: { file: string; reason: string }[];
  /** Where the files are that lay in the trash. */
  setAside: string | null;
}

export const notRebuilt =
  'A rebuild does not bring back the library’s history, its trash or its guests’ links. A site that you have published stays as it is, and can no longer be updated: empty its place and publish again, which gives each guest a new link.';

export function rebuiltWords(rebuilt: Rebuilt): string[] {
  const { at, items, albums, added, madePrivate, withheld, missing, lost, versionsGone, setAside } = rebuilt;
  const some = (ids: number[], one: string, many: string) => ids.length > 0 && count(ids.length, one, many);
  return [
    `Rebuilt ${count(items, 'item')} and ${count(albums, 'album')}${at ? `, as they were on ${formatInstant(at)}` : ''}.`,
    !at && 'The library’s own file could not be used, so stories, guests and settings are gone, and all is private.',
    some(added, 'file had no sidecar, and was added as private.', 'files had no sidecar, and were added as private.'),
    some(
      madePrivate,
      'item is private now, since who may see it changed after its sidecar was written.',
      'items are private now, since who may see them changed after their sidecars were written.',
    ),
    ...withheld,
    some(missing, 'original is missing or damaged.', 'originals are missing or damaged.'),
    some(lost, 'item was not found. It may have been deleted.', 'items were not found. They may have been deleted.'),
    some(versionsGone, 'item’s earlier versions were not found.', 'items’ earlier versions were not found.'),
    setAside && `The files from the trash, and others that belong to no item, are in ${setAside}.`,
  ].filter((line) => typeof line === 'string');
}

export const sidecarCommands = {
  'sidecars.state': reads<SidecarState>()({}),
  /** Brings every sidecar and the library's file up to date. */
  'sidecars.write': writes<SidecarsWritten>()({}),
  /** After a rebuild: adds the files that had no sidecar, and gives the report. Null if there is none to give. */
  'rebuild.finish': writes<Rebuilt | null>()({}),
  /** The report has been seen. */
  'rebuild.dismiss': writes()({}),
};
