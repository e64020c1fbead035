import type { ReadDb, WriteDb } from '#core/catalogue/connection';
import { among, raw, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Handlers } from '#core/feature';
import type { audienceCommands } from '#shared/commands/audience';
import type { Site } from '#shared/site/model';
import { count } from '#shared/words';
import { requireAlbum } from '../albums/index.ts';
import { ownerName, requireOwners } from '../fields/index.ts';
import { setAudience } from '../guests/index.ts';
import { type Viewer, allows, audienceOf, hidesAClip, viewerNamed } from './check.ts';
import { type Choice, albumWithStory, choose, preview, usedBy } from './choose.ts';
import { siteOf } from './site.ts';

export { type Viewer, asViewer, audienceOf, maySee, thePublic, viewerNamed } from './check.ts';
export { type Choice, choose, preview, siteOf };

/** Notes what a viewer has been given. After a whole export, what they no longer get is new again when it returns. */
export function noteHanded(db: WriteDb, { viewers: [{ id }], whole }: Choice, site: Site): void {
  if (whole) db.run(sql`DELETE FROM handed WHERE guest = ${id}`);
  for (const object of ['item', 'album'] as const) {
    const ids = site[`${object}s`].map((each) => each.id);
    db.run(sql`REPLACE INTO handed SELECT ${id}, ${object}, value, ${new Date().toISOString()} FROM ${among(ids)}`);
  }
}

/** Those of them that sharing would bring to the viewer. */
const lacking = (db: ReadDb, on: 'item' | 'album', ids: number[], viewer: Viewer) =>
  db.column(sql`SELECT id FROM ${raw(on)} WHERE id IN ${among(ids)} AND NOT ${allows(on, viewer)}
    AND ${on === 'item' ? sql`NOT trashed AND NOT ${hidesAClip(viewer)}` : sql`true`}`);

const share = (tx: Tx, on: 'item' | 'album', ids: number[], viewer: Viewer) =>
  setAudience(
    tx,
    on,
    lacking(tx, on, ids, viewer),
    viewer.name === null ? { audience: 'public' } : { guests: [viewer.name] },
  );

export const audienceHandlers: Handlers<typeof audienceCommands> = {
  'audience.preview': ({ db }, { viewer, albums, stacks }) =>
    preview(db, choose(db, [viewerNamed(db, viewer)], albums, stacks)),
  'audience.site': ({ db }, { viewer, albums, stacks }) =>
    siteOf(db, choose(db, [viewerNamed(db, viewer)], albums, stacks)),
  'audience.share'({ gate }, { viewer: name, items, albums }) {
    const shared = { item: 0, album: 0 };
    const words = () =>
      Object.entries(shared)
        .flatMap(([noun, number]) => (number > 0 ? count(number, noun) : []))
        .join(' and ');
    return gate.change(
      (tx) => {
        const viewer = viewerNamed(tx, name);
        requireOwners(tx, 'item', items);
        requireOwners(tx, 'album', albums);
        shared.item = new Set(share(tx, 'item', items, viewer)).size;
        shared.album = new Set(share(tx, 'album', albums, viewer)).size;
        return { changed: shared.item + shared.album };
      },
      () => `Shared ${words() || 'nothing new'} with ${name ?? 'the public'}`,
    );
  },
  'audience.lagging'({ db }, { album }) {
    const id = requireAlbum(db, album);
    const viewers = audienceOf(db, id);
    const used = viewers.length > 0 ? usedBy(albumWithStory(db, id)) : [];
    return [...new Set(viewers.flatMap((viewer) => lacking(db, 'item', used, viewer)))];
  },
  'audience.shareItems'({ db, gate }, { album }) {
    const id = requireAlbum(db, album);
    return gate.change(
      (tx) => {
        const used = usedBy(albumWithStory(tx, id));
        return { changed: new Set(audienceOf(tx, id).flatMap((viewer) => share(tx, 'item', used, viewer))).size };
      },
      ({ changed }) => `Shared ${count(changed, 'item')} of ${ownerName(db, 'album', id)}`,
    );
  },
};
