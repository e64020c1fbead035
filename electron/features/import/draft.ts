import type { ReadDb, WriteDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { TermRef } from '#shared/commands/define';
import type { ReviewRow } from '#shared/commands/import';
import { appliesTo } from '#shared/fields/definition';
import { type Audience, type Json, limits, narrowest } from '#shared/item';
import { type MachineTagRule, type RuleResults, type Shape, applyRules, takesTerm } from '#shared/machine-tags';
import { stemOf } from '#shared/paths/index';
import { cleanName, foldName, joinTermPath, levelsOf } from '#shared/term-path';
import { cutText } from '#shared/words';
import type { Said } from '../../workers/tasks.ts';
import { listFields } from '../fields/index.ts';
import type { ItemDate } from '../items/index.ts';
import { readSetting } from '../settings/index.ts';
import { listTaxonomies, termRefs } from '../terms/index.ts';
import { type RowRecord, fitTerms, recordOf, withRecord } from './exports/record.ts';
import { type Batch, type Row, itemWithContent } from './rows.ts';

/** The item that a row would become: what its file says, then its export, then the rules, then what the user said. */
export interface Draft {
  title: string;
  description: string | null;
  when: ItemDate;
  offeredDate: ReviewRow['offeredDate'];
  rating: number | null;
  lat: number | null;
  lon: number | null;
  audience: Audience;
  publicByTag: boolean;
  folder: string | null;
  album: string | null;
  terms: TermRef[];
  /** Those of them that the user gave, which are all that a duplicate takes. */
  typedTerms: TermRef[];
  fields: Record<string, Json>;
}

/** An item in the trash that a row would bring back. What was typed into it beats what the file says. */
type Trashed = Pick<Draft, 'title' | 'description' | 'rating' | 'lat' | 'lon' | 'audience'> &
  ItemDate & { parked: number };

export const termKey = ({ taxonomy, path }: TermRef) => `${taxonomy}:${foldName(joinTermPath(levelsOf(path)))}`;
export const distinctTerms = (terms: TermRef[]) => [...new Map(terms.map((term) => [termKey(term), term])).values()];

export function withoutTerms(terms: TermRef[], unwanted: TermRef[] = []): TermRef[] {
  const keys = new Set(unwanted.map(termKey));
  return terms.filter((term) => !keys.has(termKey(term)));
}

export const titleFrom = (name: string) => cleanName(stemOf(name).replaceAll(/[_\s]+/g, ' ')) || name;

/** Reads the rules once, for drafting many rows. */
export function drafter(db: ReadDb, batch: Batch): (row: Row) => Draft {
  const rules = readSetting(db, 'import.rules');
  const shape = { fields: listFields(db, 'item'), taxonomies: listTaxonomies(db) };
  return (row) =>
    draftOf(
      row,
      recordOf(db, row),
      batch,
      rules,
      { ...shape, kind: row.look?.picture.kind },
      db.get<Trashed>(sql`
        SELECT title, description, date, date_offset AS offset, date_source AS source, rating, lat, lon, audience,
          parked_terms IS NOT NULL AS parked
        FROM item WHERE id = ${itemWithContent(db, row.sha256)} AND trashed`),
    );
}

function draftOf(
  row: Row,
  record: RowRecord | null,
  batch: Batch,
  rules: MachineTagRule[],
  shape: Shape,
  trashed?: Trashed,
): Draft {
  const { edits } = row;
  const said = record ? withRecord(record, row.look?.said) : row.look?.said;
  const ruled = applyRules(said?.keywords ?? [], rules, shape);
  const people = (said?.people ?? []).filter((name) => takesTerm(shape, 'person', [name]));
  if (people.length > 0)
    ruled.terms.person = [...(ruled.terms.person ?? []), ...people.map((name) => joinTermPath([name]))];
  const typedTerms = (edits.add ?? []).filter(({ taxonomy, path }) => takesTerm(shape, taxonomy, levelsOf(path)));
  // The export's own taxonomies are made only when its rows are added.
  const exported = fitTerms(record?.terms, shape.taxonomies).filter(
    ({ taxonomy, path }) =>
      takesTerm(shape, taxonomy, levelsOf(path)) ||
      (!batch.adding && !shape.taxonomies.some(({ key }) => key === taxonomy)),
  );
  const description = ruled.description ?? said?.description;
  const known = trashed ?? {
    title: cutText(ruled.title ?? said?.title ?? titleFrom(row.name), limits.title),
    description: description ? cutText(description, limits.description) : null,
    rating: ruled.rating ?? said?.rating ?? null,
    ...positionOf(ruled, said),
  };
  // An undone import may have been undone for being public, so only the file can make it so again.
  const tagged = record ? narrowest(record.audience, ruled.audience ?? 'public') : (ruled.audience ?? 'private');
  const own = trashed?.parked === 0;
  const audience = own ? trashed.audience : narrowest(tagged, trashed?.audience ?? tagged);
  const below = batch.keepFolders ? row.sourceFolders.map(cleanName).filter(Boolean) : [];
  const folder = [...levelsOf(edits.folder ?? ''), ...below].slice(0, limits.termDepth);
  return {
    title: edits.title || known.title,
    description: edits.description === undefined ? known.description : edits.description || null,
    ...dateOf(row, said, ruled, trashed),
    rating: known.rating,
    lat: known.lat,
    lon: known.lon,
    audience: edits.audience ?? audience,
    publicByTag: !edits.audience && !own && audience === 'public',
    folder: folder.length > 0 ? joinTermPath(folder) : null,
    album: edits.album ?? null,
    terms: distinctTerms([
      ...(own ? [] : withoutTerms([...termRefs(ruled.terms), ...exported], edits.remove)),
      ...typedTerms,
    ]),
    typedTerms,
    fields: fieldsOf(edits, trashed ? {} : ruled.fields, shape),
  };
}

function fieldsOf({ set, unset = [] }: Row['edits'], ruled: Draft['fields'], { fields, kind }: Shape) {
  const passedOver = fields.filter((field) => kind !== undefined && !appliesTo(field, kind)).map(({ key }) => key);
  const unwanted = new Set([...unset, ...passedOver]);
  return Object.fromEntries(Object.entries({ ...ruled, ...set }).filter(([key]) => !unwanted.has(key)));
}

/** Half a position is none, and halves from two sources are no place at all. */
function positionOf(...sources: ({ lat?: number | null; lon?: number | null } | undefined)[]) {
  const whole = sources.find((source) => typeof source?.lat === 'number' && typeof source.lon === 'number');
  return { lat: whole?.lat ?? null, lon: whole?.lon ?? null };
}

function dateOf(
  { edits, look }: Row,
  said: Said | undefined,
  ruled: RuleResults,
  trashed?: Trashed,
): Pick<Draft, 'when' | 'offeredDate'> {
  const undated = { date: null, offset: null, source: null };
  const { taken = null, offered = null } = said ?? {};
  const settled = (when: ItemDate) => ({ when, offeredDate: null });
  if (edits.date) return settled({ date: edits.date, offset: edits.offset ?? null, source: 'typed' });
  if (edits.date === null) return settled(undated);
  if (trashed && (trashed.source === 'typed' || (!trashed.parked && !edits.fileDates))) {
    return settled({ date: trashed.date, offset: trashed.offset, source: trashed.source });
  }
  if (ruled.date) return settled({ date: ruled.date, offset: null, source: 'tag' });
  // A sidecar's date was put there by someone, not by the scanner.
  if (taken && edits.fileDates === 'digitised' && taken.source !== 'sidecar' && taken.source !== 'export') {
    return {
      when: undated,
      offeredDate: { date: taken.date, why: look?.picture.kind === 'video' ? 'captured' : 'scanned' },
    };
  }
  if (taken) return settled(taken);
  if (offered && edits.fileDates === 'taken') return settled({ date: offered.date, offset: null, source: 'file' });
  return { when: undated, offeredDate: offered };
}

/** Stores what the form counts, so that counting drafts no row. */
export function noteDraft(db: WriteDb, row: number, { publicByTag, offeredDate }: Draft): void {
  db.run(
    sql`UPDATE import_row SET public_by_tag = ${publicByTag}, offers_date = ${offeredDate !== null} WHERE id = ${row}`,
  );
}
