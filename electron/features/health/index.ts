import { resolve } from 'node:path';
import { listBackups } from '#core/catalogue/backups';
import type { ReadDb } from '#core/catalogue/connection';
import { libraryFacts } from '#core/catalogue/facts';
import { type Sql, among, sql } from '#core/catalogue/sql';
import type { Handlers, Hooks, Library } from '#core/feature';
import { isOffloaded, whereIs } from '#core/files/copies';
import { type Finding, examine, noteFinding } from '#core/files/examine';
import { eachAtOnce, inBatches, lanesFor, measured } from '#core/going';
import { type JobControl, closing } from '#core/jobs';
import type { Verified, healthCommands } from '#shared/commands/health';
import { Refusal } from '#shared/refusal';
import { backUpHere, refuseUnsound } from '../backups/index.ts';
import { filesWhere } from '../stores/index.ts';
import { restoredFrom } from '../transfers/index.ts';
import { findAgain, unknownIn } from './find.ts';
import { facts, problemRows, reportOn } from './report.ts';
import { checkCopies, mendFromStores, mendStandIns } from './stores.ts';

const day = 86_400_000;
const daysSince = (instant: string) => (Date.now() - Date.parse(instant)) / day;
/** A check is due this long after the last, or after the first import. */
const dueAfter = { last: 90, firstImport: 30 };
/** What was read longer ago says too little about today. */
const daysResumable = 30;

async function readFiles(library: Library, which: Sql, job: JobControl) {
  const { db, gate } = library;
  const isHere = ({ id }: { id: number }) => db.get(sql`SELECT 1 FROM file WHERE id = ${id}`) && !isOffloaded(db, id);
  await inBatches(job, filesWhere(db, sql`place <> 'offloaded' AND ${which}`), 1, async (batch, going) => {
    const findings: [number, Finding][] = [];
    try {
      await eachAtOnce(batch, lanesFor(batch), async (file) => {
        if (isHere(file)) findings.push([file.id, await examine(library, file, measured(going))]);
      });
    } finally {
      gate.note((notes) => findings.forEach(([id, finding]) => isHere({ id }) && noteFinding(notes, id, finding)));
    }
  });
}

interface Check {
  /** False reads only the files that had a problem, and looks for any that are gone. */
  whole: boolean;
  restart?: boolean;
  mend?: boolean;
  stores?: boolean;
  lookIn?: string[];
}

async function check(
  library: Library,
  { whole, restart, mend = true, stores = false, lookIn = [] }: Check,
  job: JobControl,
) {
  const { db, gate, layout, mover } = library;
  const recovering = libraryFacts.read(db, 'recovering');
  await mover.settle();
  let intact = sql`state = 'intact'`;
  if (whole) {
    await refuseUnsound(library, job.signal);
    const earlier = facts.read(db, 'started');
    const started = earlier && !restart && daysSince(earlier) < daysResumable ? earlier : new Date().toISOString();
    gate.record((notes) => facts.write(notes, 'started', started));
    intact = sql`${intact} AND at >= ${started}`;
  }
  const unread = whole
    ? sql`NOT IN (SELECT file FROM checked WHERE ${intact})`
    : sql`IN (SELECT file FROM checked WHERE state <> 'intact')`;
  const gone = whole
    ? []
    : db.column(sql`SELECT file FROM copy`).filter((file) => whereIs(library, file).availability === 'missing');
  await readFiles(library, sql`(file.id ${unread} OR file.id IN ${among(gone)})`, job);

  job.report({ label: 'Looking for files', done: 0, total: 0, fraction: 0 });
  const unreached = await checkCopies(library, stores, job);
  const found = mend
    ? await findAgain(
        library,
        lookIn.map((folder) => resolve(folder)),
        job.signal,
      )
    : [];
  const mended = mend ? await mendFromStores(library, stores, job) : [];
  if (mend && recovering) gate.record((notes) => libraryFacts.write(notes, 'recovering', null));
  await mover.settle();
  const done = {
    stray: (await unknownIn(library, [layout.originals], job.signal)).map((path) => layout.relative(path) ?? path),
    found: found.filter(({ type }) => type !== null).map(({ item, path }) => ({ id: item, path })),
    mended: [...new Set(mended.map(({ item }) => item))],
    unreached,
  };
  gate.record((notes) => {
    const at = whole ? new Date().toISOString() : facts.read(db, 'last')?.at;
    if (at) facts.write(notes, 'last', { ...done, at });
    if (whole) facts.write(notes, 'started', null);
  });
  if (mend) await mendStandIns(library);
  if (recovering) await backUpHere(library).catch(() => {});
  return reportOn(library, done);
}

function verify(library: Library, asked: Check): Promise<Verified> {
  const { db, gate, jobs } = library;
  if (jobs.list().some(({ kind }) => kind === 'verify'))
    throw new Refusal('busy', 'The files are being checked already.');
  gate.note((notes) => facts.write(notes, 'paused', null));
  const whole = asked.whole || libraryFacts.read(db, 'recovering') !== null;
  return jobs.run({ kind: 'verify', label: 'Checking files' }, async (job) => {
    try {
      return await check(library, { ...asked, whole }, job);
    } catch (error) {
      if (!job.signal.aborted) throw error;
      if (job.signal.reason !== closing) gate.note((notes) => facts.write(notes, 'paused', true));
      throw new Refusal('cancelled', 'The check was stopped. The next one goes on from there.');
    } finally {
      library.emit({ type: 'facts' });
    }
  });
}

function isDue(db: ReadDb): boolean {
  const last = facts.read(db, 'last')?.at;
  const first = db.value<string>(sql`SELECT added FROM item ORDER BY id LIMIT 1`);
  return last ? daysSince(last) >= dueAfter.last : first !== undefined && daysSince(first) >= dueAfter.firstImport;
}

export const healthHandlers: Handlers<typeof healthCommands> = {
  'health.state'(library) {
    const { db, layout } = library;
    const { at = null, ...done } = facts.read(db, 'last') ?? { stray: [], found: [], mended: [], unreached: [] };
    return {
      restored: restoredFrom(db),
      checked: at,
      report: reportOn(library, done),
      due: isDue(db),
      unfinished: facts.read(db, 'started') !== null,
      recovering: libraryFacts.read(db, 'recovering') !== null,
      backedUp: listBackups(layout)[0]?.at.toISOString() ?? null,
    };
  },
  'health.notice': ({ db }) => ({
    due: isDue(db) || libraryFacts.read(db, 'recovering') !== null,
    problems: problemRows(db).filter(({ state }) => state !== 'unavailable').length,
    waiting: db.count(sql`SELECT count(*) FROM transfer WHERE problem IS NOT NULL`),
  }),
  'health.verify': (library, asked) => verify(library, { whole: true, ...asked }),
  'health.mend': (library, { lookIn }) => verify(library, { whole: false, lookIn }),
};

export const healthHooks: Hooks = {
  resume(library) {
    const { db } = library;
    if (libraryFacts.read(db, 'recovering') || (facts.read(db, 'started') && !facts.read(db, 'paused')))
      verify(library, { whole: true }).catch(() => {});
  },
};
