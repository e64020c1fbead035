import { z } from 'zod';
import { nounOfKey } from '#shared/taxonomy';
import { capitalised } from '#shared/words';

export const fixedPlaces = {
  everything: { name: 'Everything', query: '' },
  tapes: { name: 'Tapes', query: 'kind:video' },
  scans: { name: 'Scans', query: 'flatbed:scan' },
  videos: { name: 'Videos', query: '-kind:photo' },
  undated: { name: 'Undated', query: 'date:none' },
  inNoAlbum: { name: 'In no album', query: 'album:none' },
  trash: { name: 'Trash', query: '' },
  unfiled: { name: 'Unfiled', query: 'folder:none' },
};
export type FixedPlace = keyof typeof fixedPlaces;

/** What the sidebar has chosen. Terms and albums are held by id, so that the place follows a new name. */
export const placeSchema = z.union([
  z.object({ kind: z.custom<FixedPlace>((key) => typeof key === 'string' && Object.hasOwn(fixedPlaces, key)) }),
  z.object({ kind: z.literal('term'), id: z.int(), taxonomy: z.string(), path: z.string(), name: z.string() }),
  z.object({ kind: z.literal('taxonomy'), id: z.int(), taxonomy: z.string(), name: z.string() }),
  z.object({ kind: z.literal('album'), id: z.int(), name: z.string() }),
  z.object({ kind: z.literal('search'), id: z.int(), name: z.string() }),
]);
export type Place = z.infer<typeof placeSchema>;

export const everything: Place = { kind: 'everything' };

export const placeKey = (place: Place) => ('id' in place ? `${place.kind}-${place.id}` : place.kind);
export const placeName = (place: Place) => ('name' in place ? place.name : fixedPlaces[place.kind].name);

/** A place that items can be put in and taken out of. */
export type Holder = Extract<Place, { kind: 'term' | 'album' }>;

/** "folder", "tag", "album" and the like. */
export const placeNoun = (place: Extract<Place, { id: number }>) =>
  place.kind === 'term' ? nounOfKey(place.taxonomy) : place.kind;

export const folderOf = (place: Place) =>
  place.kind === 'term' && place.taxonomy === 'folder' ? place.path : undefined;

export function placeLabel(place: Place): string {
  if (!('id' in place) || place.kind === 'taxonomy' || placeNoun(place) === 'term') return placeName(place);
  return `${capitalised(placeNoun(place))}: ${place.name}`;
}
