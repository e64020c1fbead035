// One look through the watched folder. It writes nothing.
import { setTimeout as sleep } from 'node:timers/promises';
import { among, sql } from '#core/catalogue/sql';
import type { LibraryView } from '#core/feature';
import { statOf } from '#core/files/disk';
import type { Watched } from '#shared/commands/watch';
import { toFailure } from '#shared/refusal';
import type { Arrival } from '../import/index.ts';
import { Finishing } from './finishing.ts';
import { nothingIn, problemWith } from './folder.ts';
import { type Present, listFolder } from './listing.ts';

export interface Survey {
  watched: Watched;
  /** Those with a `caution` may not be whole. */
  arrivals: Arrival[];
  /** They have rows, and have changed or gone. */
  stale: string[];
  /** Only their names or times are new, since the user decided on them. */
  known: (Arrival & { sha256: string | null })[];
  /** For each unfinished file, the milliseconds until another look is worth taking. */
  waits: number[];
}

interface Offered {
  path: string;
  stamp: string;
  beside: string;
  waits: number;
  again: number;
  added: number;
}

/** A file whose content was offered before: under this name, or under one that has gone since. */
async function earlierSelf({ db, pool }: LibraryView, file: Present, signal?: AbortSignal) {
  const alike = db
    .all<{ path: string; stamp: string; sha256: string | null; decided: number }>(
      sql`SELECT arrival.path, stamp, ifnull(r.sha256, arrival.sha256) AS sha256, row IS NULL AND NOT again AS decided
        FROM arrival LEFT JOIN import_row AS r ON r.id = row WHERE arrival.bytes = ${file.bytes} AND arrival.bytes > 0`,
    )
    .filter(({ path, decided }) => (path === file.path ? decided : !statOf(path)));
  if (!alike.some(({ sha256 }) => sha256)) return alike.find(({ stamp }) => stamp === file.stamp);
  const content = await pool.run('copy', { path: file.path, to: null, finished: true }, { signal }).catch(() => null);
  return alike.find(({ sha256, stamp }) => (sha256 ? sha256 === content?.sha256 : stamp === file.stamp));
}

export async function survey(
  library: LibraryView,
  folder: string,
  finishing: Finishing,
  { enough = Infinity, signal }: { enough?: number; signal?: AbortSignal } = {},
): Promise<Survey> {
  const { db, layout } = library;
  const now = Date.now();
  let problem = problemWith(layout, folder);
  const nothing = { present: [] as Present[], others: 0 };
  const { present, others } = problem
    ? nothing
    : await listFolder(layout, folder).catch((error: unknown) => ((problem = toFailure(error).message), nothing));

  const paths = present.map(({ path }) => path);
  const offered = new Map(
    db
      .all<Offered>(
        sql`SELECT path, stamp, beside, row IS NOT NULL AS waits, again,
            EXISTS (SELECT 1 FROM file WHERE file.sha256 = arrival.sha256) AS added
          FROM arrival WHERE path IN ${among(paths)} OR row IS NOT NULL`,
      )
      .map((each) => [each.path, each]),
  );
  const watched = { ...nothingIn(folder, problem), others };
  const result: Survey = { watched, arrivals: [], stale: [], known: [], waits: [] };
  const fresh = present.filter(({ path, stamp, beside }) => {
    const before = offered.get(path);
    if (before?.stamp !== stamp) return true;
    offered.delete(path);
    if (before.waits ? before.beside !== beside : before.again) return true;
    if (before.waits) watched.inReview++;
    else if (!before.added) watched.leftOut++;
    return false;
  });
  result.stale = [...offered.values()].flatMap(({ path, waits }) => (waits ? path : []));

  for (const [file, verdict] of await finishing.judge(fresh, now, enough, signal)) {
    if (verdict.is === 'unfinished') {
      watched.unfinished.push({ file: file.path, reason: verdict.reason });
      result.waits.push(verdict.wait);
      continue;
    }
    const arrival = { ...file, caution: verdict.is === 'doubtful' ? `It may be unfinished. ${verdict.reason}` : null };
    const earlier = await earlierSelf(library, file, signal);
    if (earlier?.decided) result.known.push({ ...arrival, sha256: earlier.sha256 });
    else result.arrivals.push({ ...arrival, formerly: earlier?.path });
  }
  return result;
}

/** For a command, which has not been watching, and has nobody to ask about a file that may not be whole. */
export async function surveyOnce(library: LibraryView, folder: string, signal?: AbortSignal): Promise<Survey> {
  const finishing = new Finishing(library.pool);
  let found = await survey(library, folder, finishing, { signal });
  if (found.waits.length > 0) {
    // At first sight every wait is a short one. A timer may fire a little early.
    await sleep(Math.max(...found.waits) + 20, undefined, { signal });
    found = await survey(library, folder, finishing, { signal });
  }
  for (const { path, caution } of found.arrivals) {
    if (caution) found.watched.unfinished.push({ file: path, reason: caution });
  }
  return { ...found, arrivals: found.arrivals.filter(({ caution }) => !caution) };
}
