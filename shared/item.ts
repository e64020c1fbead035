import type { Stack } from './stacks.ts';
import type { PhotoEdits } from './photo.ts';
import type { Quad } from './quad.ts';

export const kinds = ['photo', 'video', 'clip'] as const;
export type Kind = (typeof kinds)[number];

/** Narrowest first. */
export const audiences = ['private', 'guests', 'public'] as const;
export type Audience = (typeof audiences)[number];

export const narrowest = (a: Audience, b: Audience): Audience => (audiences.indexOf(a) < audiences.indexOf(b) ? a : b);

export type Availability = 'local' | 'offloaded' | 'missing';

export type DateSource = 'camera' | 'stamp' | 'file' | 'sidecar' | 'companion' | 'export' | 'name' | 'tag' | 'typed';

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** What a file says about itself under one label: a single value, a date as text, or a list. */
export type MetadataValue = string | number | (string | number)[];
export type Metadata = Record<string, MetadataValue>;

/** Term paths by taxonomy key. The first folder is the item's home. */
export type TermPaths = Record<string, string[]>;

/** The command line prints this shape, so its keys only ever grow. */
export interface Item {
  id: number;
  kind: Kind;
  title: string;
  description: string | null;
  /** EDTF, as the clock on the wall said. */
  date: string | null;
  offset: string | null;
  dateSource: DateSource | null;
  rating: number | null;
  audience: Audience;
  guests: string[];
  terms: TermPaths;
  /** By path, for those of its people who have a birth date: `5`, `4–6`, `about 5`, `7 months`. */
  ages: Record<string, string>;
  albums: string[];
  /** A list for a key with many values, and the default for a field that is unset. Hidden keys are left out. */
  fields: Record<string, Json>;
  path: string;
  availability: Availability;
  /** The file was left where it was found, and is never moved or deleted. */
  inPlace: boolean;
  /** The stores that have a copy. */
  stores: string[];
  /** Paths of the sidecars and other files that are kept with the original. */
  companions: string[];
  originalName: string;
  sha256: string;
  bytes: number;
  width: number | null;
  height: number | null;
  duration: number | null;
  clip: { of: number; start: number; end: number } | null;
  /** For a tape of many files or a DVD's title, and their clips. `path` and `sha256` are then the first file's. */
  madeOf: { kind: 'joined' | 'disc'; files: number } | null;
  /** The stack that it is in, as its top or not. */
  stack: Stack | null;
  /** Where it lies on the scan that it was found on, in shares of that, clockwise from the top left. */
  print: { of: number; corners: Quad } | null;
  /** How many prints have been cut from it. */
  prints: number;
  /** Null for a photo with none, and for a video. */
  edits: PhotoEdits | null;
  make: string | null;
  model: string | null;
  lat: number | null;
  lon: number | null;
  /** When it was imported, as an ISO instant. */
  added: string;
  trashed: boolean;
  /** Changes whenever its thumbnail does. */
  revision: string;
  /** Damage that was noticed on import, or by a check since. */
  warning: string | null;
}

/** Far above real use; anything longer is refused at once. */
export const limits = {
  title: 1_000,
  description: 100_000,
  name: 255,
  termDepth: 64,
  commentDepth: 64,
  story: 1_000_000,
  /** Of one value, as JSON. */
  value: 1_000_000,
  valueDepth: 100,
  valuesOfKey: 10_000,
  choices: 1_000,
  query: 10_000,
  queryDepth: 64,
  queryParts: 200,
};

/** Those whom all of them are shown to. */
export function narrowestOf(items: Pick<Item, 'audience' | 'guests'>[]): Pick<Item, 'audience' | 'guests'> {
  const audience = items.map((item) => item.audience).reduce(narrowest);
  const lists = items.filter((item) => item.audience === 'guests').map(({ guests }) => guests);
  const guests = (lists[0] ?? []).filter((guest) => lists.every((list) => list.includes(guest)));
  return { audience, guests: audience === 'guests' ? guests : [] };
}
