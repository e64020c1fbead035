import type { ReadDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { BulkChange, BulkInput, TitleEdit } from '#shared/commands/bulk';
import { limits } from '#shared/item';
import { stemOf } from '#shared/paths/index';
import { replacer, titleMaker } from '#shared/titles';
import { homeOf, termNames } from '../terms/index.ts';
import type { Tally } from './report.ts';
import { type Row, choose, fileName, readRows } from './rows.ts';

/** Null for a title that would be too long. */
function newTitles(db: ReadDb, ids: number[], edit: TitleEdit): [Row, string | null][] {
  if (edit.how === 'replace') {
    const replace = replacer(edit.find, edit.with, edit.matchCase);
    return readRows(db, ids).map((row) => [row, replace(row.title)]);
  }
  const { uses, titleOf } = titleMaker(edit.pattern);
  const { levels } = termNames(db);
  const more = sql`, ${uses.has('folder') ? homeOf(sql`item.id`) : null} AS home, ${uses.has('name') ? fileName : null} AS name`;
  return readRows<{ home: number | null; name: string | null }>(db, ids, more).map((row, at) => [
    row,
    titleOf({
      n: String(edit.start + at).padStart(edit.digits, '0'),
      title: row.title,
      date: row.date,
      folder: levels(row.home).at(-1) ?? '',
      name: stemOf(row.name ?? ''),
    }),
  ]);
}

/** What lies beneath a top keeps its own words. */
export function planTitles(db: ReadDb, input: BulkInput & { edit: TitleEdit }): Tally {
  const tally: Tally = { changes: [], same: 0, skipped: [] };
  for (const [row, to] of newTitles(db, choose(db, input).ids, input.edit)) {
    if (to === row.title) tally.same++;
    else if (to === null || to.length > limits.title) tally.skipped.push({ row, code: 'too-long' });
    else if (to === '') tally.skipped.push({ row, code: 'empty' });
    else tally.changes.push({ id: row.id, title: row.title, from: row.title, to });
  }
  return tally;
}

/** Unnamed clips that get the very title that their tape's new one gives them. Left to that, they go on following it. */
function followers(db: ReadDb, changes: BulkChange[]): Set<number> {
  const byId = new Map(changes.map((change) => [change.id, change]));
  const unnamed = db.all<{ id: number; tape: number }>(sql`SELECT id, tape FROM clip CROSS JOIN item ON id = clip.item
    WHERE tape IN ${among([...byId.keys()])} AND title = given_title AND NOT trashed`);
  const following = unnamed.filter(({ id, tape }) => {
    const [clip, own] = [byId.get(id), byId.get(tape)];
    return own?.from && clip?.from && clip.to === own.to + clip.from.slice(own.from.length);
  });
  return new Set(following.map(({ id }) => id));
}

export function storeTitles(tx: Tx, changes: BulkChange[]): void {
  const following = followers(tx, changes);
  const rows = changes.filter(({ id }) => !following.has(id)).map(({ id, to }) => [id, to]);
  tx.run(sql`UPDATE item SET title = value ->> 1 FROM json_each(${JSON.stringify(rows)}) WHERE item.id = value ->> 0`);
}
