import type { ReadDb, WriteDb } from '#core/catalogue/connection';
import { factsOf, libraryFacts } from '#core/catalogue/facts';
import { among, sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import type { Bucket, Links, PublishState } from '#shared/commands/publish';
import { guestPage, indexLocker, newKey } from '#shared/site/vault';
import { type Destination, digestOf } from '../export/index.ts';

interface Kept {
  key: string;
  bucket: Required<Bucket>;
  /** With the addresses that it gave out, by id. */
  last: NonNullable<PublishState['last']> & Record<keyof Links, [id: number, key: string][]>;
}

export const { read: kept, write: keep } = factsOf<Kept>('publishing');

/** Each guest's key. One who has been removed loses theirs for good. */
export function linkKeys(db: WriteDb, guests: number[]): Map<number, string> {
  db.run(sql`DELETE FROM link WHERE guest NOT IN ${among(guests)}`);
  for (const guest of guests) db.run(sql`INSERT INTO link VALUES (${guest}, ${newKey()}) ON CONFLICT DO NOTHING`);
  return new Map(db.all<{ guest: number; key: string }>(sql`SELECT * FROM link`).map(({ guest, key }) => [guest, key]));
}

/**
 * A secret for each of these, given the links that are to have it. It stays when more get it, so that nothing is
 * uploaded again, and changes as soon as one that had it no longer may.
 */
export function secretsFor(db: WriteDb, object: 'item' | 'album', links: Map<number, string[]>): Map<number, string> {
  const rows = db.all<{ id: number; key: string; holders: string }>(sql`SELECT * FROM secret WHERE object = ${object}`);
  const old = new Map(rows.map((row) => [row.id, row]));
  db.run(sql`DELETE FROM secret WHERE object = ${object} AND id NOT IN ${among([...links.keys()])}`);
  const marks = new Map([...new Set([...links.values()].flat())].map((link) => [link, digestOf(link).slice(0, 12)]));
  return new Map(
    [...links].map(([id, keys]) => {
      const holders = keys.map((link) => marks.get(link));
      const had = old.get(id);
      const stays = had && (JSON.parse(had.holders) as string[]).every((holder) => holders.includes(holder));
      const key = stays ? had.key : newKey();
      db.run(sql`REPLACE INTO secret VALUES (${object}, ${id}, ${key}, ${JSON.stringify(holders)})`);
      return [id, key];
    }),
  );
}

/** A catalogue from a backup may hold links that have been ended since. Only those that the site still answers stand. */
export async function dropEndedLinks({ db, gate }: Library, site: Destination): Promise<string[]> {
  const links = db.all<{ guest: number; key: string; name: string }>(
    sql`SELECT guest, key, name FROM link JOIN guest ON id = link.guest`,
  );
  if (!libraryFacts.read(db, 'rolledBack') || links.length === 0) return [];
  if (site.sizeOf(guestPage) === undefined)
    return ['The catalogue has come from a backup, so a link that you ended since works here. Replace it again.'];
  const ended: typeof links = [];
  for (const link of links) if (site.sizeOf((await indexLocker(link.key)).path) === undefined) ended.push(link);
  gate.record((facts) => facts.run(sql`DELETE FROM link WHERE guest IN ${among(ended.map(({ guest }) => guest))}`));
  return ended.map(({ name }) => `${name} has a new link, since the one in the catalogue’s backup had been ended.`);
}

/** In hexadecimal, since some disks and hosts are blind to case. */
export const unlistedFolder = (key: string) => `album/${digestOf(key).slice(0, 32)}`;

/** Those of the last publish, under their guests' and albums' present names. */
export function linksOf(db: ReadDb): Links {
  const { links = [], unlisted = [] } = kept(db, 'last') ?? {};
  const named = (name: string | undefined, address: string) => (name === undefined ? [] : [[name, address] as const]);
  return {
    links: Object.fromEntries(
      links.flatMap(([id, key]) =>
        named(
          db.value<string>(sql`SELECT name FROM guest JOIN link ON guest = id WHERE id = ${id} AND key = ${key}`),
          `${guestPage}#${key}`,
        ),
      ),
    ),
    unlisted: Object.fromEntries(
      unlisted.flatMap(([id, key]) =>
        named(db.value<string>(sql`SELECT name FROM album WHERE id = ${id}`), `${unlistedFolder(key)}/index.html`),
      ),
    ),
  };
}
