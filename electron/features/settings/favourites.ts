// Favourites are stored by their terms' ids, so that a key follows a term that is renamed or moved.
import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { SettingValue } from '#shared/settings';
import { ensureTerm, termNames } from '../terms/index.ts';

type Favourites = SettingValue<'curate.favourites'>;

export const favouriteIds = (tx: Tx, favourites: Favourites) => favourites.map((term) => term && ensureTerm(tx, term));

/** The key of a term that has gone is free again. */
export function favouritesOf(db: ReadDb, ids: (number | null)[]): Favourites {
  const names = termNames(db);
  return ids.map((id) => {
    const taxonomy = db.value<string>(
      sql`SELECT key FROM term JOIN taxonomy ON taxonomy.id = term.taxonomy WHERE term.id = ${id}`,
    );
    return id && taxonomy ? { taxonomy, path: names.path(id) } : null;
  });
}
