import type { ReadDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { Album } from '#shared/commands/albums';
import type { Preview, Withheld } from '#shared/commands/audience';
import type { Audience } from '#shared/item';
import { type StoryPart, embeddedIn } from '#shared/site/model';
import { storyParts } from '#shared/story/parts';
import { readAlbum, requireAlbum } from '../albums/index.ts';
import { beneathTops, withStacks } from '../search/index.ts';
import { type Viewer, allows, hidesAClip, maySee } from './check.ts';

export type ChosenAlbum = Omit<Album, 'story'> & { story: StoryPart[] };

/** What is to be handed over. Its albums still name all their items: only `items` says which may go. */
export interface Choice {
  viewers: [Viewer, ...Viewer[]];
  /** It is all that they may see. */
  whole: boolean;
  albums: ChosenAlbum[];
  /** By date. */
  items: number[];
  withheld: Withheld[];
  withheldAlbums: Withheld[];
}

/** Of a stack it holds the highest member that is in it, or with `stacks` all that it has and all beneath a top. */
export function albumWithStory(db: ReadDb, id: number, stacks = false): ChosenAlbum {
  const album = readAlbum(db, id, !stacks);
  return { ...album, items: withStacks(db, album.items, stacks), story: storyParts(album.story ?? '') };
}

export const usedBy = ({ items, story, cover }: ChosenAlbum) => [
  ...items,
  ...embeddedIn(story),
  ...(cover ? [cover] : []),
];

function why(audience: Audience, [{ name }]: Choice['viewers']): string {
  if (audience === 'private') return 'It is private.';
  return name === null ? 'It is only for guests.' : 'It is for other guests.';
}

/** With no album named, all that the viewers may see. A top that they may not see lets nothing take its place. */
export function choose(db: ReadDb, viewers: Choice['viewers'], named: (string | number)[], stacks = false): Choice {
  const whole = named.length === 0;
  const asked = whole ? sql`true` : sql`id IN ${among(named.map((album) => requireAlbum(db, album)))}`;
  const albumsWhere = (seen: boolean) =>
    db
      .column(sql`SELECT id FROM album WHERE ${asked} AND ${maySee('album', viewers)} = ${seen} ORDER BY id`)
      .map((id) => albumWithStory(db, id, stacks));
  const albums = albumsWhere(true);
  const refused = whole ? [] : albumsWhere(false);
  const used = albums.flatMap(usedBy);
  const offered = stacks ? sql`true` : sql`id NOT IN ${beneathTops}`;
  const items = db.column(sql`SELECT id FROM item WHERE (id IN ${among(used)} OR ${whole ? offered : sql`false`})
    AND ${maySee('item', viewers)} ORDER BY earliest IS NULL, earliest, latest DESC, id`);
  const withheld = db.all<{ id: number; title: string; audience: Audience; allowed: number; hides: number }>(sql`
    SELECT id, title, audience, ${maySee('item', viewers)} AS allowed, ${hidesAClip(viewers[0])} AS hides FROM item
    WHERE (id IN ${among([...used, ...refused.flatMap(usedBy)])}
      OR (${whole} AND id IN (SELECT tape FROM clip UNION SELECT scan FROM print) AND ${allows('item', viewers[0])})) AND id NOT IN ${among(items)} AND NOT trashed`);
  const onScan = 'It is a scan with prints that are cropped, or not for them. Share its prints instead.';
  const isScan = (id: number) => db.get(sql`SELECT 1 FROM print WHERE scan = ${id}`);
  const onTape = 'It is a tape with clips or left-out stretches that are not for them. Share its clips instead.';
  return {
    viewers,
    whole,
    albums,
    items,
    withheld: withheld.map(({ id, title, audience, allowed, hides }) => ({
      id,
      title,
      reason: allowed ? 'Its album is withheld.' : hides ? (isScan(id) ? onScan : onTape) : why(audience, viewers),
      shareable: !hides,
    })),
    withheldAlbums: refused.map(({ id, name, audience }) => ({
      id,
      title: name,
      reason: why(audience, viewers),
      shareable: true,
    })),
  };
}

export function preview(db: ReadDb, { viewers: [viewer], albums, items, withheld, withheldAlbums }: Choice): Preview {
  const going = new Set(items);
  const fresh = (object: string, ids: number[]) =>
    db.column(sql`SELECT value FROM ${among(ids)}
      WHERE value NOT IN (SELECT id FROM handed WHERE guest = ${viewer.id} AND object = ${object})`);
  return {
    viewer: viewer.name,
    albums: albums.map(({ id, name, items: held }) => ({
      id,
      name,
      count: held.filter((item) => going.has(item)).length,
    })),
    items,
    withheld,
    withheldAlbums,
    fresh: {
      items: fresh('item', items),
      albums: fresh(
        'album',
        albums.map(({ id }) => id),
      ),
    },
    lastGiven: db.value<string | null>(sql`SELECT max(at) FROM handed WHERE guest = ${viewer.id}`) ?? null,
  };
}
