import { listBackups } from '#core/catalogue/backups';
import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, sql } from '#core/catalogue/sql';
import type { Handlers, Hooks, Library } from '#core/feature';
import { copyCount } from '#core/files/copies';
import { freeBytes, statOf } from '#core/files/disk';
import { realFiles } from '#core/files/reels';
import { every } from '#core/per-library';
import type { Transferred, Usage, storageCommands } from '#shared/commands/stores';
import { sourceOf } from '../items/index.ts';
import { readSetting } from '../settings/index.ts';
import { requireStore } from '../stores/index.ts';
import { nothing, offload, together } from '../transfers/index.ts';
import { bytesOf, cachedFiles, trimCache } from './cache.ts';

const files = sql`FROM file JOIN copy ON copy.file = file.id JOIN item_file ON item_file.file = file.id
  JOIN item ON item.id = item_file.item`;

const countedBytes = (db: ReadDb) =>
  db.count(sql`SELECT total(iif(place = 'library', bytes, stand_in)) FROM copy JOIN file ON id = file`);

/** Roughly what its stand-in would take. */
const standInGuess = sql`iif(duration IS NULL, 0.15 * min(width * height, 5e6), 0.5 * min(width * height, 2e6) * duration)`;

/** Offloads the longest unused until the library is under its limit. Gives what is still over it. */
async function applyRule(library: Library): Promise<Transferred & { overBy: number }> {
  const { db } = library;
  const rule = readSetting(db, 'storage.rule');
  let result = nothing();
  if (!rule) return { ...result, overBy: 0 };
  const overBy = () => Math.max(0, countedBytes(db) - rule.gigabytes * 1e9);
  // What was opened today stays, or it would go as soon as it had been fetched. So does what would free no room.
  const candidates = db.all<{ id: number; gain: number }>(sql`SELECT file.id, bytes - ${standInGuess} AS gain ${files}
    WHERE place = 'library' AND type IS NOT NULL AND NOT trashed AND bytes > 1.25 * ${standInGuess}
      AND ifnull(used, '') < ${new Date(Date.now() - 86_400_000).toISOString()}
      AND file.id NOT IN (SELECT file FROM transfer WHERE failed)
    ORDER BY role = 'original' DESC, ifnull(used, added) DESC, file.id DESC`);
  while (overBy() > 0 && candidates.length > 0) {
    const chosen: number[] = [];
    for (let wanted = overBy(), next; wanted > 0 && (next = candidates.pop()); wanted -= next.gain)
      chosen.push(next.id);
    result = together(result, await offload(library, requireStore(db, rule.store), sql`file.id IN ${among(chosen)}`));
  }
  return { ...result, overBy: overBy() };
}

export const storageHandlers: Handlers<typeof storageCommands> = {
  'storage.usage'({ db, layout }): Usage {
    const kinds = db.all<{ kind: string; bytes: number }>(sql`
      SELECT CASE WHEN place = 'offloaded' THEN 'standIns' WHEN trashed THEN 'trash' WHEN role = 'version' THEN 'versions'
        ELSE item.kind || 's' END AS kind, total(iif(place = 'library', bytes, stand_in)) AS bytes ${files} GROUP BY 1`);
    const bytes = (wanted: string) => kinds.find(({ kind }) => kind === wanted)?.bytes ?? 0;
    const originals = (which: Sql) =>
      db.get<Usage['oneCopy']>(sql`SELECT count(DISTINCT item.id) AS items, total(bytes) AS bytes ${files}
        WHERE role = 'original' AND NOT trashed AND ${which}`) ?? { items: 0, bytes: 0 };
    const catalogues = [layout.catalogue, ...listBackups(layout).map(({ path }) => path)];
    return {
      here: {
        photos: bytes('photos'),
        videos: bytes('videos'),
        versions: bytes('versions'),
        trash: bytes('trash'),
        standIns: bytes('standIns'),
        catalogue: catalogues.reduce((sum, path) => sum + (statOf(path)?.size ?? 0), 0),
      },
      freeBytes: freeBytes(layout.root),
      counted: countedBytes(db),
      offloaded: originals(sql`place = 'offloaded'`),
      inPlace: originals(sql`place = 'outside'`),
      oneCopy: originals(sql`${copyCount} <= 1`),
      largest: db.all(sql`SELECT id, title, bytes, (SELECT ${copyCount} FROM file WHERE file.id = own) AS copies FROM (
        SELECT item.id, title, sum(bytes) AS bytes, min(file.id) AS own ${files}
        WHERE place = 'library' AND role = 'original' AND NOT trashed GROUP BY item.id
        ORDER BY bytes DESC LIMIT 5)`),
    };
  },
  'storage.cache': async (library) => bytesOf(await cachedFiles(library)),
  async 'storage.apply'(library) {
    const cacheFreed = await trimCache(library);
    library.emit({ type: 'facts' });
    return { ...(await applyRule(library)), cacheFreed };
  },
  'storage.used': ({ db, gate }, { id }) =>
    void gate.note((facts) =>
      facts.run(
        sql`UPDATE file SET used = ${new Date().toISOString()} WHERE id IN ${realFiles(sourceOf(db, id).file.id)}`,
      ),
    ),
};

export const storageHooks: Hooks = {
  resume(library) {
    every(library, { first: 120, seconds: 3_600 }, () => trimCache(library));
    const isQuiet = () => library.jobs.list().every(({ kind }) => kind === 'tape.prepare');
    every(library, { first: 90, seconds: 600 }, () => isQuiet() && applyRule(library));
  },
};
