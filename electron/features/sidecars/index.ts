import { libraryFacts } from '#core/catalogue/facts';
import { sql } from '#core/catalogue/sql';
import type { Handlers, Hooks, Library, LibraryView } from '#core/feature';
import { whereIs } from '#core/files/copies';
import { statOf } from '#core/files/disk';
import { every, perLibrary, turns } from '#core/per-library';
import { createPool } from '#core/pool/index';
import type { SidecarState, sidecarCommands } from '#shared/commands/sidecars';
import { clamp } from '#shared/numbers';
import { readSetting } from '../settings/index.ts';
import { noteWithheld } from './library-file.ts';
import { concludeWrites } from './place.ts';
import { dismissRebuild, finishRebuild, isRebuilding } from './rebuild/finish.ts';
import { firstOriginal } from './record.ts';
import { countDue, facts, markAllDue, realign, track } from './tracking.ts';
import { writeSidecars } from './write.ts';

export { rebuildCatalogue } from './rebuild/index.ts';

const stateOf = perLibrary(() => ({
  inTurn: turns(),
  inWindow: false,
  timer: null as NodeJS.Timeout | null,
  /** In milliseconds. It grows with the time that writing takes, so that a huge library is not always at it. */
  pause: 500,
}));

/** So few are written with no job to show, and hold up no quitting. */
const few = 200;

function failures(library: LibraryView): SidecarState['failed'] {
  return library.db
    .all<{ id: number; original: number; reason: string }>(
      sql`SELECT id, ${firstOriginal(sql`sidecar_due.id`)} AS original, problem AS reason FROM sidecar_due
        WHERE object = 'item' AND problem NOT NULL AND original NOT NULL`,
    )
    .map(({ id, original, reason }) => ({ id, file: `${whereIs(library, original).path}.xmp`, reason }));
}

/** How much is to be written without being asked. */
function owed({ db }: Library): number {
  if (!readSetting(db, 'sidecars.follow') || libraryFacts.read(db, 'recovering') || isRebuilding(db)) return 0;
  return facts.read(db, 'tracking') ? countDue(db) : 1 + db.count(sql`SELECT count(*) FROM item`);
}

const asJob = (library: Library, all: boolean) =>
  library.jobs.run({ kind: 'sidecars', label: 'Writing sidecars' }, (job) => writeSidecars(library, all, job));

function catchUpSoon(library: Library) {
  const { jobs } = library;
  const state = stateOf(library);
  if (!state.inWindow || state.timer || jobs.closed || !readSetting(library.db, 'sidecars.follow')) return;
  const catchUp = async () => {
    state.timer = null;
    if (jobs.closed || owed(library) === 0) return;
    if (jobs.list().some(({ kind }) => kind === 'import.add' || kind === 'tidy')) return catchUpSoon(library);
    const started = performance.now();
    if (owed(library) > few) return void (await asJob(library, false));
    await writeSidecars(library, false);
    state.pause = clamp(5 * (performance.now() - started), 500, 30_000);
  };
  state.timer = setTimeout(() => void state.inTurn(catchUp).catch(() => {}), state.pause).unref();
}

/** An edit never fails for this. It is tried again after the next. */
function withhold(library: Library) {
  try {
    noteWithheld(library);
  } catch {
    // A file that cannot be read vouches for nothing either.
  }
}

export const sidecarHandlers: Handlers<typeof sidecarCommands> = {
  'sidecars.state': (library) => ({
    at: facts.read(library.db, 'written')?.at ?? null,
    behind: countDue(library.db) > 0,
    failed: failures(library),
  }),
  async 'sidecars.write'(library) {
    await finishRebuild(library);
    return { ...(await stateOf(library).inTurn(() => asJob(library, true))), failed: failures(library) };
  },
  'rebuild.finish': finishRebuild,
  'rebuild.dismiss': dismissRebuild,
};

export const sidecarHooks: Hooks = {
  replayed: realign,
  recover(library) {
    if (!facts.read(library.db, 'tracking')) return;
    library.gate.note((db) => {
      track(db);
      // An older catalogue does not know what has been written since.
      if (libraryFacts.read(db, 'recovering') || !statOf(library.layout.libraryFile)) markAllDue(db);
    });
    if (library.db.get(sql`SELECT 1 FROM sidecar_write`)) concludeWrites(library);
    withhold(library);
  },
  changed(library) {
    withhold(library);
    catchUpSoon(library);
  },
  resume(library) {
    stateOf(library).inWindow = true;
    // Backing up and offloading are no edits, and a drive may have come back.
    every(library, { first: 5, seconds: 300 }, () => {
      withhold(library);
      if (!readSetting(library.db, 'sidecars.follow')) return;
      library.gate.note((db) => db.run(sql`UPDATE sidecar_due SET problem = NULL WHERE problem NOT NULL`));
      catchUpSoon(library);
    });
  },
  async close(library) {
    const { inTurn, inWindow } = stateOf(library);
    await inTurn(async () => {
      withhold(library);
      const left = owed(library);
      if (left === 0 || (inWindow && left > few)) return;
      // The library's own has been closed.
      const pool = createPool();
      await writeSidecars({ ...library, pool }, false).finally(() => pool.close());
    }).catch(() => {});
    await library.mover.idle();
  },
};
