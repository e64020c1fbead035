// Files that are to be one tape. Each is added as any other, and the same step then joins them.
import { basename, dirname } from 'node:path';
import type { ReadDb, WriteDb } from '#core/catalogue/connection';
import { type Sql, among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Library } from '#core/feature';
import type { JobControl } from '#core/jobs';
import type { ReviewRow } from '#shared/commands/import';
import type { Run } from '#shared/commands/reels';
import { alphabetically } from '#shared/order';
import { Refusal, toFailure } from '#shared/refusal';
import { findRuns, formatChange, gapsIn, naturally, titleOfRun } from '#shared/runs';
import { count } from '#shared/words';
import { join, planJoin } from '../reels/index.ts';
import { type Batch, type Row, findRows, isNew } from './rows.ts';

interface Member {
  id: number;
  path: string;
  name: string;
  bytes: number;
  tape: number | null;
  item: number | null;
  format: string | null;
  seconds: number | null;
}

const inOrder = (a: Member, b: Member) => alphabetically(dirname(a.path), dirname(b.path)) || naturally(a.name, b.name);

const membersWhere = (db: ReadDb, which: Sql): Member[] =>
  db
    .all<Omit<Member, 'name'>>(
      sql`SELECT id, path, bytes, tape, item, look ->> '$.format' AS format, look ->> '$.picture.duration' AS seconds
        FROM import_row AS r WHERE ${which}`,
    )
    .map((member) => ({ ...member, name: basename(member.path) }))
    .toSorted(inOrder);

/** Row `r` is a later file of a tape, for which the form shows only the first. */
export const followsOn = sql`(r.tape IS NOT NULL AND r.tape <> r.id AND ${isNew}
  AND r.tape IN (SELECT id FROM import_row AS r WHERE tape IS NOT NULL AND tape = id AND ${isNew}))`;

const captured = /\.(dv|dif|avi|mov|mp4|m4v|mkv|mpe?g|m2p|m2t|m2?ts|ts|mod|tod|vob|wmv|asf)$/i;

/** Before a file has been looked at, its name has to do. */
const mayBeVideo = sql`(state = 'waiting' OR look ->> '$.format' IS NOT NULL)`;

/** One tape for each format, with a note on the file at which something is amiss. */
function tapesOf(members: Member[]): { tapes: Member[][]; notes: { row: number; note: string }[] } {
  const notes = gapsIn(members.map(({ name }) => name)).map(({ before, note }) => ({
    row: members[before]?.id ?? 0,
    note,
  }));
  const tapes: Member[][] = [];
  let format: string | null = null;
  for (const member of members) {
    const changes = format !== null && member.format !== null && member.format !== format;
    if (changes) {
      const note = `${formatChange(member.name, format ?? '', member.format ?? '')} A new tape starts there.`;
      notes.push({ row: member.id, note });
    }
    if (changes || tapes.length === 0) tapes.push([]);
    tapes.at(-1)?.push(member);
    format = member.format ?? format;
  }
  return { tapes, notes };
}

const secondsOf = (members: Member[]) => members.reduce((sum, { seconds }) => sum + (seconds ?? 0), 0);

export function describeRuns(db: ReadDb, batch: Batch): Run[] {
  const members = membersWhere(
    db,
    sql`import = ${batch.id} AND path NOT LIKE '%.jpg' AND keep AND ${mayBeVideo} AND ${isNew}`,
  );
  const joined = members.filter(({ tape }) => tape !== null);
  const folders = Map.groupBy(
    members.filter(({ tape, name }) => tape === null && captured.test(name)),
    ({ path }) => dirname(path),
  );
  return [...Map.groupBy(joined, ({ tape }) => tape).values(), ...[...folders.values()].flatMap(findRuns)]
    .filter((run) => run.length > 1)
    .toSorted((a, b) => inOrder(a[0] as Member, b[0] as Member))
    .map((run) => ({
      rows: run.map(({ id }) => id),
      first: run[0]?.name ?? '',
      last: run.at(-1)?.name ?? '',
      seconds: secondsOf(run),
      joined: run[0]?.tape !== null,
      notes: tapesOf(run).notes.map(({ note }) => note),
    }));
}

