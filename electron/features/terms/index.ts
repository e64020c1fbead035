import type { Handlers } from '#core/feature';
import type { termCommands } from '#shared/commands/terms';
import { showTermPath } from '#shared/term-path';
import { deleteTerm, moveTerm, renameTerm } from './arrange.ts';
import { listTerms } from './list.ts';
import { ensureTerm, termNames } from './tree.ts';

export { addTerm, removeTerm, setHome, termRefs } from './assign.ts';
export { findTerm, homeOf, requireTaxonomy, taxonomyKeys, termNames, withDescendants } from './tree.ts';

export const termHandlers: Handlers<typeof termCommands> = {
  'terms.list': ({ db }, { taxonomy }) => listTerms(db, taxonomy),
  'terms.add': ({ gate }, term) =>
    gate.change(
      (tx) => ({ id: ensureTerm(tx, term) }),
      () => `Added the ${term.taxonomy} ${showTermPath(term.path)}`,
    ),
  'terms.rename': ({ gate }, { name, ...term }) =>
    gate.change(
      (tx) => ({ path: termNames(tx).path(renameTerm(tx, term, name)) }),
      () => `Renamed ${showTermPath(term.path)} to ${name}`,
    ),
  'terms.move': ({ gate }, { taxonomy, path, ...to }) =>
    gate.change(
      (tx) => ({ path: termNames(tx).path(moveTerm(tx, { taxonomy, path }, to)) }),
      () => `Moved the ${taxonomy} ${showTermPath(path)}`,
    ),
  'terms.delete': ({ gate }, term) =>
    gate.change(
      (tx) => ({ deleted: deleteTerm(tx, term) }),
      () => `Deleted the ${term.taxonomy} ${showTermPath(term.path)}`,
    ),
};
