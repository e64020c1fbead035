import type { LibraryView } from '#core/feature';
import type { DateQuestion, RowChange, RowProblem, SheetColumn, SheetOptions } from '#shared/commands/sheets';
import type { Item } from '#shared/item';
import { Refusal } from '#shared/refusal';
import type { Stretch, Survey } from '#shared/tape';
import { cutText } from '#shared/words';
import { readItem } from '../items/index.ts';
import { joinList, splitList } from './cells.ts';
import { type Effect, type Reading, effectOf, readAudience } from './changes.ts';
import { type Vocabulary, mapColumns } from './columns.ts';
import { cellOf } from './export.ts';
import { type Naming, matcher, refuseOtherKind } from './match.ts';
import { dateQuestion, decimalMark } from './spelling.ts';
import { type Claim, type Times, placeClaims, readStretch, sameStretch, showStretch } from './stretches.ts';
import type { Row, Table } from './table.ts';

export interface RowPlan extends RowChange {
  /** Where a new clip goes, or an old one moves to. */
  place: { tape: number; stretch: Stretch } | null;
  effects: (Effect & { target: string })[];
}

export interface Plan {
  columns: SheetColumn[];
  replace: boolean;
  dates: DateQuestion | null;
  /** No column says which item a row is about. */
  nameless: boolean;
  rows: RowPlan[];
  unchanged: number;
  displaced: number;
  /** The clips that rows are about, changed or not. */
  claimed: Set<number>;
  problems: RowProblem[];
  /** Tapes whose surveys it lacked. It is not whole until it is made again with them. */
  unsurveyed: Set<number>;
}

/** By tape: its survey, or why there is none. */
export type Surveys = Map<number, Survey | Refusal>;

const namings = ['id', 'sha256', 'path', 'file'];
const notValues = new Set(['ignore', ...namings, 'start', 'end', 'length']);

/** A sheet whose columns have their meanings. */
class Sheet {
  readonly places: Map<string, number[]>;
  readonly table: Table;
  readonly columns: SheetColumn[];

  constructor(table: Table, columns: SheetColumn[]) {
    this.table = table;
    this.columns = columns;
    this.places = Map.groupBy(columns.keys(), (at) => columns[at]?.target ?? 'ignore');
  }

  cells = (row: Row, target: string) => (this.places.get(target) ?? []).map((at) => row.cells[at] ?? '');
  cell = (row: Row, target: string) => this.cells(row, target)[0] ?? '';
  times = (row: Row): Times => ({
    start: this.cell(row, 'start'),
    end: this.cell(row, 'end'),
    length: this.cell(row, 'length'),
  });

  heading(target: string): string {
    const column = this.columns.find((each) => each.target === target);
    return column?.heading || `Column ${column?.letter}`;
  }

  sightings(wanted: (target: string) => boolean) {
    return [...this.places.keys()]
      .filter(wanted)
      .flatMap((target) =>
        this.table.rows.flatMap((row) =>
          this.cells(row, target).flatMap((cell) => splitList(cell).map((text) => ({ row: row.number, text }))),
        ),
      );
  }
}

interface Subject {
  row: Row;
  item: Item;
  claim?: Claim;
}

/** Runs `work`, and notes a refusal as a problem of that row or cell. */
function trying(plan: Plan, row: Row, column: string | null, work: () => void) {
  try {
    work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    plan.problems.push({ row: row.number, column, reason: error.message });
  }
}

