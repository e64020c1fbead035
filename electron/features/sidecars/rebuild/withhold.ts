// A rebuild shares nothing more widely than the lost catalogue did. Where that is in doubt, it is not shared.
import type { WriteDb } from '#core/catalogue/connection';
import { type Sql, among, sql } from '#core/catalogue/sql';
import type { Rebuilt } from '#shared/commands/sidecars';
import { count } from '#shared/words';
import type { LibraryFile } from '../library-file.ts';
import type { Loaded } from './load.ts';

export function withhold(
  db: WriteDb,
  file: LibraryFile | null,
  loaded: Map<number, Loaded>,
): Pick<Rebuilt, 'madePrivate' | 'withheld'> {
  const since = (object: string) => (file?.withheld ?? []).flatMap(([each, id]) => (each === object ? id : []));
  const doubted = [...loaded.values()].flatMap(({ fresh, items }) => (fresh ? [] : items));
  // A print that did not come back may be what kept its scan from being shared.
  const sources = (file?.cuts ?? []).flatMap(([item, source]) => (loaded.get(item)?.fresh ? [] : source));
  const items = among([...since('item'), ...doubted, ...sources]);
  const madePrivate = db.column(
    sql`UPDATE item SET audience = 'private' WHERE id IN ${items} AND audience <> 'private' RETURNING id`,
  );
  db.run(sql`DELETE FROM item_guest WHERE item IN ${items}`);

  const [albums, guests] = [among(since('album')), among(since('guest'))];
  db.run(sql`DELETE FROM album_guest WHERE album IN ${albums}`);
  db.run(sql`DELETE FROM unlisted WHERE album IN ${among(since('unlisted'))}`);
  for (const table of [sql`member`, sql`item_guest`, sql`album_guest`])
    db.run(sql`DELETE FROM ${table} WHERE guest IN ${guests}`);
  const comments = db.run(sql`UPDATE comment SET exported = 0
    WHERE exported AND (id IN ${among(since('comment'))} OR item IN ${among(doubted)})`);
  const each = (change: Sql, words: (name: string) => string) => db.column<string>(change).map(words);
  const withheld = [
    ...each(
      sql`UPDATE album SET audience = 'private' WHERE id IN ${albums} AND audience <> 'private' RETURNING name`,
      (name) => `The album “${name}” is private now, since who may see it changed after the sidecars were written.`,
    ),
    ...each(
      sql`UPDATE guest SET sees_everything = 0 WHERE id IN ${guests} RETURNING name`,
      (name) => `Nothing is shared with ${name} now, since what they may see changed after the sidecars were written.`,
    ),
    ...each(
      sql`UPDATE taxonomy SET internal = 1 WHERE (id IN ${among(since('taxonomy'))} OR ${file === null})
        AND NOT internal RETURNING name`,
      (name) => `“${name}” is kept out of exports.`,
    ),
    ...each(
      sql`UPDATE field SET definition = json_set(definition, '$.exported', json('false'))
        WHERE id IN ${among(since('field'))} RETURNING key`,
      (key) => `The field “${key}” is kept out of exports.`,
    ),
    ...(comments > 0 ? [`${count(comments, 'comment is', 'comments are')} kept out of exports.`] : []),
  ];
  return { madePrivate: madePrivate.toSorted((a, b) => a - b), withheld };
}
