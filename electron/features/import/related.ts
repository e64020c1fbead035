import { basename, dirname } from 'node:path';
import type { ReadDb, WriteDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { ReviewRow } from '#shared/commands/import';
import { dateSpan } from '#shared/dates/index';
import type { Audience } from '#shared/item';
import { type Related, type Relative, familyName, relate } from '#shared/related';
import type { StackRole } from '#shared/stacks';
import { photoFormats } from '../../workers/formats.ts';
import { type ItemDate, editItems } from '../items/index.ts';
import { type Member, makeStack, stackOf } from '../stacks/index.ts';
import { titleFrom } from './draft.ts';
import type { ExportRecord } from './exports/adapter.ts';
import { type Row, findRows, itemWithContent } from './rows.ts';

type Kin = Relative & { row: Row };

/** Where a row's relatives would lie, and by which name they would know it. An export says that itself. */
function placeOf(db: ReadDb, { id, path, name }: Row): ExportRecord['kin'] {
  const exported = db.value<string | null>(sql`SELECT json -> 'kin' FROM import_record WHERE row = ${id}`);
  if (exported === undefined) return { folder: dirname(path), name };
  return exported === null ? undefined : (JSON.parse(exported) as ExportRecord['kin']);
}

function asKin(db: ReadDb, row: Row): Kin[] {
  if (!row.look || !row.keep || row.edits.stack === false) return [];
  const { picture, said } = row.look;
  const span = said.taken && dateSpan(said.taken.date);
  const is = photoFormats.raw.extensions.includes(picture.extension) ? 'raw' : picture.kind;
  const taken = span && span.latest - span.earliest <= 86_400 ? span.earliest : null;
  return [{ row, name: placeOf(db, row)?.name ?? row.name, is, duration: picture.duration, taken }];
}

const inFamily = ({ id }: Row) => sql`(family, import) = (SELECT family, import FROM import_row WHERE id = ${id})`;

function stacksAround(db: ReadDb, row: Row): Related<Kin>[] {
  const ids = db.column(sql`SELECT id FROM import_row WHERE ${inFamily(row)} AND state NOT IN ('failed', 'skipped')`);
  if (ids.length < 2) return [];
  return relate(findRows(db, sql`id IN ${among(ids)} ORDER BY id`).flatMap((each) => asKin(db, each)));
}

/** Notes which stacks the row's family would make, so that the form can count them without working them out. */
export function noteRelated(db: WriteDb, row: Row): void {
  const place = placeOf(db, row);
  const family = place ? `${place.folder}/${familyName(place.name)}` : null;
  db.run(sql`UPDATE import_row SET family = ${family}, stack_top = NULL WHERE id = ${row.id}`);
  db.run(sql`UPDATE import_row SET stack_top = NULL WHERE ${inFamily(row)} AND stack_top IS NOT NULL`);
  for (const stack of stacksAround(db, row)) {
    for (const { file, role } of stack) {
      db.run(sql`UPDATE import_row SET stack_top = ${stack[0]?.file.row.id ?? null}, stack_role = ${role}
        WHERE id = ${file.row.id}`);
    }
  }
}

export const isRelated = (db: ReadDb, { id }: Row) =>
  db.get(sql`SELECT 1 FROM import_row WHERE id = ${id} AND stack_top IS NOT NULL`) !== undefined;

export function describeRelated(db: ReadDb, row: Row): ReviewRow['stack'] {
  const members = db.all<{ id: number; path: string; role: StackRole }>(sql`
    SELECT id, path, stack_role AS role FROM import_row
    WHERE ${inFamily(row)} AND stack_top = (SELECT stack_top FROM import_row WHERE id = ${row.id}) ORDER BY id`);
  const own = members.find(({ id }) => id === row.id);
  const others = members.filter((other) => other !== own);
  return own ? { role: own.role, with: others.map(({ path }) => basename(path)) } : null;
}

type Present = { item: number; role: StackRole; row: Row; isNew: boolean };

const madeFrom: Record<StackRole, StackRole[]> = {
  edited: ['original', 'front', 'raw'],
  corrected: ['front'],
  motion: ['original', 'raw'],
  original: ['raw'],
  front: ['raw'],
  raw: [],
  back: [],
};

/**
 * Stacks a row that has just been added with those of its family that are in the library. What the library had before
 * stays on top, with all that was typed into it. Files that it had all of are left as they are, unless `asNew`.
 */
export function stackRelated(tx: Tx, row: Row, asNew = false): void {
  if (!isRelated(tx, row)) return;
  for (const stack of stacksAround(tx, row).filter((each) => each.some(({ file }) => file.row.id === row.id))) {
    const members = stack.flatMap(({ file: { row: each }, role }): Present[] => {
      const item = tx.value(sql`SELECT id FROM item WHERE id = ${itemWithContent(tx, each.sha256)} AND NOT trashed`);
      const isNew = tx.get(sql`SELECT 1 FROM import_row INDEXED BY import_row_by_content WHERE sha256 = ${each.sha256}
        AND import = (SELECT import FROM import_row WHERE id = ${row.id}) AND state = 'added'`);
      return item === undefined ? [] : [{ item, role, row: each, isNew: asNew || isNew !== undefined }];
    });
    const added = members.filter(({ isNew }) => isNew);
    if (added.length === 0) continue;
    const isAdded = (id: number) => added.some(({ item }) => item === id);
    const had = members
      .filter(({ isNew }) => !isNew)
      .flatMap(({ item, role }): Member[] => {
        const present = stackOf(tx, item)?.members.filter(({ id }) => !isAdded(id));
        return present?.map(({ id }) => ({ item: id })) ?? [{ item, role }];
      });
    makeStack(tx, [...had, ...added]);
    // From the bottom up, so that what a RAW says reaches an edited copy through its JPEG.
    for (const copy of added.toReversed()) {
      const source = madeFrom[copy.role].flatMap((from) => members.filter(({ role }) => role === from))[0];
      if (source) lend(tx, source, copy);
    }
  }
}

type Told = ItemDate & { title: string; description: string | null; audience: Audience; instant: number | null };

/** Editors drop dates and captions, and a copy on top would take the photo out of its place in time. */
function lend(tx: Tx, from: Present, to: Present) {
  const [source, copy] = [from, to].map(({ item }) =>
    tx.get<Told>(sql`SELECT title, description, audience, date, date_offset AS offset, date_source AS source,
      unixepoch(date || date_offset) AS instant FROM item WHERE id = ${item}`),
  );
  if (!source || !copy) return;
  // The same moment, with no offset or in UTC for want of one.
  const isSame = Math.abs((copy.instant ?? NaN) - (source.instant ?? NaN)) < 60;
  const lacksZone = copy.offset === null ? copy.date === source.date : copy.offset === '+00:00' && isSame;
  const lacksDate = to.row.edits.date === undefined && copy.source !== 'typed' && (copy.date === null || lacksZone);
  // Words go only where nobody new could read them.
  const takesWords = copy.audience === 'private' || source.audience === 'public';
  const isUntitled = copy.title === titleFrom(to.row.name) && source.title !== titleFrom(from.row.name);
  editItems(tx, [to.item], {
    ...(lacksDate && source.date !== null && { when: source }),
    ...(takesWords && isUntitled && { title: source.title }),
    ...(takesWords && copy.description === null && { description: source.description }),
  });
}
