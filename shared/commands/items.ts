import { z } from 'zod';
import type { Audience, Item, Kind, Metadata } from '../item.ts';
import {
  type Changed,
  type Shared,
  audienceEdits,
  description,
  filePath,
  id,
  query,
  reads,
  selection,
  stacked,
  term,
  termPath,
  title,
  typedDate,
  writes,
} from './define.ts';
import { valueEdits } from './fields.ts';

export interface Summary {
  count: number;
  kinds: Partial<Record<Kind, number>>;
  title: Shared<string>;
  description: Shared<string | null>;
  date: Shared<string | null>;
  rating: Shared<number | null>;
  audience: Shared<Audience>;
  /** By taxonomy: how many of the selection have each term, and for how many it is the home folder. */
  terms: Record<string, { path: string; count: number; home: number }[]>;
  albums: { name: string; count: number }[];
  guests: { name: string; count: number }[];
}

/** The runs of neighbours under one heading. A date is EDTF, and null for the undated. */
export interface Sections {
  dates: (string | null)[];
  counts: number[];
}

/** `date`, `title`, `added`, `rating`, `bytes`, `duration`, `kind`, `audience`, a taxonomy, `field.KEY`, `file.LABEL` or `album.ID`. */
const sort = z.string().default('date');
/** `within` is a second query that must hold too. It is read apart, so that a message speaks only of what was typed. */
const view = { query: query.default(''), within: query.default(''), trash: z.boolean().default(false), stacked };
const order = { sort, desc: z.boolean().default(false) };

export const itemCommands = {
  'items.list': reads<Item[]>()({ ...view, ...order, limit: z.int().nonnegative().optional() }),
  'items.count': reads<number>()(view),
  /** Every matching id in order. Sections are given for the sort by date only. `opened` stacks give all their members. */
  'items.find': reads<{ ids: Int32Array; sections: Sections }>()({
    ...view,
    ...order,
    opened: z.array(id).default([]),
  }),
  /** The rows in view, in the order asked, with what their files say under `labels`. Ids that are gone are left out. */
  'items.get': reads<(Item & { metadata?: Metadata })[]>()({
    ids: z.array(id).max(2_000),
    labels: z.array(z.string()).max(100).default([]),
  }),
  'items.show': reads<Item & { metadata: Metadata }>()({ item: z.union([id, filePath]) }),
  'items.summary': reads<Summary>()({ selection }),
  /** What is left out stays as it was. */
  'items.edit': writes<Changed>()({
    selection,
    title: title.optional(),
    description: description.optional(),
    date: typedDate.optional(),
    /** 1 to 5, −1 for rejected; 0 or null for none. */
    rating: z.int().min(-1).max(5).nullable().optional(),
    ...audienceEdits,
    /** Becomes the home folder, in place of the present one. */
    folder: termPath.optional(),
    add: z.array(term).default([]),
    remove: z.array(term).default([]),
    ...valueEdits,
    /** Writes to fields that are read-only. */
    force: z.boolean().optional(),
  }),
};
