import type { ReadDb } from '#core/catalogue/connection';
import type { Handlers } from '#core/feature';
import type { termCommands } from '#shared/commands/terms';
import { termNoun } from '#shared/taxonomy';
import { showTermPath } from '#shared/term-path';
import { count } from '#shared/words';
import { alphabetise, deleteTerms, moveTerm, placeTerm } from './arrange.ts';
import { setDetails, termPage, withDetails } from './details.ts';
import { listTerms } from './list.ts';
import { mergeTerms } from './merge.ts';
import { taxonomyOf } from './taxonomy.ts';
import { ensureTerm, requireTerm, termNames } from './tree.ts';

export { addTerm, ofKindsFor, placeable, removeTerm, setHome, termRefs, termTakers } from './assign.ts';
export { placeTerm } from './arrange.ts';
export { termsOfItems } from './counts.ts';
export { setDetails, termSlug, withDetails } from './details.ts';
export { listTerms } from './list.ts';
export * from './taxonomy.ts';
export { ensureTerm, findTerm, homeOf, termNames, withDescendants } from './tree.ts';

/** "the folder Family / Seaside", or "3 tags". */
function named(db: ReadDb, taxonomy: string, paths: string | string[]) {
  const noun = termNoun(taxonomyOf(db, taxonomy));
  const [path = '', ...more] = [paths].flat();
  return more.length > 0 ? count(more.length + 1, noun) : `the ${noun} ${showTermPath(path)}`;
}

const located = (db: ReadDb, id: number) => ({ id, path: termNames(db).path(id) });

export const termHandlers: Handlers<typeof termCommands> = {
  'terms.list': ({ db }, { taxonomy, stacked }) => listTerms(db, taxonomy, { stacked }),
  'terms.table': ({ db }, { taxonomy, stacked }) => withDetails(db, listTerms(db, taxonomy, { stacked })),
  'terms.show': ({ db }, { term, stacked }) => termPage(db, term, stacked),
  'terms.add': ({ db, gate }, { taxonomy, path, ...details }) =>
    gate.change(
      (tx) => {
        const id = ensureTerm(tx, { taxonomy, path });
        setDetails(tx, id, details);
        return { id };
      },
      () => `Added ${named(db, taxonomy, path)}`,
    ),
  'terms.edit': ({ db, gate }, { taxonomy, path, name, parent, ...details }) =>
    gate.change(
      (tx) => {
        const term = { taxonomy, path: typeof path === 'number' ? termNames(tx).path(path) : path };
        setDetails(tx, requireTerm(tx, term), details);
        return located(tx, placeTerm(tx, term, { name, parent }));
      },
      (term) => `Changed ${named(db, taxonomy, term.path)}`,
    ),
  'terms.rename': ({ gate }, { name, ...term }) =>
    gate.change(
      (tx) => ({ path: termNames(tx).path(placeTerm(tx, term, { name })) }),
      () => `Renamed ${showTermPath(term.path)} to ${name}`,
    ),
  'terms.move': ({ db, gate }, { taxonomy, path, ...to }) =>
    gate.change(
      (tx) => ({ path: termNames(tx).path(moveTerm(tx, { taxonomy, path }, to)) }),
      () => `Moved ${named(db, taxonomy, path)}`,
    ),
  'terms.alphabetise': ({ db, gate }, { taxonomy, parent }) =>
    gate.change(
      (tx) => alphabetise(tx, taxonomy, parent),
      () => `Put ${parent === null ? taxonomyOf(db, taxonomy).name : showTermPath(parent)} in alphabetical order`,
    ),
  'terms.merge': ({ db, gate }, { taxonomy, paths, into }) =>
    gate.change(
      (tx) => located(tx, mergeTerms(tx, taxonomy, paths, into)),
      ({ path }) => `Merged ${named(db, taxonomy, paths)} into ${showTermPath(path)}`,
    ),
  'terms.delete': ({ db, gate }, { taxonomy, path }) =>
    gate.change(
      (tx) => ({ deleted: deleteTerms(tx, taxonomy, [path].flat()) }),
      () => `Deleted ${named(db, taxonomy, path)}`,
    ),
};
