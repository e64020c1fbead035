import { basename, dirname } from 'node:path';
import type { ReadDb, WriteDb } from '#core/catalogue/connection';
import { type Sql, among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { ReviewRow } from '#shared/commands/import';
import { dateSpan } from '#shared/dates/index';
import { type Related, type Relative, familyName, relate } from '#shared/related';
import { photoFormats } from '../../workers/formats.ts';
import { type ItemDate, editItems } from '../items/index.ts';
import { type Member, makeStack, stackOf } from '../stacks/index.ts';
import { type Batch, type Row, findRows, itemWithContent } from './rows.ts';

type Kin = Relative & { row: Row };

const familyOf = ({ path }: Row) => `${dirname(path)}/${familyName(basename(path))}`;

function asKin(row: Row): Kin[] {
  if (!row.look || !row.keep || row.edits.stack === false) return [];
  const { picture, said } = row.look;
  const span = said.taken && dateSpan(said.taken.date);
  const is = picture.type === photoFormats.raw.type ? 'raw' : picture.kind;
  const taken = span && span.latest - span.earliest <= 86_400 ? span.earliest : null;
  return [{ row, name: row.name, is, duration: picture.duration, taken }];
}

const inFamily = (batch: number, row: Row) => sql`import = ${batch} AND family = ${familyOf(row)}`;

function stacksAmong(db: ReadDb, which: Sql): Related<Kin>[] {
  const ids = db.column(sql`SELECT id FROM import_row WHERE ${which}`);
  return ids.length < 2 ? [] : relate(findRows(db, sql`id IN ${among(ids)} ORDER BY id`).flatMap(asKin));
}

/** Notes which stacks the row's family would make, so that the form can count them without working them out. */
export function noteRelated(db: WriteDb, batch: number, row: Row): void {
  db.run(sql`UPDATE import_row SET family = ${familyOf(row)} WHERE id = ${row.id}`);
  const family = inFamily(batch, row);
  db.run(sql`UPDATE import_row SET stack_top = NULL, stack_role = NULL WHERE ${family} AND stack_top IS NOT NULL`);
  for (const stack of stacksAmong(db, sql`${family} AND state NOT IN ('failed', 'skipped')`)) {
    for (const { file, role } of stack) {
      db.run(sql`UPDATE import_row SET stack_top = ${stack[0]?.file.row.id ?? null}, stack_role = ${role}
        WHERE id = ${file.row.id}`);
    }
  }
}

export function describeRelated(db: ReadDb, batch: number, row: Row): ReviewRow['stack'] {
  const members = db.all<{ id: number; path: string; role: NonNullable<ReviewRow['stack']>['role'] }>(sql`
    SELECT id, path, stack_role AS role FROM import_row
    WHERE ${inFamily(batch, row)} AND stack_top = (SELECT stack_top FROM import_row WHERE id = ${row.id}) ORDER BY id`);
  const own = members.find(({ id }) => id === row.id);
  return own
    ? { role: own.role, with: members.filter((other) => other !== own).map(({ path }) => basename(path)) }
    : null;
}

/**
 * Stacks a row that has just been added with those of its family that are in. What the library had before stays on
 * top, with all that was typed into it, and files that it had all of are left as the user has arranged them.
 */
export function stackRelated(tx: Tx, batch: Batch, row: Row): void {
  const top = tx.value<number | null>(sql`SELECT stack_top FROM import_row WHERE id = ${row.id}`) ?? null;
  if (top === null) return;
  // Rows that are still to come count too, so that an `_c` is known, and a chain is not broken.
  for (const stack of stacksAmong(tx, sql`${inFamily(batch.id, row)} AND state NOT IN ('failed', 'skipped')`)) {
    const members = stack.flatMap(({ file: { row: each }, role }) => {
      const item = ['added', 'duplicate'].includes(each.state) ? itemWithContent(tx, each.sha256) : null;
      const fresh = sql`SELECT 1 FROM import_row INDEXED BY import_row_by_content
        WHERE sha256 = ${each.sha256} AND import = ${batch.id} AND state = 'added'`;
      return item === null ? [] : { item, role, isNew: tx.get(fresh) !== undefined, typed: each.edits.date === null };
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
    const source = members.find(({ role }) => ['original', 'front'].includes(role)) ?? members.at(-1);
    const copies = added.filter(({ role, typed }) => !typed && ['edited', 'corrected', 'motion'].includes(role));
    if (source && source.role !== 'back') lendDate(tx, source.item, copies);
  }
}

/** Editors often drop a date, and the copy on top would take the photo out of its place in time. */
function lendDate(tx: Tx, from: number, to: Member[]) {
  const when = tx.get<ItemDate>(
    sql`SELECT date, date_offset AS offset, date_source AS source FROM item WHERE id = ${from} AND date IS NOT NULL`,
  );
  const undated = tx.column(sql`SELECT id FROM item WHERE id IN ${among(to.map(({ item }) => item))} AND date IS NULL`);
  if (when && undated.length > 0) editItems(tx, undated, { when });
}
