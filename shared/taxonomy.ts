import type { Kind } from './item.ts';

/** The command line prints this shape, so its keys only ever grow. */
export interface Taxonomy {
  id: number;
  /** Its first name as a slug. It stays through a renaming, so that scripts and saved searches keep working. */
  key: string;
  name: string;
  /** False for a flat list. */
  tree: boolean;
  /** Kept out of exports. */
  internal: boolean;
  items: boolean;
  albums: boolean;
  /** Null for every kind. */
  kinds: Kind[] | null;
  /** It cannot be deleted. */
  builtIn: boolean;
}

export const builtInTaxonomies = ['folder', 'tag', 'subset', 'person', 'place'];

/** What a query or a sort key means by these is fixed, so no taxonomy has one as its key. */
export const queryWords = [
  ...'and or not any none'.split(' '),
  ...'album kind audience date rating field file guest comment id title added bytes duration'.split(' '),
  ...'availability copies stored stack flatbed position'.split(' '),
];

export const takesKind = ({ items, kinds }: Taxonomy, kind: Kind) => items && (kinds?.includes(kind) ?? true);

/** What one of its terms is called in a sentence: "folder", or "Events term". */
export const termNoun = ({ key, name }: Pick<Taxonomy, 'key' | 'name'>) =>
  builtInTaxonomies.includes(key) ? key : `${name} term`;

/** The same, where only the key is known. */
export const nounOfKey = (key: string) => (key === 'album' || builtInTaxonomies.includes(key) ? key : 'term');
