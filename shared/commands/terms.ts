import { z } from 'zod';
import { type Json, limits } from '../item.ts';
import type { Taxonomy } from '../taxonomy.ts';
import { description, id, name, reads, stacked, taxonomy, term, termPath, typedDate, writes } from './define.ts';
import { valueEdits } from './fields.ts';

export interface Term {
  id: number;
  parent: number | null;
  name: string;
  path: string;
  /** Items outside the trash that have it or a term below it, each counted once. */
  count: number;
  /** From its field `icon`: an emoji or a few letters, or the id of an item. */
  icon?: string | number;
}

export interface TermDetails extends Term {
  /** Finds it in a search, and names a folder on the disk. It follows the name until it is set. */
  slug: string;
  description: string | null;
  /** As an item's. */
  fields: Record<string, Json>;
}

export interface TermPage extends TermDetails {
  taxonomy: Taxonomy;
  /** From the top down. */
  above: Term[];
  children: TermDetails[];
  /** Those that have it or a term below it. */
  albums: { id: number; name: string }[];
}

const which = { taxonomy, path: termPath };
const details = {
  /** Null or empty lets it follow the name again. */
  slug: z.string().trim().max(limits.name).nullable().optional(),
  description: description.optional(),
  /** A person's birth date. It is kept as the field `born`, which is not exported. */
  born: typedDate.optional(),
  ...valueEdits,
};

export const termCommands = {
  /** Depth first. Siblings are in alphabetical order until they are ordered by hand. */
  'terms.list': reads<Term[]>()({ taxonomy, stacked }),
  /** The same, with all that a table shows. */
  'terms.table': reads<TermDetails[]>()({ taxonomy, stacked }),
  'terms.show': reads<TermPage>()({ term: z.union([id, term]), stacked }),
  'terms.add': writes<{ id: number }>()({ ...which, ...details }),
  /** One step. What is left out stays as it was. */
  'terms.edit': writes<{ id: number; path: string }>()({
    taxonomy,
    /** Or its id, which outlasts a new name. */
    path: z.union([termPath, id]),
    name: name.optional(),
    parent: termPath.nullable().optional(),
    ...details,
  }),
  'terms.rename': writes<{ path: string }>()({ ...which, name }),
  /** Under `parent` (null for the top), and just before or after one of the terms there if that is given. */
  'terms.move': writes<{ path: string }>()({
    ...which,
    parent: termPath.nullable(),
    before: termPath.optional(),
    after: termPath.optional(),
  }),
  /** Ends the order by hand of the terms just under `parent`. */
  'terms.alphabetise': writes()({ taxonomy, parent: termPath.nullable() }),
  /** Their items, albums and children go to `into`, and so do the description and the fields that it lacks. */
  'terms.merge': writes<{ id: number; path: string }>()({ taxonomy, paths: z.array(termPath).min(1), into: termPath }),
  /** With the terms below it. Their items are kept. */
  'terms.delete': writes<{ deleted: number }>()({ taxonomy, path: z.union([termPath, z.array(termPath).min(1)]) }),
};
