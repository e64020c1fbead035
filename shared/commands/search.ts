import { z } from 'zod';
import { name, query, reads, writes } from './define.ts';

export interface SavedSearch {
  id: number;
  name: string;
  query: string;
}

/** One heading of the Filter panel. */
export interface Facet {
  /** As a query spells it. */
  key: string;
  name: string;
  /** `count` is what the search would find with this as the key's only filter. */
  options: { label: string; filter: string; count: number; depth: number }[];
}

/** `text` takes the place of the part that is being typed. One that ends in a colon still needs its value. */
export interface Completion {
  text: string;
  label: string;
  detail: string;
}

const label = z.string().min(1).max(255);

export const searchCommands = {
  /** `within` is the place that is searched. `labels` are those of the files' details to count as well. */
  'search.facets': reads<Facet[]>()({
    query,
    within: query.default(''),
    trash: z.boolean().default(false),
    labels: z.array(label).max(50).default([]),
  }),
  /** For the text before the caret. */
  'search.complete': reads<{ from: number; completions: Completion[] }>()({ text: query }),
  /** Every label under which some file says something. */
  'search.labels': reads<string[]>()({}),
  'searches.list': reads<SavedSearch[]>()({}),
  /** It follows the terms, albums and guests that it names when they are renamed, moved or merged. */
  'searches.add': writes<{ id: number }>()({ name, query }),
  'searches.edit': writes<{ id: number }>()({ name, to: name.optional(), query: query.optional() }),
  'searches.delete': writes<{ id: number }>()({ name }),
};
