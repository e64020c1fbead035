import { dateYear } from '#shared/dates/index';
import { slug } from '#shared/paths/index';
import { type Site, type SiteItem, embeddedIn } from '#shared/site/model';
import { plainParcel } from './parcels.ts';
import type { Order } from './round.ts';

/** `1992-07-14`, `1992-07` or `1980s`: as much as is known. */
const dateName = (date: string) => /^\d{4}-(0\d|1[0-2])(-\d\d)?/.exec(date)?.[0] ?? dateYear(date);

/** Numbered, so that a television shows them in the album's order. With several albums, each has a folder. */
export function plainOrders({ albums, items }: Site): Order<null>[] {
  const byId = new Map(items.map((item) => [item.id, item]));
  const groups = albums.map(({ title, items: held, story }) => ({
    title,
    ids: [...new Set([...held, ...embeddedIn(story)])],
  }));
  const inAlbums = new Set(groups.flatMap(({ ids }) => ids));
  const all = [...groups, { title: 'More', ids: [...byId.keys()].filter((id) => !inAlbums.has(id)) }].filter(
    ({ ids }) => ids.length > 0,
  );
  const folders = new Set<string>();
  return all.flatMap(({ title, ids }) => {
    let folder = slug(title, 'album');
    for (let copy = 2; folders.has(folder); copy++) folder = `${slug(title, 'album')}-${copy}`;
    folders.add(folder);
    return ids.map((id, at) => {
      const item = byId.get(id) as SiteItem;
      const number = String(at + 1).padStart(Math.max(3, String(ids.length).length), '0');
      const name = [number, item.date && dateName(item.date), slug(item.title, item.kind)].filter(Boolean).join('_');
      return {
        item,
        parcel: (makings) => plainParcel(makings, all.length > 1 ? `${folder}/${name}` : name),
        arrived() {},
      };
    });
  });
}
