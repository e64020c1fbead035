import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import { valueText } from '#shared/query/clauses';
import { type Filter, tokenise } from '#shared/query/tokens';
import { findTaxonomy, termNames } from '../terms/index.ts';
import { keywordOf, rowNamed, termsNamed } from './names.ts';

type Mention = Record<'term' | 'album' | 'guest', number | null>;

const filtersOf = (query: string) =>
  tokenise(query).flatMap((token) =>
    token.type === 'term' && token.term.type === 'filter' ? { filter: token.term, end: token.end } : [],
  );

/** The one term, album or guest that a filter names, if there is one. */
function mentionIn(db: ReadDb, filter: Filter): Mention {
  const mention: Mention = { term: null, album: null, guest: null };
  const key = filter.key.toLowerCase();
  if (keywordOf(filter) || (!filter.quoted && filter.value.includes('*'))) return mention;
  if (key === 'album' || key === 'guest') return { ...mention, [key]: rowNamed(db, key, filter) ?? null };
  const [term = null, ...others] = findTaxonomy(db, key) ? termsNamed(db, key, filter) : [];
  return others.length > 0 ? mention : { ...mention, term };
}

/** A saved query, with what it names under its present name. */
export function savedQuery(db: ReadDb, search: number): string {
  let query = db.value<string>(sql`SELECT query FROM search WHERE id = ${search}`) ?? '';
  const filters = filtersOf(query);
  const mentions = db.all<Mention & { position: number; name: string | null }>(sql`
    SELECT mention.*, ifnull(album.name, guest.name) AS name FROM mention
      LEFT JOIN album ON album.id = mention.album LEFT JOIN guest ON guest.id = mention.guest
    WHERE search = ${search} ORDER BY position DESC`);
  for (const { position, name, term, album, guest } of mentions) {
    const { filter, end } = filters[position] ?? {};
    if (!filter) continue;
    const now = mentionIn(db, filter);
    if (now.term === term && now.album === album && now.guest === guest) continue;
    const renamed = `${filter.key}:${valueText(name ?? termNames(db).path(term ?? 0))}`;
    query = query.slice(0, filter.at) + renamed + query.slice(end);
  }
  return query;
}

export function storeQuery(tx: Tx, search: number, query: string): void {
  tx.run(sql`DELETE FROM mention WHERE search = ${search}`);
  tx.run(sql`UPDATE search SET query = ${query} WHERE id = ${search}`);
  filtersOf(query).forEach(({ filter }, position) => {
    const { term, album, guest } = mentionIn(tx, filter);
    if (term ?? album ?? guest) {
      tx.run(sql`INSERT INTO mention VALUES (${search}, ${position}, ${term}, ${album}, ${guest})`);
    }
  });
}

/** Null for an album that is filled by hand. */
export function albumQuery(db: ReadDb, album: number): string | null {
  const search = db.value(sql`SELECT id FROM search WHERE album = ${album}`);
  return search === undefined ? null : savedQuery(db, search);
}
