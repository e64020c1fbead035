import { factsOf } from '#core/catalogue/facts';
import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Handlers, Hooks, Library } from '#core/feature';
import { closing } from '#core/jobs';
import { perLibrary } from '#core/per-library';
import type { LookAlikes, similarCommands } from '#shared/commands/similar';
import { count } from '#shared/words';
import { selectItems } from '../search/index.ts';
import { trashItems } from '../trash/index.ts';
import { twinsAmong } from './best.ts';
import { findLookAlikes } from './find.ts';
import { storedGroups } from './groups.ts';
import { mergeInto, planMerge, requirePhotos } from './merge.ts';

/** `looking`: a search was broken off by closing, or by a crash. */
const facts = factsOf<{ looking: true }>('similar');

const searches = perLibrary((): { running?: Promise<LookAlikes> } => ({}));

/** Joins the search that is running, if one is. */
function find(library: Library): Promise<LookAlikes> {
  const { gate, jobs } = library;
  const search = searches(library);
  return (search.running ??= jobs.run({ kind: 'similar', label: 'Finding look-alikes' }, async (job) => {
    try {
      gate.note((db) => facts.write(db, 'looking', true));
      return await findLookAlikes({ ...library, ...job, note: (work) => void gate.note(work) });
    } finally {
      search.running = undefined;
      if (job.signal.reason !== closing) gate.note((db) => facts.write(db, 'looking', null));
    }
  }));
}

const tellApart = (tx: Tx, ids: number[]) =>
  tx.run(
    sql`INSERT INTO told_apart SELECT value, ${tx.count(sql`SELECT max(verdict) FROM told_apart`) + 1} FROM ${among(ids)}`,
  );

export const similarHandlers: Handlers<typeof similarCommands> = {
  'similar.find': find,
  'similar.peek': (library) =>
    findLookAlikes({ ...library, signal: new AbortController().signal, report() {}, note: null }),
  'similar.groups': ({ db }) => storedGroups(db),
  'similar.twins': (library, { ids }) => twinsAmong(library, ids),
  'similar.plan': (library, { keep, others }) => planMerge(library, keep, others).merge,
  'similar.merge'(library, { keep, others, trash }) {
    const plan = planMerge(library, keep, others);
    const { merge, twins } = plan;
    return library.gate.change(
      (tx) => {
        mergeInto(tx, plan);
        if (!trash) tellApart(tx, [keep, ...twins]);
        return { ...merge, trashed: trash ? trashItems(tx, twins, false) : 0 };
      },
      () => `Merged ${count(twins.length + 1, 'look-alike')}${trash ? `, and moved ${twins.length} to the trash` : ''}`,
    );
  },
  'similar.different': ({ gate }, { ids }) =>
    gate.change(
      (tx) => ({ changed: tellApart(tx, requirePhotos(tx, ids)) }),
      ({ changed }) => `Marked ${count(changed, 'photo')} as different`,
    ),
  'similar.reconsider': ({ gate }, { selection }) =>
    gate.change(
      (tx) => ({
        changed: new Set(
          tx.column(sql`DELETE FROM told_apart WHERE item IN ${among(selectItems(tx, selection))} RETURNING item`),
        ).size,
      }),
      ({ changed }) => `Let ${count(changed, 'photo')} count as look-alikes again`,
    ),
};

export const similarHooks: Hooks = {
  resume(library) {
    // What goes wrong is said when the screen is next opened.
    if (facts.read(library.db, 'looking')) void find(library).catch(() => {});
  },
};
