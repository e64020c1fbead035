// Which item, or which stretch of a tape, each row is about.
import type { LibraryView } from '#core/feature';
import type { Item } from '#shared/item';
import { Refusal } from '#shared/refusal';
import type { Survey } from '#shared/tape';
import { readItem } from '../items/index.ts';
import { type Naming, matcher, refuseOtherKind } from './match.ts';
import { type Plan, trying } from './plan.ts';
import { type Sheet, namings } from './sheet.ts';
import { type Claim, placeClaims, readStretch } from './stretches.ts';
import type { Row } from './table.ts';

/** By tape: its survey, or why there is none. */
export type Surveys = Map<number, Survey | Refusal>;

export interface Subject {
  row: Row;
  item: Item;
  claim?: Claim;
}

export function findSubjects(library: LibraryView, sheet: Sheet, file: string, plan: Plan): Subject[] {
  const { rows, headings } = sheet.table;
  const match = matcher(
    library,
    file,
    rows.map((row) => sheet.cell(row, 'id')),
  );
  const kindAt = headings.findIndex((heading) => heading.toLowerCase() === 'kind');
  const subjects: Subject[] = [];
  let above: Naming | undefined;
  for (const row of rows) {
    trying(plan, row, null, () => {
      const [id = '', sha256 = '', path = '', name = ''] = namings.map((target) => sheet.cell(row, target));
      const isDitto = !id && !sha256 && !path && /^("|''|〃|ditto|)$/i.test(name) && sheet.cell(row, 'start') !== '';
      // A log names each tape once, above its scenes.
      const naming = isDitto && above ? above : { id, sha256, path, file: name };
      if (Object.values(naming).some(Boolean)) above = naming;
      if (row.cells.slice(headings.length).some(Boolean)) {
        throw new Refusal('bad-value', 'It has more cells than there are headings. One may lack its quotation marks.');
      }
      const item = match(naming);
      if (sha256) refuseOtherKind(item, row.cells[kindAt] ?? '', sheet.cell(row, 'start') !== '');
      if (item.clip) plan.claimed.add(item.id);
      subjects.push({ row, item: isDitto && item.clip ? readItem(library, item.clip.of) : item });
    });
  }
  return subjects;
}

const says = (cell: string, seconds: number) => cell.replace(',', '.') === String(seconds);

/** Gives each row with times its claim on a tape. Returns the rows that remain. */
export function claimStretches(library: LibraryView, sheet: Sheet, subjects: Subject[], surveys: Surveys, plan: Plan) {
  const isTimed = ({ row }: Subject) => Boolean(sheet.cell(row, 'start') || sheet.cell(row, 'end'));
  const hasEnds = sheet.places.has('end') || sheet.places.has('length');
  for (const [tape, timed] of Map.groupBy(subjects.filter(isTimed), ({ item }) => item.clip?.of ?? item.id)) {
    const starts = hasEnds ? null : timed.map(({ row }) => sheet.cell(row, 'start'));
    for (const subject of timed) {
      const { row, item } = subject;
      trying(plan, row, null, () => {
        const [times, survey, clip] = [sheet.times(row), surveys.get(tape), item.clip && item.id];
        if (item.clip && says(times.start, item.clip.start) && says(times.end, item.clip.end)) {
          subject.claim = { row: row.number, clip, stretch: item.clip };
        } else if (item.kind === 'photo')
          throw new Refusal('usage', `${item.originalName} is a photo, so it has no clips.`);
        else if (item.trashed) throw new Refusal('usage', `“${item.title}” is in the trash. Put it back first.`);
        else if (survey instanceof Refusal) throw survey;
        else if (survey) subject.claim = { row: row.number, clip, stretch: readStretch(times, survey, starts) };
        else plan.unsurveyed.add(tape);
      });
    }
    const claims = timed.flatMap(({ item, claim }) => (item.trashed ? [] : (claim ?? [])));
    plan.displaced += placeClaims(library.db, tape, claims);
    for (const { clip } of claims) if (clip) plan.claimed.add(clip);
    for (const { row, problem } of claims) if (problem) plan.problems.push({ row, column: null, reason: problem });
  }
  return subjects.filter((subject) => !isTimed(subject) || (subject.claim && !subject.claim.problem));
}
