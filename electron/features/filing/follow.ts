import { type Sql, among, joined, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import { alikeSince } from '#core/changes/log';
import type { Hooks } from '#core/feature';
import { notForAlike } from '#core/memory/touched';
import type { Token } from '#shared/paths/template';
import { mentionedItems } from '#shared/story/embeds';
import { readSetting } from '../settings/index.ts';
import { withDescendants } from '../terms/index.ts';
import { planPlaces, storePlaces } from './plan.ts';
import { rulesOf, tokensIn } from './tokens.ts';

/** What changed, and the row's id or, for a story, its text. Which of them move a file depends on the templates. */
const causes: [cause: string, event: string, what: string][] = [
  ['files', 'UPDATE OF trashed ON item', 'new.id'],
  ['item', 'UPDATE OF title, date ON item', 'new.id'],
  ['item', 'INSERT ON item_term WHEN new.position > 0', 'new.item'],
  ['item', 'UPDATE ON item_term', 'new.item'],
  ['item', 'DELETE ON item_term WHEN old.position > 0', 'old.item'],
  ['terms', 'INSERT ON item_term', 'new.item'],
  ['terms', 'DELETE ON item_term', 'old.item'],
  ['term', 'UPDATE OF name, slug, parent ON term', 'new.id'],
  ['values', "INSERT ON meta WHEN new.object = 'item'", 'new.owner'],
  ['values', "UPDATE ON meta WHEN new.object = 'item'", 'new.owner'],
  ['values', "DELETE ON meta WHEN old.object = 'item'", 'old.owner'],
  ['field', 'INSERT ON field', 'lower(new.key)'],
  ['field', 'UPDATE OF definition ON field', 'lower(new.key)'],
  ['field', 'DELETE ON field', 'lower(old.key)'],
  ['albums', 'INSERT ON album_item', 'new.item'],
  ['albums', 'DELETE ON album_item', 'old.item'],
  ['album', 'INSERT ON album', 'new.id'],
  ['album', 'UPDATE OF name, story ON album', 'new.id'],
  ['album', 'INSERT ON album_term', 'new.album'],
  ['album', 'DELETE ON album_term', 'old.album'],
  ['story', 'UPDATE OF story ON album WHEN old.story IS NOT NULL', 'old.story'],
  ['story', 'DELETE ON album WHEN old.story IS NOT NULL', 'old.story'],
  ['setting', 'INSERT ON setting', 'new.key'],
  ['setting', 'UPDATE ON setting', 'new.key'],
  ['setting', 'DELETE ON setting', 'old.key'],
];

const marked = (cause: string) => sql`SELECT what FROM unplaced WHERE cause = ${cause}`;
const ifMarked = (cause: string, keys: string[]) =>
  sql`SELECT id FROM (SELECT 1 FROM unplaced WHERE cause = ${cause} AND what IN ${among(keys)} LIMIT 1) CROSS JOIN item`;

const termedAlike = (tx: Tx) => sql`SELECT item FROM ${alikeSince(tx.since, 'item_term')}`;

/** Queries for the items whose path this step may have changed. */
function touched(tx: Tx, tokens: Token[]): Sql[] {
  const uses = (...names: Token['name'][]) => tokens.some(({ name }) => names.includes(name));
  const terms = among(withDescendants(tx, marked('term')));
  const found = [
    marked('item'),
    sql`SELECT item FROM item_term WHERE term IN ${terms} AND (position > 0 OR ${uses('term')})`,
    sql`${termedAlike(tx)} WHERE row ->> 'position' > 0 OR ${uses('term')}`,
  ];
  if (uses('term')) found.push(marked('terms'));
  if (uses('owner')) found.push(ifMarked('setting', ['owner.name']));
  if (uses('field'))
    found.push(
      marked('values'),
      ifMarked(
        'field',
        tokens.map(({ key }) => key.toLowerCase()),
      ),
    );
  if (uses('album', 'album.term')) {
    const albums = sql`(${marked('album')} UNION SELECT album FROM album_term WHERE term IN ${terms})`;
    const stories = tx.column<string>(
      sql`${marked('story')} UNION ALL SELECT story FROM album WHERE id IN ${albums} AND story IS NOT NULL`,
    );
    found.push(
      marked('albums'),
      sql`SELECT item FROM album_item WHERE album IN ${albums}`,
      sql`SELECT value FROM ${among(stories.flatMap(mentionedItems))}`,
    );
  }
  return found;
}

/**
 * Works out where each file should be, within the step that calls for it. Undo restores that like any edit. A new
 * template moves nothing by itself: it is previewed first.
 */
export const filingHooks: Hooks = {
  triggers: `CREATE TEMP TABLE unplaced (cause, what, stem, PRIMARY KEY (cause, what)) WITHOUT ROWID;
    ${causes
      .map(
        ([cause, event, what], at) => `CREATE TEMP TRIGGER refile_${at} AFTER ${event} BEGIN
          ${event.includes('ON item_term') ? notForAlike : ''}
          INSERT INTO unplaced SELECT '${cause}', ${what}, NULL FROM gate WHERE step > 0 ON CONFLICT DO NOTHING;
        END;`,
      )
      .join('')}`,
  follow(tx, layout) {
    if (!tx.get(sql`SELECT 1 FROM unplaced UNION ALL ${termedAlike(tx)}`)) return;
    const rules = rulesOf(tx);
    const following = readSetting(tx, 'filing.follow');
    const ids = tx.column(joined([marked('files'), ...(following ? touched(tx, tokensIn(rules)) : [])], ' UNION '));
    const kept = following
      ? []
      : tx.all<{ what: number; stem: string }>(sql`SELECT * FROM unplaced WHERE stem IS NOT NULL`);
    tx.run(sql`DELETE FROM unplaced`);
    storePlaces(
      tx,
      planPlaces({ db: tx, layout }, among(ids), rules, new Map(kept.map(({ what, stem }) => [what, stem]))),
    );
  },
};

/** For a change that no trigger sees: the item has other files. While files do not follow edits, they take `stem`. */
export const refile = (tx: Tx, item: number, stem: string | null = null) =>
  tx.run(sql`REPLACE INTO unplaced VALUES ('files', ${item}, ${stem})`);
