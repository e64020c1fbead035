import type { LibraryView } from '#core/feature';
import type { SheetOptions } from '#shared/commands/sheets';
import type { Item } from '#shared/item';
import { Refusal } from '#shared/refusal';
import { cutText } from '#shared/words';
import { readItem } from '../items/index.ts';
import { joinList } from './cells.ts';
import { type Reading, effectOf, readAudience } from './changes.ts';
import { type Vocabulary, mapColumns } from './columns.ts';
import { cellOf } from './export.ts';
import { type Plan, type RowPlan, trying } from './plan.ts';
import { Sheet, namings } from './sheet.ts';
import { dateQuestion, decimalMark } from './spelling.ts';
import { sameStretch, showStretch } from './stretches.ts';
import { type Subject, type Surveys, claimStretches, findSubjects } from './subjects.ts';
import type { Row, Table } from './table.ts';

const notValues = new Set(['ignore', ...namings, 'start', 'end', 'length']);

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
