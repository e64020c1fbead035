import { basename } from 'node:path';
import { sql } from '#core/catalogue/sql';
import { nameThisComputer, thisComputer } from '#core/computer';
import type { Handlers, Hooks, Library } from '#core/feature';
import type { watchCommands } from '#shared/commands/watch';
import { Refusal } from '#shared/refusal';
import { describeAside, importFiles } from '../import/index.ts';
import { cannotWatch, checkedFolder, nothingIn, watchedFolder } from './folder.ts';
import { surveyOnce } from './survey.ts';
import { noteChanges, watcherOf } from './watcher.ts';

function lookSoon(library: Library) {
  watcherOf(library).lookIn(0);
  library.emit({ type: 'review' });
}

export const watchHandlers: Handlers<typeof watchCommands> = {
  'watch.set'(library, input) {
    const folder = checkedFolder(library.layout, input.folder);
    library.gate.record((db) => db.run(sql`REPLACE INTO watched_folder VALUES (${nameThisComputer()}, ${folder})`));
    lookSoon(library);
    return { folder };
  },
  'watch.stop'(library) {
    const folder = watchedFolder(library.db);
    library.gate.record((db) => db.run(sql`DELETE FROM watched_folder WHERE computer = ${thisComputer()}`));
    lookSoon(library);
    return { folder };
  },
  async 'watch.show'(library) {
    const folder = watchedFolder(library.db);
    if (folder === null) return null;
    const { watched, arrivals } = await surveyOnce(library, folder);
    return { ...watched, finished: arrivals.map(({ path }) => path) };
  },
  'watch.progress'(library, { look }) {
    const watcher = watcherOf(library);
    if (look) return watcher.look();
    const folder = watchedFolder(library.db);
    if (folder === null) return null;
    return watcher.found?.folder === folder ? watcher.found : nothingIn(folder);
  },
  'watch.waiting'({ db }) {
    const waiting = describeAside(db);
    const folder = watchedFolder(db);
    const dropped = db.get(sql`SELECT 1 FROM import_row
      WHERE NOT replaced AND NOT EXISTS (SELECT 1 FROM arrival WHERE row = id)`);
    return waiting && { ...waiting, from: folder === null || dropped ? null : basename(folder) || folder };
  },
  'watch.offerAgain'(library) {
    const changed = library.gate.record((db) =>
      db.run(sql`DELETE FROM arrival
        WHERE row IS NULL AND NOT again AND NOT EXISTS (SELECT 1 FROM file WHERE file.sha256 = arrival.sha256)`),
    );
    lookSoon(library);
    return { changed };
  },
  async 'watch.import'(library, options) {
    const { db, jobs } = library;
    const folder = watchedFolder(db);
    if (folder === null) throw new Refusal('not-found', 'This library watches no folder on this computer.');
    const found = await jobs.run({ kind: 'import.read', label: 'Looking for finished files' }, ({ signal }) =>
      surveyOnce(library, folder, signal).catch((error: unknown) => {
        throw signal.aborted ? new Refusal('cancelled', 'It was cancelled.') : error;
      }),
    );
    if (found.watched.problem) throw cannotWatch(folder, found.watched.problem);
    noteChanges(library, found);
    // A file with a new name or sidecar keeps its row in the review, and what was typed there.
    const reviewed = new Set(db.column<string>(sql`SELECT path FROM arrival WHERE row IS NOT NULL`));
    const arrivals = found.arrivals.filter(({ path, formerly = path }) => !reviewed.has(formerly));
    const report = await importFiles(library, { ...options, paths: [], arrivals });
    return { ...report, unfinished: found.watched.unfinished, inReview: reviewed.size };
  },
};

export const watchHooks: Hooks = {
  resume: (library) => watcherOf(library).start(),
  close: (library) => watcherOf(library).close(),
};
