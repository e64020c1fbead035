import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Input } from '#shared/commands/index';
import type { LocatedPlace } from '#shared/commands/library';
import { filterText } from '#shared/query/index';
import { albumSort } from '../albums/index.ts';
import { savedSearches } from '../search/index.ts';
import { termNames } from '../terms/index.ts';

export function locatePlace(db: ReadDb, { kind, id }: Input<'library.place'>): LocatedPlace | undefined {
  if (kind === 'search') {
    const search = savedSearches(db).find((each) => each.id === id);
    return search && { name: search.name, within: search.query };
  }
  if (kind === 'album') {
    const album = db.get<{ name: string; order: string }>(
      sql`SELECT name, ordered AS "order" FROM album WHERE id = ${id}`,
    );
    return album && { name: album.name, within: filterText('album', album.name), order: albumSort({ ...album, id }) };
  }
  const row = db.get<{ name: string; key: string }>(
    kind === 'term'
      ? sql`SELECT term.name, key FROM term JOIN taxonomy ON taxonomy.id = taxonomy WHERE term.id = ${id}`
      : sql`SELECT name, key FROM taxonomy WHERE id = ${id}`,
  );
  if (!row || kind === 'taxonomy') return row && { name: row.name, within: `${row.key}:any` };
  const path = termNames(db).path(id);
  return { name: row.name, path, within: filterText(row.key, path) };
}
