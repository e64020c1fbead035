import { z } from 'zod';
import { type Audience, type Json, type TermPaths, limits } from '../item.ts';
import { type Changed, audienceEdits, id, name, query, reads, selection, term, typedDate, writes } from './define.ts';
import { valueEdits } from './fields.ts';

export const albumOrders = ['by-hand', 'by-date'] as const;

/** The command line prints this shape, so its keys only ever grow. */
export interface Album {
  id: number;
  name: string;
  audience: Audience;
  /** In order, without those in the trash. */
  items: number[];
  guests: string[];
  /** EDTF. */
  date: string | null;
  /** Null lets its first item stand in. */
  cover: number | null;
  order: (typeof albumOrders)[number];
  /** Null unless it is a smart album. */
  query: string | null;
  /** Markdown. */
  story: string | null;
  terms: TermPaths;
  fields: Record<string, Json>;
}

/** What is left out stays as it was. */
const changes = {
  ...audienceEdits,
  date: typedDate.optional(),
  cover: id.nullable().optional(),
  order: z.enum(albumOrders).optional(),
  /** Makes an empty album smart. Null turns a smart album into one that holds what it finds now. */
  query: query.nullable().optional(),
  story: z.string().max(limits.story).nullable().optional(),
  add: z.array(term).optional(),
  remove: z.array(term).optional(),
  ...valueEdits,
};
export type AlbumChanges = z.infer<z.ZodObject<typeof changes>>;

/** An id outlasts a new name. */
const album = z.union([id, name]);

export const albumCommands = {
  'albums.list': reads<Album[]>()({}),
  'albums.show': reads<Album>()({ album }),
  'albums.add': writes<{ id: number }>()({ name, ...changes }),
  'albums.edit': writes<{ id: number }>()({ album, name: name.optional(), ...changes }),
  /** Makes the album on first use. */
  'albums.put': writes<Changed>()({ name, selection }),
  'albums.take': writes<Changed>()({ name, selection }),
  /** Puts items just before another, or with null at the end. The album is then ordered by hand. */
  'albums.move': writes<Changed>()({ name, selection, before: id.nullable() }),
  'albums.rename': writes<{ id: number }>()({ name, to: name }),
  /** Its items that no other album, story or clip uses. */
  'albums.unused': reads<number[]>()({ name }),
  /** Its items are kept, unless `trashUnused` is given. */
  'albums.delete': writes<{ id: number; trashed: number }>()({ name, trashUnused: z.boolean().default(false) }),
};
