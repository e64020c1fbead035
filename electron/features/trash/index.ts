import { libraryFacts } from '#core/catalogue/facts';
import { type Sql, among, sql } from '#core/catalogue/sql';
import type { Handlers } from '#core/feature';
import { earlierSidecarsFolder, ownFolder, previewSizes } from '#core/layout';
import type { trashCommands } from '#shared/commands/trash';
import { Refusal } from '#shared/refusal';
import { count } from '#shared/words';
import { forgetItems } from '../fields/index.ts';
import { setAudience } from '../guests/index.ts';
import { selectItems } from '../search/index.ts';
import { restoreItems, trashItems } from './put.ts';

export { restoreClipsOf, restoreItems, trashItems } from './put.ts';

const trashedItems = sql`(SELECT id FROM item WHERE trashed = 1)`;
const trashedFiles = sql`(SELECT file FROM item_file WHERE item IN ${trashedItems})`;
const sharedTapesOf = (clips: Sql) =>
  sql`(SELECT id AS tape FROM item WHERE id IN (SELECT tape FROM clip WHERE item IN ${clips}
    UNION SELECT scan FROM print WHERE item IN ${clips}) AND NOT trashed AND audience <> 'private')`;

export const trashHandlers: Handlers<typeof trashCommands> = {
  'trash.put': ({ gate }, { selection, withClips }) =>
    gate.change(
      (tx) => ({ changed: trashItems(tx, selectItems(tx, selection), withClips) }),
      ({ changed }) => `Moved ${count(changed, 'item')} to the trash`,
    ),
  'trash.restore': ({ gate }, { selection }) =>
    gate.change(
      (tx) => ({ changed: restoreItems(tx, selectItems(tx, selection, true)) }),
      ({ changed }) => `Put back ${count(changed, 'item')}`,
    ),
  'trash.size'({ db }) {
    const copies = (place: string) =>
      sql`FROM copy JOIN file ON id = file WHERE place = ${place} AND file IN ${trashedFiles}`;
    return {
      items: db.count(sql`SELECT count(*) FROM ${trashedItems}`),
      files: db.count(sql`SELECT count(*) ${copies('library')}`),
      bytes: db.count(sql`SELECT total(bytes) ${copies('library')}`),
      inPlace: db.count(sql`SELECT count(*) ${copies('outside')}`),
      inStores: db.count(
        sql`SELECT count(DISTINCT file) FROM stored WHERE state = 'whole' AND file IN ${trashedFiles}`,
      ),
      sharedTapes: db.count(sql`SELECT count(DISTINCT tape) FROM ${sharedTapesOf(trashedItems)}`),
    };
  },
  async 'trash.empty'({ db, gate, layout, mover }) {
    if (libraryFacts.read(db, 'recovering'))
      throw new Refusal('busy', 'The library’s files have to be found again before any is deleted. Check them first.');
    // Only what the user was shown goes, even if more is trashed while the mover finishes.
    const seen = db.column(sql`SELECT id FROM ${trashedItems}`);
    await mover.settle();
    const ids = db.column(sql`SELECT id FROM ${trashedItems} WHERE id IN ${among(seen)}`);
    if (ids.length === 0) return { changed: 0 };
    gate.changeForGood((tx) => {
      const own = sql`SELECT file FROM item_file WHERE item IN ${among(ids)}`;
      const files = among(
        tx.column(sql`${own} UNION SELECT reel FROM reel_part WHERE file IN (${own})
          UNION SELECT reel FROM item_reel WHERE item IN ${among(ids)}`),
      );
      // What lies where a file that could not be moved should be may be another.
      tx.run(sql`REPLACE INTO removal (path, bytes) SELECT path, iif(path GLOB ${`${ownFolder}/*`}, NULL, bytes)
        FROM copy JOIN file ON id = file WHERE place = 'library' AND file IN ${files}`);
      // Someone who deletes a picture for good expects no likeness of it to stay behind.
      for (const sha256 of tx.column<string>(sql`SELECT sha256 FROM file WHERE id IN ${files} AND type IS NOT NULL`)) {
        const previews = previewSizes.map((size) => layout.preview(sha256, size));
        for (const path of [...previews, layout.frames(sha256), layout.proxies(sha256)]) {
          tx.run(sql`REPLACE INTO removal (path) VALUES (${layout.relative(path)})`);
        }
      }
      tx.run(sql`REPLACE INTO removal (path) SELECT ${`${earlierSidecarsFolder}/`} || value FROM ${among(ids)}`);
      // Only the clip in the trash keeps its tape from being shared whole, and its frames are still on that. So with a scan.
      setAudience(tx, 'item', tx.column(sql`SELECT id FROM item WHERE id IN ${sharedTapesOf(among(ids))}`), {
        audience: 'private',
      });
      forgetItems(tx, ids);
      tx.run(sql`DELETE FROM item WHERE id IN ${among(ids)}`);
      tx.run(sql`DELETE FROM stack WHERE id NOT IN (SELECT stack FROM stacked)`);
      tx.run(sql`DELETE FROM file WHERE id IN ${files}`);
      tx.run(sql`DELETE FROM change WHERE item IN ${among(ids)}`);
    });
    await mover.settle();
    return { changed: ids.length };
  },
};
