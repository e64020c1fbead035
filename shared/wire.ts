// Between the page and a library's thread, each value is copied three times, and a long list takes many frames. As JSON
// it passes as one string, which the main process never reads.
import type { CommandName } from './commands/index.ts';

/** The page sends every input as JSON, and gets these answers so. Others may hold typed arrays. */
export const answeredAsJson: ReadonlySet<CommandName> = new Set<CommandName>([
  'fields.read',
  'import.rowIds',
  'items.get',
  'items.summary',
  'library.overview',
  'search.facets',
  'terms.list',
  'terms.table',
]);
