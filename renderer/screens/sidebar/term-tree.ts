import type { Term } from '#shared/commands/terms';

export interface Branch {
  term: Term;
  /** From 0. */
  depth: number;
  hasChildren: boolean;
}

/** Where `terms.move` is to put a term. */
export interface Destination {
  parent: string | null;
  before?: string;
  after?: string;
}

/** The terms whose parents are all unfolded. `terms` is depth first. */
export function visibleBranches(terms: Term[], isUnfolded: (term: Term) => boolean): Branch[] {
  const childDepths = new Map<number | null, number>([[null, 0]]);
  return terms.flatMap((term, index) => {
    const depth = childDepths.get(term.parent);
    if (depth === undefined) return [];
    if (isUnfolded(term)) childDepths.set(term.id, depth + 1);
    return { term, depth, hasChildren: terms[index + 1]?.parent === term.id };
  });
}

export const parentOf = (terms: Term[], term: Term) => terms.find(({ id }) => id === term.parent);

function ancestorsOf(terms: Term[], term: Term): Term[] {
  const parent = parentOf(terms, term);
  return parent ? [parent, ...ancestorsOf(terms, parent)] : [];
}

export const isWithin = (terms: Term[], term: Term, rootId: number) =>
  [term, ...ancestorsOf(terms, term)].some(({ id }) => id === rootId);

export const beside = (terms: Term[], term: Term, side: 'before' | 'after'): Destination => ({
  parent: parentOf(terms, term)?.path ?? null,
  [side]: term.path,
});

/** One step each way, as in an outline; undefined where there is nowhere to go. */
export function stepsFrom(terms: Term[], term: Term) {
  const siblings = terms.filter(({ parent }) => parent === term.parent);
  const at = siblings.findIndex(({ id }) => id === term.id);
  const [above, below, parent] = [siblings[at - 1], siblings[at + 1], parentOf(terms, term)];
  return {
    up: above && beside(terms, above, 'before'),
    down: below && beside(terms, below, 'after'),
    inward: above && { parent: above.path },
    outward: parent && beside(terms, parent, 'after'),
  };
}
