// What the photo that is kept gains from its twins. The preview and the merge go by the same list.
import type { ReadDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { LibraryView } from '#core/feature';
import type { Item } from '#shared/item';
import { mentionedItems } from '#shared/story/embeds';
import { count } from '#shared/words';
import { listFields } from '../fields/index.ts';
import { type Edits, readItems } from '../items/index.ts';

export interface Gift {
  /** In words. */
  what: string;
  /** The twins that it comes from, if it is something that a guest would see. */
  showsOf: number[];
  edits?: Edits;
}

const letters = (text: string) => text.toLowerCase().replaceAll(/[^\p{L}]/gu, '');

/** One that only repeats the file's name is none. */
const ownTitle = ({ title, originalName }: Item) =>
  letters(title) === letters(originalName.replace(/\.[^.]*$/, '')) || title === '' ? null : title;

const details: { what: string; shown: boolean; of: (item: Item) => Edits | null }[] = [
  { what: 'title', shown: true, of: (item) => (ownTitle(item) === null ? null : { title: item.title }) },
  { what: 'description', shown: true, of: ({ description }) => (description === null ? null : { description }) },
  {
    what: 'date',
    shown: true,
    of: ({ date, offset, dateSource }) => (date === null ? null : { when: { date, offset, source: dateSource } }),
  },
  { what: 'position', shown: true, of: ({ lat, lon }) => (lat === null ? null : { lat, lon }) },
  // A twin is often rejected for being the worse copy.
  { what: 'rating', shown: false, of: ({ rating }) => (rating === null || rating < 0 ? null : { rating }) },
];

const said = (edits: Edits | null) => JSON.stringify(edits?.when?.date ?? edits);

function detailGifts(kept: Item, twins: Item[]) {
  const gifts: Gift[] = [];
  const clashes: string[] = [];
  for (const { what, shown, of } of details) {
    const having = twins.filter((twin) => of(twin));
    const [giver = kept] = of(kept) ? [] : having;
    if (giver !== kept) gifts.push({ what, showsOf: shown ? [giver.id] : [], edits: of(giver) ?? {} });
    if (having.some((twin) => said(of(twin)) !== said(of(giver)))) clashes.push(what);
  }
  return { gifts, clashes };
}

interface Given {
  thing: number | string;
  twin: number;
  shown: number;
}

function giftOf(rows: Given[], name: (things: number) => string): Gift[] {
  if (rows.length === 0) return [];
  const what = name(new Set(rows.map(({ thing }) => thing)).size);
  return [{ what, showsOf: rows.filter(({ shown }) => shown).map(({ twin }) => twin) }];
}

function termGifts(db: ReadDb, keep: number, twins: number[]): Gift[] {
  const rows = db.all<Given & { name: string }>(sql`
    SELECT term AS thing, item AS twin, NOT internal AS shown, taxonomy.name FROM item_term
      JOIN term ON term.id = term JOIN taxonomy ON taxonomy.id = taxonomy
    WHERE item IN ${among(twins)} AND term NOT IN (SELECT term FROM item_term WHERE item = ${keep}) ORDER BY taxonomy`);
  return [...Map.groupBy(rows, ({ name }) => name)].flatMap(([name, some]) =>
    giftOf(some, (things) => `${name.toLowerCase()} (${things})`),
  );
}

/** The albums whose stories show any of them. */
export const storiesWith = (db: ReadDb, twins: number[]) =>
  db
    .all<{ id: number; story: string; audience: string }>(
      sql`SELECT id, story, audience FROM album WHERE story NOT NULL`,
    )
    .map((album) => ({ ...album, shows: mentionedItems(album.story).filter((id) => twins.includes(id)) }))
    .filter(({ shows }) => shows.length > 0);

function albumGifts(db: ReadDb, keep: number, twins: number[]): Gift[] {
  const rows = db.all<Given>(sql`
    SELECT id AS thing, item AS twin, audience <> 'private' AS shown FROM album_item JOIN album ON id = album
    WHERE item IN ${among(twins)} AND album NOT IN (SELECT album FROM album_item WHERE item = ${keep})
    UNION ALL SELECT id, cover, audience <> 'private' FROM album WHERE cover IN ${among(twins)}`);
  const embeds = storiesWith(db, twins).flatMap(({ id, audience, shows }) =>
    shows.map((twin) => ({ thing: id, twin, shown: Number(audience !== 'private') })),
  );
  return giftOf([...rows, ...embeds], (things) => `albums (${things})`);
}

/** A condition on `meta`: the values that point at any of them. */
export const pointingAt = (twins: number[]) => sql`value IN ${among(twins)}
  AND (object, key) IN (SELECT object, key FROM field WHERE definition ->> 'type' = 'item')`;

function fieldGifts(db: ReadDb, keep: number, twins: number[]) {
  const fields = new Map(listFields(db, 'item').map((field) => [field.key, field]));
  const valuesOf = (owner: number[]) => sql`FROM meta WHERE object = 'item' AND owner IN ${among(owner)}`;
  const had = new Set(db.column<string>(sql`SELECT key ${valuesOf([keep])}`));
  const rows = db.all<{ thing: string; twin: number }>(sql`SELECT key AS thing, owner AS twin ${valuesOf(twins)}
    AND (key, json) NOT IN (SELECT key, json ${valuesOf([keep])})`);
  const isTaken = ({ thing }: (typeof rows)[number]) => !had.has(thing) || fields.get(thing)?.many === true;
  const taken = rows
    .filter(isTaken)
    .map((row) => ({ ...row, shown: Number(fields.get(row.thing)?.exported ?? false) }));
  const links = db.all<Given>(sql`SELECT id AS thing, value AS twin, 1 AS shown FROM meta WHERE ${pointingAt(twins)}`);
  return {
    gifts: [
      ...giftOf(taken, (things) => `fields (${things})`),
      ...giftOf(links, (things) => `${count(things, 'link')} to it`),
    ],
    clashes: [...new Set(rows.filter((row) => !isTaken(row)).flatMap(({ thing }) => fields.get(thing)?.label ?? []))],
  };
}

/** `clashes` are the details that it can have only one of, and on which they differ. */
export function giftsFor(library: LibraryView, keep: number, twins: number[]): { gifts: Gift[]; clashes: string[] } {
  const { db } = library;
  const [kept, ...others] = readItems(library, [keep, ...twins]);
  const own = kept ? detailGifts(kept, others) : { gifts: [], clashes: [] };
  const fields = fieldGifts(db, keep, twins);
  const comments = db.all<Given>(
    sql`SELECT id AS thing, item AS twin, exported AS shown FROM comment WHERE item IN ${among(twins)}`,
  );
  const inStack = others.some(({ stack }) => stack && stack.id !== kept?.stack?.id);
  return {
    gifts: [
      ...own.gifts,
      ...termGifts(db, keep, twins),
      ...albumGifts(db, keep, twins),
      ...fields.gifts,
      ...giftOf(comments, (things) => `comments (${things})`),
      ...(inStack ? [{ what: 'place in a stack', showsOf: [] }] : []),
    ],
    clashes: [...own.clashes, ...fields.clashes],
  };
}
