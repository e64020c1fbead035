import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, sql } from '#core/catalogue/sql';
import { nextStep } from '#core/changes/gate';
import type { Handlers, Library, LibraryView } from '#core/feature';
import { closing } from '#core/jobs';
import type { Selection } from '#shared/commands/define';
import type { Activity, FilingRules, PlannedMove, filingCommands } from '#shared/commands/filing';
import { type TokenValues, fillTemplate, parseTemplate } from '#shared/paths/template';
import { Refusal } from '#shared/refusal';
import { count } from '#shared/words';
import { holderOf, selectItems } from '../search/index.ts';
import { checkedSetting, storeSetting } from '../settings/index.ts';
import { homeOf } from '../terms/index.ts';
import { type Placement, planPlaces, storePlaces } from './plan.ts';
import { type Filed, pathMaker, rulesOf } from './tokens.ts';

export { filingHooks, refile } from './follow.ts';
export { trashedStem } from './plan.ts';

function checkedRules(db: ReadDb, given: Partial<FilingRules>): FilingRules {
  for (const key of ['template', 'unfiled'] as const)
    if (given[key] !== undefined) checkedSetting(db, `filing.${key}`, given[key]);
  return rulesOf(db, given);
}

const chosen = (db: ReadDb, selection?: Selection): Sql =>
  selection ? among(selectItems(db, selection)) : sql`(SELECT id FROM item WHERE trashed = 0)`;

/** One for each item of which something on the disk moves. */
const movesOf = ({ layout }: LibraryView, placements: Placement[]): PlannedMove[] =>
  placements
    .flatMap(({ id, files }) => {
      const first = files.find(({ path, to }) => path !== null && path !== to);
      return first?.path ? { id, from: layout.absolute(first.path), to: layout.absolute(first.to) } : [];
    })
    .toSorted((a, b) => a.id - b.id);

const madeUp: Record<string, string[]> = {
  folder: ['Family', 'Christmas 1992'],
  kind: ['photo'],
  year: ['1992'],
  month: ['12'],
  day: ['24'],
  title: ['Grandma’s tree'],
  name: ['IMG_0042'],
  album: ['Christmases'],
};

function examples(db: ReadDb, rules: FilingRules, filed: boolean): string[] {
  const pathOf = pathMaker(db, rules);
  const newest = (test: Sql) =>
    db.all<Filed & { name: string; extension: string }>(sql`
      SELECT item.id, kind, title, date, trashed, ${homeOf(sql`item.id`)} AS home, name, extension
      FROM item JOIN item_file ON item = item.id AND role = 'original' JOIN file ON file.id = file
      WHERE item.id > (SELECT max(id) FROM item) - 2000 AND NOT trashed AND (home IS NOT NULL) = ${filed} AND ${test}
      ORDER BY item.id DESC LIMIT 1`);
  const items = [sql`kind = 'photo' AND date IS NOT NULL`, sql`kind = 'video'`, sql`date IS NULL`].flatMap(newest);
  if (items.length > 0) return [...new Set(items.map((item) => `${pathOf(item, item.name)}.${item.extension}`))];
  const valueOf: TokenValues = ({ name }) => (name === 'folder' && !filed ? [] : (madeUp[name] ?? []));
  return [`${fillTemplate(parseTemplate(filed ? rules.template : rules.unfiled), valueOf, rules.names)}.jpg`];
}

/** The mover does the work, and carries on by itself after a restart. This shows how far it is. */
function whileMoving({ db, gate, jobs, mover }: Library, step: number, total: number) {
  const logged = () => db.count(sql`SELECT max(id) FROM activity`);
  const before = logged();
  return jobs.run({ kind: 'tidy', label: `Moving ${count(total, 'file')}` }, async ({ signal, report }) => {
    const takeBack = () => signal.reason !== closing && nextStep(db, 'undo')?.id === step && gate.replay('undo');
    let undone = false;
    signal.addEventListener('abort', () => (undone = Boolean(takeBack())));
    const timer = setInterval(() => {
      const done = Math.min(total, logged() - before);
      report({ done, total, fraction: done / total });
    }, 200);
    await mover.settle().finally(() => clearInterval(timer));
    if (!undone) return;
    await mover.settle();
    throw new Refusal('cancelled', 'Tidying was cancelled, and the files are back where they were.');
  });
}

export const filingHandlers: Handlers<typeof filingCommands> = {
  'filing.examples'({ db }, given) {
    const rules = checkedRules(db, given);
    return { filed: examples(db, rules, true), unfiled: examples(db, rules, false) };
  },
  'filing.preview': (library, { selection, ...given }) => ({
    moves: movesOf(library, planPlaces(library, chosen(library.db, selection), checkedRules(library.db, given))),
  }),
  async 'filing.tidy'(library, { selection, ...given }) {
    const { db, gate, mover } = library;
    await mover.settle();
    const { step, moves, files } = gate.change(
      (tx) => {
        const before = rulesOf(tx);
        for (const key of ['template', 'unfiled', 'names'] as const)
          if ((given[key] ?? before[key]) !== before[key]) storeSetting(tx, `filing.${key}`, given[key]);
        const placements = planPlaces(library, chosen(tx, selection), rulesOf(tx));
        storePlaces(tx, placements);
        return {
          step: tx.step,
          moves: movesOf(library, placements),
          files: placements.flatMap((each) => each.files).length,
        };
      },
      (done) => (done.moves.length > 0 ? `Tidied ${count(done.moves.length, 'file')}` : 'Changed how files are named'),
    );
    if (moves.length > 0) await whileMoving(library, step, files);
    const stuck = new Set(
      db.column(sql`SELECT item FROM move CROSS JOIN item_file USING (file) WHERE problem IS NOT NULL`),
    );
    return { moves: moves.filter(({ id }) => !stuck.has(id)), blocked: moves.filter(({ id }) => stuck.has(id)) };
  },
  'filing.activity': ({ db, layout }, { id, limit }) =>
    db
      .all<Omit<Activity, 'at'> & { at: number }>(
        sql`SELECT at, item AS id, title, what, source AS "from", target AS "to", why
          FROM activity JOIN item_file USING (file) JOIN item ON item.id = item
          WHERE ${id === undefined ? sql`true` : sql`item = ${holderOf(id)}`}
          ORDER BY activity.id DESC LIMIT ${limit}`,
      )
      .map(({ at, from, to, ...entry }) => ({
        at: new Date(at).toISOString(),
        ...entry,
        from: from && layout.absolute(from),
        to: to && layout.absolute(to),
      })),
};
