import { randomUUID } from 'node:crypto';
import type { WriteDb } from '#core/catalogue/connection';
import { libraryFacts } from '#core/catalogue/facts';
import { among, sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import { whereIs } from '#core/files/copies';
import { statOf } from '#core/files/disk';
import type { JobControl } from '#core/jobs';
import type { SidecarsWritten } from '#shared/commands/sidecars';
import { Refusal, toFailure } from '#shared/refusal';
import type { SidecarOrder, Tasks } from '../../workers/tasks.ts';
import { writeLibraryFile } from './library-file.ts';
import { concludeWrites, keepEarlier, pathBeside, replaceSidecar } from './place.ts';
import { type ItemRecord, digestOf, firstOriginal, isHost, recordOf, sha256Of, sidecarOf, valuesOf } from './record.ts';
import { countDue, facts, gatherDue, markAllDue, track } from './tracking.ts';

/** Each batch costs three commits, and holds up the writer while it syncs its files. */
const batchSize = 50;

interface Planned {
  id: number;
  original: number;
  path: string;
  digest: string;
  order: SidecarOrder;
}

const importedTexts = ({ metadata }: ItemRecord, original: number) =>
  Object.entries(metadata[original] ?? {})
    .filter(([label]) => /(Title|Description|Rating|Subject|TagsList|PersonInImage)(-\d+)?$/.test(label))
    .flatMap(([, value]) => [value].flat().map(String));

function plan(library: Library, id: number, original: number): Planned {
  const { db, layout } = library;
  const path = pathBeside(library, original);
  const record = recordOf(db, id);
  // Programs prefer the longer name, so it must not hide what `name.xmp` tells them.
  const short = db.value(sql`SELECT id FROM file WHERE beside = ${original} AND extension = 'xmp'`);
  const order = {
    path: layout.absolute(path),
    seed: short === undefined ? null : whereIs(library, short).path,
    library: libraryFacts.read(db, 'id') ?? '',
    values: valuesOf(record),
    imported: importedTexts(record, original),
    record: JSON.stringify(record),
  };
  return { id, original, path, digest: digestOf(record), order };
}

type Composed = Tasks['composeSidecars']['output'][number];

/** Runs without a pause, so nothing is edited or moved meanwhile. */
function carryOut(
  library: Library,
  batch: [Planned, Composed][],
  problems: Map<number, string>,
  done: SidecarsWritten,
) {
  const { db, gate } = library;
  const ready = gate.record((notes) => {
    gatherDue(notes);
    return batch.flatMap(([planned, composed]) => {
      const { id, original, path, digest, order } = planned;
      if (!notes.value(sql`SELECT taken FROM sidecar_due WHERE object = 'item' AND id = ${id}`)) return [];
      try {
        if ('problem' in composed) throw new Refusal('unreadable', composed.problem);
        if (pathBeside(library, original) !== path) return [];
        const { text, before } = composed;
        const bytes = text === null ? (statOf(order.path)?.size ?? 0) : Buffer.byteLength(text);
        notes.run(sql`REPLACE INTO sidecar_write
          VALUES (${original}, ${path}, ${text === null ? before : sha256Of(text)}, ${bytes}, ${digest})`);
        return { ...planned, ...composed };
      } catch (error) {
        problems.set(id, toFailure(error).message);
        return [];
      }
    });
  });
  for (const { id, original, order, text, before, broken } of ready) {
    try {
      const ours = db.value<string>(sql`SELECT written FROM sidecar WHERE file = ${sidecarOf(sql`${original}`)}`);
      const kept = before !== null && before !== ours && keepEarlier(library, id, order.path);
      if (text !== null) replaceSidecar(order.path, text, before);
      if (broken) done.replaced.push({ id, file: order.path, reason: `${broken} It is kept as ${kept}.` });
      done[text === null ? 'unchanged' : 'written']++;
    } catch (error) {
      problems.set(id, toFailure(error).message);
    }
  }
  concludeWrites(library, (notes) => {
    gatherDue(notes);
    const written = ready.map(({ id }) => id).filter((id) => !problems.has(id));
    notes.run(sql`DELETE FROM sidecar_due WHERE object = 'item' AND id IN ${among(written)}`);
    for (const [id, problem] of problems)
      notes.run(sql`UPDATE sidecar_due SET problem = ${problem} WHERE object = 'item' AND id = ${id}`);
  });
}

/** The next of those that are due, less any that need no sidecar. */
function take(db: WriteDb, after: number) {
  gatherDue(db);
  const ids = db.column(sql`SELECT id FROM sidecar_due WHERE object = 'item' AND id > ${after} AND problem IS NULL
    ORDER BY id LIMIT ${batchSize}`);
  const hosts = db.all<{ id: number; original: number }>(sql`SELECT id, ${firstOriginal(sql`item.id`)} AS original
    FROM item WHERE id IN ${among(ids)} AND ${isHost()} AND original NOT NULL`);
  const taken = among(hosts.map(({ id }) => id));
  db.run(sql`DELETE FROM sidecar_due WHERE object = 'item' AND id IN ${among(ids)} AND id NOT IN ${taken}`);
  db.run(sql`UPDATE sidecar_due SET taken = 1 WHERE object = 'item' AND id IN ${taken}`);
  return { hosts, last: ids.at(-1) };
}

/** Writes those that are due, or looks at `all`, and then the library's file. */
export async function writeSidecars(library: Library, all: boolean, job?: JobControl): Promise<SidecarsWritten> {
  const { db, gate, layout, mover, pool } = library;
  if (libraryFacts.read(db, 'recovering'))
    throw new Refusal(
      'busy',
      'The library’s files have to be found again before sidecars are written. Check them first.',
    );
  gate.record((notes) => {
    if (!libraryFacts.read(notes, 'id')) libraryFacts.write(notes, 'id', randomUUID());
    if (all || !facts.read(notes, 'tracking')) markAllDue(notes);
    facts.write(notes, 'tracking', true);
    track(notes);
    gatherDue(notes);
  });
  const done: SidecarsWritten = { written: 0, unchanged: 0, failed: [], replaced: [], libraryFile: layout.libraryFile };
  const total = countDue(db);
  try {
    for (let after = 0, through = 0; !job?.signal.aborted; through += batchSize) {
      job?.report({ done: Math.min(through, total), total, fraction: Math.min(1, through / (total || 1)) });
      await mover.settle();
      const { hosts, last } = gate.note((notes) => take(notes, after));
      if (last === undefined) break;
      after = last;
      const problems = new Map<number, string>();
      const planned = hosts.flatMap(({ id, original }) => {
        try {
          return plan(library, id, original);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          problems.set(id, error.message);
          return [];
        }
      });
      const composed = await pool.run('composeSidecars', { orders: planned.map(({ order }) => order) }, {});
      const batch = planned.map((each, at): [Planned, Composed] => [each, composed[at] ?? { problem: '' }]);
      await mover.alone(() => carryOut(library, batch, problems, done));
    }
  } finally {
    // Sidecars that it does not vouch for would come back private.
    writeLibraryFile(library);
    library.emit({ type: 'facts' });
  }
  if (job?.signal.aborted) throw new Refusal('cancelled', 'Writing sidecars was stopped. Those that are written stay.');
  return done;
}
