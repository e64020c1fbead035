import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import { type Audience, limits, narrowest } from '#shared/item';
import { embedAddress } from '#shared/story/embeds';
import { foldName } from '#shared/term-path';
import { cutText } from '#shared/words';
import { addAlbum, editAlbum, orderItems, putInAlbum, renameAlbum } from '../../albums/index.ts';
import { albumQuery } from '../../search/index.ts';
import { listTaxonomies } from '../../terms/index.ts';
import { termKey } from '../draft.ts';
import type { ExportAlbum } from './adapter.ts';
import { withOldAddresses } from './addresses.ts';
import { type Giving, type Warn, attempt, giveComments, giveValues } from './details.ts';
import { Given, albumGiven } from './ledger.ts';
import { replaceEmbeds } from './reading.ts';
import { fitTerms, tidyDate, tidyName, tidyText } from './record.ts';

export interface Finishing {
  source: string;
  /** The audience that the user chose for the whole import. No album is wider. */
  atMost: Audience;
  itemsOf: (key: string) => number[];
  itemOf: (key: string) => number | undefined;
  /** Where a record that has no item was on the web. */
  addressOf: (key: string) => string | undefined;
  warn: Warn;
}

type Stored = { name: string; audience: Audience; date: string | null; cover: number | null; story: string | null };

/** One of the user's with that name is added to, unless that would show it to more people than the export did. */
function albumFor(tx: Tx, wanted: string, audience: Audience, items: number[]): { id: number; made: boolean } {
  for (let number = 1; ; number++) {
    const name = number === 1 ? wanted : `${cutText(wanted, limits.name - 10)} (${number})`;
    const had = tx.get<Stored & { id: number }>(sql`SELECT * FROM album WHERE folded = ${foldName(name)}`);
    if (!had) return { id: addAlbum(tx, name), made: true };
    if (tx.get(sql`SELECT 1 FROM moved_in WHERE of_album = ${had.id}`) || albumQuery(tx, had.id) !== null) continue;
    const held = tx.count(sql`SELECT count(*) FROM album_item WHERE album = ${had.id} AND item IN ${among(items)}`);
    if (had.audience === 'private' || audience === 'public' || (held > 0 && held === items.length)) {
      return { id: had.id, made: false };
    }
  }
}

/** Gives its id, or undefined if none of its items came or the user has deleted it. */
export function giveAlbum(tx: Tx, finishing: Finishing, album: ExportAlbum): number | undefined {
  const { source, itemOf, atMost } = finishing;
  const items = [...new Set(album.items.flatMap(finishing.itemsOf))];
  const known = albumGiven(tx, source, album.key);
  if (known === null || (known === undefined && items.length === 0 && album.items.length > 0)) return undefined;
  // Whoever makes a post's pictures private in the review does not mean its story to be public.
  const isShown = tx.get(sql`SELECT 1 FROM item WHERE id IN ${among(items)} AND audience = 'public'`);
  const audience = narrowest(album.audience ?? 'private', isShown ? atMost : 'private');
  const { id, made } = known
    ? { id: known, made: false }
    : albumFor(tx, tidyName(album.name) || 'Untitled album', audience, items);
  if (made) editAlbum(tx, id, { audience, order: album.byDate ? 'by-date' : 'by-hand' });

  const had = tx.get<Stored>(sql`SELECT * FROM album WHERE id = ${id}`) as Stored;
  const given = new Given(tx, { source, what: 'album', key: album.key, album: id });
  const giving = { tx, given, warn: (warning: string) => finishing.warn(`In the album ${had.name}: ${warning}`) };
  if (had.name === album.fallbackName && album.name !== had.name && given.first('name')) {
    attempt(tx, 'Its name', giving.warn, () => {
      renameAlbum(tx, id, tidyName(album.name) || had.name);
      had.name = tidyName(album.name) || had.name;
    });
  }
  attempt(tx, 'Its items', giving.warn, () => giveItems(giving, id, had.name, items));
  const cover = album.cover === undefined ? undefined : itemOf(album.cover);
  if (cover && given.first('cover') && had.cover === null) editAlbum(tx, id, { cover });
  const date = tidyDate(album.date);
  if (date && given.first('date') && had.date === null) editAlbum(tx, id, { date });
  if (album.story?.trim()) giveStory(giving, finishing, id, album.story, had.story);
  for (const term of fitTerms(album.terms, listTaxonomies(tx))) {
    if (!given.first(`term ${termKey(term)}`)) continue;
    attempt(tx, `“${term.path}”`, giving.warn, () => editAlbum(tx, id, { add: [term] }));
  }
  giveValues(giving, 'album', id, album);
  giveComments(giving, 'album', id, album.comments);
  given.save();
  return id;
}

/** Those of a part that came late take their places among the rest, unless the user has ordered those anew. */
function giveItems({ tx, given }: Giving, id: number, name: string, items: number[]) {
  const fresh = items.filter((item) => given.first(`item ${item}`));
  if (fresh.length === 0) return;
  const inOrder = () => tx.column(sql`SELECT item FROM album_item WHERE album = ${id} ORDER BY position`);
  const rank = new Map(items.map((item, at) => [item, at]));
  const before = inOrder();
  const ranks = before.flatMap((item) => rank.get(item) ?? []);
  putInAlbum(tx, name, fresh);
  if (ranks.length === 0 || ranks.some((each, at) => each < (ranks[at - 1] ?? 0))) return;
  const all = inOrder();
  const held = new Set(all);
  const theirs = items.filter((item) => held.has(item)).values();
  orderItems(
    tx,
    id,
    all.map((item) => (rank.has(item) ? (theirs.next().value ?? item) : item)),
  );
}

/** It is written again only while it is still as an import left it, for pictures that have come since. */
function giveStory({ tx, given, warn }: Giving, finishing: Finishing, id: number, told: string, had: string | null) {
  const isUntouched = had === null ? given.first('story') : given.has(`story ${had}`);
  given.first('story');
  if (!isUntouched) return;
  const embedded = replaceEmbeds(told, (key, caption) => {
    const item = finishing.itemOf(key);
    const address = item ? embedAddress(item) : finishing.addressOf(key)?.replaceAll(/[\s()<>]/g, escape);
    return address ? `![${caption}](${address})` : caption;
  });
  if (embedded.length > limits.story) warn('Its story was too long, and has been cut.');
  const { story } = withOldAddresses(tx, tidyText(embedded, limits.story));
  editAlbum(tx, id, { story });
  given.first(`story ${story}`);
}
