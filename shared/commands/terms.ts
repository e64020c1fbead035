import { name, reads, taxonomy, termPath, writes } from './define.ts';

export interface Term {
  id: number;
  parent: number | null;
  name: string;
  path: string;
  /** Items outside the trash that have it or a term below it, each counted once. */
  count: number;
}

const which = { taxonomy, path: termPath };

export const termCommands = {
  /** Depth first. Siblings are in alphabetical order until they are ordered by hand. */
  'terms.list': reads<Term[]>()({ taxonomy }),
  'terms.add': writes<{ id: number }>()(which),
  'terms.rename': writes<{ path: string }>()({ ...which, name }),
  /** Under `parent` (null for the top), and just before or after one of the terms there if that is given. */
  'terms.move': writes<{ path: string }>()({
    ...which,
    parent: termPath.nullable(),
    before: termPath.optional(),
    after: termPath.optional(),
  }),
  /** With the terms below it. Their items are kept. */
  'terms.delete': writes<{ deleted: number }>()(which),
};
