import { sql } from '#core/catalogue/sql';
import type { Handlers } from '#core/feature';
import { freeBytes } from '#core/files/disk';
import type { BlockedMove, libraryCommands } from '#shared/commands/library';
import { albumOverview } from '../albums/index.ts';
import { listFields } from '../fields/index.ts';
import { itemsIn, savedSearches } from '../search/index.ts';
import { readSetting } from '../settings/index.ts';
import { tapesIn } from '../tapes/index.ts';
import { listTaxonomies } from '../terms/index.ts';
import { locatePlace } from './place.ts';

export const libraryHandlers: Handlers<typeof libraryCommands> = {
  'library.place': ({ db }, place) => locatePlace(db, place) ?? null,
  'library.overview'({ db, layout }) {
    const matching = (query: string, trash = false) => itemsIn(db, { query, trash, stacked: true }).size;
    return {
      counts: {
        everything: matching(''),
        tapes: tapesIn(db).size,
        scans: matching('flatbed:scan'),
        videos: matching('kind:video OR kind:clip'),
        undated: matching('date:none'),
        unfiled: matching('folder:none'),
        inNoAlbum: matching('album:none'),
        trash: matching('', true),
      },
      hasStacks: db.get(sql`SELECT 1 FROM stacked`) !== undefined,
      albums: albumOverview(db),
      searches: savedSearches(db),
      taxonomies: listTaxonomies(db),
      fields: listFields(db, 'item'),
      stores: db.column<string>(sql`SELECT name FROM store ORDER BY id`),
      following: readSetting(db, 'filing.follow'),
      bytes: db.count(sql`SELECT bytes FROM held`),
      freeBytes: freeBytes(layout.root),
    };
  },
  'library.blockedMoves': ({ db, layout }) =>
    db
      .all<BlockedMove>(
        sql`SELECT item AS id, path AS "from", wanted_path AS "to", problem AS reason
          FROM move CROSS JOIN copy USING (file) JOIN item_file USING (file)
          WHERE problem IS NOT NULL AND place = 'library' AND path <> wanted_path`,
      )
      .map((move) => ({ ...move, from: layout.absolute(move.from), to: layout.absolute(move.to) })),
  'library.settle': ({ mover }) => mover.settle(),
  'jobs.list': ({ jobs }) => jobs.list(),
  'jobs.cancel': ({ jobs }, { id }) => jobs.cancel((job) => job.id === id),
};
