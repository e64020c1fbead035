import type { ReadDb, WriteDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { TermRef } from '#shared/commands/define';
import type { RowChanges } from '#shared/commands/import';
import { cleanValues } from '#shared/fields/clean';
import type { Json } from '#shared/item';
import { splitTermPath } from '#shared/term-path';
import { refuseSmart } from '../albums/index.ts';
import { findField, refuseMissingItem, refuseReadOnly } from '../fields/index.ts';
import { fromAges, requireDateOrAge } from '../people/index.ts';
import { refuseNesting, taxonomyOf, termTakers } from '../terms/index.ts';
import { distinctTerms, drafter, noteDraft, withoutTerms } from './draft.ts';
import { noteRelated } from './related.ts';
import { type Batch, type RowEdits, eachRow } from './rows.ts';

function checkedTerm(db: ReadDb, { taxonomy, path }: TermRef): TermRef {
  const found = taxonomyOf(db, taxonomy);
  termTakers(db, [], taxonomy);
  refuseNesting(found, splitTermPath(path).length);
  return { taxonomy: found.key, path };
}

/** In their stored form, under their fields' own keys. */
function checkedValues(db: ReadDb, { set = {}, unset = [] }: RowChanges): Pick<RowEdits, 'set' | 'unset'> {
  const kept = new Map<string, Json>();
  const cleared: string[] = [];
  for (const [typedKey, given] of [...unset.map((key) => [key, undefined] as const), ...Object.entries(set)]) {
    const field = findField(db, 'item', typedKey);
    const key = field?.key ?? typedKey;
    refuseReadOnly(field, false);
    const values = given === undefined ? [] : field ? cleanValues(field, fromAges(db, field, given)) : [given];
    refuseMissingItem(db, field, values);
    if (values[0] === undefined) cleared.push(key);
    else kept.set(key, field?.many ? values : values[0]);
  }
  return { set: Object.fromEntries(kept), unset: cleared.filter((key) => !kept.has(key)) };
}

/** Refuses now what would otherwise fail every row when it is added. */
export function checkedEdits(db: ReadDb, changes: RowChanges): RowEdits {
  if (changes.folder) splitTermPath(changes.folder);
  if (changes.album) refuseSmart(db, changes.album);
  const checked = {
    ...changes,
    add: changes.add?.map((term) => checkedTerm(db, term)),
    ...((changes.set ?? changes.unset) && checkedValues(db, changes)),
    ...(changes.date === undefined ? {} : requireDateOrAge(db, changes.date)),
  };
  return Object.fromEntries(Object.entries(checked).filter(([, value]) => value !== undefined));
}

function mergedValues(earlier: RowEdits, { set = {}, unset = [] }: RowEdits): Pick<RowEdits, 'set' | 'unset'> {
  return {
    set: { ...Object.fromEntries(Object.entries(earlier.set ?? {}).filter(([key]) => !unset.includes(key))), ...set },
    unset: [...new Set([...(earlier.unset ?? []).filter((key) => !Object.hasOwn(set, key)), ...unset])],
  };
}

function merged(earlier: RowEdits, later: RowEdits): RowEdits {
  // Saying what the file's date means takes back a cleared date, but not a typed one.
  const reopened = later.fileDates !== undefined && earlier.date === null ? { date: undefined } : {};
  return {
    ...earlier,
    ...reopened,
    ...later,
    ...((later.set ?? later.unset) && mergedValues(earlier, later)),
    add: distinctTerms([...withoutTerms(earlier.add ?? [], later.remove), ...(later.add ?? [])]),
    remove: distinctTerms([...withoutTerms(earlier.remove ?? [], later.add), ...(later.remove ?? [])]),
  };
}

export function editRows(db: WriteDb, batch: Batch, rows: 'all' | number[], edits: RowEdits): void {
  if (rows === 'all') {
    db.run(sql`UPDATE import SET for_all = ${JSON.stringify(merged(batch.forAll, edits))} WHERE id = ${batch.id}`);
  }
  const draft = drafter(db, batch);
  const asked = new Set(rows === 'all' ? [] : rows);
  for (const row of eachRow(
    db,
    rows === 'all' ? sql`import = ${batch.id}` : sql`id IN ${among(rows)} OR tape IN ${among(rows)}`,
  )) {
    // A tape's later files go as its first does, but keep their own titles.
    const { title: _, ...untitled } = edits;
    const edited = { ...row, edits: merged(row.edits, rows === 'all' || asked.has(row.id) ? edits : untitled) };
    db.run(sql`UPDATE import_row SET keep = ${edits.keep ?? row.keep}, edits = ${JSON.stringify(edited.edits)}
      WHERE id = ${row.id}`);
    noteDraft(db, row.id, draft(edited));
    if (row.look && (edits.keep ?? edits.stack) !== undefined) noteRelated(db, row);
  }
}
