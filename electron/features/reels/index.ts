import { sql } from '#core/catalogue/sql';
import type { Handlers, Hooks, Library } from '#core/feature';
import { whereIs } from '#core/files/copies';
import { keepersOf, partsOf, titlesKeptBy } from '#core/files/reels';
import type { reelCommands } from '#shared/commands/reels';
import { Refusal } from '#shared/refusal';
import { gapsIn, naturally } from '#shared/runs';
import { count } from '#shared/words';
import { refuseTrashed, surveyOf } from '../clips/index.ts';
import { refile } from '../filing/index.ts';
import { readItem, videoOf } from '../items/index.ts';
import { join, planJoin, refuseAway } from './join.ts';
import { part } from './part.ts';

export { fileLike, showTo } from './carry.ts';
export { join, planJoin } from './join.ts';
export { ensureReel, showReel } from './rows.ts';

/** What is under way for these videos would be for a timeline that is no more. */
async function stopWorkOn({ gate, jobs, db }: Library, ids: number[]) {
  const files = ids.map((id) => videoOf(db, id).file.id);
  gate.record((facts) =>
    files.forEach((file) => facts.run(sql`UPDATE tape_work SET queued = NULL WHERE file = ${file}`)),
  );
  await jobs.cancel(({ kind, item = 0 }) => /^tape\.(scenes|prepare)$/.test(kind) && ids.includes(item));
}

function partable(library: Library, id: number) {
  const source = videoOf(library.db, id);
  refuseTrashed(library.db, source.tape);
  if (source.reel !== 'joined')
    throw new Refusal('usage', `“${readItem(library, source.tape).title}” is not a tape of several files.`);
  refuseAway(library, source);
  return source;
}

export const reelHandlers: Handlers<typeof reelCommands> = {
  'reels.join'(library, { ids: asked, asGiven }) {
    const { db, gate, jobs, mover } = library;
    const names = new Map(asked.map((id) => [id, videoOf(db, id).file.name]));
    if (names.size < 2) throw new Refusal('usage', 'Choose two videos or more to join.');
    const ids = [...names].toSorted(([, a], [, b]) => (asGiven ? 0 : naturally(a, b))).map(([id]) => id);
    return jobs.run({ kind: 'tape.join', label: `Joining ${count(ids.length, 'video')}`, edits: true }, async (job) => {
      const joining = await planJoin(library, ids, job);
      await stopWorkOn(library, ids);
      job.signal.throwIfAborted();
      const id = gate.change(
        (tx) => join(tx, library, joining),
        () => `Joined ${count(ids.length, 'video')} into one tape`,
      );
      await mover.settle();
      const gaps = gapsIn(joining.videos.flatMap(({ files }) => files.map(({ name }) => name)));
      return { id, notes: gaps.map(({ note }) => note) };
    });
  },
  async 'reels.part'(library, { id, before }) {
    const read = partable(library, id);
    const survey = await surveyOf(library, read);
    await stopWorkOn(library, [read.tape]);
    const source = partable(library, id);
    if (source.file.id !== read.file.id) throw new Refusal('busy', 'The tape has just changed. Try again.');
    const { title } = readItem(library, source.tape);
    const ids = library.gate.change(
      (tx) => part(tx, library, source, survey, before),
      (made) => `Parted ${title} into ${count(made.length, 'video')}`,
    );
    await library.mover.settle();
    return { ids };
  },
  async 'reels.parts'(library, { id }) {
    const source = videoOf(library.db, id);
    // A list of its files is most wanted when one of them is missing.
    const survey = source.reel === 'joined' ? await surveyOf(library, source).catch(() => null) : null;
    return (source.reel ? partsOf(library.db, source.file.id) : [source.file]).map(({ id: file, name, bytes }, at) => ({
      name,
      path: whereIs(library, file).path,
      bytes,
      stretch: survey?.parts?.[at] ?? null,
    }));
  },
};

/** A DVD's files are with a title that is not in the trash, for as long as it has one. */
export const reelHooks: Hooks = {
  triggers: `CREATE TEMP TABLE moved_title (id INTEGER PRIMARY KEY);
    CREATE TEMP TRIGGER title_moved AFTER UPDATE OF trashed ON item WHEN new.kind = 'video' BEGIN
      INSERT INTO moved_title SELECT new.id FROM gate WHERE step > 0 ON CONFLICT DO NOTHING;
    END;`,
  follow(tx) {
    if (!tx.get(sql`SELECT 1 FROM moved_title`)) return;
    for (const keeper of tx.column(sql`SELECT id FROM item WHERE id IN ${keepersOf(sql`moved_title`)} AND trashed`)) {
      const heir = tx.value(sql`SELECT id FROM item WHERE id IN ${titlesKeptBy(keeper)} AND NOT trashed ORDER BY id`);
      if (heir === undefined) continue;
      tx.run(sql`UPDATE item_file SET item = ${heir} WHERE item = ${keeper}`);
      refile(tx, heir);
    }
    tx.run(sql`DELETE FROM moved_title`);
  },
};
