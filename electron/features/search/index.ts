import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Handlers } from '#core/feature';
import type { SavedSearch, searchCommands } from '#shared/commands/search';
import { Refusal } from '#shared/refusal';
import { foldName } from '#shared/term-path';
import { complete } from './complete.ts';
import { facets } from './facets.ts';
import { conditionOf } from './filters.ts';
import { knownLabels } from './options.ts';
import { albumQuery, savedQuery, storeQuery } from './saved.ts';

export { countItems, findIds, inView, noSuchItem, selectItems } from './find.ts';
export { albumQuery } from './saved.ts';
export { holderOf, holdersOf, ofKind } from './values.ts';
export { beneathOf, beneathTops, withStacks } from './stacked.ts';
export { findWithSections, itemsIn } from './view.ts';
export { searchHooks } from './words.ts';

function setQuery(tx: Tx, search: number, typed: string) {
  const query = typed.trim();
  if (query === '') throw new Refusal('usage', 'There is no search to save.');
  conditionOf(tx, query);
  storeQuery(tx, search, query);
  // Once stored, it may turn out to look in its own album.
  conditionOf(tx, query);
}

/** Makes an album smart, or with null an ordinary one. */
export function setAlbumQuery(tx: Tx, album: number, query: string | null): void {
  if (query === albumQuery(tx, album)) return;
  if (query === null) return void tx.run(sql`DELETE FROM search WHERE album = ${album}`);
  const known = tx.value(sql`SELECT id FROM search WHERE album = ${album}`);
  setQuery(tx, known ?? tx.insert(sql`INSERT INTO search (album, query) VALUES (${album}, '')`), query);
}

export const savedSearches = (db: ReadDb): SavedSearch[] =>
  db
    .all<{ id: number; name: string }>(
      sql`SELECT id, name FROM search WHERE name IS NOT NULL ORDER BY natural_order(name)`,
    )
    .map((search) => ({ ...search, query: savedQuery(db, search.id) }));

const findSearch = (db: ReadDb, name: string) => db.value(sql`SELECT id FROM search WHERE folded = ${foldName(name)}`);

function requireSearch(db: ReadDb, name: string): number {
  const id = findSearch(db, name);
  if (id === undefined) throw new Refusal('not-found', `There is no saved search called “${name}”.`);
  return id;
}

function refuseTwin(db: ReadDb, name: string, own?: number) {
  if ((findSearch(db, name) ?? own) !== own) throw new Refusal('exists', `There is already a search called “${name}”.`);
}

export const searchHandlers: Handlers<typeof searchCommands> = {
  'search.facets': ({ db }, asked) => facets(db, asked),
  'search.complete': ({ db }, { text }) => complete(db, text),
  'search.labels': ({ db }) => knownLabels(db),
  'searches.list': ({ db }) => savedSearches(db),
  'searches.add': ({ gate }, { name, query }) =>
    gate.change(
      (tx) => {
        refuseTwin(tx, name);
        const id = tx.insert(sql`INSERT INTO search (name, folded, query) VALUES (${name}, ${foldName(name)}, '')`);
        setQuery(tx, id, query);
        return { id };
      },
      () => `Saved the search ${name}`,
    ),
  'searches.edit': ({ gate }, { name, to, query }) =>
    gate.change(
      (tx) => {
        const id = requireSearch(tx, name);
        if (to !== undefined) {
          refuseTwin(tx, to, id);
          tx.run(sql`UPDATE search SET name = ${to}, folded = ${foldName(to)} WHERE id = ${id}`);
        }
        if (query !== undefined && query !== savedQuery(tx, id)) setQuery(tx, id, query);
        return { id };
      },
      () => `Changed the search ${to ?? name}`,
    ),
  'searches.delete': ({ gate }, { name }) =>
    gate.change(
      (tx) => {
        const id = requireSearch(tx, name);
        tx.run(sql`DELETE FROM search WHERE id = ${id}`);
        return { id };
      },
      () => `Deleted the search ${name}`,
    ),
};
