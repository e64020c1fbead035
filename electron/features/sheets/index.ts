import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import type { Handlers, LibraryView } from '#core/feature';
import { type SheetOptions, type SheetReport, separators, type sheetCommands } from '#shared/commands/sheets';
import { Refusal, toFailure } from '#shared/refusal';
import { count } from '#shared/words';
import { surveyOf } from '../clips/index.ts';
import { videoOf } from '../items/index.ts';
import { findIds } from '../search/index.ts';
import { applyPlan, newFields } from './apply.ts';
import { Vocabulary } from './columns.ts';
import { exportSheet } from './export.ts';
import type { Plan, RowPlan } from './plan.ts';
import { planSheet } from './planning.ts';
import type { Surveys } from './subjects.ts';
import { type Table, readTable } from './table.ts';

interface Planned {
  table: Table;
  vocabulary: Vocabulary;
  plan: Plan;
}

/** `use` runs with nothing awaited since the plan was made, so the library is still as the plan found it. */
async function withPlan<Result>(library: LibraryView, options: SheetOptions, use: (planned: Planned) => Result) {
  let vocabulary = new Vocabulary(library.db);
  const mapped = new Set(options.map.map(({ column }) => column.toLowerCase()));
  const knows = (heading: string) => vocabulary.meaning(heading) !== undefined || mapped.has(heading.toLowerCase());
  const table = readTable(options.file, { headerRow: options.headerRow, knows });
  const surveys: Surveys = new Map();
  for (;;) {
    const plan = planSheet(library, table, vocabulary, options, surveys);
    if (plan.unsurveyed.size === 0) return use({ table, vocabulary, plan });
    for (const tape of plan.unsurveyed) {
      try {
        surveys.set(tape, await surveyOf(library, videoOf(library.db, tape)));
      } catch (error) {
        const { code, message } = toFailure(error);
        surveys.set(tape, new Refusal(code, `Its tape cannot be read. ${message}`));
      }
    }
    vocabulary = new Vocabulary(library.db);
  }
}

function obstacle({ nameless, dates }: Plan): Refusal | null {
  if (nameless) {
    return new Refusal(
      'usage',
      'No column says which photo or tape a row is about. One has to hold its file name, path or id.',
    );
  }
  if (!dates || dates.order) return null;
  const ways = Object.values(dates.readings).join(' or ');
  return new Refusal(
    'ambiguous-date',
    `“${dates.text}” in row ${dates.row} may be ${ways}. Say whether the day or the month comes first.`,
  );
}

const widens = ({ changes }: RowPlan) => changes.some((change) => change.widens);

function report({ table, vocabulary, plan }: Planned, listed?: number): SheetReport {
  const digest = createHash('sha256');
  for (const row of plan.rows) digest.update(JSON.stringify(row));
  const made = plan.rows.filter(({ tape }) => tape !== null).length;
  return {
    headerRow: table.headerRow,
    columns: plan.columns,
    targets: vocabulary.targets(),
    mode: plan.replace ? 'replace' : 'add',
    dates: plan.dates,
    blocked: obstacle(plan)?.message ?? null,
    rows: table.rows.length,
    changed: new Set(plan.rows.flatMap(({ id, tape }) => (tape === null ? id : []))).size,
    clips: made,
    unchanged: plan.unchanged,
    displaced: plan.displaced,
    widened: plan.rows.filter(widens).length,
    newFields: newFields(plan, vocabulary).map(({ label }) => label),
    changes: [...plan.rows.filter(widens), ...plan.rows.filter((row) => !widens(row))]
      .slice(0, listed)
      .map(({ row, id, tape, title, changes }) => ({ row, id, tape, title, changes })),
    problemCount: plan.problems.length,
    problems: plan.problems.slice(0, listed),
    digest: digest.digest('hex'),
  };
}

export const sheetHandlers: Handlers<typeof sheetCommands> = {
  async 'sheets.export'(library, { to, ids, separator, ...view }) {
    const chosen = ids ?? findIds(library.db, { ...view, trash: false });
    return { to, rows: await exportSheet(library, chosen, to, separators[separator]) };
  },
  'sheets.preview': (library, options) => withPlan(library, options, (planned) => report(planned, options.listed)),
  'sheets.import': (library, options) =>
    withPlan(library, options, (planned) => {
      const refusal = obstacle(planned.plan);
      if (refusal) throw new Refusal(refusal.code, `Cannot import ${options.file}. ${refusal.message}`);
      const { digest, changed, clips } = report(planned, 0);
      if ((options.digest ?? digest) !== digest) {
        throw new Refusal(
          'impossible',
          'The spreadsheet or the library has changed since the preview. Look it over again.',
        );
      }
      const done = [changed > 0 && `changed ${count(changed, 'item')}`, clips > 0 && `made ${count(clips, 'clip')}`];
      library.gate.change(
        (tx) => applyPlan(tx, planned.plan, planned.vocabulary),
        () => `Imported ${basename(options.file)}: ${done.filter(Boolean).join(' and ')}`,
      );
      return report(planned, options.listed);
    }),
};