/** What the form shows differently in the row that stands for a tape. */
export function asTapeRow(db: ReadDb, row: Row, title: string): Partial<ReviewRow> {
  const members = membersWhere(db, sql`tape = ${row.id} AND ${isNew}`);
  if (members.length < 2) return {};
  const tapes = tapesOf(members).tapes.length;
  return {
    title: row.edits.title || titleOfRun(members.map(({ name }) => name)) || title,
    bytes: members.reduce((sum, { bytes }) => sum + bytes, 0),
    duration: secondsOf(members),
    madeOf: `${tapes > 1 ? count(tapes, 'tape') : 'One tape'} of ${count(members.length, 'file')}`,
  };
}

/** The first row's folder, date and the rest go for them all from here on. */
export function joinRows(db: WriteDb, batch: Batch, ids: number[]): void {
  const tapes = sql`(SELECT tape FROM import_row WHERE id IN ${among(ids)})`;
  const asked = sql`import = ${batch.id} AND (id IN ${among(ids)} OR tape IN ${tapes})`;
  const members = membersWhere(db, sql`${asked} AND ${mayBeVideo} AND ${isNew}`);
  const [first] = findRows(db, sql`id = ${members[0]?.id ?? 0}`);
  if (!first || members.length < 2) throw new Refusal('usage', 'Choose two videos or more to make a tape of.');
  const { title: _, ...edits } = first.edits;
  db.run(sql`UPDATE import_row SET tape = ${first.id}, keep = 1, edits = iif(id = ${first.id}, edits, ${JSON.stringify(edits)})
    WHERE id IN ${among(members.map(({ id }) => id))}`);
}

export const partRows = (db: WriteDb, row: number) =>
  void db.run(sql`UPDATE import_row SET tape = NULL WHERE tape = (SELECT tape FROM import_row WHERE id = ${row})`);

/** For the command line, once all the rows are read. */
export const joinAllRows = (db: WriteDb, batch: number) =>
  void db.run(sql`UPDATE import_row SET tape = (SELECT min(id) FROM import_row WHERE import = ${batch})
    WHERE import = ${batch} AND state = 'read' AND ${mayBeVideo}`);

/** Joins the videos that have been added. Where that fails they stay in the library apart, and the report says why. */
export async function joinAdded(
  library: Library,
  batch: number,
  job: JobControl,
  inStep: (work: (tx: Tx) => void) => void,
) {
  const { db, gate } = library;
  const note = (rows: Sql, text: string) =>
    gate.record((facts) =>
      facts.run(sql`UPDATE import_row SET reason = concat_ws(' ', reason, ${text}) WHERE ${rows}`),
    );
  const added = membersWhere(
    db,
    sql`import = ${batch} AND tape IS NOT NULL AND state = 'added' AND format IS NOT NULL
      AND item IN (SELECT id FROM item WHERE kind = 'video' AND NOT trashed)`,
  );
  for (const [group, members] of Map.groupBy(added, ({ tape }) => tape)) {
    const { tapes, notes } = tapesOf(members);
    for (const tape of tapes) {
      const rows = sql`id IN ${among(tape.map(({ id }) => id))}`;
      const items = [...new Set(tape.map(({ item }) => item ?? 0))];
      if (items.length < 2) continue;
      try {
        const joining = await planJoin(library, items, job);
        job.signal.throwIfAborted();
        inStep(
          (tx) => void tx.run(sql`UPDATE import_row SET item = ${join(tx, library, joining, true)} WHERE ${rows}`),
        );
      } catch (error) {
        if (job.signal.aborted) return;
        note(sql`id = ${tape[0]?.id ?? 0}`, `The files were added, but not joined. ${toFailure(error).message}`);
      }
    }
    for (const each of notes) note(sql`id = ${each.row}`, each.note);
    const elsewhere = sql`item NOT IN (SELECT item FROM import_row WHERE tape = ${group} AND state = 'added')`;
    note(
      sql`tape = ${group} AND state = 'duplicate' AND ${elsewhere}`,
      'It is in the library already, so it is not part of the new tape. Join them there.',
    );
    gate.record((facts) => facts.run(sql`UPDATE import_row SET tape = NULL WHERE tape = ${group}`));
  }
}
