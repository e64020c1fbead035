import { z } from 'zod';
import { kinds } from '../item.ts';
import type { Taxonomy } from '../taxonomy.ts';
import { name, reads, taxonomy, writes } from './define.ts';

const options = {
  tree: z.boolean().optional(),
  internal: z.boolean().optional(),
  items: z.boolean().optional(),
  albums: z.boolean().optional(),
  /** Null for every kind. */
  kinds: z.array(z.enum(kinds)).min(1, 'Choose at least one kind').nullable().optional(),
};

export const taxonomyCommands = {
  'taxonomies.list': reads<(Taxonomy & { terms: number })[]>()({}),
  /** A flat list for items of every kind, unless told otherwise. */
  'taxonomies.add': writes<{ id: number; key: string }>()({ name, ...options }),
  /** Items and albums that it no longer takes keep the terms that they have. A tree with branches cannot go flat. */
  'taxonomies.edit': writes<Taxonomy>()({ taxonomy, name: name.optional(), ...options }),
  /** With its terms, the fields that only they have, and the keyword rules that fill it. Items are kept. */
  'taxonomies.delete': writes<{ deleted: number }>()({ taxonomy }),
};