function findSubjects(library: LibraryView, sheet: Sheet, file: string, plan: Plan): Subject[] {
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
function claimStretches(library: LibraryView, sheet: Sheet, subjects: Subject[], surveys: Surveys, plan: Plan) {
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

/** A clip as it is made, before its row is applied. */
const newClipOf = (tape: Item): Item => ({
  ...tape,
  kind: 'clip',
  title: '',
  description: null,
  date: null,
  offset: null,
  rating: null,
  audience: 'private',
  guests: [],
  terms: { folder: tape.terms.folder ?? [], tag: tape.terms.tag ?? [] },
  albums: [],
  fields: {},
  lat: null,
  lon: null,
});

/** `said` holds what earlier rows gave, by item and target. */
type Said = Map<string, { row: number; text: string }>;

function effectsOf(reading: Reading, sheet: Sheet, row: Row, item: Item, said: Said | null, plan: Plan) {
  const { vocabulary, replace } = reading;
  const effects: RowPlan['effects'] = [];
  const audience = readAudience(said?.get(`${item.id} audience`)?.text ?? sheet.cell(row, 'audience')) ?? item.audience;
  for (const target of sheet.places.keys()) {
    // A row that stops short says nothing of the cells that it lacks.
    const isThere = sheet.places.get(target)?.some((at) => at < row.cells.length);
    const cells = sheet.cells(row, target);
    const text = cells.length > 1 ? joinList(cells.filter(Boolean)) : (cells[0] ?? '');
    if (notValues.has(target) || !isThere || (text === '' && !replace)) continue;
    trying(plan, row, sheet.heading(target), () => {
      const earlier = said?.get(`${item.id} ${target}`);
      if (earlier?.text === text) return;
      if (earlier && (replace || !vocabulary.isList(target) || target === 'term.folder')) {
        throw new Refusal('bad-value', `Row ${earlier.row} says otherwise about the same item.`);
      }
      said?.set(`${item.id} ${target}`, { row: row.number, text });
      // Whatever a value holds, the cell that an export wrote for it leaves it alone.
      if (text === cellOf(item, target, vocabulary).replaceAll(/\r\n?/g, '\n').trim()) return;
      const effect = effectOf(reading, item, target, cells, audience);
      if (effect) effects.push({ ...effect, target });
    });
  }
  const [lat, lon] = (['lat', 'lon'] as const).map((key) => {
    const effect = effects.find(({ target }) => target === key);
    return effect ? effect.edits?.[key] : item[key];
  });
  if ((lat === null) === (lon === null)) return effects;
  const others = effects.filter(({ target }) => target !== 'lat' && target !== 'lon');
  if (others.length < effects.length) {
    const column = sheet.heading(sheet.places.has('lat') ? 'lat' : 'lon');
    plan.problems.push({ row: row.number, column, reason: 'A position needs both a latitude and a longitude.' });
  }
  return others;
}

function planRow(library: LibraryView, reading: Reading, sheet: Sheet, subject: Subject, said: Said, plan: Plan) {
  const { row, claim } = subject;
  const tape = subject.item.clip?.of ?? subject.item.id;
  const isNew = claim?.clip === null;
  let { item } = subject;
  if (isNew) item = newClipOf(item);
  else if (claim?.clip && claim.clip !== item.id) item = readItem(library, claim.clip);
  const effects = effectsOf(reading, sheet, row, item, isNew ? null : said, plan);
  const changes = effects.map(({ target, from, to, widens = false }) => ({
    what: reading.vocabulary.isNewField(target) ? sheet.heading(target) : reading.vocabulary.label(target),
    from: cutText(from, 500),
    to: cutText(to, 500),
    widens,
  }));
  const { clip } = item;
  const place = claim && !(clip && sameStretch(clip, claim.stretch)) ? { tape, stretch: claim.stretch } : null;
  if (place) {
    const grows = clip !== null && (place.stretch.start < clip.start || place.stretch.end > clip.end);
    const audience = effects.find(({ target }) => target === 'audience')?.to ?? item.audience;
    const from = clip ? showStretch(clip) : '';
    changes.unshift({ what: 'Times', from, to: showStretch(place.stretch), widens: grows && audience !== 'private' });
  }
  if (changes.length === 0) return void plan.unchanged++;
  if (item.trashed) throw new Refusal('usage', `“${item.title}” is in the trash. Put it back first.`);
  const title = (isNew ? subject.item : item).title || item.originalName;
  plan.rows.push({
    row: row.number,
    id: isNew ? null : item.id,
    tape: isNew ? tape : null,
    title,
    changes,
    place,
    effects,
  });
}

/** Works out all that a sheet would change, and changes nothing. */
export function planSheet(
  library: LibraryView,
  table: Table,
  vocabulary: Vocabulary,
  options: SheetOptions,
  surveys: Surveys,
): Plan {
  const columns = mapColumns(table, vocabulary, options.map);
  const sheet = new Sheet(table, columns);
  const ofType = (type: string, ...own: string[]) =>
    sheet.sightings((target) => own.includes(target) || vocabulary.field(target)?.type === type);
  const isExport = sheet.places.has('id') && sheet.places.has('sha256');
  const plan: Plan = {
    columns,
    replace: options.mode ? options.mode === 'replace' : isExport,
    dates: dateQuestion(ofType('date', 'date'), options.dates),
    nameless: !namings.some((target) => sheet.places.has(target)),
    rows: [],
    unchanged: 0,
    displaced: 0,
    claimed: new Set(),
    problems: [],
    unsurveyed: new Set(),
  };
  if (plan.nameless) return plan;
  const reading: Reading = {
    db: library.db,
    vocabulary,
    replace: plan.replace,
    order: plan.dates?.order ?? null,
    decimal:
      decimalMark(ofType('number', 'lat', 'lon', 'start', 'end', 'length')) ??
      (isExport && table.separator === ';' ? ',' : null),
    separator: table.separator,
  };
  const said: Said = new Map();
  const subjects = findSubjects(library, sheet, options.file, plan);
  for (const subject of claimStretches(library, sheet, subjects, surveys, plan)) {
    const before = plan.problems.length;
    const { unchanged } = plan;
    trying(plan, subject.row, null, () => planRow(library, reading, sheet, subject, said, plan));
    // A row whose only news could not be read is not one that agrees.
    if (plan.problems.length > before) plan.unchanged = unchanged;
  }
  plan.problems.sort((a, b) => a.row - b.row);
  return plan;
}
